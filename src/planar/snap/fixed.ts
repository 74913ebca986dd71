// If each call of a chain could move the result of the last, a tool that advances in small steps would
// drag it along without end. So the vertices of a result that has been moved are fixed, and so is each
// edge that has drifted by more than the tolerance. The rest snaps to them.
import type { Points } from '../../exact/planar/points.js';
import type { Lineage } from '../load/lineage.js';
import type { Paths } from '../load/paths.js';
import { distanceToLine, isBeside, pointDistance, shareAlong } from './distance.js';
import { Leaders } from './leaders.js';

/**
 * Of the earlier results among the paths, that of the longest chain. One that was snapped by less than
 * half this distance has more to lose, and is not fixed.
 */
export function fixedResultOf(paths: Paths, distance: number): Lineage | undefined {
  let longest: Lineage | undefined;
  for (const lineage of paths.lineages.values()) {
    if (2 * lineage.tolerance >= distance && lineage.steps > (longest?.steps ?? 0))
      longest = lineage;
  }
  return longest;
}

/**
 * Moves each point from `fixedCount` on to the nearest fixed edge within the tolerance, unless a fixed
 * vertex is that near. The edge is then bent by roundoff alone. `ends` has two points for each edge.
 */
export function moveOntoEdges(
  points: Points,
  fixedCount: number,
  ends: readonly number[],
  tolerance: number,
): void {
  const sites = new Leaders(points, 0, 0);
  const targets = new Map<number, Target>();
  for (let at = 0; at < ends.length; at += 2) {
    const a = sites.siteOf(ends[at]);
    const b = sites.siteOf(ends[at + 1]);
    for (let i = 0, count = sites.near(a, b, tolerance); i < count; i++) {
      const site = sites.found[i];
      const target = targetOn(sites.xy, a, b, site, tolerance);
      if (target && target.distance < (targets.get(site)?.distance ?? Number.POSITIVE_INFINITY))
        targets.set(site, target);
    }
  }
  for (let point = fixedCount; point < points.count; point++) {
    const target = targets.get(sites.siteOf(point));
    if (target && target.distance > sites.roundoff / 2) points.xy.set(target.foot, 2 * point);
  }
}

/** Where a point is to go, and how far that is. */
interface Target {
  foot: number[];
  distance: number;
}

/** A point near an end is left for the leaders: it gets a distance of 0, which no edge beats. */
function targetOn(
  xy: Float64Array,
  a: number,
  b: number,
  p: number,
  tolerance: number,
): Target | undefined {
  if (Math.min(pointDistance(xy, a, p), pointDistance(xy, b, p)) <= tolerance)
    return { foot: [], distance: 0 };
  if (!isBeside(xy, a, b, p, tolerance)) return undefined;
  const share = shareAlong(xy, a, b, p);
  const along = (axis: number): number =>
    xy[2 * a + axis] + share * (xy[2 * b + axis] - xy[2 * a + axis]);
  return { foot: [along(0), along(1)], distance: distanceToLine(xy, a, b, p) };
}
