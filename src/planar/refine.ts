// The pipeline: load ─▶ cull ─▶ snap ─▶ normalize ─▶ select. `round/` then writes the result.
import type { SnapReport } from '../base/tolerance.js';
import { Windings } from '../labels/windings.js';
import { naiveControl } from '../rewrite/naive.js';
import { type Control, normalize } from '../rewrite/normalize.js';
import { Sweep } from './control/sweep.js';
import { ClipEnvelope } from './cull/clip-envelope.js';
import { insertPaths } from './load/insert.js';
import { Paths } from './load/paths.js';
import { Reader, type Reading, withRoomForCuts } from './load/reader.js';
import { FaceStructure } from './map/face-structure.js';
import { NONE, PlanarMap } from './map/planar-map.js';
import { planarRules } from './rules/system.js';
import { type Classifier, Labeller } from './select/labeller.js';
import { Outline } from './select/outline.js';
import { PolygonWriter } from './select/polygons.js';
import { FURTHEST_MOVE } from './snap/bend.js';
import { NearMisses } from './snap/near-misses.js';
import { blankReport, Snapper } from './snap/snapper.js';
import { findSwallowed } from './snap/swallowed.js';
import { distanceOf } from './snap/tolerance.js';
import type { Options } from './types.js';

/** The events of the sweep between two reports of progress, or two looks for near misses. */
const EVENTS_PER_BATCH = 1 << 12;

/** How often snapping is repeated with the crossings that it has left near an edge. Each time is a sweep. */
const CROSSING_ROUNDS = 2;

/** One map, with the storage of every stage that works on it. */
export class Workspace {
  readonly map = new PlanarMap();
  readonly windings = new Windings();
  readonly structure = new FaceStructure();
  readonly sweep = new Sweep(this.map, this.structure);
  readonly labeller = new Labeller(this.map, this.structure, this.windings);
  readonly outline = new Outline(this.map, this.structure);
  readonly writer = new PolygonWriter();
  private readonly paths = new Paths();
  private readonly reader = new Reader(this.map.points, this.paths, this.windings);
  private readonly envelope = new ClipEnvelope(this.map.points, this.paths);
  private framing = 0;

  /**
   * Checks and copies the first `count` operands. If `framing` is not 0, only the common box of that
   * many operands matters, and `refine` leaves out what cannot reach it.
   */
  load(operands: readonly unknown[], count: number, reading: Reading, framing = 0): void {
    this.map.clear();
    this.reader.read(operands, count, reading);
    this.framing = framing;
  }

  /** Makes the well-embedded map of what was loaded. Under a tolerance, returns what that changed. */
  refine(options: Options): SnapReport | undefined {
    const distance = distanceOf(options.tolerance, this.paths);
    if (this.framing > 0) this.envelope.crop(this.framing, FURTHEST_MOVE * distance);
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
    if (options.tolerance === 'auto' && this.sweepsClear(distance, options))
      return blankReport(distance);
    const { map, paths } = this;
    const snapper = new Snapper(map.points, paths, distance);
    for (let round = 0; ; round++) {
      map.clear();
      snapper.snap(map.points);
      const { crossings } = this.sweepForNearMisses(distance, options, false);
      if (crossings.length === 0 || round === CROSSING_ROUNDS) break;
      snapper.addCrossings(crossings);
    }
    const swallowed = findSwallowed(snapper.changed, paths, this.windings, this.labeller);
    return { ...snapper.report, swallowed };
  }

  /** Most input has no near miss at the level of roundoff, so the exact sweep is tried first. */
  private sweepsClear(distance: number, options: Options): boolean {
    return !this.sweepForNearMisses(distance, options, true).hasAny;
  }

  private sweepForNearMisses(
    distance: number,
    options: Options,
    stopsAtFirst: boolean,
  ): NearMisses {
    const misses = new NearMisses(this.map, this.structure, distance);
    const goesOn = (): boolean => {
      misses.catchUp();
      return !(stopsAtFirst && misses.hasAny);
    };
    this.buildMap();
    normalize(this.map, this.sweeping(options, goesOn));
    misses.finish();
    return misses;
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
