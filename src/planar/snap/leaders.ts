import { singletons } from '../../base/union-find.js';
import { roundingReach } from '../../exact/planar/clearance.js';
import { coincide } from '../../exact/planar/orientation.js';
import { Points } from '../../exact/planar/points.js';
import { NONE } from '../map/planar-map.js';
import { PointTree } from '../search/point-tree.js';
import { PointSorter } from '../search/sort-points.js';
import { mayBeNear, pointDistance } from './distance.js';

/**
 * Vertex to vertex, by leader clustering: a point follows the nearest earlier leader within the
 * tolerance, or else becomes one. Leaders never move, so nothing creeps along a fine curve.
 *
 * Equal points are one site. Sites are numbered in the order (x, y), which keeps near ones near in memory.
 */
export class Leaders {
  /** x and y of each site. */
  readonly xy: Float64Array;
  /** The leaders that the last call of `near` found, followed by stale numbers. */
  readonly found: number[];
  /** More than a search, or a point that is placed on an edge, can be out by. */
  readonly roundoff: number;
  private readonly sites = new Points();
  private readonly siteOfPoint: Int32Array;
  private readonly leaderOfSite: Int32Array;
  private readonly tolerance: number;
  private readonly tree: PointTree;

  /** The first `fixedCount` points all lead, however near each other they are. */
  constructor(points: Points, tolerance: number, fixedCount: number) {
    this.tolerance = tolerance;
    this.siteOfPoint = findSites(points, this.sites);
    this.xy = this.sites.xy;
    this.roundoff = roundingReach(this.sites.magnitude());
    this.tree = treeOf(this.sites);
    this.found = this.tree.found;
    this.leaderOfSite = new Int32Array(this.sites.count).fill(NONE);
    for (let point = 0; point < points.count; point++) {
      if (point < fixedCount || this.leaderOf(point) === NONE) this.lead(this.siteOf(point));
    }
  }

  /** The number of sites. */
  get count(): number {
    return this.sites.count;
  }

  /** The site at the place of a point. */
  siteOf(point: number): number {
    return this.siteOfPoint[point];
  }

  /** The site that a point moves to. */
  leaderOf(point: number): number {
    return this.leaderOfSite[this.siteOfPoint[point]];
  }

  /** Finds the other leaders that may be within a distance of the segment ab, and returns their number. */
  near(a: number, b: number, distance: number): number {
    const { found, leaderOfSite, xy } = this;
    const reach = distance + this.roundoff;
    let count = 0;
    for (let i = 0, all = this.tree.search(a, b, reach); i < all; i++) {
      const site = found[i];
      if (
        site !== a &&
        site !== b &&
        leaderOfSite[site] === site &&
        mayBeNear(xy, a, b, xy[2 * site], xy[2 * site + 1], reach)
      )
        found[count++] = site;
    }
    return count;
  }

  private lead(leader: number): void {
    const { xy, leaderOfSite, tolerance } = this;
    leaderOfSite[leader] = leader;
    if (this.isAlone(leader)) return;
    for (
      let i = 0, count = this.tree.search(leader, leader, tolerance + this.roundoff);
      i < count;
      i++
    ) {
      const site = this.found[i];
      const rival = leaderOfSite[site];
      if (rival === site) continue;
      const distance = pointDistance(xy, site, leader);
      if (rival === NONE ? distance <= tolerance : distance < pointDistance(xy, site, rival))
        leaderOfSite[site] = leader;
    }
  }

  /** Whether the sites before and after show that none is within the tolerance, which spares most searches. */
  private isAlone(site: number): boolean {
    const { xy, tolerance } = this;
    return (
      (site === 0 || xy[2 * site] - xy[2 * site - 2] > tolerance) &&
      (site === this.count - 1 || xy[2 * site + 2] - xy[2 * site] > tolerance)
    );
  }
}

/** Adds each distinct place to `sites`, and returns the site of each point. */
function findSites(points: Points, sites: Points): Int32Array {
  const { xy, count } = points;
  const order = sorted(points);
  const siteOfPoint = new Int32Array(count);
  sites.reserve(count);
  for (let i = 0; i < count; i++) {
    const point = order[i];
    if (i === 0 || !coincide(xy, point, order[i - 1])) sites.add(xy[2 * point], xy[2 * point + 1]);
    siteOfPoint[point] = sites.count - 1;
  }
  return siteOfPoint;
}

function treeOf({ xy, count }: Points): PointTree {
  const transposed = new Points();
  transposed.reserve(count);
  for (let site = 0; site < count; site++) transposed.add(xy[2 * site + 1], xy[2 * site]);
  return new PointTree(xy, singletons(count), sorted(transposed));
}

function sorted(points: Points): Int32Array {
  const order = singletons(points.count);
  new PointSorter(points).sort(order, order.length);
  return order;
}
