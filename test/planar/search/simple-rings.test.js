import { expect, test } from 'vitest';
import { SimpleRings } from '../../../src/planar/search/simple-rings.js';

const signOf = (xy) => new SimpleRings().signOf(Float64Array.of(9, 9, ...xy), 1, 1 + xy.length / 2);

test.each([
  ['a triangle', [0, 0, 1, 0, 0, 1], 1],
  ['a clockwise square with a straight vertex', [0, 0, 0, 1, 0, 2, 2, 2, 2, 0], -1],
  ['a U, which is not star-shaped', [0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3], 1],
  ['a flat triangle', [0, 0, 2, 2, 1, 1], 0],
  ['a bow tie', [0, 0, 2, 2, 2, 0, 0, 2], 0],
  ['a bow tie with a vertex at its knot', [0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2], 0],
  ['a ring with a spike', [0, 0, 4, 0, 2, 0, 2, 2], 0],
  ['a pentagram', [0, 3, -2, -3, 3, 1, -3, 1, 2, -3], 0],
])('the sign of %s', (_, xy, sign) => {
  expect(signOf(xy) + 0).toBe(sign);
});
