import type { Feature, Geometry, Position } from './model.js';

/** A geometry that is no collection. */
export type Shape = Exclude<Geometry, { type: 'GeometryCollection' }>;

/** How many arrays lie round the positions of each shape. */
export const DEPTHS: Readonly<Record<Shape['type'], number>> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};

const TYPES = new Map(
  [...Object.keys(DEPTHS), 'GeometryCollection'].map((type) => [type.toLowerCase(), type]),
);

/** The type of geometry that a word names, whatever its case. */
export function geometryType(word: unknown): Geometry['type'] | undefined {
  return typeof word === 'string' ? (TYPES.get(word.toLowerCase()) as Geometry['type']) : undefined;
}

/** A feature without an id. */
export function featureOf(
  geometry: Geometry | null,
  properties: Feature['properties'] = {},
): Feature {
  return { type: 'Feature', properties, geometry };
}

/** The shapes of a geometry, out of any collections. */
export function shapesOf(geometry: Geometry | null): Shape[] {
  if (!geometry) return [];
  return geometry.type === 'GeometryCollection'
    ? geometry.geometries.flatMap(shapesOf)
    : [geometry];
}

/** The rings, lines or points of a shape, each as a list of positions. */
export function pathsOf(shape: Shape): Position[][] {
  if (shape.type === 'MultiPolygon') return shape.coordinates.flat();
  if (shape.type === 'MultiPoint') return shape.coordinates.map((point) => [point]);
  if (shape.type === 'Point') return shape.coordinates.length > 0 ? [[shape.coordinates]] : [];
  return (DEPTHS[shape.type] === 1 ? [shape.coordinates] : shape.coordinates) as Position[][];
}

/** The least x and y of some paths, and then the greatest. */
export function boundsOfPaths(paths: readonly Position[][]): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    for (const [x, y] of path) {
      box[0] = Math.min(box[0], x);
      box[1] = Math.min(box[1], y);
      box[2] = Math.max(box[2], x);
      box[3] = Math.max(box[3], y);
    }
  }
  return box;
}

/** The least x and y of some features, and then the greatest. */
export function boundsOfFeatures(features: readonly Feature[]): number[] {
  return boundsOfPaths(features.flatMap(({ geometry }) => shapesOf(geometry).flatMap(pathsOf)));
}
