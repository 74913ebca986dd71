// Narrow faces, and the neighbours that take them in.

import { findRoot, singletons, unite } from '../base/union-find.js';
import { NONE } from '../planar/index.js';
import { Borders } from './borders.js';
import { type Faces, UNBOUNDED } from './faces.js';

/**
 * A feature that is narrow itself, such as a ditch, keeps the faces that are at least this share as
 * wide as its widest. Those are its pieces, and the rest are its slivers.
 */
const PIECE_SHARE = 1 / 4;

/** How many slivers joined another feature, and their area. */
export interface SliverReport {
  count: number;
  area: number;
}

/** Marks the faces that are narrower than a width, but for the pieces of narrow features. */
export function findSlivers(
  faces: Faces,
  featuresOf: (face: number) => readonly number[],
  featureCount: number,
  width: number,
): Uint8Array {
  const widest = new Float64Array(featureCount);
  for (let face = UNBOUNDED + 1; face < faces.count; face++)
    for (const feature of featuresOf(face))
      widest[feature] = Math.max(widest[feature], faces.width(face));
  const isSliver = new Uint8Array(faces.count);
  for (let face = UNBOUNDED + 1; face < faces.count; face++) {
    const own = faces.width(face);
    const isPiece = (feature: number): boolean =>
      widest[feature] < width && own >= PIECE_SHARE * widest[feature];
    if (own < width && !featuresOf(face).some(isPiece)) isSliver[face] = 1;
  }
  return isSliver;
}

/**
 * Gives each sliver the shape of the neighbour with which it has the longest border, or, if that is
 * a sliver too, the shape that it gets: Kruskal's maximum spanning forest, with at most one wide
 * face in a tree. A tree of slivers alone takes the shape of its largest. A sliver that touches its
 * own shape stays in it, and wide faces that have no shape take no part.
 */
export function absorbSlivers(faces: Faces, shapes: Int32Array, isSliver: Uint8Array): void {
  const trees = singletons(faces.count);
  const leaders = singletons(faces.count);
  const rank = (face: number): number =>
    !isSliver[face] ? Infinity : shapes[face] === NONE ? -Infinity : faces.areas[face];
  const takesPart = (face: number): boolean => isSliver[face] === 1 || shapes[face] !== NONE;
  const borders = new Borders(
    faces,
    (a, b) => isSliver[a] + isSliver[b] > 0 && takesPart(a) && takesPart(b),
  );
  for (const border of byPriority(borders, shapes)) {
    const first = borders.firsts[border];
    const second = borders.seconds[border];
    const a = leaders[findRoot(trees, first)];
    const b = leaders[findRoot(trees, second)];
    if (a === b || (!isSliver[a] && !isSliver[b])) continue;
    unite(trees, first, second);
    leaders[findRoot(trees, first)] = rank(a) >= rank(b) ? a : b;
  }
  for (let face = 0; face < faces.count; face++)
    if (isSliver[face]) shapes[face] = shapes[leaders[findRoot(trees, face)]];
}

/** First the borders within a shape, and then from the longest down. */
function byPriority({ all, firsts, seconds, lengths }: Borders, shapes: Int32Array): number[] {
  const isInner = (border: number): boolean =>
    shapes[firsts[border]] !== NONE && shapes[firsts[border]] === shapes[seconds[border]];
  const outer = all.filter((border) => !isInner(border)).sort((a, b) => lengths[b] - lengths[a]);
  return [...all.filter(isInner), ...outer];
}
