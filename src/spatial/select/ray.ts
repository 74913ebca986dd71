// The faces that a line passes through, in order.
import { signOf } from '../../exact/numbers/dyadic.js';
import {
  clearBalls,
  component,
  cross,
  dot,
  IN_DOUBT,
  product,
  signOfBall,
  sum,
  vector,
} from '../../exact/spatial/ball-arithmetic.js';
import { distanceToPlane, exactNormal } from '../../exact/spatial/homogeneous.js';
import { missesLine } from '../../exact/spatial/oriented-box.js';
import { acrossOf, orient2d, upOf } from '../../exact/spatial/projection.js';
import type { SpatialMap } from '../map/spatial-map.js';
import type { FaceIndex } from '../search/face-index.js';

/**
 * The line along an axis through p + ε (q - p) + ε² (r - p), for a vanishing ε. The three points are
 * not in line as seen along the axis. So the line meets no edge and no vertex, however many pass through
 * p, and no second try is ever needed.
 */
export interface Ray {
  axis: number;
  points: [p: number, q: number, r: number];
}

/** A face on a ray's line. */
export interface Hit {
  face: number;
  /** 1 if the line comes in through the back and leaves by the front, or else 0. */
  entry: number;
  low: number;
  high: number;
  distances: [bigint, bigint][];
}

/** The faces on the line, from its negative end. The ray's points must have exact doubles. */
export function hitsOf(map: SpatialMap, index: FaceIndex, ray: Ray): Hit[] {
  const { axis } = ray;
  const point = map.points.at(ray.points[0]);
  const line = Float64Array.of(...point, ...point);
  line[axis] = Number.NEGATIVE_INFINITY;
  line[axis + 3] = Number.POSITIVE_INFINITY;
  const hits: Hit[] = [];
  const test = (face: number): void => {
    const facing = isNear(map, face, axis, line) ? facingOf(map, face, ray) : 0;
    if (facing === 0) return;
    const depths = [0, 1, 2].map((k) => map.points.xyz[3 * map.corners[3 * face + k] + axis]);
    const [low, high] = [Math.min(...depths), Math.max(...depths)];
    hits.push({ face, entry: facing > 0 ? 1 : 0, low, high, distances: [] });
  };
  index.search(
    line,
    (origin) => map.forEachPiece(origin, test),
    ({ whole }) => missesLine(whole, point, axis),
  );
  return hits.sort((a, b) => compareHits(map, ray, a, b));
}

/** Whether a hit is at the ray's point or past it. */
export function isAhead(map: SpatialMap, ray: Ray, hit: Hit): boolean {
  return distanceTo(map, ray, hit, 0)[0] >= 0n;
}

function isNear(map: SpatialMap, face: number, axis: number, line: Float64Array): boolean {
  return spans(map, face, acrossOf(2 * axis), line) && spans(map, face, upOf(2 * axis), line);
}

function spans(
  { points: { xyz }, corners }: SpatialMap,
  face: number,
  k: number,
  line: Float64Array,
): boolean {
  const a = xyz[3 * corners[3 * face] + k];
  const b = xyz[3 * corners[3 * face + 1] + k];
  const c = xyz[3 * corners[3 * face + 2] + k];
  const at = line[k];
  return (a <= at || b <= at || c <= at) && (a >= at || b >= at || c >= at);
}

/** 0 if the line misses the face; else 1 or -1, as the face's front looks up or down the axis. */
export function facingOf(map: SpatialMap, face: number, ray: Ray): number {
  const side = sideOfDart(map, 3 * face, ray);
  const isHit =
    side === sideOfDart(map, 3 * face + 1, ray) && side === sideOfDart(map, 3 * face + 2, ray);
  return isHit ? side : 0;
}

function sideOfDart(map: SpatialMap, dart: number, { axis, points }: Ray): number {
  let side = 0;
  for (let i = 0; i < 3 && side === 0; i++) {
    side = orient2d(map.points, 2 * axis, map.corners[dart], map.head(dart), points[i]);
  }
  return side;
}

function compareHits(map: SpatialMap, ray: Ray, a: Hit, b: Hit): number {
  if (a.high < b.low) return -1;
  if (b.high < a.low) return 1;
  let order = roughOrder(map, ray, a.face, b.face);
  for (let i = 0; i < 3 && order === 0; i++) {
    const [s, t] = [distanceTo(map, ray, a, i), distanceTo(map, ray, b, i)];
    order = signOf(s[0] * t[1] - t[0] * s[1]);
  }
  return order;
}

/** The order of two faces along the line through the ray's first point, or 0 if ball arithmetic cannot tell. */
function roughOrder(map: SpatialMap, { axis, points: [p] }: Ray, f: number, g: number): number {
  const {
    points: { xyz },
    corners: c,
  } = map;
  clearBalls();
  const [[s, u], [t, v]] = [f, g].map((face) => {
    const x = 3 * map.origin(face);
    const normal = cross(vector(xyz, c[x], c[x + 1]), vector(xyz, c[x], c[x + 2]));
    return [dot(normal, vector(xyz, p, c[x])), component(normal, axis)];
  });
  const signs = [sum(product(s, v), product(t, u), -1), u, v].map(signOfBall);
  return signs.includes(IN_DOUBT) ? 0 : (signs[0] * signs[1] * signs[2]) | 0;
}

function distanceTo(map: SpatialMap, ray: Ray, hit: Hit, i: number): [bigint, bigint] {
  if (!hit.distances[i]) {
    const { points, corners } = map;
    const [a, b, c] = [0, 1, 2].map((k) => points.exact(corners[3 * map.origin(hit.face) + k]));
    hit.distances[i] = distanceToPlane(
      points.exact(ray.points[i]),
      ray.axis,
      a,
      exactNormal(a, b, c),
    );
  }
  return hit.distances[i];
}
