// The options and the results that the jobs on layers share.

import { CALLBACK, FLAG, type OptionTable } from '../base/options.js';
import type { SnapReport } from '../base/tolerance.js';
import type { Crs } from '../crs/index.js';
import {
  type MultiPolygon,
  type Options,
  PLANAR_OPTIONS,
  type Properties,
} from '../planar/index.js';

/** Options of every job that gives a layer. */
export interface ResultOptions extends Options {
  /**
   * Gives what to store in place of each feature of the result, so that a large one can be packed
   * as it grows.
   */
  mapFeature?: <F extends ResultFeature<Properties, Geometry | null>>(feature: F) => F;
}

/** The kinds of the options of every job that gives a layer. */
export const RESULT_OPTIONS: OptionTable<ResultOptions> = {
  ...PLANAR_OPTIONS,
  mapFeature: CALLBACK,
};

/** Options of the jobs that keep the input's vertices. */
export interface LayerOptions extends ResultOptions {
  /** Keeps the third ordinate of positions, interpolated where edges are cut. */
  keepZ?: boolean;
}

/** The kinds of the options of the jobs that keep the input's vertices. */
export const LAYER_OPTIONS: OptionTable<LayerOptions> = { ...RESULT_OPTIONS, keepZ: FLAG };

/** The id of a feature. */
export type FeatureId = string | number;

/** The geometry of an area in a result. */
export interface AreaGeometry {
  type: 'MultiPolygon';
  coordinates: MultiPolygon;
}

/** Any geometry in a result. */
export type Geometry =
  | AreaGeometry
  | { type: 'Point'; coordinates: number[] }
  | { type: 'MultiPoint' | 'LineString'; coordinates: number[][] }
  | { type: 'MultiLineString'; coordinates: number[][][] }
  | { type: 'GeometryCollection'; geometries: Geometry[] };

/** A feature of a result. */
export interface ResultFeature<P = Properties, G = AreaGeometry> {
  type: 'Feature';
  /** The id of its source, where it has just one. */
  id?: FeatureId;
  properties: P;
  geometry: G;
}

/**
 * Why nothing is left of a feature: the grid, the tolerance or rounding to doubles collapsed it, it
 * had no area to begin with, `clean` gave all of it to other features, or `offset` shrank it away.
 */
export type LossCause = 'grid' | 'tolerance' | 'rounding' | 'empty' | 'covered' | 'shrunk';

/** A feature of the input that should be in the result, and is not. */
export interface LostFeature {
  layer: number;
  feature: number;
  id?: FeatureId;
  cause: LossCause;
}

/** The result of a job. `lost` and `snapped` are not enumerable, so it is plain GeoJSON. */
export interface ResultLayer<P = Properties, G = AreaGeometry> {
  type: 'FeatureCollection';
  crs?: Crs;
  features: ResultFeature<P, G>[];
  readonly lost: LostFeature[];
  /** What the tolerance changed, if there was one. */
  readonly snapped?: SnapReport;
}
