import type { SnapReport } from '../base/tolerance.js';
import { type Crs, commonCrs } from '../crs/index.js';
import { operandName } from '../labels/expression.js';
import {
  gridOf,
  type Layer,
  type Options,
  type Properties,
  type Workspace,
  withReport,
} from '../planar/index.js';
import { InputLayer } from './input-layer.js';
import { Losses } from './losses.js';
import type { Geometry, LayerOptions, ResultFeature, ResultLayer } from './types.js';

/** The features between two reports of progress, in a job that takes them one by one. */
const FEATURES_PER_REPORT = 256;

/** One call on layers: its input, and the record of what it moved, lost or doubts. */
export class Job {
  readonly layers: InputLayer[];
  readonly grid: ReturnType<typeof gridOf>;
  readonly losses: Losses;
  /**
   * The options of the engine, for a refinement of whole layers, and for one of many small ones.
   */
  readonly wholeOptions: Options;
  readonly partOptions: Options;
  snapped: SnapReport | undefined;
  private readonly crs: Crs | undefined;

  /** `roles` are what sentences call layers that have no name, in place of their letters. */
  constructor(
    layers: readonly Layer[],
    readonly options: LayerOptions,
    roles: readonly string[] = [],
  ) {
    this.layers = Array.from(layers, (layer, index) => {
      const role = options.names?.[index] === undefined ? roles[index] : undefined;
      return new InputLayer(layer, role ?? `Layer ${operandName(index, options.names)}`, index);
    });
    this.crs = commonCrs(this.layers);
    this.grid = gridOf(options);
    this.losses = new Losses(this.layers, options);
    // The engine would speak of operands, where the job speaks of features.
    this.wholeOptions = { ...options, onWarning: undefined };
    this.partOptions = { ...this.wholeOptions, onProgress: undefined };
  }

  /** Refines a loaded map, adds what the tolerance moved to the record, and returns that. */
  refine(workspace: Workspace, options = this.wholeOptions): SnapReport | undefined {
    const snapped = workspace.refine(options);
    if (snapped) this.noteSnapping(snapped);
    return snapped;
  }

  /** Adds to the record of what the tolerance moved. What it swallowed is among the losses. */
  noteSnapping({ tolerance, vertices, edges, maxDistance }: Omit<SnapReport, 'swallowed'>): void {
    this.snapped ??= { tolerance, vertices: 0, edges: 0, maxDistance, swallowed: [] };
    this.snapped.tolerance = Math.max(this.snapped.tolerance, tolerance);
    this.snapped.vertices += vertices;
    this.snapped.edges += edges;
    this.snapped.maxDistance = Math.max(this.snapped.maxDistance, maxDistance);
  }

  /** Reports progress through a layer, now and then. */
  advance(phase: string, done: number, total: number): void {
    if (done % FEATURES_PER_REPORT === 0) this.options.onProgress?.({ phase, done, total });
  }

  /** Passes a sentence to the caller. */
  warn(sentence: string | undefined): void {
    if (sentence) this.options.onWarning?.(sentence);
  }

  /** Says that the lines and points of some layers took no part. */
  warnOfThinShapes(layers: readonly InputLayer[] = this.layers): void {
    for (const { name, thinCount } of layers) {
      if (thinCount === 0) continue;
      const amount = `${thinCount} feature${thinCount === 1 ? '' : 's'}`;
      this.warn(
        `${name} has points or lines in ${amount}. They have no inside, and were left out.`,
      );
    }
  }

  /** Says that the heights of some layers were dropped, unless they were asked for. */
  warnOfHeights(layers: readonly InputLayer[] = this.layers): void {
    for (const { name, hasHeights } of this.options.keepZ ? [] : layers) {
      if (hasHeights)
        this.warn(`${name} has heights, which were left out. Keep them with keepZ (--keep-z).`);
    }
  }

  /** Gives the last warnings, and attaches the record to a result, out of sight of JSON. */
  finish<T extends object>(result: T): T & Pick<ResultLayer, 'lost' | 'snapped'> {
    for (const layer of this.layers) this.warn(layer.antimeridianWarning());
    for (const sentence of this.losses.warnings()) this.warn(sentence);
    Object.defineProperty(result, 'lost', { value: this.losses.list() });
    return withReport(result, this.snapped) as T & Pick<ResultLayer, 'lost' | 'snapped'>;
  }

  /**
   * Finishes with a layer in the coordinate system of the input. Its features may be made on
   * demand.
   */
  finishLayer<P extends Properties, G extends Geometry | null>(
    made: Iterable<ResultFeature<P, G>>,
  ): ResultLayer<P, G> {
    const { mapFeature = (feature) => feature } = this.options;
    const features = Array.from(made, (feature) => mapFeature(feature));
    const type = 'FeatureCollection' as const;
    if (this.crs === undefined) return this.finish({ type, features });
    // An object is carried over as it was written.
    const member = this.layers.find((layer) => layer.crs === this.crs)?.crsMember;
    const crs = typeof member === 'object' ? (structuredClone(member) as Crs) : this.crs;
    return this.finish({ type, crs, features });
  }
}
