// The four passes of Botsch and Kobbelt's isotropic remeshing. Given `since`, a pass looks only at what
// has changed from that time on the mesh's clock.
import { plus, pointAt, type Vector } from '../../../base/vectors.js';
import type { Editor } from '../editor.js';
import type { Complex } from '../mesh/complex.js';
import { collapse, flip, isCollapseOk, isFlipOk, move, split } from '../mesh/edits.js';
import {
  featureNeighbours,
  forEachEdge,
  isFeature,
  isSharp,
  neighboursOf,
} from '../mesh/features.js';
import {
  areaVector,
  DEGREE,
  leastSine,
  norm,
  pointBetween,
  squaredLength,
} from '../mesh/geometry.js';

/** An edge is short under this share of the target length. */
const SHORT = 4 / 5;
/** An edge is long over this share of the target length. */
export const LONG = 4 / 3;

/** A collapse or a move may make triangles worse, but only down to these. */
const AFTER_COLLAPSE = Math.sin(18 * DEGREE);
const AFTER_MOVE = Math.sin(30 * DEGREE);

/** A move of less than this share of the edges round it is not worth its checks. */
const LEAST_MOVE = 0.06;

/** Splits the edges that are long for a target length, until none is. */
export function splitLongEdges(editor: Editor, length: number): void {
  const { mesh } = editor;
  for (let since = 0, count = 0; count < mesh.points.count; since = mesh.clock) {
    count = mesh.points.count;
    mesh.clock++;
    forEachEdge(mesh, since, (a, b) => {
      if (squaredLength(mesh.xyz, a, b) > (LONG * length) ** 2) splitEdge(editor, a, b, 0.5);
    });
  }
}

/** Splits an edge at a share of its length, with the new vertex on the reference if it can be. */
export function splitEdge(editor: Editor, a: number, b: number, share: number): boolean {
  const point = pointBetween(editor.mesh.xyz, a, b, share);
  const projected = editor.project(point, a, b);
  const isOff = projected && norm(plus(projected, point, -1)) > editor.tolerance / 100;
  if (isOff && editor.attempt(split(editor.mesh, a, b, projected))) return true;
  const edit = split(editor.mesh, a, b, point);
  edit.keepsShape = true;
  return editor.attempt(edit);
}

/**
 * Collapses the edges that are short for a target length. A vertex on a line goes only along it, and a
 * corner stays. So do kinks and creases if `keepsSharp`: only among long edges does the deviation tell
 * them from noise.
 */
export function collapseShortEdges(
  editor: Editor,
  length: number,
  since: number,
  keepsSharp: boolean,
): void {
  const { mesh } = editor;
  const tryCollapse = (v: number, w: number): boolean => {
    if (!staysShort(mesh, v, w, LONG * length)) return false;
    const line = featureNeighbours(mesh, v);
    if (line.length > 0 && !(line.length === 2 && line.includes(w))) return false;
    if (keepsSharp && isSharp(mesh, v, line) && !(line.length === 0 && isSharp(mesh, w, [])))
      return false;
    const edit = collapse(mesh, v, w);
    return (
      editor.keepsShapes(edit, AFTER_COLLAPSE) && isCollapseOk(mesh, v, w) && editor.attempt(edit)
    );
  };
  forEachEdge(mesh, since, (a, b) => {
    if (squaredLength(mesh.xyz, a, b) >= (SHORT * length) ** 2 || !mesh.hasEdge(a, b)) return;
    const [v, w] = mesh.degree[a] <= mesh.degree[b] ? [a, b] : [b, a];
    if (!tryCollapse(v, w)) tryCollapse(w, v);
  });
}

/** Whether collapsing v into w stretches no edge past a limit. */
export function staysShort(mesh: Complex, v: number, w: number, limit: number): boolean {
  const isLong = (a: number, b: number): boolean => squaredLength(mesh.xyz, a, b) > limit * limit;
  return neighboursOf(mesh, v).every((x) => !isLong(x, w) || isLong(x, v));
}

/** Flips edges within patches while that raises the least angle, as Lawson's algorithm does in a plane. */
export function flipEdges(editor: Editor, since: number): void {
  const { mesh } = editor;
  const pending: number[] = [];
  const tryFlip = (a: number, b: number): void => {
    const fan = mesh.cornersOn(a, b);
    if (isFeature(mesh, fan)) return;
    const c = mesh.apex(fan[0]);
    const d = mesh.apex(fan[1]);
    if (
      isBetterDiagonal(mesh.xyz, a, b, c, d) &&
      isFlipOk(mesh, fan[0]) &&
      editor.attempt(flip(mesh, fan[0]))
    )
      pending.push(a, c, c, b, b, d, d, a);
  };
  forEachEdge(mesh, since, (a, b) => {
    tryFlip(a, b);
    while (pending.length > 0) tryFlip(pending.pop() as number, pending.pop() as number);
  });
}

/** The margin keeps roundoff from flipping the diagonal of a square to and fro. */
function isBetterDiagonal(xyz: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const before = 1.001 * Math.min(leastSine(xyz, a, b, c), leastSine(xyz, a, b, d)) + 1e-14;
  return leastSine(xyz, c, d, a) > before && leastSine(xyz, c, d, b) > before;
}

/** Tangential relaxation: moves each vertex to the middle of its neighbours, on its patch or its line. */
export function relaxVertices(editor: Editor): void {
  const { mesh } = editor;
  for (let v = 0; v < mesh.points.count; v++) {
    if (mesh.degree[v] === 0) continue;
    const line = featureNeighbours(mesh, v);
    if (line.length > 0 && line.length !== 2) continue;
    const neighbour = line[0] ?? mesh.head(mesh.cornersAt(v)[0]);
    const least = LEAST_MOVE * Math.sqrt(squaredLength(mesh.xyz, v, neighbour));
    const isFar = (point: Vector): boolean => norm(plus(point, pointAt(mesh.xyz, v), -1)) > least;
    const middle = middleOf(mesh, v, line);
    const point = isFar(middle) && !isSharp(mesh, v, line) && editor.project(middle, v, neighbour);
    if (!point || !isFar(point)) continue;
    const edit = move(mesh, v, point);
    if (editor.keepsShapes(edit, AFTER_MOVE)) editor.attempt(edit);
  }
}

/** The midpoint of the two neighbours of v on its line, or else the centroid of its triangles. */
export function middleOf(mesh: Complex, v: number, line: number[]): Vector {
  const { xyz } = mesh;
  if (line.length === 2) return pointBetween(xyz, line[0], line[1], 0.5);
  const sum: Vector = [0, 0, 0];
  let total = 0;
  for (const corner of mesh.cornersAt(v)) {
    const a = mesh.head(corner);
    const b = mesh.apex(corner);
    const area = norm(areaVector(xyz, v, a, b));
    for (let k = 0; k < 3; k++)
      sum[k] += area * (xyz[3 * a + k] + xyz[3 * b + k] - 2 * xyz[3 * v + k]);
    total += area;
  }
  return plus(pointAt(xyz, v), sum, total > 0 ? 1 / (3 * total) : 0);
}
