import { describe, expect, test } from 'vitest';
import { inspect } from '../../../src/3d.js';
import { loadExactly } from '../../../src/spatial/load/load.js';
import { areSecant } from '../../../src/spatial/rules/cut-face.js';
import { meetInPlane } from '../../../src/spatial/rules/fuse-coplanar.js';
import { COPLANAR, sidesOf } from '../../../src/spatial/rules/section.js';
import { groupFaces } from '../../../src/spatial/search/groups.js';
import {
  circle,
  cube,
  mesh,
  prism,
  scaled,
  sheet,
  shifted,
  soup,
  together,
  torus,
  triangulated,
  turned,
} from '../support/shapes.js';

function tryEveryPair(shape) {
  const { map } = loadExactly([shape]);
  let count = 0;
  for (let f = 0; f < map.faceCount; f++) {
    for (let g = 0; g < f; g++)
      count += +(sidesOf(map, f, g) === COPLANAR ? meetInPlane(map, f, g) : areSecant(map, f, g));
  }
  return count;
}

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const spiral = (count, turns) =>
  times(count, (i) => (2 * Math.PI * turns * i) / count).map((a) => [Math.cos(a), Math.sin(a), 0]);
const drum = triangulated(prism(circle(0, 0, 1, 130), -2, 2));
const rim = spiral(301, 2);
const twiceRound = triangulated(
  mesh(
    [...rim, [0, 0, 1], [0, 0, -1]],
    rim.flatMap((_, i) => [
      [i, (i + 1) % 301, 301],
      [(i + 1) % 301, i, 302],
    ]),
  ),
);
const book = soup(
  ...spiral(400, 4).flatMap(([x, y]) => [
    [
      [0, 0, 0],
      [0, 0, 1],
      [x, y, 1],
    ],
    [
      [0, 0, 0],
      [x, y, 1],
      [x, y, 0],
    ],
  ]),
);
const ramp = sheet(160, 3, (u, v) => [
  (2 + v) * Math.cos(7 * u),
  (2 + v) * Math.sin(7 * u),
  Math.abs(u - 0.5) * v,
]);

describe.each([
  ['crossing drums of long triangles', together(turned(drum, 0.5, 0.7), turned(drum, 0.1, 2.1))],
  ['a double cone that winds twice', twiceRound],
  ['pages on one spine', book],
  [
    'nested cubes, some touching',
    together(...times(70, (i) => turned(cube(-i, -i, -i - (i % 7 === 3), 2 * i), 0.4, 0.7))),
  ],
  ['a ramp that comes round over itself', ramp],
  [
    'a patch that winds twice round a point',
    sheet(60, 6, (u, v) => [
      v * Math.cos(4 * Math.PI * (u % 1)),
      v * Math.sin(4 * Math.PI * (u % 1)),
      (v * Math.sin(2 * Math.PI * (u % 1) + 1)) / 9,
    ]),
  ],
  ['a torus with no hole', torus(1, 1.2, 18)],
])('%s', (_, shape) => {
  test('the search misses no pair, near the origin or far from it', () => {
    for (const placed of [
      shape,
      shifted(turned(shape, 1, 2), [5e5, 4e6, 0]),
      scaled(shape, 1e80),
    ]) {
      const count = tryEveryPair(placed);
      expect([count > 0, inspect(placed).selfIntersections]).toEqual([true, count]);
    }
  });
});

test('a ramp that passes over itself is proved clean in several patches', () => {
  const helix = sheet(200, 10, (u, v) => [(2 + v) * Math.cos(9 * u), (2 + v) * Math.sin(9 * u), u]);
  const { ends, clean } = groupFaces(loadExactly([helix]).map, false);
  const proved = ends.reduce((sum, end, i) => sum + (clean[i] ? end - (ends[i - 1] ?? 0) : 0), 0);
  expect(proved).toBeGreaterThan(0.95 * 4000);
  expect(inspect(helix).selfIntersections).toBe(0);
});
