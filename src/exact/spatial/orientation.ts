// The side of a plane on which a point lies. With u = `UNIT`, each filter bounds the error of a
// determinant in doubles, and calls exact arithmetic only when the value is within the bound.
import { orient3d as expansionOrient3d } from 'robust-predicates';
import { UNIT } from '../numbers/error-free.js';
import { clearBalls, cross, dot, IN_DOUBT, signOfBall, vector } from './ball-arithmetic.js';
import { exactOrient3d } from './homogeneous.js';
import type { Points } from './points.js';

/** More than underflow can take from a product of three lengths of up to 1e91. */
export const UNDERFLOW = 1e-220;

/** A term of the determinant passes through at most eight roundings, and so does its magnitude. */
const DETERMINANT_ERROR = 9 * UNIT;

/**
 * 1 if d is in front of the triangle a, b, c, where it is seen counter-clockwise; -1 if behind it; 0
 * if in its plane. The points must have exact doubles, as input points do.
 */
export function orientInput(points: Points, a: number, b: number, c: number, d: number): number {
  return (sidesOfPlane(points, a, b, c, d, a, a) & 3) - 1;
}

/** `orientInput` for three points at once: two bits each, from the lowest, of the side plus one. */
export function sidesOfPlane(
  points: Points,
  a: number,
  b: number,
  c: number,
  p: number,
  q: number,
  r: number,
): number {
  const { xyz } = points;
  const x = xyz[3 * a];
  const y = xyz[3 * a + 1];
  const z = xyz[3 * a + 2];
  const ux = xyz[3 * b] - x;
  const uy = xyz[3 * b + 1] - y;
  const uz = xyz[3 * b + 2] - z;
  const vx = xyz[3 * c] - x;
  const vy = xyz[3 * c + 1] - y;
  const vz = xyz[3 * c + 2] - z;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const mx = Math.abs(uy * vz) + Math.abs(uz * vy);
  const my = Math.abs(uz * vx) + Math.abs(ux * vz);
  const mz = Math.abs(ux * vy) + Math.abs(uy * vx);
  let sides = 0b010101;
  for (let shift = 0; shift < 6; shift += 2) {
    const d = shift === 0 ? p : shift === 2 ? q : r;
    if (d === a || d === b || d === c) continue;
    const wx = xyz[3 * d] - x;
    const wy = xyz[3 * d + 1] - y;
    const wz = xyz[3 * d + 2] - z;
    const value = nx * wx + ny * wy + nz * wz;
    const size = mx * Math.abs(wx) + my * Math.abs(wy) + mz * Math.abs(wz);
    const bound = DETERMINANT_ERROR * size + UNDERFLOW;
    // The sign is as likely one as the other, so it is computed and not branched on.
    if (Math.abs(value) > bound) sides += (2 * +(value > 0) - 1) << shift;
    else if (size !== 0 || !points.tame) sides += orientExactly(points, a, b, c, d) << shift;
  }
  return sides;
}

/** `orientInput` for any points. */
export function orient3d(points: Points, a: number, b: number, c: number, d: number): number {
  const { xyz, inexact } = points;
  const rounded = inexact[a] | inexact[b] | inexact[c] | inexact[d];
  if (rounded === 0) return orientInput(points, a, b, c, d);
  const rough = roughOrient3d(xyz, a, b, c, d);
  if (rough !== 0 || d === a || d === b || d === c) return rough;
  for (let k = 0; k < 3; k++) {
    const level = xyz[3 * a + k];
    const isLevel =
      xyz[3 * b + k] === level && xyz[3 * c + k] === level && xyz[3 * d + k] === level;
    if (isLevel && (rounded & (1 << k)) === 0) return 0;
  }
  return orientExactly(points, a, b, c, d);
}

/**
 * `orient3d` from rounded coordinates, or 0 if they cannot tell. Each difference of coordinates is at most L
 * and errs by at most e. The six terms then err by 18 (L + e)² e, and their roundoff adds 48 u L³, where u L ≤ e.
 */
export function roughOrient3d(
  xyz: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  const x = xyz[3 * a];
  const y = xyz[3 * a + 1];
  const z = xyz[3 * a + 2];
  const ux = xyz[3 * b] - x;
  const uy = xyz[3 * b + 1] - y;
  const uz = xyz[3 * b + 2] - z;
  const vx = xyz[3 * c] - x;
  const vy = xyz[3 * c + 1] - y;
  const vz = xyz[3 * c + 2] - z;
  const wx = xyz[3 * d] - x;
  const wy = xyz[3 * d + 1] - y;
  const wz = xyz[3 * d + 2] - z;
  const value = wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
  const reach = Math.max(taxicab(ux, uy, uz), taxicab(vx, vy, vz), taxicab(wx, wy, wz));
  const error = 2 * UNIT * (taxicab(x, y, z) + reach);
  const bound = 70 * (reach + error) * (reach + error) * error + UNDERFLOW;
  return Math.abs(value) > bound ? 2 * +(value > 0) - 1 : 0;
}

const taxicab = (x: number, y: number, z: number): number =>
  Math.abs(x) + Math.abs(y) + Math.abs(z);

function orientExactly(points: Points, a: number, b: number, c: number, d: number): number {
  const { xyz: p, inexact } = points;
  const isPlain = (inexact[a] | inexact[b] | inexact[c] | inexact[d]) === 0;
  if (isPlain) {
    // Faces that were flat before they were turned are only nearly coplanar, and settle here.
    clearBalls();
    const sign = signOfBall(dot(cross(vector(p, a, b), vector(p, a, c)), vector(p, a, d)));
    if (sign !== IN_DOUBT) return sign;
  }
  if (!isPlain || !points.tame) {
    return exactOrient3d(points.exact(a), points.exact(b), points.exact(c), points.exact(d));
  }
  // biome-ignore format: a point to a line
  const below = expansionOrient3d(
    p[3 * a], p[3 * a + 1], p[3 * a + 2],
    p[3 * b], p[3 * b + 1], p[3 * b + 2],
    p[3 * c], p[3 * c + 1], p[3 * c + 2],
    p[3 * d], p[3 * d + 1], p[3 * d + 2],
  );
  return below < 0 ? 1 : below > 0 ? -1 : 0;
}
