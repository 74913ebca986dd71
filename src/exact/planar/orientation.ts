// Signs on points whose coordinates are doubles. Points are indices into a flat array of x and y.
import { orient2d } from 'robust-predicates';
import { UNIT } from '../numbers/error-free.js';
import { exactTurn } from './homogeneous.js';

/**
 * A product of two rounded differences errs by three units, and subtracting two such products
 * cannot change the sign. A fourth unit covers the higher orders and the bound's own rounding.
 */
const TURN_ERROR = 4 * UNIT;

/** More than underflow can lose in a filter: 2^-1074 times the largest length is below 2^-770. */
export const UNDERFLOW = 2 ** -700;

/** Products of the lowest bits of coordinates this large are still normal numbers. */
const LEAST_TAME = 2 ** -400;

/** The sign of (b - a) × (d - c): 1 if the direction cd turns left from the direction ab. */
export function turn(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  const left = (xy[2 * b] - xy[2 * a]) * (xy[2 * d + 1] - xy[2 * c + 1]);
  const right = (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * d] - xy[2 * c]);
  const bound = TURN_ERROR * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;
  if (left - right > bound) return 1;
  return right - left > bound ? -1 : doubtfulTurn(xy, a, b, c, d);
}

/** 1 if c is left of the line from a to b, -1 if it is right of it, 0 if it is on it. */
export function orientation(xy: Float64Array, a: number, b: number, c: number): number {
  return turn(xy, a, b, a, c);
}

/** Whether two points have equal coordinates. */
export function coincide(xy: Float64Array, p: number, q: number): boolean {
  return xy[2 * p] === xy[2 * q] && xy[2 * p + 1] === xy[2 * q + 1];
}

function doubtfulTurn(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  const leftIsZero = xy[2 * a] === xy[2 * b] || xy[2 * c + 1] === xy[2 * d + 1];
  const rightIsZero = xy[2 * a + 1] === xy[2 * b + 1] || xy[2 * c] === xy[2 * d];
  if (leftIsZero && rightIsZero) return 0;
  const sameStart = coincide(xy, a, c);
  if (sameStart && coincide(xy, b, d)) return 0;
  if (isTame(xy, a) && isTame(xy, b) && isTame(xy, c) && isTame(xy, d)) {
    if (sameStart || coincide(xy, b, c)) return adaptiveOrientation(xy, a, b, d);
    const sideOfC = adaptiveOrientation(xy, a, b, c);
    const sideOfD = adaptiveOrientation(xy, a, b, d);
    if (sideOfC !== sideOfD || sideOfC === 0) return Math.sign(sideOfD - sideOfC);
  }
  return exactTurn(xy, a, b, c, d);
}

/** `orient2d` takes y as pointing down, so its sign is the opposite of ours. */
function adaptiveOrientation(xy: Float64Array, a: number, b: number, c: number): number {
  const area = orient2d(
    xy[2 * a],
    xy[2 * a + 1],
    xy[2 * b],
    xy[2 * b + 1],
    xy[2 * c],
    xy[2 * c + 1],
  );
  return area < 0 ? 1 : area > 0 ? -1 : 0;
}

function isTame(xy: Float64Array, p: number): boolean {
  const x = Math.abs(xy[2 * p]);
  const y = Math.abs(xy[2 * p + 1]);
  return (x >= LEAST_TAME || x === 0) && (y >= LEAST_TAME || y === 0);
}
