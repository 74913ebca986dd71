import { expect, test } from 'vitest';
import { WindingSigns } from '../../../src/planar/search/winding-sign.js';
import { ring } from '../support/shapes.js';

test.each([
  ['a triangle', [0, 0, 1, 0, 0, 1], 1],
  ['a clockwise square with a straight vertex', [0, 0, 0, 1, 0, 2, 2, 2, 2, 0], -1],
  ['a U, which is not star-shaped', [0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3], 1],
  ['a flat triangle', [0, 0, 2, 2, 1, 1], 0],
  ['a bow tie', [0, 0, 2, 2, 2, 0, 0, 2], 0],
  ['a bow tie with a vertex at its knot', [0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2], 0],
  [
    'a clockwise U with a repeated vertex',
    [0, 3, 1, 3, 1, 1, 2, 1, 2, 1, 2, 3, 3, 3, 3, 0, 0, 0],
    -1,
  ],
  ['a U whose arms cross', [0, 0, 3, 0, 3, 3, -1, 3, 2, 1, 1, 1, 4, 4, 0, 4], 0],
  ['a pentagram, which winds twice', [0, 3, -2, -3, 3, 1, -3, 1, 2, -3], 1],
])('the sign of %s', (_, xy, sign) => {
  expect(new WindingSigns().ofPositions(ring(...xy)) + 0).toBe(sign);
});
