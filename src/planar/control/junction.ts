// The proposals that the sweep makes at one place, among the darts that meet there.
import type { Rewriter } from '../../rewrite/normalize.js';
import { hasFewDarts, hasOneDart, isBend, rightEnd } from '../map/geometry.js';
import { orbit } from '../map/orbits.js';
import { edgeOf, isLeftDart, NONE, type PlanarMap, rightDart } from '../map/planar-map.js';
import { cutEdgeAtVertex, deleteNullEdge, mergeEqualEdges } from '../rules/edges.js';
import { detachUnsortedDart, mergeEqualVertices } from '../rules/vertices.js';

/**
 * R1 and R6 at a vertex of the input, until it is sorted and has no null edge. A dart that R6 takes
 * out has the newest point of the map.
 */
export function tidyVertex(rewriter: Rewriter<PlanarMap>, vertex: number): void {
  const { map } = rewriter;
  const first = map.dartAt(vertex);
  if (first === NONE) return;
  if (hasFewDarts(map, first)) {
    const second = map.alpha1(first);
    rewriter.tryDart(deleteNullEdge, first);
    if (map.has(second)) rewriter.tryDart(deleteNullEdge, second);
  } else {
    tidyCrowdedVertex(rewriter, first);
  }
}

function tidyCrowdedVertex(rewriter: Rewriter<PlanarMap>, first: number): void {
  const { map } = rewriter;
  const darts = orbit((x) => map.alpha1(x), first);
  for (const x of darts) if (map.has(x)) rewriter.tryDart(deleteNullEdge, x);
  for (const x of darts) if (map.has(x) && !rewriter.tryDart(detachUnsortedDart, x)) break;
}

/** R2 on the edge that leaves a bend and that of a loose end at the same place. Says whether it fired. */
export function dropCopy(rewriter: Rewriter<PlanarMap>, bend: number, end: number): boolean {
  const { map } = rewriter;
  const x = map.dartAt(bend);
  if (x === NONE || !isBend(map, x) || !hasOneDart(map, end)) return false;
  const leaving = isLeftDart(x) ? x : map.alpha1(x);
  const copy = map.dartAt(end);
  if (!isLeftDart(copy) || map.isNull(edgeOf(copy))) return false;
  return rewriter.tryPair(mergeEqualEdges, leaving, copy);
}

/** R5 on two vertices at one place. Returns the one that is left. */
export function mergePair(rewriter: Rewriter<PlanarMap>, first: number, second: number): number {
  const x = rewriter.map.dartAt(first);
  const z = rewriter.map.dartAt(second);
  if (x === NONE) return second;
  if (z !== NONE) rewriter.tryPair(mergeEqualVertices, x, z);
  return first;
}

/** R5 on the first `count` vertices, in pairs as in a merge sort. Returns the one that is left. */
export function mergeAll(rewriter: Rewriter<PlanarMap>, vertices: number[], count: number): number {
  for (let stride = 1; stride < count; stride *= 2) {
    for (let i = 0; i + stride < count; i += 2 * stride) {
      vertices[i] = mergePair(rewriter, vertices[i], vertices[i + stride]);
    }
  }
  return vertices[0];
}

/**
 * R3 and R2 on the left darts from `from` up to `to`, whose edges leave one vertex in one
 * direction, until one edge is left, which is returned. Going from the longest to the shortest cuts
 * each edge once.
 */
export function fuseOverlaps(
  rewriter: Rewriter<PlanarMap>,
  darts: number[],
  from: number,
  to: number,
): number {
  const { map } = rewriter;
  const longestFirst = (x: number, z: number): number =>
    map.points.compare(rightEnd(map, edgeOf(z)), rightEnd(map, edgeOf(x)));
  if (to - from > 2) {
    return darts
      .slice(from, to)
      .sort(longestFirst)
      .reduce((longer, shorter) => fusePair(rewriter, longer, shorter));
  }
  const x = darts[from];
  const z = darts[from + 1];
  return longestFirst(x, z) > 0 ? fusePair(rewriter, z, x) : fusePair(rewriter, x, z);
}

function fusePair(rewriter: Rewriter<PlanarMap>, longer: number, shorter: number): number {
  if (rewriter.tryPair(mergeEqualEdges, shorter, longer)) return shorter;
  rewriter.tryPair(cutEdgeAtVertex, longer, rightDart(edgeOf(shorter)));
  rewriter.tryPair(mergeEqualEdges, shorter, longer);
  return shorter;
}
