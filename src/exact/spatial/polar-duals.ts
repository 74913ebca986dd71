// A plane that misses a centre c is given by its dual q: the point p is on c's side if q · (p - c) < 1.
// Each plane here is moved by a slack that exceeds all roundoff, so one of the two answers is sure.
//
// Let u be `UNIT`, M bound the coordinates, and P the terms of the normal. In units of u P M, the normal
// adds 16 to the error, the differences 4, the two dot products 16, the offset 2, a point that is a
// few roundings from the true one 4, and the place where a segment meets the plane 20.

import type { Vector } from '../../base/vectors.js';
import { minor } from '../../base/vectors.js';
import { UNIT } from '../numbers/error-free.js';
import { UNDERFLOW } from './orientation.js';

const SLACK = 128 * UNIT;

/** Where the duals of one polytope are measured from, and a bound on every coordinate in play. */
export interface DualFrame {
  centre: Vector;
  magnitude: number;
}

/**
 * Writes the dual of a triangle's plane, moved towards the centre: a point on the centre's side of that
 * is strictly so of the true plane. Returns the side of the centre, as `orientInput` does, or 0 if it is
 * too near the plane. The corners a, b and c are places in `xyz`.
 */
export function innerDual(
  xyz: Float64Array,
  a: number,
  b: number,
  c: number,
  { centre, magnitude }: DualFrame,
  dual: Vector,
): number {
  let height = 0;
  let terms = 0;
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3;
    const j = (k + 2) % 3;
    dual[k] = minor(xyz, a, b, c, i, j);
    height += dual[k] * (xyz[a + k] - centre[k]);
    terms += Math.abs((xyz[b + i] - xyz[a + i]) * (xyz[c + j] - xyz[a + j]));
    terms += Math.abs((xyz[b + j] - xyz[a + j]) * (xyz[c + i] - xyz[a + i]));
  }
  const slack = SLACK * terms * magnitude + UNDERFLOW;
  if (Math.abs(height) <= 2 * slack) return 0;
  for (let k = 0; k < 3; k++) dual[k] /= height > 0 ? height - slack : height + slack;
  return height > 0 ? -1 : 1;
}

/**
 * The polar dual of a plane across a direction, of length 1 or less, that clears some points: a point beyond it
 * is strictly outside their convex hull. `offsets` holds the points less the centre.
 */
export function outerDual(offsets: number[], [x, y, z]: Vector, { magnitude }: DualFrame): Vector {
  let height = 0;
  for (let at = 0; at < offsets.length; at += 3) {
    const reach = x * offsets[at] + y * offsets[at + 1] + z * offsets[at + 2];
    if (reach > height) height = reach;
  }
  height += 3 * SLACK * magnitude + UNDERFLOW;
  return [x / height, y / height, z / height];
}

/** q · w, for dual i of a list that has each dual twice, as a box. */
export function reachOf(duals: Float64Array, i: number, w: Float64Array, at: number): number {
  return w[at] * duals[6 * i] + w[at + 1] * duals[6 * i + 1] + w[at + 2] * duals[6 * i + 2];
}

/** A bound on w · w below which every dual of such a list has q · w < 1, roundoff and all. */
export function ballWithin(duals: Float64Array): number {
  let longest = 0;
  for (let i = 0; i < duals.length / 6; i++) {
    longest = Math.max(longest, reachOf(duals, i, duals, 6 * i));
  }
  return (1 - SLACK) / longest;
}

/**
 * The greatest q · w over box i of duals, which is its low corner and then its high. Rounding is
 * monotone, so no dual in the box gives more in doubles either.
 */
export function greatestReach(boxes: Float64Array, i: number, w: Float64Array, at: number): number {
  const x = w[at];
  const y = w[at + 1];
  const z = w[at + 2];
  return (
    x * boxes[6 * i + (x > 0 ? 3 : 0)] +
    y * boxes[6 * i + (y > 0 ? 4 : 1)] +
    z * boxes[6 * i + (z > 0 ? 5 : 2)]
  );
}
