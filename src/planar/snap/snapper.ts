import type { SnapReport } from '../../base/tolerance.js';
import { orientation } from '../../exact/planar/orientation.js';
import { Points } from '../../exact/planar/points.js';
import { NO_COUNTER } from '../../labels/deltas.js';
import type { Paths } from '../load/paths.js';
import { bendsOf } from './bend.js';
import { distanceBetween, distanceToLine } from './distance.js';
import { Leaders } from './leaders.js';

/** The report of a tolerance that changed nothing. */
export function blankReport(tolerance: number): SnapReport {
  return { tolerance, vertices: 0, edges: 0, maxDistance: 0, swallowed: [] };
}

/**
 * Snaps paths with no grid, as JTS's `SnappingNoder` does: vertices to leaders, then edges to the
 * leaders beside them. The exact sweep and the fill rule take care of the overlaps, spikes and
 * collapsed rings that this makes. Every call starts from the paths as given, so moves never add up.
 */
export class Snapper {
  /** What the last call of `snap` changed. */
  report: SnapReport;
  /** The operands that it changed. */
  readonly changed = new Set<number>();
  private readonly paths: Paths;
  private readonly tolerance: number;
  /** The points as given, then the crossings that were added. Path i is those from `starts[i]` to `starts[i + 1]`. */
  private readonly given = new Points();
  private readonly starts: Int32Array;
  private leaders!: Leaders;
  /** For each site, whether its move has been counted. */
  private hasMoved = new Uint8Array(0);
  private isPathChanged = false;

  /** Copies the points of the paths, which must follow each other. */
  constructor(points: Points, paths: Paths, tolerance: number) {
    this.paths = paths;
    this.tolerance = tolerance;
    this.report = blankReport(tolerance);
    this.starts = new Int32Array(paths.count + 1);
    for (let path = 0; path < paths.count; path++) this.starts[path + 1] = paths.end(path);
    this.given.count = paths.pointCount();
    this.given.reserve(this.given.count);
    this.given.xy.set(points.xy.subarray(0, 2 * this.given.count));
  }

  /** Adds places, as x and y in turn, that the edges near them are to pass through. */
  addCrossings(xy: readonly number[]): void {
    for (let at = 0; at < xy.length; at += 2) this.given.add(xy[at], xy[at + 1]);
  }

  /** Adds the snapped points to an empty set, and moves the paths to them. */
  snap(points: Points): void {
    const { paths, starts, tolerance } = this;
    this.leaders = new Leaders(this.given, tolerance);
    this.hasMoved = new Uint8Array(this.leaders.count);
    this.report = blankReport(tolerance);
    this.changed.clear();
    for (let path = 0; path < paths.count; path++) {
      const start = points.count;
      const isRing = paths.counter(path) !== NO_COUNTER;
      this.isPathChanged = false;
      this.snapPath(starts[path], starts[path + 1], isRing, points);
      paths.move(path, start, points.count);
      if (this.isPathChanged) this.changed.add(paths.operand(path));
    }
  }

  private snapPath(start: number, end: number, isRing: boolean, points: Points): void {
    const { leaders } = this;
    for (let point = start; point < end; point++) {
      const from = leaders.leaderOf(point);
      if (from !== leaders.siteOf(point)) this.noteMove(leaders.siteOf(point), from);
      const isLast = point + 1 === end;
      const to = leaders.leaderOf(isLast ? start : point + 1);
      if (isLast && !isRing) this.add(from, points);
      else if (from !== to) this.addEdge(from, to, points);
    }
  }

  /** Adds the start of an edge and its bends. */
  private addEdge(from: number, to: number, points: Points): void {
    const { xy } = this.leaders;
    this.add(from, points);
    const bends = bendsOf(this.leaders, from, to, this.tolerance);
    for (let i = 0; i < bends.length; i++) {
      this.add(bends[i], points);
      if (orientation(xy, from, to, bends[i]) === 0) continue;
      this.report.edges++;
      this.noteChange(distanceToLine(xy, from, to, bends[i]));
    }
  }

  private add(site: number, points: Points): void {
    const { xy } = this.leaders;
    points.add(xy[2 * site], xy[2 * site + 1]);
  }

  private noteMove(site: number, leader: number): void {
    if (this.hasMoved[site] === 0) this.report.vertices++;
    this.hasMoved[site] = 1;
    this.noteChange(distanceBetween(this.leaders.xy, site, leader));
  }

  private noteChange(distance: number): void {
    this.isPathChanged = true;
    this.report.maxDistance = Math.max(this.report.maxDistance, distance);
  }
}
