// How wide a gap may be, and still count as a near miss.
import type { Assembly, BorderEdge, SpatialMap } from '../spatial/index.js';
import { diagonalOf } from './container.js';
import { lengthOf, pointAlong } from './proximity.js';

/** Near misses count up to this share of the box's diagonal. */
const REACH = 1 / 200;
/** A grid that surfaces are contoured on has at least this many cells along a side. */
const COARSEST_GRID = 8;
/** A contoured surface ends within this many of its own edges from a wall. */
const FARTHEST = 1.5;
/** It runs along the walls for at least this many of their lengths. */
const ALONG_WALLS = 2;
/** It ends about half a cell from the walls, and may have holes and gaps of three cells. */
const CELLS = { perGap: 6, most: 4 };

/** The default reach: a share of the box, or more if a surface looks as if it was contoured on a grid in it. */
export function reachOf({ map, open }: Assembly, box: number[]): number {
  return open
    .slice(0, -1)
    .reduce((most, border) => Math.max(most, gridReach(map, border, box)), REACH * diagonalOf(box));
}

/** A few cells, if a border runs all round the box just inside its walls; or else 0. */
function gridReach(map: SpatialMap, border: BorderEdge[], box: number[]): number {
  const sides = [0, 1, 2].map((k) => box[k + 3] - box[k]);
  const cell = border.reduce((sum, { dart }) => sum + lengthOf(map, dart), 0) / border.length;
  let along = 0;
  const gaps: number[] = [];
  for (const { dart } of border) {
    const point = pointAlong(map, dart, 1 / 2);
    const distances = box.map((at, wall) => (wall < 3 ? point[wall] - at : at - point[wall - 3]));
    const gap = Math.min(...distances);
    const wall = distances.indexOf(gap);
    if (gap < 0 || gap > Math.min(FARTHEST * cell, sides[wall % 3] / COARSEST_GRID)) continue;
    along += lengthOf(map, dart) / Math.max(...sides.filter((_, k) => k !== wall % 3));
    gaps.push(gap);
  }
  if (along < ALONG_WALLS) return 0;
  const usual = gaps.sort((a, b) => a - b)[Math.floor(0.75 * gaps.length)];
  return Math.min(CELLS.perGap * usual, CELLS.most * cell);
}
