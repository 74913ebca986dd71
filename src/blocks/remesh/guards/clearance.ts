import type { Complex } from '../mesh/complex.js';
import type { Edit } from '../mesh/edits.js';
import { squaredGap, squaredLength } from '../mesh/geometry.js';

/** A share of an edge that is far above a mesher's tolerance, and far below the gap in any open wedge. */
const CLEARANCE = 1e-4;

/** How far the new point of an edit must keep from other triangles. */
export function clearanceOf({ xyz, draft }: Complex, { corners, point, keepsShape }: Edit): number {
  if (!point || keepsShape) return 0;
  let shortest = Number.POSITIVE_INFINITY;
  for (const v of corners)
    if (v !== draft) shortest = Math.min(shortest, squaredLength(xyz, draft, v));
  return CLEARANCE * Math.sqrt(shortest);
}

/**
 * Whether the new point of an edit keeps its clearance from some triangles. Projection can put a vertex
 * where a junction once was, a hair from the other surface: no intersection, but one to a mesher.
 */
export function keepsClear(
  { xyz, corners }: Complex,
  { point }: Edit,
  clearance: number,
  near: number[],
): boolean {
  if (!point || clearance === 0) return true;
  return near.every(
    (t) =>
      squaredGap(xyz, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2], point) >
      clearance ** 2,
  );
}
