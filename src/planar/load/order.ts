import type { Points } from '../../exact/planar/points.js';
import { PointSorter } from '../search/sort-points.js';
import type { Paths } from './paths.js';

/** The map of fewer paths stays in the processor's cache, or else has long runs that are in order. */
const MANY_PATHS = 1 << 12;

/** Renumbers many paths from left to right, so that their map lies in memory much as the sweep will meet it. */
export function orderPaths(points: Points, paths: Paths): void {
  const { boxes, count } = paths;
  if (count < MANY_PATHS) return;
  // Read as points, the boxes are two corners each.
  const corners = new Int32Array(count).map((_, path) => 2 * path);
  new PointSorter({ xy: boxes }).sort(corners, count);
  paths.permute(
    corners.map((corner) => corner / 2),
    points,
  );
}
