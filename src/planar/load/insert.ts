import { deltaOf, NO_COUNTER } from '../../labels/deltas.js';
import type { PlanarMap } from '../map/planar-map.js';
import { PointSorter } from '../search/sort-points.js';
import type { Paths } from './paths.js';

/** The map of fewer paths stays in the processor's cache, or else has long runs that are in order. */
const MANY_PATHS = 1 << 12;

/** Inserts an edge between each two successive points of the paths, and closes the rings. */
export function insertPaths(map: PlanarMap, paths: Paths): void {
  const order = paths.count >= MANY_PATHS ? fromLeftToRight(paths) : undefined;
  for (let i = 0; i < paths.count; i++) {
    const path = order ? order[i] : i;
    insertPath(map, paths.start(path), paths.end(path), paths.counter(path));
  }
}

/** Edges that are numbered in this order lie in memory much as the sweep will meet them. */
function fromLeftToRight({ boxes, count }: Paths): Int32Array {
  // Read as points, the boxes are two corners each.
  const corners = new Int32Array(count).map((_, path) => 2 * path);
  new PointSorter({ xy: boxes }).sort(corners, count);
  return corners.map((corner) => corner / 2);
}

function insertPath(map: PlanarMap, start: number, end: number, counter: number): void {
  if (end - start < 2) return;
  map.insertPolyline(start, end, deltaOf(counter));
  if (counter !== NO_COUNTER) map.insertEdge(end - 1, start, deltaOf(counter));
}
