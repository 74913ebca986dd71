// The loop of Valque and Lazard: round; find the triangles that now cut each other; snap their
// vertices, and all others in the same cells, to a coarser grid; refine, select, and round again.
import { CorefineError } from '../../base/errors.js';
import type { Progress } from '../../base/options.js';
import type { IndexedMesh } from '../../mesh/types.js';
import { addSurroundings, Part } from '../cull/part.js';
import type { Assembly } from '../load/assemble.js';
import { load, loadExactly } from '../load/load.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { partSurface, resultSurface } from '../refine.js';
import { type Faults, findFaults } from '../select/faults.js';
import { type Draft, draftOf, type SourcedMesh, sourcesFrom, trianglesAt } from '../select/mesh.js';
import type { Options, Precision } from '../types.js';
import { snapToGrid } from './grid.js';
import { mend } from './mend.js';

/**
 * The loop is not known to end in every case. So each attempt has a few rounds, from the mended draft and
 * then from the plain one, and the next starts over with a coarser grid: these many bits coarser than the
 * precision, and one more each round.
 */
export const ATTEMPTS = { float64: [6, 14, 20, 26, 30], float32: [1, 3, 5, 8, 11] };
/** The rounds of one attempt. */
export const ROUNDS = 6;

/** The most that rounding moves a vertex, as a share of its coordinates. */
const ROUNDOFF = { float64: 2 ** -52, float32: 2 ** -23 };

/** What rounding has turned inside out has a negative winding number, and is dropped. */
const POSITIVE: Options = { fillRule: 'positive' };

/** The mesh free of self-intersection at a precision, if the loop settles. */
export function roundSafely(
  draft: Draft,
  precision: Precision,
  onProgress?: (progress: Progress) => void,
): SourcedMesh | undefined {
  const total = ATTEMPTS[precision].length;
  const report = (done: number): void => onProgress?.({ phase: 'round', done, total });
  report(0);
  const plain = checked(draft, precision);
  const mended = isSound(plain)
    ? undefined
    : mend(draft, plain.faults, precision, ATTEMPTS[precision][0]);
  const starts = mended ? [checked(mended, precision), plain] : [plain];
  for (const [done, bits] of ATTEMPTS[precision].entries()) {
    for (const start of starts) {
      const mesh = settle(start, precision, bits);
      if (!mesh) continue;
      report(total);
      return mesh;
    }
    report(done + 1);
  }
  return undefined;
}

/** Rounds the positions of a draft to a precision, in place. */
export function roundPositions(
  { mesh, suspect }: { mesh: IndexedMesh; suspect: Uint8Array },
  precision: Precision,
): void {
  if (precision === 'float64') return;
  const { positions } = mesh;
  const moved = new Uint8Array(positions.length / 3);
  for (let i = 0; i < positions.length; i++) {
    const value = positions[i];
    positions[i] = Math.fround(value) + 0;
    if (positions[i] === value) continue;
    moved[(i / 3) | 0] = 1;
    if (Number.isFinite(positions[i])) continue;
    throw new CorefineError(
      'OUT_OF_RANGE',
      `The result has the coordinate ${value}, which single precision cannot hold. Scale it down, or round to float64.`,
    );
  }
  const more = trianglesAt(mesh.indices, moved);
  for (let t = 0; t < more.length; t++) suspect[t] |= more[t];
}

/** A draft that has been rounded, with its faults. */
interface Checked {
  draft: Draft;
  faults: Faults;
}

function checked(draft: Draft, precision: Precision): Checked {
  roundPositions(draft, precision);
  return { draft, faults: findFaults(draft, ROUNDOFF[precision]) };
}

function isSound({ faults: { crossing, collapsed } }: Checked): boolean {
  return crossing.length + collapsed.length === 0;
}

/** Gives up after `ROUNDS`, or as soon as the faults multiply. */
function settle(start: Checked, precision: Precision, bits: number): SourcedMesh | undefined {
  let latest = start;
  for (let round = 0, limit = Number.POSITIVE_INFINITY; !isSound(latest); round++) {
    const {
      draft,
      faults: { crossing, collapsed },
    } = latest;
    if (round > ROUNDS || crossing.length > limit) return undefined;
    limit = Math.min(limit, 2 * crossing.length + 64);
    const [positions, moved] = snapToGrid(draft.mesh, crossing, precision, bits + round);
    const suspect = trianglesAt(draft.mesh.indices, moved);
    for (const t of crossing.concat(collapsed)) suspect[t] = 1;
    const refined = positivePart({ mesh: { ...draft.mesh, positions }, suspect });
    latest = checked(credited(refined, draft.mesh), precision);
  }
  return latest.draft.mesh;
}

/** Refines the suspect triangles and their surroundings, or all if that leaves a shell unplaced. */
function positivePart({ mesh, suspect }: Draft): Draft {
  const part = new Part(mesh, addSurroundings(mesh, suspect, suspect.slice()));
  const near = suspecting(load([part.mesh], {}, 0), part.nearMarks(suspect));
  const surface = partSurface(near, 'union', POSITIVE);
  return (
    (surface && part.splice(surface, 0, true)) ??
    draftOf(resultSurface(suspecting(loadExactly([mesh]), suspect), 'union', POSITIVE))
  );
}

function suspecting({ map }: Assembly, suspect: Uint8Array): SpatialMap {
  Object.assign(map.operands[0], { clean: true, suspect });
  return map;
}

/** Turns the sources of a draft from triangles of the one before into the sources of those. */
function credited({ mesh, suspect }: Draft, before: SourcedMesh): Draft {
  const sources = sourcesFrom(before, mesh.sourceFace);
  for (let t = 0; t < suspect.length; t++) sources.sourceReversed[t] ^= mesh.sourceReversed[t];
  return { mesh: { ...mesh, ...sources }, suspect };
}
