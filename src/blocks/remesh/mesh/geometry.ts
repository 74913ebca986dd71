// Measures of triangles in plain doubles. Vertices are indices into a flat array of x, y and z.
import type { Vector } from '../../../base/vectors.js';

/** One degree, in radians. */
export const DEGREE = Math.PI / 180;

/** The vector from a to b. */
export function vectorTo(xyz: Float64Array, a: number, b: number): Vector {
  return [
    xyz[3 * b] - xyz[3 * a],
    xyz[3 * b + 1] - xyz[3 * a + 1],
    xyz[3 * b + 2] - xyz[3 * a + 2],
  ];
}

/** The point at a share of the way from a to b. A coordinate that both have is kept exactly. */
export function pointBetween(xyz: Float64Array, a: number, b: number, share: number): Vector {
  return [
    xyz[3 * a] + share * (xyz[3 * b] - xyz[3 * a]),
    xyz[3 * a + 1] + share * (xyz[3 * b + 1] - xyz[3 * a + 1]),
    xyz[3 * a + 2] + share * (xyz[3 * b + 2] - xyz[3 * a + 2]),
  ];
}

/** The squared distance from a to b. */
export function squaredLength(xyz: Float64Array, a: number, b: number): number {
  const x = xyz[3 * b] - xyz[3 * a];
  const y = xyz[3 * b + 1] - xyz[3 * a + 1];
  const z = xyz[3 * b + 2] - xyz[3 * a + 2];
  return x * x + y * y + z * z;
}

/** The normal of a triangle, as long as twice its area. */
export function areaVector(xyz: Float64Array, a: number, b: number, c: number): Vector {
  const ux = xyz[3 * b] - xyz[3 * a];
  const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
  const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const vx = xyz[3 * c] - xyz[3 * a];
  const vy = xyz[3 * c + 1] - xyz[3 * a + 1];
  const vz = xyz[3 * c + 2] - xyz[3 * a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** The length of a vector. */
export function norm(u: Vector): number {
  return Math.sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
}

/** The cosine of the angle between two vectors, or 1 if either is zero. */
export function cosine(u: Vector, v: Vector): number {
  const lengths = norm(u) * norm(v);
  return lengths > 0 ? (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]) / lengths : 1;
}

/** The sine of a triangle's least angle: the measure of shape throughout. */
export function leastSine(xyz: Float64Array, a: number, b: number, c: number): number {
  const ab = squaredLength(xyz, a, b);
  const bc = squaredLength(xyz, b, c);
  const ca = squaredLength(xyz, c, a);
  const longerTwo = Math.max(ab * bc, bc * ca, ca * ab);
  return longerTwo > 0 ? norm(areaVector(xyz, a, b, c)) / Math.sqrt(longerTwo) : 0;
}

/** The share of the way from a to b, from 0 to 1, at which the segment is closest to a point. */
export function footOn(xyz: Float64Array, a: number, b: number, p: Vector): number {
  let along = 0;
  for (let k = 0; k < 3; k++) along += (p[k] - xyz[3 * a + k]) * (xyz[3 * b + k] - xyz[3 * a + k]);
  return along > 0 ? Math.min(1, along / squaredLength(xyz, a, b)) : 0;
}

/** The squared distance from a point to a segment. */
export function squaredGapToSegment(xyz: Float64Array, a: number, b: number, p: Vector): number {
  const share = footOn(xyz, a, b, p);
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const gap = xyz[3 * a + k] - p[k] + share * (xyz[3 * b + k] - xyz[3 * a + k]);
    sum += gap * gap;
  }
  return sum;
}

/** The height of a point over a triangle, in lengths of its area vector, or NaN if it is not over it. */
function heightOver(
  xyz: Float64Array,
  a: number,
  b: number,
  c: number,
  n: Vector,
  p: Vector,
): number {
  const isOver =
    isLeftOf(xyz, a, b, n, p) && isLeftOf(xyz, b, c, n, p) && isLeftOf(xyz, c, a, n, p);
  if (!isOver) return Number.NaN;
  const rise =
    (p[0] - xyz[3 * a]) * n[0] + (p[1] - xyz[3 * a + 1]) * n[1] + (p[2] - xyz[3 * a + 2]) * n[2];
  return rise / (n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
}

function isLeftOf(xyz: Float64Array, a: number, b: number, n: Vector, p: Vector): boolean {
  const ux = xyz[3 * b] - xyz[3 * a];
  const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
  const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const x = p[0] - xyz[3 * a];
  const y = p[1] - xyz[3 * a + 1];
  const z = p[2] - xyz[3 * a + 2];
  return n[0] * (uy * z - uz * y) + n[1] * (uz * x - ux * z) + n[2] * (ux * y - uy * x) > 0;
}

/** The squared distance from a point to a triangle, which may have no area. */
export function squaredGap(xyz: Float64Array, a: number, b: number, c: number, p: Vector): number {
  const n = areaVector(xyz, a, b, c);
  const height = heightOver(xyz, a, b, c, n, p);
  if (!Number.isNaN(height)) return height * height * (n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
  return Math.min(
    squaredGapToSegment(xyz, a, b, p),
    squaredGapToSegment(xyz, b, c, p),
    squaredGapToSegment(xyz, c, a, p),
  );
}

/** The point of a triangle, which may have no area, that is closest to p. */
export function closestPoint(
  xyz: Float64Array,
  a: number,
  b: number,
  c: number,
  p: Vector,
): Vector {
  const n = areaVector(xyz, a, b, c);
  const height = heightOver(xyz, a, b, c, n, p);
  if (!Number.isNaN(height)) {
    // A triangle that is square to an axis gives its own coordinate, free of roundoff.
    const drop = (k: number): number =>
      n[(k + 1) % 3] === 0 && n[(k + 2) % 3] === 0 ? xyz[3 * a + k] : p[k] - height * n[k];
    return [drop(0), drop(1), drop(2)];
  }
  const ab = squaredGapToSegment(xyz, a, b, p);
  const bc = squaredGapToSegment(xyz, b, c, p);
  const ca = squaredGapToSegment(xyz, c, a, p);
  const [from, to] = ab <= bc && ab <= ca ? [a, b] : bc <= ca ? [b, c] : [c, a];
  return pointBetween(xyz, from, to, footOn(xyz, from, to, p));
}
