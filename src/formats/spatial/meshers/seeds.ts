// Points inside blocks and cavities, from which TetGen floods them.
import { normalOf, plus, type Vector } from '../../../base/vectors.js';
import { rayToTriangle, triangleArea } from '../../../mesh/index.js';
import { type Complex, connectedSets, cornerAt, groupBy } from './complex.js';

/** How many of its largest triangles a block is sounded from. The deepest sounding is the safest. */
const SOUNDINGS = 4;

/** A point well inside each block, by its id. */
export function blockSeeds(complex: Complex): Map<number, Vector> {
  const { front, back } = complex;
  const boundaries = groupBy(front.keys(), (t) => [front[t], back[t]].filter((id) => id >= 0));
  const seeds = new Map<number, Vector>();
  for (const [id, triangles] of boundaries) {
    const seed = seedAmong(complex, id, triangles, triangles);
    if (seed) seeds.set(id, seed);
  }
  return seeds;
}

/** A point in each cavity that belongs to no block. One in a hollow of the outside does no harm. */
export function holeSeeds(complex: Complex): Vector[] {
  const { front, back } = complex;
  const isOuter = (t: number): boolean => front[t] < 0 !== back[t] < 0;
  const outer = [...front.keys()].filter(isOuter);
  const shells = connectedSets(complex, outer, (_, t) => isOuter(t));
  if (shells.length < 2) return [];
  return shells
    .map((shell) => seedAmong(complex, -1, shell, outer))
    .filter((seed) => seed !== undefined);
}

/** Half way from one of the `starts` to the first of the `obstacles`, on the side of block `id`. */
function seedAmong(
  complex: Complex,
  id: number,
  starts: number[],
  obstacles: number[],
): Vector | undefined {
  const cornersOf = (t: number) =>
    [0, 1, 2].map((k) => cornerAt(complex, 3 * t + k)) as [Vector, Vector, Vector];
  let best: { depth: number; seed?: Vector } = { depth: 0 };
  for (const start of largest(complex, starts)) {
    const corners = cornersOf(start);
    const centre = corners.reduce((sum, corner) => plus(sum, corner, 1 / 3), [0, 0, 0]);
    const inward = plus([0, 0, 0], normalOf(...corners), complex.front[start] === id ? 1 : -1);
    let depth = Number.POSITIVE_INFINITY;
    for (const t of obstacles) {
      const distance = rayToTriangle(centre, inward, ...cornersOf(t));
      if (t !== start && distance > 0 && distance < depth) depth = distance;
    }
    if (depth > best.depth && Number.isFinite(depth))
      best = { depth, seed: plus(centre, inward, depth / 2) };
  }
  return best.seed;
}

function largest({ positions, corners }: Complex, triangles: number[]): number[] {
  return triangles
    .map((t) => ({ t, area: triangleArea(positions, corners, 3 * t) }))
    .sort((a, b) => b.area - a.area)
    .slice(0, SOUNDINGS)
    .map(({ t }) => t);
}
