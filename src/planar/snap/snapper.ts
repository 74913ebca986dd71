import type { SnapReport } from '../../base/tolerance.js';
import { orientation } from '../../exact/planar/orientation.js';
import { Points } from '../../exact/planar/points.js';
import { NONE } from '../map/planar-map.js';
import { bendsOf } from './bend.js';
import { distanceToLine } from './distance.js';
import { addMoved } from './drift.js';
import { moveOntoEdges } from './fixed.js';
import type { GivenPaths } from './given-paths.js';
import { Leaders } from './leaders.js';

/** The report of a tolerance that changed nothing. */
export function blankReport(tolerance: number): SnapReport {
  return { tolerance, vertices: 0, edges: 0, maxDistance: 0, swallowed: [] };
}

/**
 * Snaps paths with no grid, as JTS's `SnappingNoder` does: vertices to leaders, then edges to the
 * leaders beside them. The exact sweep and the fill rule take care of the overlaps, spikes and
 * collapsed rings that this makes.
 */
export class Snapper {
  /** What `write` changed. */
  readonly report: SnapReport;
  /** The operands that it changed. */
  readonly changed = new Set<number>();
  /** The edges that take part and have moved by more than roundoff, now or earlier in the chain. */
  readonly moved: number[] = [];
  private readonly given: GivenPaths;
  /** The points that take part, in the order in which they may lead: those of fixed paths first. */
  private readonly members = new Points();
  private readonly memberOf: Int32Array;
  /** For each fixed member, the drift of the edge that leaves it. */
  private readonly drifts: Float64Array;
  private readonly leaders: Leaders;
  /** For each site, whether its move has been counted. */
  private readonly hasMoved: Uint8Array;
  private isPathChanged = false;

  /** If there are `marks`, only the points of the paths that have one take part. */
  constructor(given: GivenPaths, tolerance: number, marks?: Uint8Array) {
    this.given = given;
    this.report = blankReport(tolerance);
    this.memberOf = new Int32Array(given.points.count).fill(NONE);
    if (!marks) this.members.reserve(given.points.count);
    this.enrolPaths(true, marks);
    const fixedCount = this.members.count;
    this.enrolPaths(false, marks);
    this.enrol(given.start(given.paths.count), given.points.count);
    this.drifts = new Float64Array(fixedCount);
    const fixedEdges = this.measureDrifts();
    if (fixedEdges.length > 0) moveOntoEdges(this.members, fixedCount, fixedEdges, tolerance);
    this.leaders = new Leaders(this.members, tolerance, fixedCount);
    this.hasMoved = new Uint8Array(this.leaders.count);
  }

  /** Adds the snapped points to an empty set, and moves the paths to them. */
  write(points: Points): void {
    const { paths } = this.given;
    for (let path = 0; path < paths.count; path++) {
      const start = points.count;
      this.isPathChanged = false;
      this.writePath(path, points);
      paths.move(path, start, points.count);
      if (this.isPathChanged) this.changed.add(paths.operand(path));
    }
  }

  private enrolPaths(areFixed: boolean, marks?: Uint8Array): void {
    const { given } = this;
    for (let path = 0; path < given.paths.count; path++) {
      if (given.isFixed(path) === areFixed) this.enrol(given.start(path), given.end(path), marks);
    }
  }

  private enrol(from: number, to: number, marks?: Uint8Array): void {
    const { xy } = this.given.points;
    for (let point = from; point < to; point++) {
      if (!marks || marks[point] === 1)
        this.memberOf[point] = this.members.add(xy[2 * point], xy[2 * point + 1]);
    }
  }

  /** Fills in `drifts`, and returns the two members of each edge that may drift no further, in turn. */
  private measureDrifts(): number[] {
    const { given, memberOf } = this;
    const ends: number[] = [];
    for (let path = 0; path < given.paths.count; path++) {
      if (!given.isFixed(path)) continue;
      for (let point = given.start(path); point < given.end(path); point++) {
        const next = memberOf[given.next(path, point)];
        if (memberOf[point] === NONE || next === NONE) continue;
        this.drifts[memberOf[point]] = given.driftOf(path, point);
        if (this.drifts[memberOf[point]] > this.report.tolerance) ends.push(memberOf[point], next);
      }
    }
    return ends;
  }

  private writePath(path: number, points: Points): void {
    const { given, memberOf, leaders } = this;
    const { xy } = given.points;
    for (let point = given.start(path), end = given.end(path); point < end; point++) {
      if (memberOf[point] === NONE) {
        points.add(xy[2 * point], xy[2 * point + 1]);
        continue;
      }
      const next = given.next(path, point);
      this.noteMove(point);
      if (next !== point && memberOf[next] !== NONE) this.addEdge(point, next, points);
      else this.add(leaders.leaderOf(memberOf[point]), points);
    }
  }

  /** Adds the start of an edge and its bends, unless it has shrunk to a point. */
  private addEdge(point: number, next: number, points: Points): void {
    const { leaders, drifts } = this;
    const { tolerance } = this.report;
    const member = this.memberOf[point];
    const from = leaders.leaderOf(member);
    const to = leaders.leaderOf(this.memberOf[next]);
    if (from === to) return;
    const before = member < drifts.length ? drifts[member] : 0;
    const reach = before > tolerance ? Math.min(leaders.roundoff, tolerance) : tolerance;
    const bends = bendsOf(leaders, from, to, reach);
    this.add(from, points);
    const bent = this.addBends(from, to, bends, points);
    const drift = before + Math.max(this.moveOf(point), this.moveOf(next)) + bent;
    if (drift <= leaders.roundoff || !this.given.paths.keepsLineage) return;
    const route = [from, ...bends, to];
    for (let i = 1; i < route.length; i++)
      addMoved(this.moved, leaders.xy, route[i - 1], route[i], drift);
  }

  /** Returns the distance of the furthest bend. */
  private addBends(from: number, to: number, bends: readonly number[], points: Points): number {
    const { xy } = this.leaders;
    let furthest = 0;
    for (let i = 0; i < bends.length; i++) {
      this.add(bends[i], points);
      if (orientation(xy, from, to, bends[i]) === 0) continue;
      this.report.edges++;
      furthest = Math.max(furthest, distanceToLine(xy, from, to, bends[i]));
      this.noteChange(furthest);
    }
    return furthest;
  }

  private add(site: number, points: Points): void {
    const { xy } = this.leaders;
    points.add(xy[2 * site], xy[2 * site + 1]);
  }

  /** How far a member is from its leader. */
  private moveOf(point: number): number {
    const leader = this.leaders.leaderOf(this.memberOf[point]);
    const dx = this.leaders.xy[2 * leader] - this.given.points.xy[2 * point];
    const dy = this.leaders.xy[2 * leader + 1] - this.given.points.xy[2 * point + 1];
    return dx === 0 && dy === 0 ? 0 : Math.hypot(dx, dy);
  }

  private noteMove(point: number): void {
    const distance = this.moveOf(point);
    if (distance === 0) return;
    const site = this.leaders.siteOf(this.memberOf[point]);
    if (this.hasMoved[site] === 0) this.report.vertices++;
    this.hasMoved[site] = 1;
    this.noteChange(distance);
  }

  private noteChange(distance: number): void {
    this.isPathChanged = true;
    this.report.maxDistance = Math.max(this.report.maxDistance, distance);
  }
}
