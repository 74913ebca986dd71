// Most faults of rounding are lids, needles and clusters of vertices that are narrower than the precision.
// Snapping removes those at once, where a grid would take many rounds and make new ones.
import type { Faults } from '../select/faults.js';
import { type Draft, marksOf, trianglesAt } from '../select/mesh.js';
import { rebuild } from '../snap/rebuild.js';
import type { Precision } from '../types.js';
import { coarsestStep, stepsOf } from './grid.js';

/** The draft, snapped round its faults at a tolerance `bits` coarser than the precision, if that changes it. */
export function mend(
  { mesh, slack = 0 }: Draft,
  { crossing, collapsed }: Faults,
  precision: Precision,
  bits: number,
): Draft | undefined {
  const { indices, sourceOperand, sourceFace } = mesh;
  const faulty = crossing.concat(collapsed);
  const corners = faulty.flatMap((t) => [...indices.subarray(3 * t, 3 * t + 3)]);
  const isCorner = marksOf(corners, mesh.positions.length / 3);
  const tolerance = Math.min(
    Math.max(...stepsOf(mesh, faulty, precision, bits)),
    coarsestStep(mesh, precision),
  );
  if (!(tolerance > 0)) return undefined;
  const mended = rebuild(
    { mesh, suspect: marksOf(faulty, sourceFace.length) },
    {
      tolerance,
      scope: { isSeed: trianglesAt(indices, isCorner), pairs: crossing },
      isEverywhere: false,
      thinOperands: [],
      // Only these may go, and each triangle stays within its source face.
      isCrossing: isCorner,
      keepsInput: true,
      mayJoin: (s, t) => sourceFace[s] === sourceFace[t] && sourceOperand[s] === sourceOperand[t],
      round: precision === 'float32' ? Math.fround : Number,
    },
  )?.draft;
  return mended && mended.mesh !== mesh
    ? { ...mended, slack: Math.max(slack, 2 * tolerance) }
    : undefined;
}
