// The plain data that readers give and writers take.
import type { Crs } from '../crs/index.js';
import type { MeshInput } from '../mesh/types.js';

export type { Crs };

/** x and y, and perhaps z. */
export type Position = number[];

/** A GeoJSON geometry. */
export type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'MultiPoint' | 'LineString'; coordinates: Position[] }
  | { type: 'MultiLineString' | 'Polygon'; coordinates: Position[][] }
  | { type: 'MultiPolygon'; coordinates: Position[][][] }
  | { type: 'GeometryCollection'; geometries: Geometry[] };

/** A GeoJSON feature. */
export interface Feature {
  type: 'Feature';
  id?: string | number;
  properties: Record<string, unknown> | null;
  geometry: Geometry | null;
}

/** A GeoJSON FeatureCollection: an operand of `corefine/2d` as it is. */
export interface Layer {
  type: 'FeatureCollection';
  name?: string;
  crs?: Crs;
  features: Feature[];
}

/** What a GOCAD file says of its axes. */
export interface Axes {
  zPositive?: 'Elevation' | 'Depth';
  /** The units of x, y and z. */
  units?: string[];
}

/** A named mesh: an operand of `corefine/3d` as it is. */
export interface Part {
  name: string;
  positions: Float64Array;
  indices: Uint32Array;
  /** The number of corners of each face. Absent: three. */
  faceSizes?: Uint32Array;
  axes?: Axes;
}

/** A mesh to write. */
export interface PartInput extends MeshInput {
  readonly name?: string;
  readonly axes?: Axes;
  /** Whole numbers, one a face, by name. VTK and PLY files keep them. */
  readonly faceIds?: Readonly<Record<string, ArrayLike<number>>>;
}

/** What a reader finds. */
export type Found = { dimension: 2; layers: Layer[] } | { dimension: 3; parts: Part[] };

/** What a file holds. */
export type Contents = Found & {
  /** The format that the bytes turned out to have, such as `STL`. */
  format: string;
  /** A sentence for each thing that was guessed or left out. */
  warnings: string[];
};

/** Options of `write`. */
export interface WriteOptions {
  /** Writes STL and PLY as text. */
  ascii?: boolean;
  /** For each kind of `faceIds`, the name of each id. VTK and PLY files keep them. */
  idNames?: Readonly<Record<string, readonly string[]>>;
}
