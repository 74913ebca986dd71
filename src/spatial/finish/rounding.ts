// The loop of Valque and Lazard: round; find the triangles that now cut each other; snap their
// vertices, and all others in the same cells, to a coarser grid; refine, select, and round again.
import { CorefineError } from '../../base/errors.js';
import type { Mesh } from '../../base/mesh.js';
import type { Progress } from '../../base/options.js';
import { timesPowerOfTwo } from '../../exact/numbers/dyadic.js';
import { crossingFaces } from '../control/contacts.js';
import { loadExactly } from '../load/load.js';
import { FaceIndex } from '../map/face-index.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { TripleTable } from '../map/triple-table.js';
import { refineMap } from '../refinement.js';
import { solidMesh } from '../select/mesh.js';
import { boundaryOf, type Surface } from '../select/surface.js';
import { walkVolumes } from '../select/windings.js';

type Precision = 'float64' | 'float32';

/** The loop is not known to end in every case, so it is stopped here. */
const MAX_ROUNDS = 24;

/** A rounded mesh. Triangles none of whose vertices has moved do not cut each other. */
interface Draft {
  mesh: Mesh;
  moved: Uint8Array;
}

/** A mesh of the surface that is free of self-intersection at a precision, if the loop settles. */
export function roundSafely(
  surface: Surface,
  precision: Precision,
  onProgress?: (progress: Progress) => void,
): Mesh & { settled: boolean } {
  const nearest = rounded(surface, precision);
  let draft = nearest;
  for (let round = 0; draft.moved.includes(1); round++) {
    onProgress?.({ phase: 'round', done: round, total: MAX_ROUNDS });
    if (round === MAX_ROUNDS) return { ...nearest.mesh, settled: false };
    let [map, index] = reload(draft);
    const faults = crossingFaces(map, index);
    if (faults.length > 0) [map, index] = reload(snapped(draft, map, faults, precision, round));
    draft = credit(rounded(positivePart(map, index), precision), draft.mesh);
  }
  onProgress?.({ phase: 'round', done: MAX_ROUNDS, total: MAX_ROUNDS });
  return { ...draft.mesh, settled: true };
}

function rounded(surface: Surface, precision: Precision): Draft {
  const { mesh, pointOf } = solidMesh(surface);
  const moved = Uint8Array.from(pointOf, (point) => +(surface.map.points.inexact[point] !== 0));
  if (precision === 'float64') return { mesh, moved };
  for (let i = 0; i < mesh.positions.length; i++) {
    const value = mesh.positions[i];
    mesh.positions[i] = Math.fround(value) + 0;
    if (mesh.positions[i] !== value) moved[(i / 3) | 0] = 1;
    if (Number.isFinite(mesh.positions[i])) continue;
    throw new CorefineError(
      'OUT_OF_RANGE',
      `The result has the coordinate ${value}, which single precision cannot hold. Scale it down, or round to float64.`,
    );
  }
  return { mesh, moved };
}

/** A map of the draft, and an index that looks for cuts only where a vertex has moved. */
function reload({ mesh, moved }: Draft): [SpatialMap, FaceIndex] {
  const { map } = loadExactly([mesh]);
  const { count, sourceFace } = map.input;
  const faces = new Int32Array(count);
  let still = 0;
  for (let face = 0, last = count; face < count; face++) {
    const at = 3 * sourceFace[face];
    const hasMoved =
      moved[mesh.indices[at]] | moved[mesh.indices[at + 1]] | moved[mesh.indices[at + 2]];
    faces[hasMoved ? --last : still++] = face;
  }
  return [map, new FaceIndex(map, { faces, ends: [still, count], clean: [true, false] })];
}

/** What rounding has turned inside out has a negative winding number, and is dropped. */
function positivePart(map: SpatialMap, index: FaceIndex): Surface {
  const { volumes } = refineMap(map, {}, index);
  const selected = new Uint8Array(volumes.count);
  walkVolumes(map, volumes, 'positive', (volume, inside) => {
    selected[volume] = inside.size;
  });
  return boundaryOf(map, volumes, selected);
}

/** Turns the sources of a draft from triangles of the one before into the sources of those. */
function credit(draft: Draft, before: Mesh): Draft {
  const { sourceFace } = draft.mesh;
  draft.mesh.sourceOperand = sourceFace.map((t) => before.sourceOperand[t]);
  draft.mesh.sourceFace = sourceFace.map((t) => before.sourceFace[t]);
  return draft;
}

function snapped(
  draft: Draft,
  map: SpatialMap,
  faults: number[],
  precision: Precision,
  round: number,
): Draft {
  const troubled = faults.flatMap((face) =>
    [0, 1, 2].map((k) => map.points.at(map.corners[3 * face + k])),
  );
  const steps = [0, 1, 2].map((k) =>
    gridStep(
      troubled.reduce((size, p) => Math.max(size, Math.abs(p[k])), 0),
      precision,
      round,
    ),
  );
  const snap = (value: number, k: number): number => Math.round(value / steps[k]) * steps[k] + 0;
  const cells = new TripleTable();
  const cellOf = (value: number, k: number): number => Math.round(value / steps[k]) | 0;
  for (const [x, y, z] of troubled) cells.set(cellOf(x, 0), cellOf(y, 1), cellOf(z, 2), 0);

  const positions = draft.mesh.positions.slice();
  const moved = draft.moved.slice();
  for (let at = 0; at < positions.length; at += 3) {
    if (
      cells.get(
        cellOf(positions[at], 0),
        cellOf(positions[at + 1], 1),
        cellOf(positions[at + 2], 2),
      ) < 0
    )
      continue;
    for (let k = 0; k < 3; k++) positions[at + k] = snap(positions[at + k], k);
    moved[at / 3] = 1;
  }
  return { mesh: { ...draft.mesh, positions }, moved };
}

/**
 * A power of two a little above the spacing of the precision at this size, and coarser each round.
 * Each axis has its own, so heights are not spoilt by survey coordinates in the millions.
 */
function gridStep(size: number, precision: Precision, round: number): number {
  const exponent = Math.floor(Math.log2(Math.max(size, Number.MIN_VALUE)));
  const step =
    precision === 'float32'
      ? Math.max(exponent - 23, -149) + 1 + (round >> 1)
      : Math.max(exponent - 52, -1074) + 4 + round;
  return timesPowerOfTwo(1, step);
}
