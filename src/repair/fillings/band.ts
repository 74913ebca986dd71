import { dot } from '../../base/vectors.js';
import { distance } from '../geometry.js';
import { doubleAreaOfRing, type Rim } from '../rims.js';
import type { Soup } from '../soup.js';

/** A band folds back over the faces at its rims if the mean cosine between them is below this. */
const FOLDED = -0.5;

/**
 * Triangles that join two rims which face each other, as across a missing ring of faces. There are
 * none unless they have under half the area of two caps, and carry on from the faces at the rims.
 */
export function bandBetween(soup: Soup, a: Rim, b: Rim): number[] | undefined {
  const [m, n] = [a.ring.length, b.ring.length];
  if (m < 4 || n < 4) return undefined;
  const gaps = b.places.map((place) => distance(place, a.places[0]));
  const nearest = gaps.reduce((best, gap, j) => (gap < gaps[best] ? j : best), 0);
  const corners: number[] = [];
  let [area, agreement] = [0, 0];
  const addTriangle = (base: Rim, edge: number, other: Rim, apex: number): void => {
    const end = (edge + 1) % base.ring.length;
    const doubleArea = doubleAreaOfRing([base.places[edge], base.places[end], other.places[apex]]);
    corners.push(base.ring[edge], base.ring[end], other.ring[apex]);
    area += Math.hypot(...doubleArea) / 2;
    agreement += dot(doubleArea, soup.normal(base.faces[edge])) / 2;
  };
  // One rim is walked forwards and the other backwards, always by the shorter diagonal.
  for (let i = 0, j = 0; i < m || j < n; ) {
    const [here, ahead] = [i % m, (i + 1) % m];
    const [there, behind] = [(nearest - j + n) % n, (nearest - j - 1 + 2 * n) % n];
    const isShorter =
      distance(a.places[ahead], b.places[there]) <= distance(a.places[here], b.places[behind]);
    if (j === n || (i < m && isShorter)) {
      addTriangle(a, here, b, there);
      i++;
    } else {
      addTriangle(b, behind, a, here);
      j++;
    }
  }
  return 2 * area < a.area + b.area && agreement > FOLDED * area ? corners : undefined;
}
