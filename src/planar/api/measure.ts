import type { PathInput } from '../types.js';

/** The area of valid polygons, given as MultiPolygon coordinates. */
export function area(polygons: readonly (readonly PathInput[])[]): number {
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
