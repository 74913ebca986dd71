import { expect, test } from 'vitest';
import { loadExactly } from '../../../src/spatial/load/load.js';
import { checkMap } from '../../../src/spatial/map/check.js';
import { soup } from '../support/shapes.js';

const mapOf = (...triangles) => loadExactly([soup(...triangles)]).map;
const conditions = (map) => [...new Set(checkMap(map).map(({ condition }) => condition))].sort();
const floor = [
  [0, 0, 0],
  [8, 0, 0],
  [0, 8, 0],
];

test.each([
  [
    [],
    'faces that share a corner',
    [
      [0, 0, 0],
      [1, 1, 1],
      [2, 1, 1],
    ],
  ],
  [
    [],
    'faces sewn along an edge',
    [
      [8, 0, 0],
      [0, 0, 0],
      [2, 1, 1],
    ],
  ],
  [
    ['ii'],
    'edges that cross',
    [
      [4, -1, -1],
      [4, 1, 1],
      [4, -3, 1],
    ],
  ],
  [
    ['ii'],
    'equal edges that are not one',
    [
      [0, 0, 0],
      [8, 0, 0],
      [2, 1, 1],
    ],
  ],
  [['iii'], 'equal faces', floor.toReversed()],
  [
    ['ii', 'iii'],
    'coplanar faces that overlap',
    [
      [-1, 5, 0],
      [5, -1, 0],
      [9, 9, 0],
    ],
  ],
  [
    ['iv'],
    'a corner on an edge',
    [
      [4, 0, 0],
      [4, -1, 1],
      [5, -1, 1],
    ],
  ],
  [
    ['v'],
    'a corner on a face',
    [
      [1, 1, 0],
      [1, 2, 1],
      [2, 1, 1],
    ],
  ],
  [
    ['vi'],
    'edges through a face',
    [
      [1, 1, -1],
      [1, 2, 1],
      [2, 1, 1],
    ],
  ],
])('finds %j for %s', (expected, _, other) => {
  expect(conditions(mapOf(floor, other))).toEqual(expected);
});

test('finds (i) for two vertices at one point', () => {
  const map = mapOf(floor, [
    [0, 0, 1],
    [1, 1, 1],
    [2, 1, 1],
  ]);
  map.points.write(map.corners[3], 0, 0, 0);
  expect(conditions(map)).toEqual(['i']);
});

test('finds (vii) for faces out of order round an edge', () => {
  const pages = [
    [1, 0],
    [0, 1],
    [-1, -1],
  ].map(([y, z]) => [
    [0, 0, 0],
    [1, 0, 0],
    [0, y, z],
  ]);
  const [sorted, unsorted] = [
    [6, 3],
    [3, 6],
  ].map((darts) => {
    const map = mapOf(...pages);
    for (const dart of darts) map.attach(dart, 0);
    return conditions(map);
  });
  expect([sorted, unsorted]).toEqual([[], ['vii']]);
});
