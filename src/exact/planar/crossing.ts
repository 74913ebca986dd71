// The correctly rounded crossing of two segments: double-double arithmetic first, BigInt in doubt.
import { MAX_COORDINATE } from '../../base/limits.js';
import { equalsQuotient, roundedQuotient } from '../numbers/dyadic.js';
import { productError, sumError, UNIT } from '../numbers/error-free.js';
import { exactCrossing } from './homogeneous.js';
import { orientation } from './orientation.js';

/** Flag: the stored x is not the exact one. */
export const ROUNDED_X = 1;
/** Flag: the stored y is not the exact one. */
export const ROUNDED_Y = 2;

/** What is known of a computed coordinate. */
const EXACT = 0;
const ROUNDED = 1;
const NEAREST_PERHAPS_EXACT = 2;
const UNKNOWN = 4;

/** Each double-double step below errs by less than this share of the size of its terms. */
const WIDE_ERROR = 32 * UNIT * UNIT;
/** More than the error-free products can lose to underflow. */
const WIDE_UNDERFLOW = 2 ** -960;

/** Double-double registers, each a high part, a low part and a bound on the error. */
const wide = new Float64Array(9);
const NUMERATOR = 0;
const DENOMINATOR = 3;
const SHARE = 6;

/**
 * Of the last crossing whose x was rounded: about what rounding left out, and the error of that.
 */
export const restOfX = new Float64Array(2);

/**
 * Stores, as point p, the doubles nearest to the crossing of the segments ab and cd, and returns
 * which of them are rounded. The segments must cross.
 */
export function roundCrossing(
  xy: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  p: number,
): number {
  const levelX = levelPoint(xy, a, b, c, d, 0);
  const levelY = levelPoint(xy, a, b, c, d, 1);
  if (levelX < 0 || levelY < 0) findShare(xy, a, b, c, d);
  const x = levelX < 0 ? interpolate(xy, 2 * a, 2 * b, 2 * p) : copy(xy, 2 * levelX, 2 * p);
  const y =
    levelY < 0
      ? interpolate(xy, 2 * a + 1, 2 * b + 1, 2 * p + 1)
      : copy(xy, 2 * levelY + 1, 2 * p + 1);
  if ((x | y) <= ROUNDED) return x * ROUNDED_X + y * ROUNDED_Y;
  const mayBeExact = ((x | y) & ROUNDED) === 0 && isInRange(xy, p);
  if (mayBeExact && orientation(xy, a, b, p) === 0 && orientation(xy, c, d, p) === 0) return 0;
  return roundExactly(xy, a, b, c, d, p);
}

/** An end of a segment that keeps one coordinate along its length, or -1 if neither does. */
function levelPoint(
  xy: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  axis: number,
): number {
  if (xy[2 * a + axis] === xy[2 * b + axis]) return a;
  return xy[2 * c + axis] === xy[2 * d + axis] ? c : -1;
}

/** An estimate from nearly parallel segments can be anything. */
function isInRange(xy: Float64Array, p: number): boolean {
  return Math.abs(xy[2 * p]) <= MAX_COORDINATE && Math.abs(xy[2 * p + 1]) <= MAX_COORDINATE;
}

function copy(xy: Float64Array, from: number, to: number): number {
  xy[to] = xy[from];
  return EXACT;
}

/** The share of ab, from 0 to 1, that lies before the crossing. */
function findShare(xy: Float64Array, a: number, b: number, c: number, d: number): void {
  crossProduct(xy, a, c, c, d, NUMERATOR);
  crossProduct(xy, a, b, c, d, DENOMINATOR);
  const divisor = wide[DENOMINATOR];
  const high = wide[NUMERATOR] / divisor;
  const product = high * divisor;
  const lows = wide[NUMERATOR + 1] - high * wide[DENOMINATOR + 1];
  wide[SHARE] = high;
  wide[SHARE + 1] =
    (wide[NUMERATOR] - product - productError(high, divisor, product) + lows) / divisor;
  // As the share is at most 1, the errors of both terms just add. Doubling covers the low part.
  wide[SHARE + 2] =
    (2 * (wide[NUMERATOR + 2] + wide[DENOMINATOR + 2])) / Math.abs(divisor) + WIDE_ERROR;
}

/**
 * (b - a) × (d - c). The differences are exact; the low terms are under 4 units of the products.
 */
function crossProduct(
  xy: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  register: number,
): void {
  productOfSpans(xy, 2 * a, 2 * b, 2 * c + 1, 2 * d + 1, register);
  productOfSpans(xy, 2 * a + 1, 2 * b + 1, 2 * c, 2 * d, SHARE);
  const left = wide[register];
  const right = wide[SHARE];
  const high = left - right;
  const low = sumError(left, -right, high) + (wide[register + 1] - wide[SHARE + 1]);
  wide[register] = high + low;
  wide[register + 1] = sumError(high, low, high + low);
  wide[register + 2] = WIDE_ERROR * (Math.abs(left) + Math.abs(right)) + WIDE_UNDERFLOW;
}

/** (xy[j] - xy[i]) · (xy[l] - xy[k]). */
function productOfSpans(
  xy: Float64Array,
  i: number,
  j: number,
  k: number,
  l: number,
  register: number,
): void {
  const u = xy[j] - xy[i];
  const v = xy[l] - xy[k];
  const lows = u * sumError(xy[l], -xy[k], v) + v * sumError(xy[j], -xy[i], u);
  wide[register] = u * v;
  wide[register + 1] = productError(u, v, u * v) + lows;
}

/** Stores the coordinate at the share between two others, and says what is known of it. */
function interpolate(xy: Float64Array, from: number, to: number, target: number): number {
  const start = xy[from];
  const span = xy[to] - start;
  const share = wide[SHARE];
  const step = share * span;
  const lows = share * sumError(xy[to], -start, span) + wide[SHARE + 1] * span;
  const high = start + step;
  const low = sumError(start, step, high) + (productError(share, span, step) + lows);
  const value = high + low;
  const rest = sumError(high, low, value);
  const error =
    Math.abs(span) * (wide[SHARE + 2] + WIDE_ERROR) + WIDE_ERROR * Math.abs(high) + WIDE_UNDERFLOW;
  xy[target] = value + 0;
  if (target % 2 === 0) {
    restOfX[0] = rest;
    restOfX[1] = error;
  }
  // Rounding is monotone: if both ends of the interval of doubt round to the value, all of it does.
  const isNearest = value + (rest + error) === value && value + (rest - error) === value;
  if (!(isNearest && wide[SHARE + 2] < UNIT)) return UNKNOWN;
  return Math.abs(rest) > error ? ROUNDED : NEAREST_PERHAPS_EXACT;
}

function roundExactly(
  xy: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  p: number,
): number {
  const { x, y, w, exponent } = exactCrossing(xy, a, b, c, d);
  restOfX[1] = Number.POSITIVE_INFINITY;
  xy[2 * p] = roundedQuotient(x, w, exponent);
  xy[2 * p + 1] = roundedQuotient(y, w, exponent);
  return (
    (equalsQuotient(xy[2 * p], x, w, exponent) ? 0 : ROUNDED_X) +
    (equalsQuotient(xy[2 * p + 1], y, w, exponent) ? 0 : ROUNDED_Y)
  );
}
