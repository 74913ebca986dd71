// Exact points and predicates in BigInt: the last resort, for what no filter can decide.
import { EXPONENT_OF_ZERO, inUnits, lowestBit, signOf } from '../numbers/dyadic.js';

/** The point (x / w, y / w, z / w), where w is positive. */
export type Homogeneous = readonly [x: bigint, y: bigint, z: bigint, w: bigint];

type Vector = readonly bigint[];

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): bigint => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** A positive multiple of b - a. */
const between = (a: Homogeneous, b: Homogeneous): Vector => [
  b[0] * a[3] - a[0] * b[3],
  b[1] * a[3] - a[1] * b[3],
  b[2] * a[3] - a[2] * b[3],
];

/** The exponent of the greatest power of two of which all coordinates of some input points are multiples. */
function commonExponent(xyz: Float64Array, points: number[]): number {
  let unit = EXPONENT_OF_ZERO;
  for (const p of points) {
    for (let k = 0; k < 3 && p >= 0; k++) unit = Math.min(unit, lowestBit(xyz[3 * p + k]));
  }
  return unit === EXPONENT_OF_ZERO ? 0 : unit;
}

/** Input point p in whole units. */
function vectorAt(xyz: Float64Array, p: number, unit: number): Vector {
  return [inUnits(xyz[3 * p], unit), inUnits(xyz[3 * p + 1], unit), inUnits(xyz[3 * p + 2], unit)];
}

const AXES: Vector[] = [
  [1n, 0n, 0n],
  [0n, 1n, 0n],
  [0n, 0n, 1n],
];

/** Of the plane through `origin`, q and r. A negative r stands for the direction of axis ~r. */
function normalAt(xyz: Float64Array, origin: Vector, q: number, r: number, unit: number): Vector {
  const second = r >= 0 ? minus(vectorAt(xyz, r, unit), origin) : AXES[~r];
  return cross(minus(vectorAt(xyz, q, unit), origin), second);
}

/** The point whose coordinates are x / w, y / w and z / w units. */
function fromUnits(x: bigint, y: bigint, z: bigint, w: bigint, unit: number): Homogeneous {
  if (w < 0n) return fromUnits(-x, -y, -z, -w, unit);
  if (unit === 0) return [x, y, z, w];
  const shift = BigInt(Math.abs(unit));
  return unit < 0 ? [x, y, z, w << shift] : [x << shift, y << shift, z << shift, w];
}

/** A point whose doubles are exact. */
export function plainPoint(xyz: Float64Array, p: number): Homogeneous {
  const unit = commonExponent(xyz, [p]);
  const at = vectorAt(xyz, p, unit);
  return fromUnits(at[0], at[1], at[2], 1n, unit);
}

/** Where the line through the first two points of the definition meets the plane of the next three. */
export function linePlanePoint(xyz: Float64Array, definition: number[]): Homogeneous {
  const unit = commonExponent(xyz, definition);
  const a = vectorAt(xyz, definition[0], unit);
  const b = vectorAt(xyz, definition[1], unit);
  const p = vectorAt(xyz, definition[2], unit);
  const normal = normalAt(xyz, p, definition[3], definition[4], unit);
  const s = dot(normal, minus(a, p));
  const t = dot(normal, minus(b, p));
  return fromUnits(b[0] * s - a[0] * t, b[1] * s - a[1] * t, b[2] * s - a[2] * t, s - t, unit);
}

/** Where three planes of three points each meet, by Cramer's rule. */
export function threePlanePoint(xyz: Float64Array, definition: number[]): Homogeneous {
  const unit = commonExponent(xyz, definition);
  const origins = [0, 3, 6].map((i) => vectorAt(xyz, definition[i], unit));
  const [l, m, n] = origins.map((p, i) =>
    normalAt(xyz, p, definition[3 * i + 1], definition[3 * i + 2], unit),
  );
  const offsets = [dot(l, origins[0]), dot(m, origins[1]), dot(n, origins[2])];
  const [u, v, w] = [cross(m, n), cross(n, l), cross(l, m)];
  const [x, y, z] = [0, 1, 2].map((k) => dot(offsets, [u[k], v[k], w[k]]));
  return fromUnits(x, y, z, dot(l, u), unit);
}

/** A positive multiple of (b - a) × (c - a). */
export function exactNormal(a: Homogeneous, b: Homogeneous, c: Homogeneous): Vector {
  return cross(between(a, b), between(a, c));
}

/** The sign of a - b on one axis. */
export function exactCompare(a: Homogeneous, b: Homogeneous, axis: number): number {
  return signOf(a[axis] * b[3] - b[axis] * a[3]);
}

/** The turn of a, b, c as seen on axes u and v. */
export function exactOrient2d(
  u: number,
  v: number,
  a: Homogeneous,
  b: Homogeneous,
  c: Homogeneous,
): number {
  return signOf(
    a[u] * (b[v] * c[3] - c[v] * b[3]) -
      a[v] * (b[u] * c[3] - c[u] * b[3]) +
      a[3] * (b[u] * c[v] - c[u] * b[v]),
  );
}

/** The side of the plane a, b, c on which d lies. */
export function exactOrient3d(
  a: Homogeneous,
  b: Homogeneous,
  c: Homogeneous,
  d: Homogeneous,
): number {
  return signOf(dot(exactNormal(a, b, c), between(a, d)));
}

/** Positive if d is inside the circle through a counter-clockwise triangle, on axes u and v. */
export function exactInCircle(u: number, v: number, abc: Homogeneous[], d: Homogeneous): number {
  const [a, b, c] = abc.map((p) => {
    const x = p[u] * d[3] - d[u] * p[3];
    const y = p[v] * d[3] - d[v] * p[3];
    return [x * p[3], y * p[3], x * x + y * y];
  });
  return signOf(dot(a, cross(b, c)));
}

/**
 * How far beyond p, along an axis, a plane lies: a numerator and a positive denominator. Distances
 * from one p share a positive factor, so they can be compared.
 */
export function distanceToPlane(
  p: Homogeneous,
  axis: number,
  onPlane: Homogeneous,
  normal: Vector,
): [bigint, bigint] {
  const numerator = dot(normal, between(p, onPlane));
  const denominator = normal[axis] * onPlane[3];
  return denominator < 0n ? [-numerator, -denominator] : [numerator, denominator];
}
