import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { difference, repair } from '../../src/3d.js';
import { seededRandom } from '../../src/base/random.js';
import { box, cylinder, rotate, sphere, torus, translate } from '../../src/shapes/index.js';
import { property } from '../property.js';
import { expectSolid, unpairedEdges } from '../shapes/support.js';
import { refusal, volume } from '../spatial/support/measure.js';
import { soup, trianglesOf } from '../spatial/support/shapes.js';

const flipped = ([a, b, c]) => [a, c, b];
const between = (a, b, share) => a.map((x, k) => x + share * (b[k] - x));
const CUBE = trianglesOf(box(1));
const PIPE = difference(
  cylinder({ radius: 2, height: 3, segments: 16 }),
  cylinder({ radius: 1, height: 3, segments: 16 }),
);

/** Repairs triangles, expects a solid of a volume that is manifold to a slicer, and gives the report. */
function expectRepaired(triangles, expected, share = 1e-9, options = {}) {
  const solid = repair(soup(...triangles), options);
  expectSolid(solid, expected, share);
  expect(unpairedEdges(solid, (v) => solid.positions.slice(3 * v, 3 * v + 3).join())).toBe(0);
  return solid.report;
}

test('a good solid comes back as it was, with its cavity', () => {
  const hollow = difference(box(3), translate(box(1), [1, 1, 1]));
  const { positions, indices, report } = repair(hollow);
  expect([positions, indices]).toEqual([hollow.positions, hollow.indices]);
  expect(Object.values(report).filter(Boolean)).toEqual([]);
});

describe('the report counts', () => {
  const [first, ...rest] = CUBE;
  const [a, b, c] = first;
  const near = between(a, b, 0.3).map((x) => x + 1e-7);
  const pocket = trianglesOf(translate(box(1), [3, 0, 0])).map(flipped);

  test.each([
    ['a flipped face', [flipped(first), ...rest], { turned: 1, dropped: 0 }],
    ['a solid that is inside out', CUBE.map(flipped), { turned: 12 }],
    ['a missing face', rest, { filled: 1 }],
    ['a repeated face', [first, ...CUBE], { dropped: 1 }],
    ['a flap', [[a, b, [-1, -2, -3]], ...CUBE], { dropped: 1, filled: 0 }],
    ['a rounded T-junction', [[a, near, c], [near, b, c], ...rest], { joined: 1, filled: 0 }],
  ])('%s', (_, triangles, report) => {
    expect(expectRepaired(triangles, 1, 1e-6)).toMatchObject(report);
  });

  test('a separate shell that is inside out', () => {
    expect(expectRepaired([...CUBE, ...pocket], 2).turned).toBe(12);
  });

  test('an edge where the solid touches itself', () => {
    const diagonal = trianglesOf(translate(box(1), [1, 1, 0]));
    expect(expectRepaired([...CUBE, ...diagonal], 2).parted).toBe(1);
  });
});

test('a bore that faces the wrong way is turned', () => {
  const isBore = (corners) => corners.every(([x, y]) => Math.hypot(x, y) < 1.1);
  const triangles = trianglesOf(PIPE).map((one) => (isBore(one) ? flipped(one) : one));
  expect(expectRepaired(triangles, volume(PIPE)).turned).toBe(32);
});

test('two bodies that share an edge beside their holes both stay', () => {
  const ball = trianglesOf(sphere({ radius: 1, segments: 16 }));
  const [[a, b], ...open] = ball;
  // A half turn about the line through a and b.
  const axis = a.map((x, k) => b[k] - x);
  const turn = (p) => {
    if (`${p}` === `${a}` || `${p}` === `${b}`) return p;
    const along = axis.reduce((sum, x, k) => sum + x * (p[k] - a[k]), 0) / Math.hypot(...axis) ** 2;
    return p.map((x, k) => 2 * (a[k] + along * axis[k]) - x);
  };
  const both = [...open, ...open.map((corners) => corners.map(turn))];
  expect(expectRepaired(both, 2 * volume(soup(...ball)), 1e-3).turned).toBe(0);
});

test('a large curved hole is closed where the winding number is a half', () => {
  const corner = CUBE.filter((corners) => [0, 1, 2].some((k) => corners.every((p) => p[k] === 0)));
  expectRepaired(corner, 0.5, 0.01);
});

test('pieces that are too far apart to be joined are made anew, with a warning', () => {
  const ball = sphere({ radius: 1, segments: 16 });
  const shrunk = trianglesOf(ball).map((corners) => {
    const middle = between(between(corners[0], corners[1], 1 / 2), corners[2], 1 / 3);
    return corners.map((point) => between(middle, point, 0.9));
  });
  const warnings = [];
  const options = { gapWidth: 0, onWarning: (sentence) => warnings.push(sentence) };
  expect(expectRepaired(shrunk, volume(ball), 0.05, options).remeshed).toBe(true);
  expect(warnings).toHaveLength(1);
});

test.each([
  ['no faces', [], 'NO_SOLID: .*no faces'],
  ['a sheet', CUBE.slice(0, 2), 'NO_SOLID: .*thickness'],
  ['a coordinate that is no number', [CUBE[0].with(0, [0, NaN, 0])], 'BAD_COORDINATE'],
])('%s is refused', (_, triangles, cause) => {
  expect(refusal(() => repair(soup(...triangles)))).toMatch(new RegExp(cause));
});

const SOLIDS = [PIPE, torus({ radius: 2, tubeRadius: 0.7, segments: 24 })].map((one) =>
  rotate(one, [20, 30, 40]),
);
/** Each gives what becomes of a triangle, with a source of random numbers. */
const HARMS = {
  flipped: (one, next) => [next() < 0.3 ? flipped(one) : one],
  missing: (one, next) => (next() < 0.1 ? [] : [one]),
  repeated: (one, next) => (next() < 0.05 ? [one, one] : [one]),
  cracked: (one, next) => [one.map((point) => point.map((x) => x + 3e-4 * next()))],
  split([a, b, c], next) {
    const m = between(a, b, 0.4).map(Math.fround);
    return next() < 0.2
      ? [
          [a, m, c],
          [m, b, c],
        ]
      : [[a, b, c]];
  },
};

property(
  'any two kinds of damage leave a valid solid of about the same volume',
  25,
  fc.constantFrom(...SOLIDS),
  fc.shuffledSubarray(Object.keys(HARMS), { minLength: 1, maxLength: 2 }),
  fc.nat(),
  (solid, harms, seed) => {
    const next = seededRandom(seed);
    const harmed = harms.reduce(
      (triangles, harm) => triangles.flatMap((one) => HARMS[harm](one, next)),
      trianglesOf(solid),
    );
    expectRepaired(harmed, volume(solid), 0.05);
  },
);
