// Predicates inside a plane, which is seen along one axis. Below, u is `UNIT`.
import { incircle as expansionInCircle, orient2d as expansionOrient2d } from 'robust-predicates';
import { UNIT } from '../numbers/error-free.js';
import { IN_DOUBT } from './ball-arithmetic.js';
import { exactInCircle, exactNormal, exactOrient2d } from './homogeneous.js';
import { areInLineByDefinition } from './incidence.js';
import { UNDERFLOW } from './orientation.js';
import type { Points } from './points.js';

/** A way to look at a plane: twice the axis, plus one when looking from its negative end. */
export type Projection = number;

const ACROSS = [1, 2, 2, 0, 0, 1];
const UP = [2, 1, 0, 2, 1, 0];

/** The axis that points right in a projection. */
export const acrossOf = (projection: Projection): number => ACROSS[projection];

/** The axis that points up in a projection. */
export const upOf = (projection: Projection): number => UP[projection];

/**
 * 1 if a, b, c turn left in the projection, -1 if right, 0 if they are in line. The bound is the roundoff
 * of the two products, plus what rounding the points can have done to each difference.
 */
export function orient2d(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
): number {
  const { xyz } = points;
  const i = ACROSS[projection];
  const j = UP[projection];
  const ax = xyz[3 * a + i];
  const ay = xyz[3 * a + j];
  const bx = xyz[3 * b + i] - ax;
  const by = xyz[3 * b + j] - ay;
  const cx = xyz[3 * c + i] - ax;
  const cy = xyz[3 * c + j] - ay;
  const value = bx * cy - by * cx;
  const width = Math.abs(bx) + Math.abs(cx);
  const height = Math.abs(by) + Math.abs(cy);
  const errorX = 2.5 * UNIT * (Math.abs(ax) + width);
  const errorY = 2.5 * UNIT * (Math.abs(ay) + height);
  const bound = errorX * (3 * height + 2 * errorY) + errorY * width + UNDERFLOW;
  if (Math.abs(value) > bound) return 2 * +(value > 0) - 1;
  return mustBeZero(points, 2 * bound, a, b, c) ? 0 : orient2dExactly(points, i, j, a, b, c);
}

/** Whether an area of at most this is well below the least that three points can have, other than none. */
function mustBeZero(points: Points, area: number, a: number, b: number, c: number): boolean {
  const { lattice, denominators: w } = points;
  return lattice * lattice * w[a] * w[b] * w[c] * area < 0.5;
}

function orient2dExactly(
  points: Points,
  i: number,
  j: number,
  a: number,
  b: number,
  c: number,
): number {
  if (a === b || b === c || c === a) return 0;
  const { xyz: p } = points;
  const inexact = points.inexact[a] | points.inexact[b] | points.inexact[c];
  if (isConstant(p, i, inexact, a, b, c) || isConstant(p, j, inexact, a, b, c)) return 0;
  if (inexact === 0 && p[3 * a + i] === p[3 * b + i] && p[3 * a + j] === p[3 * b + j]) return 0;
  if (inexact !== 0 && areInLineByDefinition(points, a, b, c)) return 0;
  if (inexact !== 0 || !points.tame) {
    return exactOrient2d(i, j, points.exact(a), points.exact(b), points.exact(c));
  }
  // biome-ignore format: a point to a line
  const clockwise = expansionOrient2d(
    p[3 * a + i], p[3 * a + j],
    p[3 * b + i], p[3 * b + j],
    p[3 * c + i], p[3 * c + j],
  );
  return clockwise < 0 ? 1 : clockwise > 0 ? -1 : 0;
}

function isConstant(
  xyz: Float64Array,
  k: number,
  inexact: number,
  a: number,
  b: number,
  c: number,
): boolean {
  const level = xyz[3 * a + k];
  return (inexact & (1 << k)) === 0 && xyz[3 * b + k] === level && xyz[3 * c + k] === level;
}

/** Whether three points lie on one line in space. */
export function areCollinear(points: Points, a: number, b: number, c: number): boolean {
  return (
    orient2d(points, 4, a, b, c) === 0 &&
    orient2d(points, 0, a, b, c) === 0 &&
    orient2d(points, 2, a, b, c) === 0
  );
}

/**
 * 1 if d is surely inside the circle through the counter-clockwise a, b, c; -1 if surely outside; 0 if
 * surely on it; or else `IN_DOUBT`. Let l, m and n bound the distances from d, and e the error of a difference.
 * With S = (l + m + n) (lm + mn + nl), those errors move the value by 3 e S, and roundoff by 6 e S.
 */
export function roughlyInCircle(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  const { xyz } = points;
  const i = ACROSS[projection];
  const j = UP[projection];
  const x = xyz[3 * d + i];
  const y = xyz[3 * d + j];
  const ax = xyz[3 * a + i] - x;
  const ay = xyz[3 * a + j] - y;
  const bx = xyz[3 * b + i] - x;
  const by = xyz[3 * b + j] - y;
  const cx = xyz[3 * c + i] - x;
  const cy = xyz[3 * c + j] - y;
  const aa = ax * ax + ay * ay;
  const bb = bx * bx + by * by;
  const cc = cx * cx + cy * cy;
  const value = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
  const l = Math.abs(ax) + Math.abs(ay);
  const m = Math.abs(bx) + Math.abs(by);
  const n = Math.abs(cx) + Math.abs(cy);
  const error = 2 * UNIT * (Math.abs(x) + Math.abs(y) + l + m + n);
  const sum = l + m + n + 6 * error;
  const bound = 10 * error * sum * (l * m + m * n + n * l + 4 * error * sum) + UNDERFLOW;
  if (Math.abs(value) > bound && Math.abs(value) < Number.POSITIVE_INFINITY)
    return value > 0 ? 1 : -1;
  // On a lattice, the value is a whole multiple of 1 / least².
  const { lattice, denominators: w } = points;
  const least = lattice * lattice * w[a] * w[b] * w[c] * w[d];
  return least * least * 2 * bound < 0.5 ? 0 : IN_DOUBT;
}

/** What `roughlyInCircle` could not tell. */
export function exactlyInCircle(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  const { xyz: p, inexact } = points;
  const i = ACROSS[projection];
  const j = UP[projection];
  if (!points.tame || (inexact[a] | inexact[b] | inexact[c] | inexact[d]) !== 0) {
    const triangle = [points.exact(a), points.exact(b), points.exact(c)];
    return exactInCircle(i, j, triangle, points.exact(d));
  }
  // biome-ignore format: a point to a line
  const inside = expansionInCircle(
    p[3 * a + i], p[3 * a + j],
    p[3 * b + i], p[3 * b + j],
    p[3 * c + i], p[3 * c + j],
    p[3 * d + i], p[3 * d + j],
  );
  return inside > 0 ? 1 : inside < 0 ? -1 : 0;
}

/**
 * The projection in which a triangle of input points is largest and counter-clockwise. The choice is
 * exact, so all triangles of one plane are seen along the same axis.
 */
export function bestProjection(points: Points, a: number, b: number, c: number): Projection {
  const { xyz } = points;
  let projection = 0;
  let largest = 0;
  let second = 0;
  let size = 0;
  for (let axis = 0; axis < 3; axis++) {
    const i = ACROSS[2 * axis];
    const j = UP[2 * axis];
    const left = (xyz[3 * b + i] - xyz[3 * a + i]) * (xyz[3 * c + j] - xyz[3 * a + j]);
    const right = (xyz[3 * b + j] - xyz[3 * a + j]) * (xyz[3 * c + i] - xyz[3 * a + i]);
    const area = Math.abs(left - right);
    size += Math.abs(left) + Math.abs(right);
    second = Math.max(second, Math.min(area, largest));
    if (area <= largest) continue;
    largest = area;
    projection = 2 * axis + (left < right ? 1 : 0);
  }
  if (largest - second > 8 * UNIT * size + UNDERFLOW) return projection;
  return projectionAlong(exactNormal(points.exact(a), points.exact(b), points.exact(c)));
}

function projectionAlong(normal: readonly bigint[]): Projection {
  const size = (k: number): bigint => (normal[k] < 0n ? -normal[k] : normal[k]);
  const [x, y, z] = [size(0), size(1), size(2)];
  const axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
  return 2 * axis + (normal[axis] < 0n ? 1 : 0);
}
