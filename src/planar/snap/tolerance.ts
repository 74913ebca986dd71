import { autoTolerance, ROUNDOFF, type Tolerance } from '../../base/tolerance.js';
import { BOX_SIZE, type Paths } from '../load/paths.js';

/** Up to this share of the largest coordinate, a tolerance is taken for roundoff. */
const FINE = 256 * ROUNDOFF.double;

/** Whether a distance is as small as roundoff on these paths. */
export function isFine(distance: number, paths: Paths): boolean {
  return distance <= FINE * paths.magnitude();
}

/** The distance that a tolerance stands for on these paths. */
export function distanceOf(tolerance: Tolerance | undefined, paths: Paths): number {
  if (tolerance !== 'auto') return tolerance ?? 0;
  let largest = 0;
  let smallestSize = Number.POSITIVE_INFINITY;
  for (let from = 0, to = 1; from < paths.count; from = to++) {
    while (to < paths.count && paths.operand(to) === paths.operand(from)) to++;
    const left = leastOf(paths, from, to, 0);
    const bottom = leastOf(paths, from, to, 1);
    const right = greatestOf(paths, from, to, 0);
    const top = greatestOf(paths, from, to, 1);
    const size = Math.max(right - left, top - bottom);
    if (size <= 0) continue;
    largest = Math.max(largest, -left, -bottom, right, top);
    smallestSize = Math.min(smallestSize, size);
  }
  return autoTolerance(largest, smallestSize, paths.isSingle);
}

function leastOf({ boxes }: Paths, from: number, to: number, axis: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let path = from; path < to; path++) least = Math.min(least, boxes[BOX_SIZE * path + axis]);
  return least;
}

function greatestOf({ boxes }: Paths, from: number, to: number, axis: number): number {
  let greatest = Number.NEGATIVE_INFINITY;
  for (let path = from; path < to; path++)
    greatest = Math.max(greatest, boxes[BOX_SIZE * path + 2 + axis]);
  return greatest;
}
