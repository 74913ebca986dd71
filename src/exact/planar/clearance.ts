// One-sided tests in floating point. A yes is proved; a no only sends the caller to an exact test.
import { UNIT } from '../numbers/error-free.js';
import { UNDERFLOW } from './orientation.js';

/**
 * A distance that exceeds, several times over, both what rounding moves a point and what
 * `missesBox` errs by, among coordinates up to this magnitude.
 */
export function roundingReach(magnitude: number): number {
  return 32 * (UNIT * magnitude + Number.MIN_VALUE);
}

/**
 * Whether the segment between the stored points p and q passes clear of a box, which must be padded
 * by `roundingReach`. The box is four numbers from `at`: least x and y, then greatest x and y.
 */
export function missesBox(
  xy: Float64Array,
  p: number,
  q: number,
  boxes: Float64Array,
  at: number,
): boolean {
  const left = boxes[at] - xy[2 * p];
  const bottom = boxes[at + 1] - xy[2 * p + 1];
  const right = boxes[at + 2] - xy[2 * p];
  const top = boxes[at + 3] - xy[2 * p + 1];
  const dx = xy[2 * q] - xy[2 * p];
  const dy = xy[2 * q + 1] - xy[2 * p + 1];
  if ((bottom > 0 && bottom > dy) || (top < 0 && top < dy)) return true;
  if ((left > 0 && left > dx) || (right < 0 && right < dx)) return true;
  // Products keep their order when they round, underflow included.
  const allLeft = dx * (dx > 0 ? bottom : top) > dy * (dy > 0 ? right : left);
  return allLeft || dx * (dx > 0 ? top : bottom) < dy * (dy > 0 ? left : right);
}

/**
 * Whether the line through the stored points p and q passes clear of the square of half-side
 * `roundingReach` about a third. The area errs by 4 units of its terms, which is a quarter of the bound.
 */
export function lineMisses(
  xy: Float64Array,
  p: number,
  q: number,
  point: number,
  reach: number,
): boolean {
  const dx = xy[2 * q] - xy[2 * p];
  const dy = xy[2 * q + 1] - xy[2 * p + 1];
  const area = dx * (xy[2 * point + 1] - xy[2 * p + 1]) - dy * (xy[2 * point] - xy[2 * p]);
  return Math.abs(area) > reach * (Math.abs(dx) + Math.abs(dy)) + UNDERFLOW;
}

/** Stores the square of half-side `reach` about a point, as a box from `at`. */
export function boxAbout(
  xy: Float64Array,
  p: number,
  reach: number,
  boxes: Float64Array,
  at: number,
): void {
  boxes[at] = xy[2 * p] - reach;
  boxes[at + 1] = xy[2 * p + 1] - reach;
  boxes[at + 2] = xy[2 * p] + reach;
  boxes[at + 3] = xy[2 * p + 1] + reach;
}
