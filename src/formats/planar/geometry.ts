import type { Feature, Geometry, Layer, Position } from './model.js';

/** A geometry that is no collection. */
export type PlainGeometry = Exclude<Geometry, { type: 'GeometryCollection' }>;

/** How many arrays lie round the positions of each shape. */
export const DEPTHS: Readonly<Record<PlainGeometry['type'], number>> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};

/** What to do with a file that has curves. */
export const STRAIGHTEN = 'Turn its arcs into lines with ogr2ogr -nlt CONVERT_TO_LINEAR';

const TYPES = new Map(
  [...Object.keys(DEPTHS), 'GeometryCollection'].flatMap((type) => [
    [type, type],
    [type.toLowerCase(), type],
  ]),
);

/** The type of geometry that a word names, whatever its case. */
export function geometryType(word: unknown): Geometry['type'] | undefined {
  if (typeof word !== 'string') return undefined;
  return (TYPES.get(word) ?? TYPES.get(word.toLowerCase())) as Geometry['type'] | undefined;
}

/** A feature without an id. */
export function featureOf(
  geometry: Geometry | null,
  properties: Feature['properties'] = {},
): Feature {
  return { type: 'Feature', properties, geometry };
}

/** The shapes of a geometry, out of any collections. */
export function shapesOf(geometry: Geometry | null): PlainGeometry[] {
  if (!geometry) return [];
  return geometry.type === 'GeometryCollection'
    ? geometry.geometries.flatMap(shapesOf)
    : [geometry];
}

/** The rings, lines or points of a shape, each as a list of positions. */
export function pathsOf(shape: PlainGeometry): Position[][] {
  // `flat` is slow, and most features are one polygon.
  if (shape.type === 'MultiPolygon')
    return shape.coordinates.length === 1 ? shape.coordinates[0] : shape.coordinates.flat();
  if (shape.type === 'MultiPoint') return shape.coordinates.map((point) => [point]);
  if (shape.type === 'Point') return shape.coordinates.length > 0 ? [[shape.coordinates]] : [];
  return (DEPTHS[shape.type] === 1 ? [shape.coordinates] : shape.coordinates) as Position[][];
}

/** The least x and y of some paths, and then the greatest. It widens a box that is given. */
export function boundsOfPaths(
  paths: readonly Position[][],
  box = [Infinity, Infinity, -Infinity, -Infinity],
): number[] {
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
  const box = boundsOfPaths([]);
  for (const { geometry } of features)
    for (const shape of shapesOf(geometry)) boundsOfPaths(pathsOf(shape), box);
  return box;
}

/** Whether a geometry has positions, and a height at each. */
export function hasHeights(geometry: Geometry | null): boolean {
  return !somePosition(geometry, (position) => !hasHeight(position)) && hasAnyHeight(geometry);
}

/** Whether a geometry has a height anywhere. */
export function hasAnyHeight(geometry: Geometry | null): boolean {
  return somePosition(geometry, hasHeight);
}

function somePosition(geometry: Geometry | null, test: (position: Position) => boolean): boolean {
  return shapesOf(geometry).some((shape) => pathsOf(shape).some((path) => path.some(test)));
}

/** Whether a position has a z. */
export function hasHeight(position: Position): boolean {
  return position.length > 2 && Number.isFinite(position[2]);
}

/** Twice the area of a ring: positive if it runs anticlockwise. */
export function doubleAreaOf(ring: readonly Position[]): number {
  const [x, y] = ring[0];
  return ring.reduce((sum, a, i) => {
    const b = ring[(i + 1) % ring.length];
    return sum + (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
  }, 0);
}

/** A geometry whose rings end where they start, as the formats of a GIS ask. */
export function withClosedRings(geometry: Geometry): Geometry {
  switch (geometry.type) {
    case 'Polygon':
      return { ...geometry, coordinates: geometry.coordinates.map(closed) };
    case 'MultiPolygon':
      return { ...geometry, coordinates: geometry.coordinates.map((rings) => rings.map(closed)) };
    case 'GeometryCollection':
      return { ...geometry, geometries: geometry.geometries.map(withClosedRings) };
    default:
      return geometry;
  }
}

function closed(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return !first || (first[0] === last[0] && first[1] === last[1]) ? ring : [...ring, first];
}

/** Whether any feature of a layer has a position. */
export function hasGeometry({ features }: Layer): boolean {
  return features.some(({ geometry }) => somePosition(geometry, () => true));
}
