// Makes a segment between two vertices a chain of edges of a triangulation.

import { next, previous } from '../../../mesh/darts.js';
import type { Support } from '../../map/cuts.js';
import { type Triangulation, UNCUT } from './triangulation.js';
import { splitEdge } from './vertices.js';

/** Builds the point at which two cuts cross, from their supports. */
export interface Crossings {
  crossing(s: Support, t: Support): number;
}

/**
 * Inserts the segment from vertex a to vertex b, and splits it and the cuts that it crosses. Segments
 * that share a support must lie on one line.
 */
export function insertSegment(
  mesh: Triangulation,
  a: number,
  b: number,
  support: Support,
  crossings: Crossings,
): void {
  if (markEdge(mesh, a, b, support)) return;
  const goals = [b];
  for (let from = a; goals.length > 0; ) {
    const goal = goals[goals.length - 1];
    const reached = markEdge(mesh, from, goal, support) ? goal : advance(mesh, from, goal, support);
    if (reached === goal) goals.pop();
    if (reached >= 0) from = reached;
    else {
      const crossing = mesh.addVertex(crossings.crossing(support, mesh.support[~reached]), 0);
      splitEdge(mesh, ~reached, crossing);
      goals.push(crossing);
    }
  }
}

/** The dart from which turning counter-clockwise passes every triangle at a vertex. */
function firstAround(mesh: Triangulation, v: number): number {
  let dart = mesh.dartAt[v];
  if (mesh.borders[v] !== 0) while (mesh.twin[dart] >= 0) dart = next(mesh.twin[dart]);
  return dart;
}

/** The inner edge from a to b, or -1. */
export function findEdge(mesh: Triangulation, a: number, b: number): number {
  const first = firstAround(mesh, a);
  let dart = first;
  do {
    if (mesh.vertex[next(dart)] === b) return dart;
    dart = mesh.twin[previous(dart)];
  } while (dart >= 0 && dart !== first);
  return -1;
}

function markEdge(mesh: Triangulation, a: number, b: number, support: Support): boolean {
  // Corners and other border vertices tend to have the most edges.
  const dart = mesh.borders[a] !== 0 ? findEdge(mesh, b, a) : findEdge(mesh, a, b);
  if (dart >= 0) mesh.link(dart, mesh.twin[dart], support);
  return dart >= 0;
}

/**
 * Makes an edge from a to the first vertex on the way to b, and returns that vertex. If a cut is in
 * the way, changes nothing and returns its dart, as ~dart.
 */
function advance(mesh: Triangulation, a: number, b: number, support: Support): number {
  const { vertex, twin } = mesh;
  let dart = firstAround(mesh, a);
  // An edge with the same support is in line, which arithmetic would be slow to show.
  const sideAlong = (edge: number, end: number): number =>
    mesh.support[edge] === support ? 0 : mesh.orient(a, b, vertex[end]);
  let side = sideAlong(dart, next(dart));
  for (; ; dart = twin[previous(dart)]) {
    const nextSide = sideAlong(previous(dart), previous(dart));
    if (side <= 0 && nextSide > 0) break;
    side = nextSide;
  }
  if (side === 0) {
    mesh.link(dart, twin[dart], support);
    return vertex[next(dart)];
  }
  const right = [dart];
  const left = [previous(dart)];
  const crossed = [dart];
  let gate = next(dart);
  while (mesh.support[gate] === UNCUT) {
    const inner = twin[gate];
    const apex = vertex[previous(inner)];
    const apexSide = apex === b ? 0 : mesh.orient(a, b, apex);
    crossed.push(inner);
    if (apexSide <= 0) right.push(next(inner));
    if (apexSide >= 0) left.push(previous(inner));
    if (apexSide === 0) {
      refill(mesh, right, left.reverse(), crossed, support);
      return apex;
    }
    gate = apexSide < 0 ? previous(inner) : next(inner);
  }
  return ~gate;
}

/** Replaces the crossed triangles by those of the polygons on each side of the new edge. */
function refill(
  mesh: Triangulation,
  right: number[],
  left: number[],
  crossed: number[],
  support: Support,
): void {
  mesh.link(fillPolygon(mesh, right), fillPolygon(mesh, left), support);
  for (const dart of crossed) mesh.dropTriangle(dart);
  mesh.restore(false);
}

/**
 * Fills the polygon that a chain of old darts makes with the new edge, and returns the dart on that
 * edge. All of the polygon can be seen from the edge, so any convex corner of the chain is an ear.
 */
function fillPolygon(mesh: Triangulation, chain: number[]): number {
  // An entry is an old dart to take over from, or ~dart for the open side of a new triangle.
  const sides: number[] = [];
  const corners = [mesh.vertex[chain[0]]];
  for (const old of chain) {
    const c = mesh.vertex[next(old)];
    let side = old;
    while (sides.length > 0) {
      const a = corners[corners.length - 2];
      if (mesh.orient(a, corners[corners.length - 1], c) <= 0) break;
      const ab = mesh.addTriangle(a, corners.pop() as number, c);
      join(mesh, ab, sides.pop() as number);
      join(mesh, ab + 1, side);
      side = ~(ab + 2);
    }
    sides.push(side);
    corners.push(c);
  }
  return ~sides[0];
}

function join(mesh: Triangulation, dart: number, side: number): void {
  if (side >= 0) mesh.inherit(dart, side);
  else mesh.link(dart, ~side, UNCUT);
  mesh.suspect(dart);
}
