// An exact sum, held as doubles whose bits do not overlap, from the least to the greatest (Shewchuk).
import { productError, sumError } from '../numbers/error-free.js';

/** Two products of two-part factors have 16 terms, and each term adds one part at most. */
const parts = new Float64Array(16);

/**
 * The sign of (b - a) × (d - c), for points in a flat array of x and y. The products of the
 * coordinates' lowest bits must not underflow.
 */
export function expandedTurn(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  const halfway = addProduct(0, xy, 2 * a, 2 * b, 2 * c + 1, 2 * d + 1);
  const count = addProduct(halfway, xy, 2 * b + 1, 2 * a + 1, 2 * c, 2 * d);
  return count === 0 ? 0 : parts[count - 1] > 0 ? 1 : -1;
}

/** Adds (xy[j] - xy[i]) (xy[l] - xy[k]) to the first `count` parts, and returns their new count. */
function addProduct(
  count: number,
  xy: Float64Array,
  i: number,
  j: number,
  k: number,
  l: number,
): number {
  const u = xy[j] - xy[i];
  const v = xy[l] - xy[k];
  const restOfU = sumError(xy[j], -xy[i], u);
  const restOfV = sumError(xy[l], -xy[k], v);
  let size = count;
  for (let term = 0; term < 4; term++) {
    const left = term & 1 ? u : restOfU;
    const right = term & 2 ? v : restOfV;
    const product = left * right;
    if (product !== 0) size = add(add(size, productError(left, right, product)), product);
  }
  return size;
}

function add(count: number, term: number): number {
  let size = 0;
  let sum = term;
  for (let i = 0; i < count; i++) {
    const error = sumError(sum, parts[i], sum + parts[i]);
    sum += parts[i];
    if (error !== 0) parts[size++] = error;
  }
  if (sum !== 0) parts[size++] = sum;
  return size;
}
