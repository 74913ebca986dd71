import { Points } from '../../exact/planar/points.js';
import { NO_COUNTER } from '../../labels/deltas.js';
import type { Lineage } from '../load/lineage.js';
import type { Paths } from '../load/paths.js';
import { Drift } from './drift.js';

/** A copy of the paths as they were loaded. Each round of snapping starts from it, so moves never add up. */
export class GivenPaths {
  readonly paths: Paths;
  /** The points of each path in turn, and then any that edges near them are to pass through. */
  readonly points = new Points();
  private readonly starts: Int32Array;
  private readonly fixed: Lineage | undefined;
  private readonly drift: Drift | undefined;

  /** The paths must follow each other. The vertices of the `fixed` result are not to move. */
  constructor(points: Points, paths: Paths, fixed: Lineage | undefined) {
    this.paths = paths;
    this.fixed = fixed;
    this.drift = fixed && new Drift(fixed.moved);
    this.starts = new Int32Array(paths.count + 1);
    for (let path = 0; path < paths.count; path++) this.starts[path + 1] = paths.end(path);
    this.points.append(points.xy, 0, paths.pointCount());
  }

  /** The first point of a path. For the path after the last, the first point that is in none. */
  start(path: number): number {
    return this.starts[path];
  }

  /** The point after the last of a path. */
  end(path: number): number {
    return this.starts[path + 1];
  }

  /** The other end of the edge that leaves a point of a path; the point itself at the end of a line. */
  next(path: number, point: number): number {
    if (point + 1 < this.end(path)) return point + 1;
    return this.paths.counter(path) === NO_COUNTER ? point : this.start(path);
  }

  /** How far earlier calls have moved the edge that leaves a point of a fixed path. */
  driftOf(path: number, point: number): number {
    return this.drift?.of(this.points.xy, point, this.next(path, point)) ?? 0;
  }

  /** Whether the vertices of a path stay where they are, while the others snap to them. */
  isFixed(path: number): boolean {
    return this.fixed !== undefined && this.paths.lineages.get(path) === this.fixed;
  }
}
