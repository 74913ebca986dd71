// Sizes of triangles, in plain doubles. No cell of a map is decided by them.
import { minor } from '../base/vectors.js';

/** The area of the triangle whose corners start at `at`. */
export function triangleArea(xyz: Float64Array, corners: ArrayLike<number>, at: number): number {
  const [a, b, c] = [3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2]];
  return (
    Math.hypot(minor(xyz, a, b, c, 1, 2), minor(xyz, a, b, c, 2, 0), minor(xyz, a, b, c, 0, 1)) / 2
  );
}

/** The signed volume of the cone from an apex to the triangle whose corners start at `at`. */
export function coneVolume(
  xyz: Float64Array,
  corners: ArrayLike<number>,
  at: number,
  apex: readonly number[],
): number {
  const [a, b, c] = [3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2]];
  const x = (xyz[a] - apex[0]) * minor(xyz, a, b, c, 1, 2);
  const y = (xyz[a + 1] - apex[1]) * minor(xyz, a, b, c, 2, 0);
  const z = (xyz[a + 2] - apex[2]) * minor(xyz, a, b, c, 0, 1);
  return (x + y + z) / 6;
}
