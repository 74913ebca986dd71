// Sides of segments, which are exact, and distances to them, which serve tolerances and heights.

import { orientation } from '../exact/planar/orientation.js';

/** A position of the input: x, y, and perhaps a height. */
export type Point = ArrayLike<number>;

/** Whether two positions have the same x and y. */
export function isSamePlace(p: Point, q: Point): boolean {
  return p[0] === q[0] && p[1] === q[1];
}

/** The distance between two positions in the plane. */
export function distanceBetween(p: Point, q: Point): number {
  return Math.sqrt((q[0] - p[0]) ** 2 + (q[1] - p[1]) ** 2);
}

/** Where the segment ab comes nearest to p: from 0 at a, to 1 at b. */
export function nearestShare(p: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const share = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy);
  return share > 0 ? Math.min(share, 1) : 0;
}

/** The distance from p to the segment ab. */
export function distanceToSegment(p: Point, a: Point, b: Point): number {
  const share = nearestShare(p, a, b);
  const dx = p[0] - a[0] - share * (b[0] - a[0]);
  const dy = p[1] - a[1] - share * (b[1] - a[1]);
  return Math.sqrt(dx * dx + dy * dy);
}

const corners = new Float64Array(6);

/** 1 if p is left of the line from a to b, -1 if it is right of it, 0 if it is on it. Exact. */
export function sideOf(a: Point, b: Point, p: Point): number {
  corners[0] = a[0];
  corners[1] = a[1];
  corners[2] = b[0];
  corners[3] = b[1];
  corners[4] = p[0];
  corners[5] = p[1];
  return orientation(corners, 0, 1, 2);
}
