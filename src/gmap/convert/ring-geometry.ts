// Rough geometry on rings of vertices. It chooses between valid maps, and never moves a point.
import { cross, minor, type Vector } from '../../base/vectors.js';
import type { Rings } from './rings.js';

/** From vertex a to vertex b. */
export function between(xyz: ArrayLike<number>, a: number, b: number): Vector {
  return [
    xyz[3 * b] - xyz[3 * a],
    xyz[3 * b + 1] - xyz[3 * a + 1],
    xyz[3 * b + 2] - xyz[3 * a + 2],
  ];
}

/** The mean of some points. */
export function meanOf(points: readonly number[][]): number[] {
  return [0, 1, 2].map(
    (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length,
  );
}

/** The normal of a ring, as long as twice its area. */
export function ringAreaVector(xyz: ArrayLike<number>, ring: readonly number[]): Vector {
  const normal: Vector = [0, 0, 0];
  for (let k = 2; k < ring.length; k++) {
    const part = cross(between(xyz, ring[0], ring[k - 1]), between(xyz, ring[0], ring[k]));
    for (let axis = 0; axis < 3; axis++) normal[axis] += part[axis];
  }
  return normal;
}

/** Six times the signed volume of the cone from a vertex to one ring. */
export function coneVolume6(xyz: ArrayLike<number>, apex: number, rings: Rings, r: number): number {
  const { vertex, first } = rings;
  const a = 3 * vertex[first[r]];
  let volume = 0;
  for (let corner = first[r] + 2; corner < first[r + 1]; corner++) {
    const b = 3 * vertex[corner - 1];
    const c = 3 * vertex[corner];
    for (let axis = 0, i = 1, j = 2; axis < 3; i = j, j = axis++) {
      volume += (xyz[a + axis] - xyz[3 * apex + axis]) * minor(xyz, a, b, c, i, j);
    }
  }
  return volume;
}

/** The signed volume of the cones to the rings from one on, from the first vertex of that. */
export function coneVolume(xyz: ArrayLike<number>, rings: Rings, from = 0): number {
  const apex = rings.vertex[rings.first[from]];
  let volume = 0;
  for (let r = from; r < rings.count; r++) volume += coneVolume6(xyz, apex, rings, r);
  return volume / 6;
}
