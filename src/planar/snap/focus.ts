import { BOX_SIZE } from '../load/paths.js';
import type { Position } from '../types.js';
import { mayBeNear } from './distance.js';
import type { GivenPaths } from './given-paths.js';

/**
 * Marks both ends of each edge that passes within `reach` of one of a few places. Snapping only
 * those edges spares the rest of a large input the sorting and the search.
 */
export function markEdgesNear(given: GivenPaths, places: Position[], reach: number): Uint8Array {
  const marks = new Uint8Array(given.points.count);
  const byX = places.slice().sort((p, q) => p[0] - q[0]);
  for (let path = 0; path < given.paths.count; path++) {
    const near = placesInBox(byX, given.paths.boxes, BOX_SIZE * path, reach);
    if (near.length > 0) markPath(given, path, near, reach, marks);
  }
  return marks;
}

function placesInBox(byX: Position[], boxes: Float64Array, at: number, reach: number): Position[] {
  const found: Position[] = [];
  for (let i = firstFrom(byX, boxes[at] - reach); i < byX.length; i++) {
    if (byX[i][0] > boxes[at + 2] + reach) break;
    if (byX[i][1] >= boxes[at + 1] - reach && byX[i][1] <= boxes[at + 3] + reach)
      found.push(byX[i]);
  }
  return found;
}

function markPath(
  given: GivenPaths,
  path: number,
  byX: Position[],
  reach: number,
  marks: Uint8Array,
): void {
  const { xy } = given.points;
  const start = given.start(path);
  const end = given.end(path);
  for (let a = end - 1, b = start; b < end; a = b++) {
    const right = Math.max(xy[2 * a], xy[2 * b]) + reach;
    for (let i = firstFrom(byX, Math.min(xy[2 * a], xy[2 * b]) - reach); i < byX.length; i++) {
      if (byX[i][0] > right) break;
      if (!mayBeNear(xy, a, b, byX[i][0], byX[i][1], reach)) continue;
      marks[a] = 1;
      marks[b] = 1;
    }
  }
}

/** The first place whose x is at least this, by binary search. */
function firstFrom(byX: Position[], x: number): number {
  let low = 0;
  for (let high = byX.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (byX[middle][0] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
