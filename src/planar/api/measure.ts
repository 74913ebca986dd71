import type { Operand, Options, PathInput } from '../types.js';
import { union } from './booleans.js';

/** The area of what is inside an operand. What is covered twice counts once, and lines have none. */
export function area(operand: Operand, options?: Options): number {
  // As the callback of `map`, it gets an index for its options.
  return areaOfValid(union(operand, typeof options === 'number' ? undefined : options));
}

/** The area of polygons that are known to be valid, by the shoelace formula. */
export function areaOfValid(polygons: readonly (readonly PathInput[])[]): number {
  let sum = 0;
  for (const rings of polygons) {
    for (const [index, ring] of rings.entries()) sum += (index === 0 ? 1 : -1) * ringArea(ring);
  }
  return sum;
}

/** Measured from the first vertex, so that a small ring far from the origin keeps its digits. */
function ringArea(ring: PathInput): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const x = ring[0][0];
    const y = ring[0][1];
    twice += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  }
  return Math.abs(twice) / 2;
}
