// A ray and a triangle, in plain doubles. No cell of a map is decided by them.
import { cross, dot, plus, type Vector } from '../base/vectors.js';

/**
 * How far along a line a triangle is, in lengths of `direction`; NaN if the line misses it. Neighbours
 * weigh their common edge alike, so no line slips between them.
 */
export function rayToTriangle(
  from: Vector,
  direction: Vector,
  p: Vector,
  q: Vector,
  r: Vector,
): number {
  const [a, b, c] = [plus(p, from, -1), plus(q, from, -1), plus(r, from, -1)];
  const [u, v, w] = [
    dot(cross(b, c), direction),
    dot(cross(c, a), direction),
    dot(cross(a, b), direction),
  ];
  const isHit = (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
  return isHit ? dot(a, cross(b, c)) / (u + v + w) : Number.NaN;
}
