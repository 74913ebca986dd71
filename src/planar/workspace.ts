import type { SnapReport } from '../base/tolerance.js';
import { NO_COUNTER, stepOf } from '../labels/steps.js';
import { Windings } from '../labels/windings.js';
import { naiveControl } from '../rewrite/naive.js';
import { normalize, type RewriteOptions, type Rewriter } from '../rewrite/normalize.js';
import { Sweep } from './control/sweep.js';
import { Paths } from './load/paths.js';
import { Reader, type Reading, withRoomForCuts } from './load/reader.js';
import { Window } from './load/window.js';
import { NONE, PlanarMap } from './map/planar-map.js';
import { Survey } from './map/survey.js';
import { planarRules } from './rules/system.js';
import { Certificate } from './select/certificate.js';
import { type Classifier, Labeller } from './select/labeller.js';
import type { LooseRings } from './select/loose-rings.js';
import { Outline } from './select/outline.js';
import { PolygonWriter } from './select/polygons.js';
import type { Options } from './types.js';

/** The stops of the sweep between two reports of progress. */
const STOPS_PER_REPORT = 1 << 14;

/** One map, with the storage of every stage that works on it. */
export class Workspace {
  /** What the tolerance changed in the operands that were last loaded; nothing if there was none. */
  snapped: SnapReport | undefined;
  readonly map = new PlanarMap();
  readonly windings = new Windings();
  readonly survey = new Survey();
  readonly sweep = new Sweep(this.map, this.survey);
  readonly outline = new Outline(this.map, this.survey);
  readonly writer = new PolygonWriter();
  readonly labeller = new Labeller(this.map, this.survey, this.windings);
  private readonly paths = new Paths();
  private readonly reader = new Reader(this.map.points, this.paths, this.windings);
  private readonly window = new Window(this.map.points, this.paths);
  private readonly certificate = new Certificate(this.outline);

  /**
   * Replaces the map by the edges of the first `count` operands. If `framing` is not 0, only the
   * common box of that many operands matters, and what cannot reach it is left out.
   */
  load(operands: readonly unknown[], count: number, reading: Reading, framing = 0): void {
    const { map, paths } = this;
    map.clear();
    this.reader.read(operands, count, reading);
    if (framing > 0) this.window.crop(framing);
    this.reserve(map.points.count);
    for (let path = 0; path < paths.count; path++) {
      insertPath(map, paths.start(path), paths.end(path), paths.counter(path));
    }
  }

  /**
   * Replaces the map by rounded rings, with an operand for each shape. A ring that rounding has
   * turned over winds backwards, and so adds nothing to its shape.
   */
  reload(rings: LooseRings, shapeCount: number): void {
    const { map, windings } = this;
    map.clear();
    windings.clear(shapeCount, 'positive');
    for (let shape = 0; shape < shapeCount; shape++) windings.addShell(shape);
    this.reserve(shapeCount > 1 ? rings.count >> 1 : rings.count);
    rings.insertInto(map);
  }

  /** Rewrites the map until it is well embedded, and surveys it. */
  refine(options: Options): void {
    let watch: RewriteOptions = options;
    if (options.strategy === 'naive') {
      normalize(this.map, naiveControl(planarRules, options.seed), options);
      // The sweep is then needed for its survey alone, and may not fire a rule.
      watch = { maxSteps: 0 };
    }
    normalize(this.map, (rewriter) => this.sweepAcross(rewriter, options), watch);
  }

  /** Gives each face a shape, and traces the outline of the shapes. */
  select(classify: Classifier, keepsAll = false): void {
    this.outline.trace(this.labeller.label(classify), keepsAll);
  }

  /** Whether the outline is proved to stay valid when its vertices are rounded to doubles. */
  roundsSafely(): boolean {
    return this.certificate.holds();
  }

  private reserve(points: number): void {
    const room = withRoomForCuts(points);
    this.map.points.reserve(room);
    this.map.reserve(room, room);
    this.sweep.reserve(room, room);
  }

  private sweepAcross(rewriter: Rewriter<PlanarMap>, { onProgress }: Options): void {
    const { sweep } = this;
    sweep.start(rewriter);
    while (sweep.x.first !== NONE) {
      sweep.advance(STOPS_PER_REPORT);
      onProgress?.({ phase: 'refine', ...sweep.x.progress() });
    }
    sweep.finish();
  }
}

function insertPath(map: PlanarMap, start: number, end: number, counter: number): void {
  const step = stepOf(counter);
  for (let point = start + 1; point < end; point++) map.insertEdge(point - 1, point, step);
  if (counter !== NO_COUNTER && end - start > 1) map.insertEdge(end - 1, start, step);
}
