// The flat figure that is swept into a solid.
import { CorefineError } from '../base/errors.js';
import { findRoot, singletons, unite } from '../base/union-find.js';
import { type Operand, type Polygon, union } from '../planar/index.js';
import { cyclesOfEqualEdges, next, triangulateRings } from '../spatial/index.js';
import type { Outline } from './types.js';

/** A region of the plane. */
export interface Profile {
  /** x and y of each vertex. */
  xy: number[];
  /** The two ends of each edge of its border, with the region on their left. */
  edges: number[];
  /** The corners of its counter-clockwise triangles. A full revolution needs none. */
  triangles: number[];
}

/** The region inside an outline. Refuses one with no area. */
export function profileOf(outline: Outline): Profile {
  const isRing = Array.isArray(outline) && typeof outline[0]?.[0] === 'number';
  const polygons = union((isRing ? [outline] : outline) as Operand, {});
  if (polygons.length === 0) {
    throw new CorefineError('NO_GEOMETRY', 'The outline encloses no area. Give a polygon.');
  }
  const profile: Profile = { xy: [], edges: [], triangles: [] };
  for (const polygon of polygons) addPolygon(profile, polygon);
  return profile;
}

/** The region inside a convex, counter-clockwise ring. */
export function convexProfile(ring: readonly (readonly number[])[]): Profile {
  return {
    xy: ring.flat(),
    edges: ring.flatMap((_, i) => [i, (i + 1) % ring.length]),
    triangles: ring.slice(2).flatMap((_, i) => [0, i + 1, i + 2]),
  };
}

/** Where two rings touch, each wedge gets a vertex of its own, so that the solid is manifold. */
function addPolygon(profile: Profile, polygon: Polygon): void {
  const xy: number[] = [];
  const rings = polygon.map((ring) => ring.slice(1).map(([x, y]) => xy.push(x, y) / 2 - 1));
  // The polygon is valid, so no edges cross.
  const corners = Int32Array.from(triangulateRings(xy, rings) as number[]);
  const twin = cyclesOfEqualEdges(corners, corners.length, xy.length / 2);
  const wedges = singletons(corners.length);
  for (const [dart, other] of twin.entries()) if (other !== dart) unite(wedges, dart, next(other));
  const vertexOf = new Int32Array(corners.length);
  for (const [dart, v] of corners.entries()) {
    const first = findRoot(wedges, dart);
    vertexOf[dart] =
      first < dart ? vertexOf[first] : profile.xy.push(xy[2 * v], xy[2 * v + 1]) / 2 - 1;
    profile.triangles.push(vertexOf[dart]);
  }
  for (const [dart, other] of twin.entries()) {
    if (other === dart) profile.edges.push(vertexOf[dart], vertexOf[next(dart)]);
  }
}
