// The loop of Valque and Lazard: round; find the triangles that now cut each other; snap their
// vertices, and all others in the same cells, to a coarser grid; refine, select, and round again.
import { CorefineError } from '../../base/errors.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import type { Progress } from '../../base/options.js';
import type { Vector } from '../../base/vectors.js';
import { timesPowerOfTwo } from '../../exact/numbers/dyadic.js';
import { Points } from '../../exact/spatial/points.js';
import { crossingFaces } from '../control/contacts.js';
import { loadExactly } from '../load/load.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { refineMap } from '../refine.js';
import { FaceIndex } from '../search/face-index.js';
import { groupFaces } from '../search/groups.js';
import { type MeshOfPoints, type SourcedMesh, solidMesh } from '../select/mesh.js';
import { boundaryOf } from '../select/surface.js';
import { selectVolumes } from '../select/windings.js';

type Precision = 'float64' | 'float32';

/**
 * The loop is not known to end in every case. So each attempt has a few rounds, and the next starts
 * over with a coarser grid: these many bits coarser than the precision, and one more each round.
 */
const ATTEMPTS = { float64: [6, 14, 20, 26, 30], float32: [1, 3, 5, 8, 11] };
const ROUNDS = 6;
/** As a share of the mesh's size: better unsettled than misshapen, for a small part far from the origin. */
const COARSEST = { float64: 2 ** -22, float32: 2 ** -11 };

/** A rounded mesh. Triangles none of whose vertices has moved do not cut each other. */
export interface Draft {
  mesh: SourcedMesh;
  moved: Uint8Array;
}

/** A mesh of the surface that is free of self-intersection at a precision, if the loop settles. */
export function roundSafely(
  start: Draft,
  precision: Precision,
  onProgress?: (progress: Progress) => void,
): SourcedMesh & { settled: boolean } {
  const nearest = rounded(start, precision);
  const total = ATTEMPTS[precision].length;
  for (const [done, bits] of ATTEMPTS[precision].entries()) {
    onProgress?.({ phase: 'round', done, total });
    const mesh = settle(nearest, precision, bits);
    if (!mesh) continue;
    onProgress?.({ phase: 'round', done: total, total });
    return { ...mesh, settled: true };
  }
  return { ...nearest.mesh, settled: false };
}

/** Gives up after `ROUNDS`, or as soon as the faults multiply. */
function settle(start: Draft, precision: Precision, bits: number): SourcedMesh | undefined {
  let draft = start;
  for (let round = 0, limit = Number.POSITIVE_INFINITY; draft.moved.includes(1); round++) {
    let [map, index] = reload(draft);
    const faults = crossingFaces(map, index);
    if (faults.length > 0) {
      if (round === ROUNDS || faults.length > limit) return undefined;
      limit = Math.min(limit, 2 * faults.length + 64);
      [map, index] = reload(snapped(draft, map, faults, precision, bits + round));
    } else index.forgoPairs();
    draft = credit(rounded(positivePart(map, index), precision), draft.mesh);
  }
  return draft.mesh;
}

/** The draft of a mesh that is free of cuts while its points are exact. */
export function draftOf({ points }: SpatialMap, { mesh, pointOf }: MeshOfPoints): Draft {
  return { mesh, moved: Uint8Array.from(pointOf, (point) => points.inexact[point] && 1) };
}

function rounded({ mesh, moved }: Draft, precision: Precision): Draft {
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

/** A map of the draft, and an index. If few vertices have moved, it looks for cuts only there. */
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
  const groups =
    8 * still > 7 * count
      ? { faces, ends: [still, count], clean: [true, false] }
      : groupFaces(map, false);
  return [map, new FaceIndex(map, groups)];
}

/** What rounding has turned inside out has a negative winding number, and is dropped. */
function positivePart(map: SpatialMap, index: FaceIndex): Draft {
  const { volumes } = refineMap(
    map,
    {},
    { isPartial: false, faces: () => index, cuts() {}, select: () => new Uint8Array() },
  );
  const selected = selectVolumes(map, volumes, 'union', 'positive');
  return draftOf(map, solidMesh(boundaryOf(map, volumes, selected)));
}

/** Turns the sources of a draft from triangles of the one before into the sources of those. */
function credit(draft: Draft, before: SourcedMesh): Draft {
  const { sourceFace, sourceReversed } = draft.mesh;
  draft.mesh.sourceReversed = sourceReversed.map(
    (own, t) => own ^ before.sourceReversed[sourceFace[t]],
  );
  draft.mesh.sourceOperand = sourceFace.map((t) => before.sourceOperand[t]);
  draft.mesh.sourceFace = sourceFace.map((t) => before.sourceFace[t]);
  return draft;
}

function snapped(
  draft: Draft,
  map: SpatialMap,
  faults: number[],
  precision: Precision,
  bits: number,
): Draft {
  const troubled = map.verticesOf(Int32Array.from(faults));
  const sizeOn = (k: number): number =>
    troubled.reduce((size, p) => Math.max(size, Math.abs(map.points.xyz[3 * p + k])), 0);
  const coarsest = 2 ** Math.floor(Math.log2(extentOf(draft.mesh.positions) * COARSEST[precision]));
  const steps = [0, 1, 2]
    .map((k) => spacingAt(sizeOn(k), precision))
    .map((spacing) => Math.min(spacing * 2 ** bits, Math.max(coarsest, 8 * spacing)));
  const snap = (value: number, k: number): number => Math.round(value / steps[k]) * steps[k];
  const cells = new Points(troubled.length);
  for (const p of troubled) cells.add(...(map.points.at(p).map(snap) as Vector));

  const count = cells.count;
  const positions = draft.mesh.positions.slice();
  const moved = draft.moved.slice();
  for (let at = 0; at < positions.length; at += 3) {
    const cell: Vector = [
      snap(positions[at], 0),
      snap(positions[at + 1], 1),
      snap(positions[at + 2], 2),
    ];
    if (cells.add(...cell) >= count) continue;
    positions.set(
      cell.map((value) => Math.max(-MAX_COORDINATE, Math.min(value, MAX_COORDINATE))),
      at,
    );
    moved[at / 3] = 1;
  }
  return { mesh: { ...draft.mesh, positions }, moved };
}

function extentOf(positions: Float64Array): number {
  return positions.reduce(
    (extent, value, i) => Math.max(extent, Math.abs(value - positions[i % 3])),
    0,
  );
}

/**
 * The gap between numbers of a precision at a size. Each axis has its own, so that heights are not
 * spoilt by survey coordinates in the millions.
 */
function spacingAt(size: number, precision: Precision): number {
  const exponent = Math.floor(Math.log2(size));
  const [digits, least] = precision === 'float32' ? [23, -149] : [52, -1074];
  return timesPowerOfTwo(1, Math.max(exponent - digits, least));
}
