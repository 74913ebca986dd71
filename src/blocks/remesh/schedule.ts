// The order of the passes.
import type { Editor } from './editor.js';
import { forEachEdge } from './mesh/features.js';
import { squaredLength } from './mesh/geometry.js';
import { splitThinTriangles } from './passes/grading.js';
import {
  collapseShortEdges,
  flipEdges,
  LONG,
  relaxVertices,
  splitLongEdges,
} from './passes/isotropic.js';
import { improveSlivers } from './passes/slivers.js';

/** The shares of its volume that a block may gain or lose to even edges, and then to good angles. */
const ALLOWANCE = { isotropic: 0.004, slivers: 0.009 };
/** Coarsening starts at the size over two to this power. */
const OCTAVES = 7;
const ISOTROPIC_ROUNDS = 4;
/** Rounds on slivers end as soon as one changes nothing. */
const SLIVER_ROUNDS = 40;

/** The steps that take a mesh to a size, in order. */
export function scheduleOf(editor: Editor, size: number): (() => void)[] {
  editor.volumes.allowance = ALLOWANCE.isotropic;
  return [
    ...octaves(OCTAVES).map((factor) => () => coarsen(editor, size / factor)),
    ...octaves(octavesAbove(editor, size)).map(
      (factor) => () => refine(editor, size * factor, size),
    ),
    ...Array.from({ length: ISOTROPIC_ROUNDS }, () => () => isotropicRound(editor, size, 0)),
    () => removeSlivers(editor, size),
  ];
}

/** The powers of two from 2^count down to 1. */
function octaves(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => 2 ** (count - i));
}

/** How often the longest edge must be halved before it is no longer than twice what is long for the size. */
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

function refine(editor: Editor, length: number, size: number): void {
  flipEdges(editor, 0);
  const since = ++editor.mesh.clock;
  splitLongEdges(editor, length, 0);
  collapseShortEdges(editor, size, since, true);
}

function isotropicRound(editor: Editor, length: number, since: number): void {
  flipEdges(editor, since);
  splitLongEdges(editor, length, since);
  collapseShortEdges(editor, length, since, false);
  flipEdges(editor, since);
  relaxVertices(editor, since);
}

function removeSlivers(editor: Editor, size: number): void {
  const { mesh } = editor;
  editor.volumes.allowance = ALLOWANCE.slivers;
  for (let round = 0, since = 0; round < SLIVER_ROUNDS; round++) {
    const start = ++mesh.clock;
    improveSlivers(editor, size, round < 6 ? 0 : since, round >= 2);
    if (round >= 5 && round % 2 === 1 && round < SLIVER_ROUNDS - 6)
      splitThinTriangles(editor, size, 0);
    flipEdges(editor, start);
    since = start;
  }
}
