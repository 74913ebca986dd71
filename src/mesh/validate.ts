import { CorefineError, describeValue, type ErrorCode } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import type { MeshInput } from './types.js';

/** The mesh, and the number of triangles that its faces make. Refuses a malformed one. */
export function validateMesh(value: unknown, name: string): [mesh: MeshInput, triangles: number] {
  const mesh = value as MeshInput;
  if (typeof value !== 'object' || value === null || !isList(mesh.positions)) {
    const kind = Array.isArray(value) ? 'an array, as polygons are,' : describeValue(value);
    refuse('BAD_MESH', `${name} is ${kind} and not a mesh. Give { positions, indices }.`);
  }
  const { positions, indices, faceSizes } = mesh;
  for (const [key, list] of [
    ['indices', indices],
    ['faceSizes', faceSizes],
  ]) {
    if (list == null || isList(list)) continue;
    refuse('BAD_MESH', `${name} has ${describeValue(list)} as its ${key}. Give a flat array.`);
  }
  checkPositions(positions, name);
  if (indices) checkIndices(indices, positions.length / 3, name);
  const cornerCount = indices ? indices.length : positions.length / 3;
  return [mesh, countTriangles(cornerCount, faceSizes, name)];
}

function isList(value: unknown): boolean {
  return typeof value === 'object' && Number.isInteger((value as ArrayLike<unknown>)?.length);
}

function checkPositions(positions: ArrayLike<number>, name: string): void {
  for (let i = 0; i < positions.length; i++) {
    const value = positions[i];
    if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE) continue;
    const place = `${name} has ${describeValue(value)} as ${'xyz'[i % 3]} of vertex ${Math.floor(i / 3)}.`;
    if (!Number.isFinite(value)) {
      refuse('BAD_COORDINATE', `${place} Positions must be a flat array of finite numbers.`);
    }
    refuse('OUT_OF_RANGE', `${place} Scale it down: the limit is ±${MAX_COORDINATE}.`);
  }
  if (positions.length % 3 === 0) return;
  refuse('BAD_MESH', `${name} has ${positions.length} positions. Give three for each vertex.`);
}

function checkIndices(indices: ArrayLike<number>, vertexCount: number, name: string): void {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (Number.isInteger(index) && index >= 0 && index < vertexCount) continue;
    refuse(
      'BAD_INDEX',
      `${name} has ${describeValue(index)} as indices[${i}], but has ${vertexCount} vertices. Use whole numbers from 0 to ${vertexCount - 1}.`,
    );
  }
}

function countTriangles(
  cornerCount: number,
  faceSizes: ArrayLike<number> | undefined,
  name: string,
): number {
  if (!faceSizes) {
    if (cornerCount % 3 === 0) return cornerCount / 3;
    refuse(
      'BAD_MESH',
      `${name} has ${cornerCount} corners, which do not make whole triangles. Give faceSizes for other faces.`,
    );
  }
  let total = 0;
  for (let face = 0; face < faceSizes.length; face++) {
    const size = faceSizes[face];
    if (!Number.isInteger(size) || size < 3) {
      refuse(
        'BAD_MESH',
        `${name} has ${describeValue(size)} as faceSizes[${face}]. A face needs three corners or more.`,
      );
    }
    total += size;
  }
  if (total === cornerCount) return total - 2 * faceSizes.length;
  refuse(
    'BAD_MESH',
    `${name} has ${cornerCount} corners, but its faceSizes add up to ${total}. Make the two agree.`,
  );
}

function refuse(code: ErrorCode, sentence: string): never {
  throw new CorefineError(code, sentence);
}

/** Whether a mesh's positions were rounded to single precision. */
export function isSingle({
  positions,
  precision,
}: Pick<MeshInput, 'positions' | 'precision'>): boolean {
  return precision ? precision === 'float32' : positions instanceof Float32Array;
}
