// Vertex to edge: an edge is bent through each leader within the tolerance of its inside.
import { isBeside, shareAlong } from './distance.js';
import type { Leaders } from './leaders.js';

/**
 * A bent edge may come near leaders that the straight one was clear of, and is bent through those
 * too. It takes none further than this many tolerances, or it could creep along a fine curve.
 */
const FURTHEST_BEND = 2;

const STRAIGHT: readonly number[] = [];

/** The leaders that the edge from a to b is bent through, in order. Both directions take one route. */
export function bendsOf(
  leaders: Leaders,
  a: number,
  b: number,
  tolerance: number,
): readonly number[] {
  const count = leaders.near(Math.min(a, b), Math.max(a, b), FURTHEST_BEND * tolerance);
  if (count === 0) return STRAIGHT;
  const near = leaders.found.slice(0, count);
  return a < b
    ? route(leaders.xy, a, b, near, tolerance)
    : route(leaders.xy, b, a, near, tolerance).reverse();
}

function route(
  xy: Float64Array,
  a: number,
  b: number,
  near: number[],
  tolerance: number,
): number[] {
  const candidates = near.filter((site) => isBeside(xy, a, b, site, FURTHEST_BEND * tolerance));
  candidates.sort((p, q) => shareAlong(xy, a, b, p) - shareAlong(xy, a, b, q) || p - q);
  const sites = [a, ...candidates, b];
  const isTaken = new Uint8Array(sites.length);
  // Each piece is the places in `sites` of its two ends.
  const pieces = [[0, sites.length - 1]];
  for (const [from, to] of pieces) {
    let last = from;
    for (let i = from + 1; i < to; i++) {
      if (!isBeside(xy, sites[from], sites[to], sites[i], tolerance)) continue;
      isTaken[i] = 1;
      pieces.push([last, i]);
      last = i;
    }
    if (last > from) pieces.push([last, to]);
  }
  return sites.filter((_, i) => isTaken[i] === 1);
}
