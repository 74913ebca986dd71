import type { Points } from '../exact/spatial/points.js';
import { acrossOf, orient2d, type Projection, upOf } from '../exact/spatial/projection.js';
import { BoxTree, triangleBoxes } from './box-tree.js';

/**
 * Splits a face into `ring.length - 2` triangles by clipping ears, and writes their corners from
 * `at`. Whatever the ring does, the triangles have it as their border, so a closed mesh stays closed.
 * The diagonals do not depend on where the ring starts or which way it runs: two solids that share a
 * warped face split it alike.
 */
export function splitPolygon(points: Points, ring: number[], out: Int32Array, at: number): void {
  const reversed = normalise(points, ring);
  const projection = projectionOf(points, ring);
  const before = ring.map((_, i) => (i + ring.length - 1) % ring.length);
  const after = ring.map((_, i) => (i + 1) % ring.length);
  const turn = (i: number): number =>
    orient2d(points, projection, ring[before[i]], ring[i], ring[after[i]]);
  // Only a corner that is not convex can lie in a would-be ear.
  const blockers = new Set(ring.map((_, i) => i).filter((i) => turn(i) <= 0));
  const near = finder(points, projection >> 1, ring, [...blockers]);

  const isEar = (i: number): boolean => {
    if (blockers.has(i)) return false;
    const [a, b, c] = [ring[before[i]], ring[i], ring[after[i]]];
    const blocks = (j: number): boolean =>
      blockers.has(j) && covers(points, projection, a, b, c, ring[j]);
    return !near(a, b, c).some(blocks);
  };

  let end = at;
  for (let left = ring.length, i = 1, misses = 0; left > 2; i = after[i]) {
    // With no ear in a whole round the ring crosses itself or has no area; then any corner will do.
    if (left > 3 && misses++ < left && !isEar(i)) continue;
    out[end++] = ring[reversed ? after[i] : before[i]];
    out[end++] = ring[i];
    out[end++] = ring[reversed ? before[i] : after[i]];
    after[before[i]] = after[i];
    before[after[i]] = before[i];
    blockers.delete(i);
    for (const neighbour of [before[i], after[i]]) {
      if (turn(neighbour) > 0) blockers.delete(neighbour);
      else blockers.add(neighbour);
    }
    left--;
    misses = 0;
    i = after[i]; // Skipping a corner gives rounds of small ears, rather than one fan of slivers.
  }
}

/** Lists those of some corners of a ring that may lie in a triangle, as seen along axis `depth`. */
function finder(
  { xyz }: Points,
  depth: number,
  ring: number[],
  corners: number[],
): (...triangle: number[]) => number[] {
  if (corners.length < 32) return () => corners;
  const boxes = triangleBoxes(
    xyz,
    ring.flatMap((p) => [p, p, p]),
    ring.length,
  );
  const tree = new BoxTree(boxes, Int32Array.from(corners));
  const root = tree.addNode(0, corners.length);
  return (...triangle) => {
    const found: number[] = [];
    const box = triangleBoxes(xyz, triangle, 1);
    box[depth] = Number.NEGATIVE_INFINITY;
    box[depth + 3] = Number.POSITIVE_INFINITY;
    tree.search(root, box, (corner) => found.push(corner));
    return found;
  };
}

function covers(
  points: Points,
  projection: Projection,
  a: number,
  b: number,
  c: number,
  p: number,
): boolean {
  if (p === a || p === b || p === c) return false;
  return (
    orient2d(points, projection, c, a, p) >= 0 &&
    orient2d(points, projection, a, b, p) >= 0 &&
    orient2d(points, projection, b, c, p) >= 0
  );
}

/** Starts the ring at its least point, towards the lesser neighbour. Says if that reversed it. */
function normalise(points: Points, ring: number[]): boolean {
  let least = 0;
  for (let i = 1; i < ring.length; i++) if (points.compare(ring[i], ring[least]) < 0) least = i;
  const { length } = ring;
  const old = ring.slice();
  const reversed =
    points.compare(old[(least + 1) % length], old[(least + length - 1) % length]) > 0;
  for (let i = 0; i < length; i++) ring[i] = old[(least + (reversed ? length - i : i)) % length];
  return reversed;
}

/** The projection in which the ring has the greatest area. */
function projectionOf({ xyz }: Points, ring: number[]): Projection {
  let size = Number.MIN_VALUE;
  for (const p of ring) {
    for (let k = 0; k < 3; k++)
      size = Math.max(size, Math.abs(xyz[3 * p + k] - xyz[3 * ring[0] + k]));
  }
  const offset = (i: number, k: number): number =>
    (xyz[3 * ring[i] + k] - xyz[3 * ring[0] + k]) / size;
  let best = 0;
  let greatest = 0;
  for (let projection = 0; projection < 6; projection += 2) {
    const [u, v] = [acrossOf(projection), upOf(projection)];
    let area = 0;
    for (let i = 2; i < ring.length; i++) {
      area += offset(i - 1, u) * offset(i, v) - offset(i - 1, v) * offset(i, u);
    }
    if (Math.abs(area) > greatest) best = area > 0 ? projection : projection + 1;
    greatest = Math.max(greatest, Math.abs(area));
  }
  return best;
}
