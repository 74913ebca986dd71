// Distances to the input faces, in plain doubles. They say where to grow, and decide no cell.
import { MAX_COORDINATE } from '../base/limits.js';
import { cross, dot, normalOf, plus, type Vector } from '../base/vectors.js';
import { rayToTriangle } from '../mesh/index.js';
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
  { map, index }: InputFaces,
  from: Vector,
  reach: number,
  accepts: Accepts,
): FaceHit | undefined {
  let hit: FaceHit | undefined;
  index.search(boxOf(plus(from, [1, 1, 1], -reach), plus(from, [1, 1, 1], reach)), (face) => {
    if (!accepts(face)) return;
    const [a, b, c] = cornersOf(map, face);
    const point = closestOnTriangle(from, a, b, c);
    const distance = distanceBetween(from, point);
    if (distance <= (hit?.distance ?? reach)) hit = { face, distance, point };
  });
  return hit;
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

/** The distance between two points. */
export function distanceBetween(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The point of a segment that is closest to p. */
export function closestOnSegment(p: Vector, a: Vector, b: Vector): Vector {
  const edge = plus(b, a, -1);
  return plus(a, edge, Math.max(0, Math.min(1, dot(plus(p, a, -1), edge) / dot(edge, edge) || 0)));
}

/** The point of a triangle that is closest to p. A coordinate that all corners share is kept exactly. */
export function closestOnTriangle(p: Vector, a: Vector, b: Vector, c: Vector): Vector {
  const u = plus(b, a, -1);
  const v = plus(c, a, -1);
  const w = plus(p, a, -1);
  const normal = cross(u, v);
  const s = dot(cross(w, v), normal) / dot(normal, normal);
  const t = dot(cross(u, w), normal) / dot(normal, normal);
  if (s >= 0 && t >= 0 && s + t <= 1) return plus(plus(a, u, s), v, t);
  const nearer = (q: Vector, r: Vector): Vector =>
    distanceBetween(p, q) <= distanceBetween(p, r) ? q : r;
  return nearer(
    nearer(closestOnSegment(p, a, b), closestOnSegment(p, b, c)),
    closestOnSegment(p, c, a),
  );
}

function boxOf(a: Vector, b: Vector): Float64Array {
  return Float64Array.of(
    ...a.map((x, k) => Math.min(x, b[k])),
    ...a.map((x, k) => Math.max(x, b[k])),
  );
}
