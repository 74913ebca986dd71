// The order of the passes: coarsen, refine, even out, and then work on the triangles that are still thin.
import type { Editor } from './editor.js';
import { forEachEdge } from './mesh/features.js';
import { DEGREE, squaredLength } from './mesh/geometry.js';
import { makeDelaunay } from './passes/delaunay.js';
import { splitThinTriangles } from './passes/grading.js';
import {
  collapseShortEdges,
  flipEdges,
  LONG,
  relaxVertices,
  splitLongEdges,
} from './passes/isotropic.js';
import { FAIR, improveSlivers, type Scope } from './passes/slivers.js';
import { openWedges } from './passes/wedges.js';

/** A pass, on what has changed since a time on the mesh's clock. */
type Pass = (since: number) => void;

/** One step of the work, and the share of its volume that a block may have gained or lost by its end. */
export interface Stage {
  allowance: number;
  run(): void;
}

/** Of the 1% that a block's volume may change by, some is held back for the more urgent stages. */
const ALLOWANCE = { evenEdges: 0.003, fairAngles: 0.005, slivers: 0.008, lastResort: 0.0098 };

/** Slivers are under 5°. Aiming a little higher leaves few of them. */
const THIN = Math.sin(8 * DEGREE);
const SLIVER = Math.sin(5.2 * DEGREE);

/** Coarsening starts at the size over two to this power, so that the shortest edges go first. */
const OCTAVES = 6;
/** The last of these rounds changes few edges. */
const ISOTROPIC_ROUNDS = 4;
/** Grading gives the search new vertices to work with, and the search leaves new places to grade. */
const GRADING_ROUNDS = 3;
/** A sweep of grading halves edges, so these are enough to go from the size to the finest triangles. */
const MAX_SWEEPS = 14;

/** The stages that take a mesh to a size. */
export function scheduleOf(editor: Editor, size: number): Stage[] {
  const even = (run: () => void): Stage => ({ allowance: ALLOWANCE.evenEdges, run });
  const settled = (allowance: number, ...passes: Pass[]): Stage => ({
    allowance,
    run: () => settle(editor, passes),
  });
  const improve =
    (limit: number, scope: Scope): Pass =>
    (since) =>
      improveSlivers(editor, { size, limit, scope }, since);
  const flip: Pass = (since) => flipEdges(editor, since);
  const open: Pass = (since) => openWedges(editor, size, since);
  const grade: Pass = (since) => splitThinTriangles(editor, size, THIN, since);
  const grading = [
    settled(ALLOWANCE.slivers, improve(THIN, 'features')),
    settled(ALLOWANCE.slivers, open, grade, flip, improve(THIN, 'vertices')),
  ];
  return [
    ...octaves(OCTAVES).map((factor) => even(() => coarsen(editor, size / factor))),
    ...octaves(octavesAbove(editor, size)).map((factor) =>
      even(() => refine(editor, size * factor, size)),
    ),
    ...Array.from({ length: ISOTROPIC_ROUNDS }, () => even(() => evenOut(editor, size))),
    // A strip is fused first, before moves bunch its vertices into fat triangles that would then stay.
    settled(ALLOWANCE.fairAngles, improve(SLIVER, 'features')),
    settled(ALLOWANCE.fairAngles, improve(FAIR, 'edges')),
    ...Array.from({ length: GRADING_ROUNDS }, () => grading).flat(),
    settled(ALLOWANCE.slivers, improve(FAIR, 'edges')),
    settled(ALLOWANCE.lastResort, open, improve(SLIVER, 'features')),
    settled(ALLOWANCE.lastResort, (since) => makeDelaunay(editor, since)),
  ];
}

/** The powers of two from 2^count down to 1. */
function octaves(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => 2 ** (count - i));
}

/** How often the size can be doubled while the longest edge is still long for it. */
function octavesAbove({ mesh }: Editor, size: number): number {
  let longest = 0;
  forEachEdge(mesh, 0, (a, b) => {
    longest = Math.max(longest, squaredLength(mesh.xyz, a, b));
  });
  return Math.max(0, Math.floor(Math.log2(Math.sqrt(longest) / (LONG * size))));
}

function coarsen(editor: Editor, length: number): void {
  const since = ++editor.mesh.clock;
  collapseShortEdges(editor, length, 0, true);
  flipEdges(editor, since);
  collapseShortEdges(editor, length, since, true);
}

/** Halving a sliver makes two, so each octave flips first, and collapses the short edges that it has made. */
function refine(editor: Editor, length: number, size: number): void {
  flipEdges(editor, 0);
  const since = ++editor.mesh.clock;
  splitLongEdges(editor, length);
  collapseShortEdges(editor, size, since, true);
}

function evenOut(editor: Editor, size: number): void {
  splitLongEdges(editor, size);
  collapseShortEdges(editor, size, 0, false);
  flipEdges(editor, 0);
  relaxVertices(editor);
}

/** Runs passes on everything, and then on what they have changed, until that is nothing. */
function settle(editor: Editor, passes: Pass[]): void {
  for (let sweep = 0, since = 0, edits = -1; sweep < MAX_SWEEPS && edits < editor.edits; sweep++) {
    const start = ++editor.mesh.clock;
    edits = editor.edits;
    for (const pass of passes) pass(since);
    since = start;
  }
}
