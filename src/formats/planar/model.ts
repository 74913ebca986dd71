// The plain data of map files.
import type { Crs } from '../../crs/index.js';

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
  /** The types that the file declares for its columns, which values alone may not show. */
  columnTypes?: Record<string, ColumnType>;
  features: Feature[];
}

/** What a column of a table holds. Dates, times and integers too long for a double come as strings. */
export type ColumnType = 'boolean' | 'integer' | 'real' | 'date' | 'datetime' | 'text';
