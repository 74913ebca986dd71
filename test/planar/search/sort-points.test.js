import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { Points } from '../../../src/exact/planar/points.js';
import { PointSorter } from '../../../src/planar/search/sort-points.js';
import { times } from '../support/shapes.js';

const random = seededRandom(1);

test.each([
  ['even', () => [random(), random()]],
  ['in a few columns', () => [Math.floor(3 * random()), Math.floor(500 * random())]],
  ['at one place', () => [1, 1]],
  ['over every magnitude', () => [2 ** (1300 * random() - 1050), -random()]],
  ['subnormal', () => [Math.floor(99 * random()) * Number.MIN_VALUE, random()]],
])('points that are %s are sorted by x, then y', (_, make) => {
  const positions = times(3000, make);
  const points = new Points();
  const ids = Int32Array.from(positions, ([x, y]) => points.add(x, y));
  new PointSorter(points).sort(ids, ids.length);
  const expected = positions.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
  expect(Array.from(ids, (id) => positions[id]).join(' ')).toBe(expected.join(' '));
});
