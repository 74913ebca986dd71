import { deltaOf, NO_COUNTER } from '../../labels/deltas.js';
import type { PlanarMap } from '../map/planar-map.js';
import type { Paths } from './paths.js';

/** Inserts an edge between each two successive points of the paths, and closes the rings. */
export function insertPaths(map: PlanarMap, paths: Paths): void {
  for (let path = 0; path < paths.count; path++) {
    insertPath(map, paths.start(path), paths.end(path), paths.counter(path));
  }
}

function insertPath(map: PlanarMap, start: number, end: number, counter: number): void {
  if (end - start < 2) return;
  map.insertPolyline(start, end, deltaOf(counter));
  if (counter !== NO_COUNTER) map.insertEdge(end - 1, start, deltaOf(counter));
}
