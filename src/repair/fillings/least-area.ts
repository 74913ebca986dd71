// The filling of least area, by Barequet and Sharir's dynamic program.
import { minor, type Vector } from '../../base/vectors.js';
import { distance } from '../geometry.js';
import type { Rim } from '../rims.js';
import type { Soup } from '../soup.js';

/** The program is cubic, so a longer ring is first cut in two. */
const LONGEST_RING = 32;

/** As many chords from as many points are tried for that cut. */
const CHORDS = 48;

/** A triangle that folds back over the face beside it counts so many times: it would take that face away. */
const FOLD_PENALTY = 8;

/** A corner of a hole, and the normal of the face beside the edge that leaves it: zero for a chord. */
interface Corner {
  point: number;
  place: Vector;
  beside: Vector;
}

/** Triangles on the points of a rim. They have it as their border, whatever its shape. */
export function leastAreaFilling(soup: Soup, { ring, places, faces }: Rim): number[] {
  if (ring.length === 3) return ring;
  const corners: number[] = [];
  const rings = [
    ring.map((point, i) => ({ point, place: places[i], beside: soup.normal(faces[i]) })),
  ];
  for (let part = rings.pop(); part; part = rings.pop()) {
    if (part.length > LONGEST_RING) rings.push(...halves(part));
    else corners.push(...triangulate(part));
  }
  return corners;
}

/** Cuts a ring at its narrowest neck: the shortest chord for the number of corners that it cuts off. */
function halves(ring: Corner[]): Corner[][] {
  const step = Math.ceil(ring.length / CHORDS);
  const least = ring.length >> 2;
  let [from, to, best] = [0, least, Number.POSITIVE_INFINITY];
  for (let i = 0; i < ring.length; i += step) {
    for (let j = i + least; j < ring.length && j - i <= ring.length - least; j += step) {
      const cost = distance(ring[i].place, ring[j].place) / Math.min(j - i, ring.length - j + i);
      if (cost < best) [from, to, best] = [i, j, cost];
    }
  }
  const chordFrom = (i: number): Corner => ({ ...ring[i], beside: [0, 0, 0] });
  return [
    [...ring.slice(from, to), chordFrom(to)],
    [...ring.slice(to), ...ring.slice(0, from), chordFrom(from)],
  ];
}

function triangulate(ring: Corner[]): number[] {
  const n = ring.length;
  const xyz = Float64Array.from(ring.flatMap(({ place }) => place));
  const costs = new Float64Array(n * n);
  const apexes = new Int32Array(n * n);
  for (let span = 2; span < n; span++) {
    for (let i = 0, j = span; j < n; i++, j++) {
      costs[i * n + j] = Number.POSITIVE_INFINITY;
      for (let k = i + 1; k < j; k++) {
        const cost = costs[i * n + k] + costs[k * n + j] + costOf(ring, xyz, i, k, j);
        if (cost >= costs[i * n + j] && k > i + 1) continue;
        costs[i * n + j] = cost;
        apexes[i * n + j] = k;
      }
    }
  }
  const cornersUnder = (i: number, j: number): number[] => {
    if (j - i < 2) return [];
    const k = apexes[i * n + j];
    return [
      ring[i].point,
      ring[k].point,
      ring[j].point,
      ...cornersUnder(i, k),
      ...cornersUnder(k, j),
    ];
  };
  return cornersUnder(0, n - 1);
}

/** Twice the area of a triangle, and a little for a long chord, which settles ties in a flat hole. */
function costOf(ring: Corner[], xyz: Float64Array, i: number, k: number, j: number): number {
  const x = minor(xyz, 3 * i, 3 * k, 3 * j, 1, 2);
  const y = minor(xyz, 3 * i, 3 * k, 3 * j, 2, 0);
  const z = minor(xyz, 3 * i, 3 * k, 3 * j, 0, 1);
  const size = Math.sqrt(x * x + y * y + z * z);
  const foldsAt = ({ beside }: Corner): boolean =>
    x * beside[0] + y * beside[1] + z * beside[2] < -0.9 * size;
  const folds =
    (k === i + 1 && foldsAt(ring[i])) ||
    (j === k + 1 && foldsAt(ring[k])) ||
    (j - i === ring.length - 1 && foldsAt(ring[j]));
  return size * (folds ? FOLD_PENALTY : 1) + distance(ring[i].place, ring[j].place) ** 2 / 1000;
}
