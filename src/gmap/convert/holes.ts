import { findRoot, singletons, unite } from '../../base/union-find.js';
import type { Points } from '../../exact/spatial/points.js';
import { orient2d } from '../../exact/spatial/projection.js';
import { between } from './ring-geometry.js';

const FROM_ABOVE = 4;

type Side = [from: number, to: number];

/**
 * A valid polygon in the plane z = 0 as one ring, with each hole tied to the rest by a bridge. The
 * rings have the polygon on their left, and come in the order of their least points.
 */
export function joinHoles(points: Points, rings: number[][]): number[] {
  if (rings.length === 1) return rings[0];
  const sides = rings.flatMap((ring) =>
    ring.map((point, k): Side => [point, ring[(k + 1) % ring.length]]),
  );
  for (const ring of loneHoles(rings)) {
    const start = ring.reduce((p, q) => (points.compare(q, p) < 0 ? q : p));
    const end = visibleBefore(points, sides, start);
    sides.push([start, end], [end, start]);
  }
  return trace(points, sides);
}

/** The first of each set of holes that touch each other, unless the set touches the shell. */
function loneHoles(rings: number[][]): number[][] {
  const parents = singletons(rings.length);
  const ringAt = new Map<number, number>();
  for (const [r, ring] of rings.entries()) {
    for (const point of ring) {
      unite(parents, r, ringAt.get(point) ?? r);
      ringAt.set(point, r);
    }
  }
  return rings.filter((_, r) => r > 0 && findRoot(parents, r) === r);
}

/** The nearest lesser point that can be seen from `start`. Holes not yet tied have none such. */
function visibleBefore(points: Points, sides: Side[], start: number): number {
  const turn = (a: number, b: number, c: number) => orient2d(points, FROM_ABOVE, a, b, c);
  // A point in the way along the line would be nearer, so only crossings need to be looked for.
  const isClear = (end: number) =>
    !sides.some(
      ([p, q]) =>
        turn(start, end, p) * turn(start, end, q) < 0 && turn(p, q, start) * turn(p, q, end) < 0,
    );
  const candidates = sides
    .filter(([point]) => points.compare(point, start) < 0)
    .map(([point]) => ({ point, distance: Math.hypot(...between(points.xyz, start, point)) }));
  const nearest = candidates.reduce((a, b) => (b.distance < a.distance ? b : a));
  if (isClear(nearest.point)) return nearest.point;
  candidates.sort((a, b) => a.distance - b.distance);
  return (candidates.find(({ point }) => isClear(point)) ?? nearest).point;
}

/** Walks the sides, taking at each point the first one clockwise from the way back. */
function trace(points: Points, sides: Side[]): number[] {
  const turn = (a: number, b: number, c: number) => orient2d(points, FROM_ABOVE, a, b, c);
  const exits = new Map<number, number[]>();
  for (const [from, to] of sides) exits.set(from, [...(exits.get(from) ?? []), to]);
  const ring: number[] = [];
  for (let [from, at] = sides[0]; ring.length < sides.length; ) {
    const sector = (to: number) => (to === from ? 2 : turn(at, from, to));
    const isFirst = (p: number, q: number) => (sector(p) - sector(q) || turn(at, p, q)) < 0;
    ring.push(from);
    [from, at] = [at, (exits.get(at) as number[]).reduce((p, q) => (isFirst(q, p) ? q : p))];
  }
  return ring;
}
