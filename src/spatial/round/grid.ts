// Snaps the vertices of faulty triangles, and all others in the same cells, to a grid.
import { MAX_COORDINATE } from '../../base/limits.js';
import type { Vector } from '../../base/vectors.js';
import { timesPowerOfTwo } from '../../exact/numbers/dyadic.js';
import { Points } from '../../exact/spatial/points.js';
import type { IndexedMesh } from '../../mesh/types.js';
import { boxOf } from '../search/surroundings.js';
import type { Precision } from '../types.js';

/** As a share of the mesh's size: better unsettled than misshapen, for a small part far from the origin. */
const COARSEST = { float64: 2 ** -22, float32: 2 ** -11 };

/** New positions on a grid that is `bits` coarser than the precision, and 1 for each vertex that moved. */
export function snapToGrid(
  mesh: IndexedMesh,
  faults: number[],
  precision: Precision,
  bits: number,
): [positions: Float64Array, moved: Uint8Array] {
  const positions = mesh.positions.slice();
  const steps = stepsOf(mesh, faults, precision, bits);
  const snap = (v: number, k: number): number =>
    Math.max(
      -MAX_COORDINATE,
      Math.min(Math.round(positions[3 * v + k] / steps[k]) * steps[k], MAX_COORDINATE),
    ) + 0;
  const cellOf = (v: number): Vector => [snap(v, 0), snap(v, 1), snap(v, 2)];
  const cells = new Points(faults.length);
  const columns = new Set<number>();
  for (const t of faults) {
    for (const v of mesh.indices.subarray(3 * t, 3 * t + 3)) {
      cells.add(...cellOf(v));
      columns.add(snap(v, 0));
    }
  }
  const { count } = cells;
  const moved = new Uint8Array(positions.length / 3);
  for (let v = 0; v < moved.length && count > 0; v++) {
    if (!columns.has(snap(v, 0))) continue;
    const cell = cellOf(v);
    if (cells.add(...cell) >= count) continue;
    moved[v] = +cell.some((value, k) => value !== positions[3 * v + k]);
    positions.set(cell, 3 * v);
  }
  return [positions, moved];
}

/** The steps of the grid along each axis. */
export function stepsOf(
  mesh: IndexedMesh,
  faults: number[],
  precision: Precision,
  bits: number,
): number[] {
  const box = boxOf(mesh, Int32Array.from(faults));
  const coarsest = coarsestStep(mesh, precision);
  return [0, 1, 2]
    .map((k) => spacingAt(Math.max(-box[k], box[k + 3], 0), precision))
    .map((spacing) => Math.min(spacing * 2 ** bits, Math.max(coarsest, 8 * spacing)));
}

/** No repair moves a vertex further than this, unless the precision itself does. */
export function coarsestStep({ positions }: IndexedMesh, precision: Precision): number {
  let size = 0;
  for (let i = 0; i < positions.length; i++)
    size = Math.max(size, Math.abs(positions[i] - positions[i % 3]));
  return 2 ** Math.floor(Math.log2(size * COARSEST[precision]));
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
