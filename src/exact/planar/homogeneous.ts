// Rational points in BigInt: the last resort of every planar predicate.
import { inUnits, lowestBit, signOf } from '../numbers/dyadic.js';

/** The point (x / w, y / w) · 2^exponent, with w > 0. */
export interface RationalPoint {
  readonly x: bigint;
  readonly y: bigint;
  readonly w: bigint;
  readonly exponent: number;
}

/** The point with these doubles as its coordinates. */
export function rationalPoint(x: number, y: number): RationalPoint {
  const exponent = Math.min(lowestBit(x), lowestBit(y));
  return { x: inUnits(x, exponent), y: inUnits(y, exponent), w: 1n, exponent };
}

/** The coordinates of some points of a flat array, as integers in their largest common unit. */
function inCommonUnits(xy: Float64Array, points: number[]): { values: bigint[]; exponent: number } {
  let exponent = Number.POSITIVE_INFINITY;
  for (const p of points) {
    exponent = Math.min(exponent, lowestBit(xy[2 * p]), lowestBit(xy[2 * p + 1]));
  }
  const values: bigint[] = [];
  for (const p of points)
    values.push(inUnits(xy[2 * p], exponent), inUnits(xy[2 * p + 1], exponent));
  return { values, exponent };
}

/** The sign of (b - a) × (d - c), for four points of a flat array. */
export function exactTurn(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  const [ax, ay, bx, by, cx, cy, dx, dy] = inCommonUnits(xy, [a, b, c, d]).values;
  return signOf((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
}

/** Where the lines ab and cd meet. They must not be parallel. */
export function exactCrossing(
  xy: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
): RationalPoint {
  const { values, exponent } = inCommonUnits(xy, [a, b, c, d]);
  const [ax, ay, bx, by, cx, cy, dx, dy] = values;
  const along = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx);
  const w = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const x = ax * w + along * (bx - ax);
  const y = ay * w + along * (by - ay);
  return w > 0n ? { x, y, w, exponent } : { x: -x, y: -y, w: -w, exponent };
}

function inUnit(point: RationalPoint, exponent: number): RationalPoint {
  if (point.exponent === exponent) return point;
  const shift = BigInt(point.exponent - exponent);
  return { x: point.x << shift, y: point.y << shift, w: point.w, exponent };
}

/** The sign of p - q along an axis. */
export function compareRational(p: RationalPoint, q: RationalPoint, axis: 'x' | 'y'): number {
  const exponent = Math.min(p.exponent, q.exponent);
  return signOf(inUnit(p, exponent)[axis] * q.w - inUnit(q, exponent)[axis] * p.w);
}

/** 1 if r is left of the line from p to q, -1 if it is right of it, 0 if it is on it. */
export function orientRational(p: RationalPoint, q: RationalPoint, r: RationalPoint): number {
  const exponent = Math.min(p.exponent, q.exponent, r.exponent);
  const a = inUnit(p, exponent);
  const b = inUnit(q, exponent);
  const c = inUnit(r, exponent);
  return signOf(
    c.x * (a.y * b.w - b.y * a.w) + c.y * (b.x * a.w - a.x * b.w) + c.w * (a.x * b.y - a.y * b.x),
  );
}
