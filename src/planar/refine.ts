// The pipeline: load ─▶ cull ─▶ snap ─▶ normalize ─▶ select. `round/` then writes the result.
import type { SnapReport } from '../base/tolerance.js';
import { Windings } from '../labels/windings.js';
import { naiveControl } from '../rewrite/naive.js';
import { type Control, normalize } from '../rewrite/normalize.js';
import { Sweep } from './control/sweep.js';
import { Culling } from './cull/culling.js';
import type { Goal } from './cull/types.js';
import { insertPaths } from './load/insert.js';
import type { Lineage } from './load/lineage.js';
import { orderPaths } from './load/order.js';
import { Paths } from './load/paths.js';
import { Reader, type Reading, withRoomForCuts } from './load/reader.js';
import { FaceStructure } from './map/face-structure.js';
import { NONE, PlanarMap } from './map/planar-map.js';
import { planarRules } from './rules/system.js';
import { type Classifier, Labeller } from './select/labeller.js';
import { Outline } from './select/outline.js';
import { PolygonWriter } from './select/polygons.js';
import { snapPaths } from './snap/snap.js';
import { blankReport } from './snap/snapper.js';
import { distanceOf } from './snap/tolerance.js';
import type { Options } from './types.js';

/** The events of the sweep between two reports of progress, or two looks for near misses. */
const EVENTS_PER_BATCH = 1 << 12;

/** One map, with the storage of every stage that works on it. */
export class Workspace {
  readonly map = new PlanarMap();
  readonly windings = new Windings();
  readonly structure = new FaceStructure();
  readonly sweep = new Sweep(this.map, this.structure);
  readonly labeller = new Labeller(this.map, this.structure, this.windings);
  readonly outline = new Outline(this.map, this.structure);
  readonly writer = new PolygonWriter();
  readonly paths = new Paths();
  /** What to remember of a result, if a tolerance has moved it. */
  lineage: Lineage | undefined = undefined;
  private readonly reader = new Reader(this.map.points, this.paths, this.windings);
  private readonly culling = new Culling(this.map.points, this.paths, this.windings);
  private goal: Goal | undefined = undefined;

  /**
   * Checks and copies the first `count` operands. Given a goal, `refine` leaves out what does not
   * matter to it, so the map serves no other selection.
   */
  load(operands: readonly unknown[], count: number, reading: Reading, goal?: Goal): void {
    this.map.clear();
    this.reader.read(operands, count, reading);
    this.goal = goal;
    this.lineage = undefined;
  }

  /** Makes the well-embedded map of what was loaded. Under a tolerance, returns what that changed. */
  refine(options: Options): SnapReport | undefined {
    const distance = distanceOf(options.tolerance, this.paths);
    if (this.goal) this.culling.cull(this.goal, distance);
    // Under a tolerance, the order of the vertices decides how they snap.
    if (distance === 0) orderPaths(this.map.points, this.paths);
    const report = distance > 0 ? this.snap(distance, options) : undefined;
    // Snapping leaves the map refined, but nobody has watched that.
    if (!report || options.onStep || options.strategy === 'naive') {
      this.buildMap();
      this.normalize(options);
    }
    return report ?? (options.tolerance ? blankReport(0) : undefined);
  }

  /** Gives each face a shape, and traces the outline of the shapes. */
  select(classify: Classifier, keepsAll = false): void {
    this.outline.trace(this.labeller.label(classify), keepsAll);
  }

  /** Replaces the map by the edges of the paths, uncut. */
  buildMap(): void {
    const { map, paths } = this;
    if (map.edgeCount > 0) map.clear();
    map.points.count = paths.pointCount();
    this.reserve(map.points.count);
    insertPaths(map, paths);
  }

  /** Makes room for a map of this many points, and its cuts. */
  reserve(points: number): void {
    const room = withRoomForCuts(points);
    this.map.points.reserve(room);
    this.map.reserve(room, room);
    this.sweep.reserve(room, room);
  }

  /** Rewrites the map until it is well embedded, and notes its faces. */
  normalize(options: Options): void {
    const isNaive = options.strategy === 'naive';
    if (isNaive) normalize(this.map, naiveControl(planarRules, options.seed), options);
    // After the naive control, the sweep only notes the faces, and may not fire a rule.
    normalize(this.map, this.sweeping(options), isNaive ? { maxSteps: 0 } : options);
  }

  /** Snaps the paths, and leaves their map refined. */
  private snap(distance: number, options: Options): SnapReport {
    const refine = (goesOn: () => boolean): void => {
      this.buildMap();
      normalize(this.map, this.sweeping(options, goesOn));
    };
    const { report, lineage } = snapPaths(this, refine, distance);
    this.lineage = lineage;
    return report;
  }

  /** The sweep as a control. It is given up if `goesOn` says no after a batch of events. */
  private sweeping({ onProgress }: Options, goesOn?: () => boolean): Control<PlanarMap> {
    const { sweep } = this;
    return (rewriter) => {
      sweep.start(rewriter);
      while (sweep.x.first !== NONE) {
        sweep.advance(EVENTS_PER_BATCH);
        if (goesOn?.() === false) break;
        onProgress?.({ phase: 'refine', ...sweep.x.progress() });
      }
      sweep.finish();
    };
  }
}
