// A point as a weighted sum of a triangle's corners, for interpolating what they carry.
import { cross, dot, plus, type Vector } from '../base/vectors.js';

/** The corners of a triangle. */
export type Corners = readonly [Vector, Vector, Vector];

/** The barycentric coordinates of a point's projection. NaN if the triangle has no area. */
export function barycentric(point: Vector, [a, b, c]: Corners): Vector {
  const [p, u, v] = [plus(point, a, -1), plus(b, a, -1), plus(c, a, -1)];
  const normal = cross(u, v);
  const square = dot(normal, normal);
  const [s, t] = [dot(cross(p, v), normal) / square, dot(cross(u, p), normal) / square];
  return [1 - s - t, s, t];
}

/** The weights of the triangle's point that is nearest to a point in its plane, and how far that is. */
export function nearestWeights(point: Vector, corners: Corners): [Vector, distance: number] {
  const inner = barycentric(point, corners);
  if (inner[0] >= 0 && inner[1] >= 0 && inner[2] >= 0) return [inner, 0];
  let nearest: [Vector, number] = [[1, 0, 0], Number.POSITIVE_INFINITY];
  for (let k = 0; k < 3; k++) {
    const [offset, edge] = [
      plus(point, corners[k], -1),
      plus(corners[(k + 1) % 3], corners[k], -1),
    ];
    const share = Math.min(Math.max(dot(offset, edge) / dot(edge, edge) || 0, 0), 1);
    const gap = plus(offset, edge, -share);
    const distance = Math.sqrt(dot(gap, gap));
    if (distance >= nearest[1]) continue;
    nearest = [[0, 0, 0], distance];
    nearest[0][k] = 1 - share;
    nearest[0][(k + 1) % 3] = share;
  }
  return nearest;
}
