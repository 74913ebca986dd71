// `--repair`, and the words for what a repair did.
import { type Part, sameAppearance, transferAppearance } from '../../formats/index.js';
import { type RepairReport, repair } from '../../repair/index.js';
import type { Call } from '../call.js';
import { type Flags, UsageError } from '../usage.js';
import { count } from '../words.js';

/** The option of `repair`. */
export const GAP_WIDTH_FLAG: Flags = {
  'gap-width': {
    value: 'DISTANCE',
    help: '3D: the widest crack that repair closes; by default a hundredth of the size',
  },
};

/** The options of the verbs that need closed meshes. */
export const REPAIR_FLAGS: Flags = {
  repair: { help: '3D: first mend open, flipped and repeated faces' },
  ...GAP_WIDTH_FLAG,
};

/** A file's mesh after `repair`. */
export interface Mended {
  file: string;
  part: Part;
  report: RepairReport;
}

/** Whether the operands are to be repaired first. */
export function repairsAsked(call: Call): boolean {
  if (call.name === 'repair') return false;
  if (call.has('repair') || !call.has('gap-width')) return call.has('repair');
  throw new UsageError('--gap-width is for --repair. Give both, or join gaps with --weld.');
}

/** Repairs an operand in doubles, and keeps its colours and what its file said of it. */
export function mend(call: Call, given: Part, file: string): Mended {
  const { onProgress, onWarning } = call;
  const solid = repair(given, {
    names: [file],
    gapWidth: call.number('gap-width', 0),
    rounding: 'float64',
    mayMerge: sameAppearance([given]),
    onProgress,
    onWarning,
  });
  const { name, axes, precision } = given;
  const { positions, indices, report } = solid;
  const appearance = transferAppearance(solid, [given]);
  return { file, report, part: { name, axes, precision, positions, indices, appearance } };
}

/** What a repair did, as in "turned 2 triangles, filled 1 hole"; or nothing. */
export function repairText(report: RepairReport): string {
  const { turned, joined, maxDistance, filled, dropped, cut, parted, remeshed } = report;
  if (remeshed) return 'made the surface anew';
  const furthest = Number(maxDistance.toPrecision(3));
  return [
    turned && `turned ${count(turned, 'triangle')}`,
    joined && `joined ${count(joined, 'vertex', 'vertices')} by at most ${furthest}`,
    filled && `filled ${count(filled, 'hole')}`,
    dropped && `dropped ${count(dropped, 'triangle')}`,
    cut && `cut ${count(cut, 'triangle')} at self-intersections`,
    parted && `parted ${count(parted, 'touching edge')}`,
  ]
    .filter(Boolean)
    .join(', ');
}
