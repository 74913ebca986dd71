// Local search for the triangles that the isotropic passes leave thin: each gets the edit nearby that
// lowers a penalty on small angles most.
import { cross, plus, unit, type Vector } from '../../../base/vectors.js';
import { next, previous } from '../../../spatial/index.js';
import type { Editor } from '../editor.js';
import type { Complex } from '../mesh/complex.js';
import { collapse, type Edit, flip, fusing, isCollapseOk, isFlipOk, move } from '../mesh/edits.js';
import {
  featureNeighbours,
  isSharp,
  leavesOnFeature,
  longestEdge,
  squaredSide,
} from '../mesh/features.js';
import {
  areaVector,
  DEGREE,
  norm,
  pointAt,
  pointBetween,
  squaredGapToSegment,
  vectorTo,
} from '../mesh/geometry.js';
import { LONG, middleOf, staysShort } from './isotropic.js';

/** Triangles with a smaller angle are worked on. */
const GOAL = Math.sin(20 * DEGREE);
/** Features give way only to a triangle with a smaller angle than this. */
const SLIVER = Math.sin(7 * DEGREE);
/** An edit must take this share off the triangle's penalty, so that the search ends. */
const LEAST_GAIN = 0.05;
/** How far a vertex is tried, in shortest edges of its triangle. */
const STEPS = [0.15, 0.5, 1.5];

/** Grows with the aspect ratio. The floor keeps a flat triangle's finite. */
const penaltyOf = (shape: number): number => Math.max(0, GOAL / Math.max(shape, 1e-15) - 1);

/** Improves the thin triangles at vertices that have changed. If `mayFuse`, features too may give way. */
export function improveSlivers(
  editor: Editor,
  size: number,
  since: number,
  mayFuse: boolean,
): void {
  for (const t of thinTriangles(editor, GOAL, since)) {
    if (!editor.mesh.has(t) || editor.shapeOf(t) >= GOAL) continue;
    const edits = editsWithinFeatures(editor, t, size);
    if (mayFuse && editor.shapeOf(t) < SLIVER) edits.push(...editsOfFeatures(editor, t));
    const least = LEAST_GAIN * Math.max(1, penaltyOf(editor.shapeOf(t)));
    edits
      .map((edit) => ({ edit, gain: gainOf(editor, edit) }))
      .filter(({ gain }) => gain > least)
      .sort((p, q) => q.gain - p.gain)
      .some(({ edit }) => editor.attempt(edit));
  }
}

/** The triangles of a worse shape than a limit that have a vertex which changed, worst first. */
export function thinTriangles(editor: Editor, limit: number, since: number): Int32Array {
  const { changedAt, corners } = editor.mesh;
  const hasChanged = (t: number): boolean =>
    Math.max(
      changedAt[corners[3 * t]],
      changedAt[corners[3 * t + 1]],
      changedAt[corners[3 * t + 2]],
    ) >= since;
  return editor.mesh
    .triangles()
    .filter((t) => hasChanged(t) && editor.shapeOf(t) < limit)
    .sort((s, t) => editor.shapeOf(s) - editor.shapeOf(t));
}

function gainOf(editor: Editor, edit: Edit): number {
  let gain = 0;
  for (const t of edit.removed) gain += penaltyOf(editor.shapeOf(t));
  for (const shape of editor.shapesAfter(edit)) gain -= penaltyOf(shape);
  return gain;
}

/** The flips, collapses and moves at a triangle that leave lines and corners as they are. */
function editsWithinFeatures(editor: Editor, t: number, size: number): Edit[] {
  const { mesh } = editor;
  const edits: Edit[] = [];
  for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
    if (!leavesOnFeature(mesh, corner) && isFlipOk(mesh, corner)) edits.push(flip(mesh, corner));
    const v = mesh.corners[corner];
    const line = featureNeighbours(mesh, v);
    if (line.length > 0 && line.length !== 2) continue;
    for (const w of [mesh.head(corner), mesh.apex(corner)]) {
      const isFree = line.length === 0 || line.includes(w);
      if (isFree && staysShort(mesh, v, w, 1.2 * LONG * size) && isCollapseOk(mesh, v, w))
        edits.push(collapse(mesh, v, w));
    }
    if (line.length > 0 && isSharp(mesh, v, line)) continue;
    for (const target of [middleOf(mesh, v, line), ...trialPoints(mesh, corner, line)]) {
      const point = editor.project(target, v, line[0] ?? mesh.head(corner));
      if (point) edits.push(move(mesh, v, point));
    }
  }
  return edits;
}

/** Points round the vertex of a corner: along its line, or along and across the opposite edge. */
function trialPoints(mesh: Complex, corner: number, line: number[]): Vector[] {
  const v = mesh.corners[corner];
  const along = unit(vectorTo(mesh.xyz, mesh.head(corner), mesh.apex(corner)));
  const away = awayFromBase(mesh, corner);
  const directions: Vector[] =
    line.length > 0
      ? line.map((w) => unit(vectorTo(mesh.xyz, v, w)))
      : [along, away].flatMap((u) => [u, plus([0, 0, 0], u, -1)]);
  const shortest = Math.sqrt(
    Math.min(...[corner, next(corner), previous(corner)].map((at) => squaredSide(mesh, at))),
  );
  return directions.flatMap((u) =>
    STEPS.map((step) => plus(pointAt(mesh.xyz, v), u, step * shortest)),
  );
}

/** The direction in its triangle that takes a corner away from the opposite edge. */
function awayFromBase(mesh: Complex, corner: number): Vector {
  const [v, a, b] = [mesh.corners[corner], mesh.head(corner), mesh.apex(corner)];
  return unit(cross(areaVector(mesh.xyz, v, a, b), vectorTo(mesh.xyz, a, b)));
}

/** The edits at a triangle that fuse its features, or move them apart, by no more than the tolerance. */
function editsOfFeatures({ mesh, tolerance }: Editor, t: number): Edit[] {
  const edits: Edit[] = [];
  const base = longestEdge(mesh, t);
  const height = Math.sqrt(
    squaredGapToSegment(
      mesh.xyz,
      mesh.corners[base],
      mesh.head(base),
      pointAt(mesh.xyz, mesh.apex(base)),
    ),
  );
  if (height < tolerance && isFlipOk(mesh, base))
    edits.push(fusing(mesh, flip(mesh, base), mesh.apex(base)));
  for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
    const [a, b] = [mesh.corners[corner], mesh.head(corner)];
    const length = norm(vectorTo(mesh.xyz, a, b));
    if (length < 2 * tolerance && isCollapseOk(mesh, a, b)) {
      edits.push(fusing(mesh, collapse(mesh, a, b, pointBetween(mesh.xyz, a, b, 0.5)), a));
      if (length < tolerance)
        edits.push(fusing(mesh, collapse(mesh, a, b), b), fusing(mesh, collapse(mesh, b, a), a));
    }
    for (const share of [0.1, 0.4, 0.9])
      edits.push(
        move(mesh, a, plus(pointAt(mesh.xyz, a), awayFromBase(mesh, corner), share * tolerance)),
      );
  }
  return edits;
}
