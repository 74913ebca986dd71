// Feature lines are the edges where patches end: borders and junctions. They are read off the
// triangles, so no edit has to keep marks up to date.
import { pointAt } from '../../../base/vectors.js';
import { faceOf, previous } from '../../../spatial/index.js';
import type { Complex } from './complex.js';
import {
  areaVector,
  cosine,
  DEGREE,
  squaredGapToSegment,
  squaredLength,
  vectorTo,
} from './geometry.js';

/** A line or a patch that bends by more than this has a kink or a crease. */
const SHARP = Math.cos(35 * DEGREE);

/** Whether the corners on an edge, from `cornersOn`, make it part of a feature line. */
export function isFeature({ corners, patch }: Complex, fan: number[]): boolean {
  return (
    fan.length !== 2 ||
    patch[faceOf(fan[0])] !== patch[faceOf(fan[1])] ||
    corners[fan[0]] === corners[fan[1]]
  );
}

/** The vertices that share an edge with v. */
export function neighboursOf(mesh: Complex, v: number): number[] {
  const found: number[] = [];
  const star = mesh.cornersAt(v);
  for (const corner of star) if (!found.includes(mesh.head(corner))) found.push(mesh.head(corner));
  for (const corner of star) if (!found.includes(mesh.apex(corner))) found.push(mesh.apex(corner));
  return found;
}

/** The neighbours of v along feature lines: none within a patch, two on a line, else v is a corner. */
export function featureNeighbours(mesh: Complex, v: number): number[] {
  return neighboursOf(mesh, v).filter((w) => isFeature(mesh, mesh.cornersOn(v, w)));
}

/** Whether the line through v has a kink there or, if v is on no line, whether its patch has a crease. */
export function isSharp(mesh: Complex, v: number, line: number[]): boolean {
  const { xyz } = mesh;
  if (line.length === 2)
    return cosine(vectorTo(xyz, line[0], v), vectorTo(xyz, v, line[1])) < SHARP;
  const normals = mesh.cornersAt(v).map((at) => areaVector(xyz, v, mesh.head(at), mesh.apex(at)));
  return normals.some((normal) => cosine(normal, normals[0]) < SHARP);
}

/** Calls back once for each edge that has an end which changed at `since` or later. It may edit. */
export function forEachEdge(
  mesh: Complex,
  since: number,
  visit: (a: number, b: number) => void,
): void {
  for (let a = 0, end = mesh.points.count; a < end; a++) {
    if (mesh.degree[a] === 0 || mesh.changedAt[a] < since) continue;
    for (const b of neighboursOf(mesh, a)) if (a < b || mesh.changedAt[b] < since) visit(a, b);
  }
}

/** The squared length of the edge that leaves a corner. */
export function squaredSide(mesh: Complex, corner: number): number {
  return squaredLength(mesh.xyz, mesh.corners[corner], mesh.head(corner));
}

/** The corner that the longest edge of a triangle leaves. */
export function longestEdge(mesh: Complex, t: number): number {
  const longer = (p: number, q: number): number =>
    squaredSide(mesh, p) >= squaredSide(mesh, q) ? p : q;
  return longer(longer(3 * t, 3 * t + 1), 3 * t + 2);
}

/** The corner of a triangle that has its least angle. */
export function sharpestCorner(mesh: Complex, t: number): number {
  const shorter = (p: number, q: number): number =>
    squaredSide(mesh, p) <= squaredSide(mesh, q) ? p : q;
  return previous(shorter(shorter(3 * t, 3 * t + 1), 3 * t + 2));
}

/** Whether the edge that leaves a corner is part of a feature line. */
export function leavesOnFeature(mesh: Complex, corner: number): boolean {
  return isFeature(mesh, mesh.cornersOn(mesh.corners[corner], mesh.head(corner)));
}

/** Whether a corner lies between two feature lines, so that no triangle there can have a wider angle. */
export function isBetweenFeatures(mesh: Complex, corner: number): boolean {
  return leavesOnFeature(mesh, corner) && leavesOnFeature(mesh, previous(corner));
}

/** The least height of a triangle. */
export function heightOf(mesh: Complex, t: number): number {
  const base = longestEdge(mesh, t);
  const apex = pointAt(mesh.xyz, mesh.apex(base));
  return Math.sqrt(squaredGapToSegment(mesh.xyz, mesh.corners[base], mesh.head(base), apex));
}
