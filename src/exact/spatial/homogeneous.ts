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

/** A few input points as whole multiples of one power of two. */
class Lattice {
  private unit = EXPONENT_OF_ZERO;

  constructor(
    private readonly xyz: Float64Array,
    points: ArrayLike<number>,
  ) {
    for (let i = 0; i < points.length; i++) {
      if (points[i] < 0) continue;
      for (let k = 0; k < 3; k++)
        this.unit = Math.min(this.unit, lowestBit(xyz[3 * points[i] + k]));
    }
    if (this.unit === EXPONENT_OF_ZERO) this.unit = 0;
  }

  at(p: number): Vector {
    const { xyz, unit } = this;
    return [
      inUnits(xyz[3 * p], unit),
      inUnits(xyz[3 * p + 1], unit),
      inUnits(xyz[3 * p + 2], unit),
    ];
  }

  /** Of the plane through `origin`, q and r. A negative r stands for the direction of axis ~r. */
  normal(origin: Vector, q: number, r: number): Vector {
    const second = r >= 0 ? minus(this.at(r), origin) : [0, 1, 2].map((k) => BigInt(k === ~r));
    return cross(minus(this.at(q), origin), second);
  }

  point(x: bigint, y: bigint, z: bigint, w: bigint): Homogeneous {
    if (w < 0n) return this.point(-x, -y, -z, -w);
    const shift = BigInt(Math.abs(this.unit));
    return this.unit < 0 ? [x, y, z, w << shift] : [x << shift, y << shift, z << shift, w];
  }
}

/** A point whose doubles are exact. */
export function plainPoint(xyz: Float64Array, p: number): Homogeneous {
  const lattice = new Lattice(xyz, [p]);
  const [x, y, z] = lattice.at(p);
  return lattice.point(x, y, z, 1n);
}

/** Where the line through the first two points of the definition meets the plane of the next three. */
export function linePlanePoint(xyz: Float64Array, definition: number[]): Homogeneous {
  const lattice = new Lattice(xyz, definition);
  const a = lattice.at(definition[0]);
  const b = lattice.at(definition[1]);
  const p = lattice.at(definition[2]);
  const normal = lattice.normal(p, definition[3], definition[4]);
  const s = dot(normal, minus(a, p));
  const t = dot(normal, minus(b, p));
  return lattice.point(b[0] * s - a[0] * t, b[1] * s - a[1] * t, b[2] * s - a[2] * t, s - t);
}

/** Where three planes of three points each meet, by Cramer's rule. */
export function threePlanePoint(xyz: Float64Array, definition: number[]): Homogeneous {
  const lattice = new Lattice(xyz, definition);
  const origins = [0, 3, 6].map((i) => lattice.at(definition[i]));
  const [l, m, n] = origins.map((p, i) =>
    lattice.normal(p, definition[3 * i + 1], definition[3 * i + 2]),
  );
  const offsets = [dot(l, origins[0]), dot(m, origins[1]), dot(n, origins[2])];
  const [u, v, w] = [cross(m, n), cross(n, l), cross(l, m)];
  const [x, y, z] = [0, 1, 2].map((k) => dot(offsets, [u[k], v[k], w[k]]));
  return lattice.point(x, y, z, dot(l, u));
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
