import type { MeshInput } from '../../mesh/types.js';
import { validateMesh } from '../../mesh/validate.js';

const prepared = new WeakSet<object>();

/** A copy of a mesh for use in many calls. It never changes. */
export function prepare(mesh: MeshInput): MeshInput {
  if (isPrepared(mesh)) return mesh;
  const [{ positions, indices, faceSizes, precision }] = validateMesh(mesh, 'The mesh');
  const copy = Object.freeze({
    positions: Float64Array.from(positions),
    indices: indices && Uint32Array.from(indices),
    faceSizes: faceSizes && Uint32Array.from(faceSizes),
    precision: precision ?? (positions instanceof Float32Array ? 'float32' : 'float64'),
  });
  prepared.add(copy);
  return copy;
}

/** Whether `prepare` made a mesh. */
export function isPrepared(mesh: unknown): boolean {
  return prepared.has(mesh as object);
}
