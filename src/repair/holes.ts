// Fills every hole, so that each point of space has a whole winding number.
import { dot } from '../base/vectors.js';
import { bandBetween } from './fillings/band.js';
import { Cap } from './fillings/cap.js';
import { leastAreaFilling } from './fillings/least-area.js';
import { treeOf } from './geometry.js';
import { type Rim, rimsOf } from './rims.js';
import { FILLING, type Soup } from './soup.js';

/** A hole is large if it has this share of the mesh's area. In a smaller one, any filling is as good. */
const LARGE = 0.01;

/** Rims face each other if their normals are within 45° of opposite. */
const OPPOSITE = -Math.SQRT1_2;

/** The corners of some triangles, and the rims that they close. */
interface Filling {
  corners: number[];
  rims: Rim[];
}

/** Fills the holes, and says how many there were. What is within `noise` of a plane is flat. */
export function fillHoles(soup: Soup, noise: number): number {
  const rims = rimsOf(soup);
  if (rims.length === 0) return 0;
  let area = 0;
  for (let face = 0; face < soup.count; face++) area += soup.area(face);
  const tree = treeOf(rims, ({ extent }) => [extent.low, extent.high, extent.size / 4]);
  const open = new Set(rims);
  let count = 0;
  for (const rim of rims) {
    if (!open.delete(rim)) continue;
    const near: Rim[] = [];
    tree.search(0, Float64Array.of(...rim.extent.low, ...rim.extent.high), (i) => {
      if (open.has(rims[i])) near.push(rims[i]);
    });
    const { corners, rims: closed } = fillingOf(soup, rim, near, noise, rim.area > LARGE * area);
    for (const other of closed) open.delete(other);
    for (let i = 0; i < corners.length; i += 3) {
      soup.add(corners[i], corners[i + 1], corners[i + 2], rim.faces[0], FILLING);
    }
    count++;
  }
  return count;
}

/** The first that suits: a cap round islands, a band to another rim, a cap, or the least area. */
function fillingOf(soup: Soup, rim: Rim, near: Rim[], noise: number, isLarge: boolean): Filling {
  if (rim.ring.length === 3 && near.length === 0) return { corners: rim.ring, rims: [] };
  const cap = new Cap(soup.points, rim, noise);
  const islands = near.filter((other) => cap.surrounds(other));
  const around = islands.length > 0 ? cap.fill(islands, isLarge) : undefined;
  if (around) return { corners: around, rims: islands };
  for (const other of near) {
    const band = dot(rim.normal, other.normal) < OPPOSITE && bandBetween(soup, rim, other);
    if (band) return { corners: band, rims: [other] };
  }
  const suitsCap = rim.ring.length > 4 ? cap.isFlat || isLarge : false;
  return { corners: (suitsCap && cap.fill([], isLarge)) || leastAreaFilling(soup, rim), rims: [] };
}
