// The plain data that the planar engine takes and gives.

import type { CommonOptions } from '../base/options.js';
import type { SnapReport, Tolerance } from '../base/tolerance.js';
import type { Crs } from '../crs/index.js';
import type { FillRule } from '../labels/fill-rule.js';

/** x and y. */
export type Position = [number, number];
/** A closed ring: its last position equals its first. */
export type Ring = Position[];
/** A shell, then its holes. */
export type Polygon = Ring[];
/** Polygons whose interiors are disjoint. */
export type MultiPolygon = Polygon[];

/** The result of a boolean. Under a tolerance it tells what was snapped, in a member that is not enumerable. */
export type Region = MultiPolygon & { readonly snapped?: SnapReport };

/** The positions of a ring or a line as they may be given. A third ordinate is ignored. */
export type PathInput = readonly ArrayLike<number>[];

/** Any GeoJSON geometry, feature or collection. */
export interface GeoJsonObject {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: readonly GeoJsonObject[];
  readonly geometry?: GeoJsonObject | null;
  readonly features?: readonly GeoJsonObject[];
  readonly properties?: object | null;
  readonly id?: string | number;
  readonly name?: unknown;
  readonly crs?: unknown;
}

/** Polygon or MultiPolygon coordinates, or any GeoJSON object. */
export type Operand = readonly PathInput[] | readonly (readonly PathInput[])[] | GeoJsonObject;

/** Options of every planar call. */
export interface Options extends CommonOptions {
  /** Counts an operand's rings together, under this rule. */
  fillRule?: FillRule;
  /** Vertices and edges within this distance count as meeting. 0, which is exact, by default. */
  tolerance?: Tolerance;
  /** Snap-rounds the result to a decimal grid, such as `'0.001'`. */
  grid?: string | number;
  /**
   * `'fast'`, the default, is the plane sweep; `'sweep'` is its deprecated name. `'naive'` tries every
   * rule on every pair, and is for small input only.
   */
  strategy?: 'fast' | 'naive' | 'sweep';
}

/** A FeatureCollection, an array of features, or any operand, which is then the only feature. */
export type Layer = Operand | readonly GeoJsonObject[];

/** The properties of a feature. */
export type Properties = Record<string, unknown>;

/** A feature made by the engine. */
export interface Feature<P = Properties> {
  type: 'Feature';
  properties: P;
  geometry: { type: 'MultiPolygon'; coordinates: MultiPolygon };
}

/** A layer made by the engine. Its `crs` is that of the input, if the input declares one. */
export interface FeatureCollection<P = Properties> {
  type: 'FeatureCollection';
  crs?: Crs;
  features: Feature<P>[];
}
