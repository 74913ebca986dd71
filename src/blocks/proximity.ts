// Distances to the input faces, in plain doubles. They say where to grow, and decide no cell.
import { MAX_COORDINATE } from '../base/limits.js';
import { dot, normalOf, plus, type Vector } from '../base/vectors.js';
import { nearestWeights, rayToTriangle } from '../mesh/index.js';
import type { FaceIndex, SpatialMap } from '../spatial/index.js';

/** The input faces, and their search tree. */
export interface InputFaces {
  map: SpatialMap;
  index: FaceIndex;
}

/** An input face, how far off it is, and where. */
export interface FaceHit {
  face: number;
  distance: number;
  point: Vector;
}

/** The reach of a vertical ray that has no end. */
export const ANY_HEIGHT = 2 * MAX_COORDINATE;

type Accepts = (face: number) => boolean;

/** The first accepted face along a ray, within reach. */
export function firstHit(
  { map, index }: InputFaces,
  from: Vector,
  direction: Vector,
  reach: number,
  accepts: Accepts,
): FaceHit | undefined {
  let hit: FaceHit | undefined;
  index.search(boxOf(from, plus(from, direction, reach)), (face) => {
    if (!accepts(face)) return;
    const distance = rayToTriangle(from, direction, ...cornersOf(map, face));
    if (distance >= 0 && distance <= (hit?.distance ?? reach))
      hit = { face, distance, point: plus(from, direction, distance) };
  });
  return hit;
}

/** The nearest accepted face, within reach. */
export function nearestFace(
  faces: InputFaces,
  from: Vector,
  reach: number,
  accepts: Accepts,
): FaceHit | undefined {
  let hit: FaceHit | undefined;
  forFacesNear(faces, from, reach, (face) => {
    if (!accepts(face)) return;
    const point = closestOnFace(faces.map, face, from);
    const distance = distanceBetween(from, point);
    if (distance <= (hit?.distance ?? reach)) hit = { face, distance, point };
  });
  return hit;
}

/** Visits at least the faces that are within reach of a point. */
export function forFacesNear(
  { index }: InputFaces,
  point: Vector,
  reach: number,
  visit: (face: number) => void,
): void {
  index.search(boxOf(plus(point, [1, 1, 1], -reach), plus(point, [1, 1, 1], reach)), visit);
}

/** The three corners of a face. */
export function cornersOf({ points, corners }: SpatialMap, face: number): [Vector, Vector, Vector] {
  return [
    points.at(corners[3 * face]),
    points.at(corners[3 * face + 1]),
    points.at(corners[3 * face + 2]),
  ];
}

/** The centroid of a face. */
export function centreOf(map: SpatialMap, face: number): Vector {
  return cornersOf(map, face).reduce((sum, corner) => plus(sum, corner, 1 / 3), [0, 0, 0]);
}

/** The unit normal of a face. */
export function faceNormal(map: SpatialMap, face: number): Vector {
  return normalOf(...cornersOf(map, face));
}

/** The length of a dart. */
export function lengthOf(map: SpatialMap, dart: number): number {
  return distanceBetween(map.points.at(map.corners[dart]), map.points.at(map.head(dart)));
}

/** The point at some share of the way along a dart. */
export function pointAlong(map: SpatialMap, dart: number, share: number): Vector {
  const from = map.points.at(map.corners[dart]);
  return plus(from, plus(map.points.at(map.head(dart)), from, -1), share);
}

/** The distance between two points. */
export function distanceBetween(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The point of a segment that is closest to p. */
export function closestOnSegment(p: Vector, a: Vector, b: Vector): Vector {
  const edge = plus(b, a, -1);
  return plus(a, edge, Math.max(0, Math.min(1, dot(plus(p, a, -1), edge) / dot(edge, edge) || 0)));
}

/** The point of a face that is closest to p. A coordinate that all corners share is kept exactly. */
export function closestOnFace(map: SpatialMap, face: number, p: Vector): Vector {
  const [a, b, c] = cornersOf(map, face);
  const [[, s, t]] = nearestWeights(p, [a, b, c]);
  return plus(plus(a, plus(b, a, -1), s), plus(c, a, -1), t);
}

function boxOf(a: Vector, b: Vector): Float64Array {
  return Float64Array.of(
    ...a.map((x, k) => Math.min(x, b[k])),
    ...a.map((x, k) => Math.max(x, b[k])),
  );
}
