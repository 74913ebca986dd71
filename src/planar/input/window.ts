// An intersection lies in the box of every operand, and a difference in the box of the first. What
// cannot reach that window is left out before the sweep. No segment that meets the window moves, so
// winding numbers stay as they are inside it; and no operand outgrows its own box.
import type { Points } from '../../exact/planar/points.js';
import { BOX_SIZE, type Paths } from './paths.js';

const window = new Float64Array(BOX_SIZE);

/** Shortens or empties the rings that reach beyond the common box of the first `count` operands. */
export function cropToWindow(points: Points, paths: Paths, count: number): void {
  findWindow(paths, count);
  const { boxes } = paths;
  const isEmpty = window[0] >= window[2] || window[1] >= window[3];
  let kept = 0;
  for (let path = 0; path < paths.count; path++) {
    const start = kept;
    const at = BOX_SIZE * path;
    if (!isEmpty && (sidesBeyond(boxes, at) & sidesBeyond(boxes, at + 2)) === 0) {
      kept = cropRing(points.xy, paths.start(path), paths.end(path), kept);
    }
    paths.move(path, start, kept);
  }
  points.count = kept;
}

function findWindow(paths: Paths, count: number): void {
  const { boxes } = paths;
  for (let axis = 0; axis < 2; axis++) {
    let from = Number.NEGATIVE_INFINITY;
    let to = Number.POSITIVE_INFINITY;
    for (let operand = 0, path = 0; operand < count; operand++) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (; path < paths.count && paths.operand(path) === operand; path++) {
        least = Math.min(least, boxes[BOX_SIZE * path + axis]);
        greatest = Math.max(greatest, boxes[BOX_SIZE * path + 2 + axis]);
      }
      from = Math.max(from, least);
      to = Math.min(to, greatest);
    }
    window[axis] = from;
    window[2 + axis] = to;
  }
}

/** A bit for each side of the window that the x and y from `at` are strictly beyond. */
function sidesBeyond(xy: Float64Array, at: number): number {
  const x = xy[at];
  const y = xy[at + 1];
  return (x < window[0] ? 1 : x > window[2] ? 2 : 0) | (y < window[1] ? 4 : y > window[3] ? 8 : 0);
}

/**
 * Moves a ring's points down to `target`, less each one that lies beyond one side together with both
 * its neighbours. Returns the point after the last that is kept.
 */
function cropRing(xy: Float64Array, start: number, end: number, target: number): number {
  let kept = target;
  let behind = 0;
  let here = sidesBeyond(xy, 2 * start);
  for (let point = start; point < end; point++) {
    const ahead = point + 1 < end ? sidesBeyond(xy, 2 * point + 2) : 0;
    if ((behind & here & ahead) === 0) {
      xy[2 * kept] = xy[2 * point];
      xy[2 * kept + 1] = xy[2 * point + 1];
      kept++;
      behind = here;
    }
    here = ahead;
  }
  return kept;
}
