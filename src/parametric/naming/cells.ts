// Booleans and features know a boundary by its faces, edges and vertices, whatever the map's dimension.
import type { OrbitType, Store } from '../../gmap/kernel.js';

/** The orbit type of one side of a face. */
export const FACE: OrbitType = 0b011;

/** The orbit type of an edge of one shell. */
export const EDGE: OrbitType = 0b101;

/** The orbit type of a vertex of one shell. */
export const VERTEX: OrbitType = 0b110;

/** The orbit type of one connected boundary. */
const SHELL: OrbitType = 0b111;

/** Whether orbits of a type hold whole faces. */
export const isFaceOrMore = (type: OrbitType): boolean => (type & FACE) === FACE;

/** Whether orbits of a type hold whole shells. */
export const isShellOrMore = (type: OrbitType): boolean => (type & SHELL) === SHELL;

/** Whether an orbit of a type is one face, or one side of it. */
export const isFace = (type: OrbitType): boolean => (type & 0b111) === FACE;

/** Whether an orbit of a type lies on one edge, and has both its ends. */
export const isEdge = (type: OrbitType): boolean => (type & FACE) === 0b01;

/** Whether an orbit of a type lies at one vertex, and goes round it. */
export const isVertex = (type: OrbitType): boolean => (type & FACE) === 0b10;

/** Whether the orbit of a dart has one of some others. */
export function sharesOrbit(
  store: Store,
  dart: number,
  others: number[],
  type: OrbitType,
): boolean {
  const orbit = store.orbit(dart, type);
  return others.some((other) => orbit.has(other));
}

/** The items with the greatest score. */
export function best<T>(items: T[], score: (item: T, index: number) => number): T[] {
  const scores = items.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, k) => scores[k] === top);
}
