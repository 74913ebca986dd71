// Plain vectors of doubles. No cell of a map is decided by them.

/** x, y and z. */
export type Vector = [number, number, number];

/** a + t · b. */
export const plus = (a: Vector, b: Vector, t = 1): Vector => [
  a[0] + t * b[0],
  a[1] + t * b[1],
  a[2] + t * b[2],
];

/** The dot product. */
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The cross product. */
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The same direction with a length of one. Zero stays zero. */
export function unit(a: Vector): Vector {
  const square = dot(a, a);
  const length = square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(...a) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The unit normal of a triangle of any size. It is zero if doubles cannot tell one. */
export function normalOf(a: Vector, b: Vector, c: Vector): Vector {
  return unit(cross(unit(plus(b, a, -1)), unit(plus(c, a, -1))));
}

/** Twice the signed area, on axes i and j, of the triangle whose coordinates start at a, b and c. */
export function minor(
  xyz: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
  i: number,
  j: number,
): number {
  const left = (xyz[b + i] - xyz[a + i]) * (xyz[c + j] - xyz[a + j]);
  return left - (xyz[b + j] - xyz[a + j]) * (xyz[c + i] - xyz[a + i]);
}

/** Point v of a flat list of coordinates. */
export function pointAt(xyz: Float64Array, v: number): Vector {
  return [xyz[3 * v], xyz[3 * v + 1], xyz[3 * v + 2]];
}
