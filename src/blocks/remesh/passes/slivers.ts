// Local search for the triangles that the isotropic passes leave thin: each gets the edit nearby that
// lowers a penalty on small angles most.
import { cross, plus, pointAt, unit, type Vector } from '../../../base/vectors.js';
import type { Editor } from '../editor.js';
import type { Complex } from '../mesh/complex.js';
import { collapse, type Edit, flip, fusing, isCollapseOk, isFlipOk, move } from '../mesh/edits.js';
import {
  featureNeighbours,
  heightOf,
  isSharp,
  leavesOnFeature,
  longestEdge,
} from '../mesh/features.js';
import { areaVector, DEGREE, leastSine, norm, pointBetween, vectorTo } from '../mesh/geometry.js';
import { LONG, middleOf, staysShort } from './isotropic.js';

/**
 * What a search may change. `vertices` only moves them and flips, `edges` collapses too, and `features`
 * also lets lines and corners fuse or move apart, within the tolerance.
 */
export type Scope = 'vertices' | 'edges' | 'features';

/** What `improveSlivers` works on: the triangles whose `leastSine` is under `limit`. */
export interface Search {
  size: number;
  limit: number;
  scope: Scope;
}

/** A triangle with this least sine or more has no penalty. */
export const FAIR = Math.sin(20 * DEGREE);
/** An edit must take this share off the triangle's penalty, and at least this much, so that the search ends. */
const LEAST_GAIN = 0.1;
/** How far a vertex is tried within its patch or line, in heights of its triangle. */
const STEPS = [0.2, 0.6, 2];
/** How far a vertex is tried off its patch or line, in tolerances. */
const OFFSETS = [0.1, 0.4, 0.9];
/** An edge may get this much longer than the isotropic passes allow. */
const STRETCH = 1.2;

/** The square makes one sliver weigh more than the several thin triangles that could replace it. */
const penaltyOf = (shape: number): number => Math.max(0, FAIR / Math.max(shape, 1e-15) - 1) ** 2;

/** Improves the thin triangles at vertices that have changed. */
export function improveSlivers(editor: Editor, search: Search, since: number): void {
  for (const t of editor.thinTriangles(search.limit, since)) {
    if (!editor.mesh.has(t) || editor.shapeOf(t) >= search.limit) continue;
    const least = LEAST_GAIN * Math.max(1, penaltyOf(editor.shapeOf(t)));
    editsAt(editor, t, search)
      .map((edit) => ({ edit, gain: gainOf(editor, edit) }))
      .filter(({ gain }) => gain > least)
      .sort((p, q) => q.gain - p.gain)
      .some(({ edit }) => editor.attempt(edit));
  }
}

function gainOf(editor: Editor, edit: Edit): number {
  let gain = 0;
  for (const t of edit.removed) gain += penaltyOf(editor.shapeOf(t));
  for (const shape of editor.shapesAfter(edit)) gain -= penaltyOf(shape);
  return gain;
}

function editsAt(editor: Editor, t: number, { size, scope }: Search): Edit[] {
  const { mesh } = editor;
  const edits = scope === 'features' ? editsOfFeatures(editor, t) : [];
  for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
    if (!leavesOnFeature(mesh, corner) && isFlipOk(mesh, corner)) edits.push(flip(mesh, corner));
    const line = featureNeighbours(mesh, mesh.corners[corner]);
    if (line.length > 0 && line.length !== 2) continue;
    if (scope !== 'vertices') edits.push(...collapsesOf(mesh, corner, line, STRETCH * LONG * size));
    edits.push(...movesOf(editor, corner, line, heightOf(mesh, t)));
  }
  return edits;
}

/** The collapses of a corner's vertex into the other two of its triangle, if it then stays on its line. */
function collapsesOf(mesh: Complex, corner: number, line: number[], longest: number): Edit[] {
  const v = mesh.corners[corner];
  return [mesh.head(corner), mesh.apex(corner)]
    .filter((w) => line.length === 0 || line.includes(w))
    .filter((w) => staysShort(mesh, v, w, longest) && isCollapseOk(mesh, v, w))
    .map((w) => collapse(mesh, v, w));
}

/** The best move of a corner's vertex in each direction: along its line, or along and across the opposite edge. */
function movesOf(editor: Editor, corner: number, line: number[], height: number): Edit[] {
  const { mesh } = editor;
  const v = mesh.corners[corner];
  if (line.length > 0 && isSharp(mesh, v, line)) return [];
  const axes = [
    unit(vectorTo(mesh.xyz, mesh.head(corner), mesh.apex(corner))),
    awayFromBase(mesh, corner),
  ];
  const directions =
    line.length > 0
      ? line.map((w) => unit(vectorTo(mesh.xyz, v, w)))
      : axes.flatMap((u) => [u, plus(u, u, -2)]);
  const here = pointAt(mesh.xyz, v);
  const rays = directions.map((u) => STEPS.map((step) => plus(here, u, step * height)));
  const star = mesh.cornersAt(v);
  const now = penaltyAt(mesh, star, here);
  return [...rays, [middleOf(mesh, v, line)]].flatMap((points) => {
    const penalties = points.map((point) => penaltyAt(mesh, star, point));
    const least = Math.min(...penalties);
    const point =
      least < now - LEAST_GAIN &&
      editor.project(points[penalties.indexOf(least)], v, line[0] ?? mesh.head(corner));
    return point ? [move(mesh, v, point)] : [];
  });
}

/** The penalty of the triangles at a vertex, were it at a point. */
function penaltyAt(mesh: Complex, star: number[], point: Vector): number {
  mesh.place(mesh.draft, point);
  let sum = 0;
  for (const at of star)
    sum += penaltyOf(leastSine(mesh.xyz, mesh.draft, mesh.head(at), mesh.apex(at)));
  return sum;
}

/** The direction in its triangle that takes a corner away from the opposite edge. */
function awayFromBase(mesh: Complex, corner: number): Vector {
  const [v, a, b] = [mesh.corners[corner], mesh.head(corner), mesh.apex(corner)];
  return unit(cross(areaVector(mesh.xyz, v, a, b), vectorTo(mesh.xyz, a, b)));
}

/** The edits at a triangle that fuse its features, or move them apart, by no more than the tolerance. */
function editsOfFeatures({ mesh, tolerance, walls }: Editor, t: number): Edit[] {
  const edits: Edit[] = [];
  const base = longestEdge(mesh, t);
  if (heightOf(mesh, t) < tolerance && isFlipOk(mesh, base))
    edits.push(fusing(mesh, flip(mesh, base), mesh.apex(base)));
  for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
    const [a, b] = [mesh.corners[corner], mesh.head(corner)];
    const away = walls.slide(a, awayFromBase(mesh, corner));
    for (const share of OFFSETS)
      edits.push(move(mesh, a, plus(pointAt(mesh.xyz, a), away, share * tolerance)));
    const length = norm(vectorTo(mesh.xyz, a, b));
    if (length >= 2 * tolerance || !isCollapseOk(mesh, a, b)) continue;
    edits.push(fusing(mesh, collapse(mesh, a, b, pointBetween(mesh.xyz, a, b, 0.5)), a));
    if (length < tolerance)
      edits.push(fusing(mesh, collapse(mesh, a, b), b), fusing(mesh, collapse(mesh, b, a), a));
  }
  return edits;
}
