import { describe, expect, test } from 'vitest';
import { refine } from '../../../src/3d.js';
import { Rewriter } from '../../../src/rewrite/normalize.js';
import { loadExactly } from '../../../src/spatial/load/load.js';
import { cutFace } from '../../../src/spatial/rules/cut-face.js';
import { fuseCoplanar } from '../../../src/spatial/rules/fuse-coplanar.js';
import { mergeEqualEdges } from '../../../src/spatial/rules/merge-equal-edges.js';
import { mergeEqualFaces } from '../../../src/spatial/rules/merge-equal-faces.js';
import { subdivideFace } from '../../../src/spatial/rules/subdivide-face.js';
import { cube, soup } from '../support/shapes.js';

/** A rewriter on a map with an operand for each triangle, so that nothing is sewn. */
const start = (...triangles) => new Rewriter(loadExactly(triangles.map((t) => soup(t))).map, {});

function cutsOf({ map: { cuts, points } }, face) {
  const found = [];
  for (let cut = cuts.first(face); cut !== 0; cut = cuts.following(cut)) {
    found.push([points.at(cuts.from(cut)), points.at(cuts.to(cut))].sort().join(' '));
  }
  return found.sort();
}

const floor = [
  [0, 0, 0],
  [8, 0, 0],
  [0, 8, 0],
];
const page = (y, z) => [
  [0, 0, 0],
  [1, 0, 0],
  [0, y, z],
];

describe('cutFace', () => {
  // A triangle whose section by the x axis is [a, b], as x and the distance from the axis.
  const SECTIONS = {
    inside: (a, b) => [
      [(a + b) / 2, 1],
      [a - (b - a) / 2, -1],
      [b + (b - a) / 2, -1],
    ],
    'on the border': (a, b) => [
      [a, 0],
      [b, 0],
      [a, 1],
    ],
  };
  // The paper's seven orders of two segments. Swapping the faces gives their converses.
  const ORDERS = {
    apart: [0, 2],
    meeting: [0, 3],
    overlapping: [1, 5],
    starting: [3, 5],
    within: [4, 5],
    finishing: [4, 7],
    equal: [3, 7],
  };
  const kinds = Object.keys(SECTIONS);
  const cases = kinds.flatMap((s) =>
    kinds.flatMap((t) => Object.keys(ORDERS).map((order) => [s, t, order])),
  );

  test.each(cases)('a section %s and one %s, %s', (s, t, order) => {
    const [a, b] = ORDERS[order];
    const x = SECTIONS[s](a, b).map(([u, v]) => [u, v, 0]);
    const z = SECTIONS[t](3, 7).map(([u, v]) => [u, 0, v]);
    const isShared = s === 'on the border' && t === s && (order === 'meeting' || order === 'equal');
    const expected = order === 'apart' || isShared ? [] : [`${Math.max(a, 3)},0,0 ${b},0,0`];
    for (const pair of [
      [x, z],
      [z, x],
      [x.toReversed(), z],
      [z.toReversed(), x.toReversed()],
    ]) {
      const rewriter = start(...pair);
      expect(rewriter.tryPair(cutFace, 0, 3)).toBe(expected.length > 0);
      expect([cutsOf(rewriter, 0), cutsOf(rewriter, 1)]).toEqual([expected, expected]);
      expect(rewriter.tryPair(cutFace, 3, 0)).toBe(false);
      expect(refine(pair.map((triangle) => soup(triangle))).check()).toEqual([]);
    }
  });

  test('a corner that touches the inside of a face is recorded as a point', () => {
    const rewriter = start(floor, [
      [1, 1, 0],
      [1, 2, 1],
      [2, 1, 1],
    ]);
    rewriter.tryPair(cutFace, 0, 3);
    expect(cutsOf(rewriter, 0)).toEqual(['1,1,0 1,1,0']);
  });
});

describe('fuseCoplanar', () => {
  test('each face gets the edges of the other, as far as they reach it', () => {
    const rewriter = start(floor, [
      [2, 2, 0],
      [9, 2, 0],
      [2, 9, 0],
    ]);
    expect(rewriter.tryPair(cutFace, 0, 3)).toBe(false);
    expect(rewriter.tryPair(fuseCoplanar, 0, 3)).toBe(true);
    expect(cutsOf(rewriter, 0)).toEqual(['2,2,0 2,6,0', '2,2,0 6,2,0']);
    expect(cutsOf(rewriter, 1)).toEqual(['2,6,0 6,2,0']);
  });

  test.each([
    [
      'a shared edge',
      [
        [0, 0, 0],
        [8, 0, 0],
        [0, -1, 0],
      ],
      false,
    ],
    [
      'a shared corner, edges in line',
      [
        [8, 0, 0],
        [9, 0, 0],
        [9, -1, 0],
      ],
      false,
    ],
    [
      'part of an edge',
      [
        [0, 0, 0],
        [4, 0, 0],
        [0, -1, 0],
      ],
      true,
    ],
    [
      'a corner on an edge',
      [
        [4, 0, 0],
        [5, -1, 0],
        [3, -1, 0],
      ],
      true,
    ],
  ])('%s', (_, other, fires) => {
    expect(start(floor, other).tryPair(fuseCoplanar, 0, 3)).toBe(fires);
  });
});

test('subdivideFace makes the cuts edges, and builds the point where they cross', () => {
  const rewriter = start(
    floor,
    [
      [1, -9, -1],
      [1, 20, -1],
      [1, 1, 30],
    ],
    [
      [-9, 2, -1],
      [20, 2, -1],
      [1, 2, 30],
    ],
  );
  expect(rewriter.tryDart(subdivideFace, 0)).toBe(false);
  rewriter.tryPair(cutFace, 0, 3);
  rewriter.tryPair(cutFace, 0, 6);
  expect(rewriter.tryDart(subdivideFace, 0)).toBe(true);
  const { map } = rewriter;
  const pieces = map.liveFaces().filter((face) => map.origin(face) === 0);
  expect(pieces).toHaveLength(7);
  expect(Array.from(map.verticesOf(pieces), (p) => map.points.at(p))).toContainEqual([1, 2, 0]);
});

test('mergeEqualFaces keeps the earlier face, and remembers the other', () => {
  const rewriter = start(floor, floor.toReversed(), page(1, 1));
  expect(rewriter.tryPair(mergeEqualFaces, 0, 6)).toBe(false);
  expect(rewriter.tryPair(mergeEqualFaces, 3, 0)).toBe(true);
  const { map } = rewriter;
  expect([[...map.liveFaces()], map.nextEqual(0), map.agreement(0, 1)]).toEqual([[0, 2], 1, -1]);
});

test('mergeEqualEdges sorts the faces of both edges by angle', () => {
  const rewriter = start(page(1, 0), page(-1, 0), page(0, -1), page(1, 1e-300), page(0, 1));
  for (const [x, z] of [
    [0, 3],
    [6, 9],
    [6, 12],
    [3, 9],
  ])
    expect(rewriter.tryPair(mergeEqualEdges, x, z)).toBe(true);
  expect([0, 9, 12, 3, 6].map((dart) => rewriter.map.radial[dart])).toEqual([9, 12, 3, 6, 0]);
  expect([
    rewriter.tryPair(mergeEqualEdges, 0, 6),
    rewriter.tryPair(mergeEqualEdges, 1, 4),
  ]).toEqual([false, false]);
});

test('both controls fire all five rules', () => {
  for (const strategy of ['boxes', 'naive']) {
    const fired = new Set();
    refine([cube(0, 0, 0, 2), cube(1, 1, 0, 2)], {
      strategy,
      onStep: ({ rule }) => fired.add(rule),
    });
    expect([...fired].sort()).toEqual([
      'cutFace',
      'fuseCoplanar',
      'mergeEqualEdges',
      'mergeEqualFaces',
      'subdivideFace',
    ]);
  }
});

test("the paper's Example 3: a triple edge, and free borders", () => {
  const { map } = refine([soup(page(1, 0), page(0, 1), page(-1, -1))]);
  const cycle = (x) => [
    x,
    map.alpha2(x),
    map.alpha2(map.alpha2(x)),
    map.alpha2(map.alpha2(map.alpha2(x))),
  ];
  expect(cycle(0)).toEqual([0, 6, 12, 0]);
  expect(cycle(map.alpha0(0))).toEqual([1, 13, 7, 1]);
  expect(map.darts().filter((x) => map.alpha2(x) === x)).toHaveLength(12);
  for (const x of map.darts()) {
    expect([
      map.alpha0(map.alpha0(x)),
      map.alpha1(map.alpha1(x)),
      map.alpha2(map.alpha0(map.alpha2(map.alpha0(x)))),
    ]).toEqual([x, x, x]);
    expect(map.point(map.alpha1(x))).toEqual(map.point(x));
  }
});
