// The exact test of two triangles that may share vertices.
import { orientInput, sidesOfPlane } from '../../../exact/spatial/orientation.js';
import type { Points } from '../../../exact/spatial/points.js';
import { orient2d, type Projection } from '../../../exact/spatial/projection.js';
import { areaVector } from '../mesh/geometry.js';

/** From `sidesOfPlane`: all three points are behind the plane, or all in front of it. */
const ALL_BEHIND = 0b000000;
const ALL_IN_FRONT = 0b101010;

/**
 * Whether the triangle a, b, c meets the triangle p, q, r other than in the vertices and the edge that they
 * share. The first must be seen counter-clockwise in the projection; the second may have no area.
 */
export function trianglesMeet(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
  p: number,
  q: number,
  r: number,
): boolean {
  // Neighbours are nearly coplanar, which is dear to decide. A separating line spares the question.
  if (
    isBeyond(points, projection, a, b, p, q, r) ||
    isBeyond(points, projection, b, c, p, q, r) ||
    isBeyond(points, projection, c, a, p, q, r) ||
    isBeyondAnEdge(points, projection, p, q, r, a, b, c)
  )
    return false;
  const sides = sidesOfPlane(points, a, b, c, p, q, r);
  if (sides === ALL_BEHIND || sides === ALL_IN_FRONT) return false;
  const ownOfFirst = [a, b, c].filter((v) => v !== p && v !== q && v !== r);
  const ownOfSecond = [p, q, r].filter((v) => v !== a && v !== b && v !== c);
  if (ownOfFirst.length === 0) return true;
  if (ownOfFirst.length === 1) return orientInput(points, a, b, c, ownOfSecond[0]) === 0;
  // What two convex sets have in common besides a shared vertex reaches an edge that is not at it.
  return someEdgeMeets(points, ownOfSecond, a, b, c) || someEdgeMeets(points, ownOfFirst, p, q, r);
}

/** Whether each of p, q and r is an end of the edge from a to b, or is seen to its right. */
function isBeyond(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  p: number,
  q: number,
  r: number,
): boolean {
  return (
    (p === a || p === b || orient2d(points, projection, a, b, p) < 0) &&
    (q === a || q === b || orient2d(points, projection, a, b, q) < 0) &&
    (r === a || r === b || orient2d(points, projection, a, b, r) < 0)
  );
}

/** `isBeyond` for any edge of the triangle a, b, c, whichever way it is seen. */
function isBeyondAnEdge(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
  p: number,
  q: number,
  r: number,
): boolean {
  const turn = orient2d(points, projection, a, b, c);
  const upright = turn > 0 ? projection : projection ^ 1;
  return (
    turn !== 0 &&
    (isBeyond(points, upright, a, b, p, q, r) ||
      isBeyond(points, upright, b, c, p, q, r) ||
      isBeyond(points, upright, c, a, p, q, r))
  );
}

function someEdgeMeets(points: Points, ends: number[], a: number, b: number, c: number): boolean {
  if (segmentMeets(points, ends[0], ends[1], a, b, c)) return true;
  return (
    ends.length === 3 &&
    (segmentMeets(points, ends[1], ends[2], a, b, c) ||
      segmentMeets(points, ends[2], ends[0], a, b, c))
  );
}

/** Whether the closed segment p, q meets the closed triangle a, b, c. One with no area is never met. */
function segmentMeets(
  points: Points,
  p: number,
  q: number,
  a: number,
  b: number,
  c: number,
): boolean {
  const sideOfP = orientInput(points, a, b, c, p);
  if (sideOfP === orientInput(points, a, b, c, q))
    return sideOfP === 0 && meetsInPlane(points, p, q, a, b, c);
  const ab = orientInput(points, p, q, a, b);
  const bc = orientInput(points, p, q, b, c);
  const ca = orientInput(points, p, q, c, a);
  return Math.min(ab, bc, ca) >= 0 || Math.max(ab, bc, ca) <= 0;
}

function meetsInPlane(
  points: Points,
  p: number,
  q: number,
  a: number,
  b: number,
  c: number,
): boolean {
  const projection = uprightProjection(points, a, b, c);
  if (projection === undefined) return false;
  const isParted = (from: number, to: number): boolean =>
    orient2d(points, projection, from, to, p) < 0 && orient2d(points, projection, from, to, q) < 0;
  if (isParted(a, b) || isParted(b, c) || isParted(c, a)) return false;
  const sides =
    orient2d(points, projection, p, q, a) +
    orient2d(points, projection, p, q, b) +
    orient2d(points, projection, p, q, c);
  return Math.abs(sides) < 3;
}

/** A projection in which a triangle is seen counter-clockwise, as face on as may be, unless it has no area. */
export function uprightProjection(
  points: Points,
  a: number,
  b: number,
  c: number,
): Projection | undefined {
  const normal = areaVector(points.xyz, a, b, c);
  const x = Math.abs(normal[0]);
  const y = Math.abs(normal[1]);
  const z = Math.abs(normal[2]);
  const best = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
  for (let k = 0; k < 3; k++) {
    const projection = 2 * ((best + k) % 3);
    const turn = orient2d(points, projection, a, b, c);
    if (turn !== 0) return turn > 0 ? projection : projection + 1;
  }
  return undefined;
}
