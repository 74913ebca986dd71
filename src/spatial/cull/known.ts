// What is known about a mesh that the engine made, so that the next step of a chain need not find it out again.

import type { IndexedMesh, MeshInput } from '../../mesh/types.js';
import { findFaults } from '../select/faults.js';
import { type Draft, marksOf, type Sources } from '../select/mesh.js';

/** A smaller mesh is loaded more quickly than it is looked up. */
export const LEAST_KNOWN = 128;

/** A manifold solid that faces outward, and has no fault but for what rounding did to the `faulty` triangles. */
export interface KnownSolid {
  mesh: IndexedMesh;
  faulty?: Uint8Array;
  /** If it is not the operand itself: the face of the operand that each triangle lies on. */
  via?: Sources;
}

interface Memo {
  /** A copy, since the caller may change the arrays that it was given. */
  mesh: IndexedMesh;
  /** The triangles that have yet to be checked. */
  suspect?: Uint8Array;
  faulty?: Uint8Array;
}

const results = new WeakMap<object, Memo>();
const prepared = new WeakMap<object, KnownSolid | undefined>();

/** Remembers a result for as long as its positions live. */
export function rememberResult({ mesh: { positions, indices }, suspect }: Draft): void {
  if (suspect.length < LEAST_KNOWN) return;
  results.set(positions, {
    mesh: { positions: positions.slice(), indices: indices.slice() },
    suspect,
  });
}

/** Remembers a prepared mesh, and the solid that it stands for if it is closed. */
export function rememberPrepared(mesh: MeshInput, solid: KnownSolid | undefined): void {
  prepared.set(mesh, solid);
}

/** Whether `prepare` made a mesh. */
export function isPrepared(mesh: unknown): boolean {
  return prepared.has(mesh as object);
}

/** The solid that an operand is known to be: if it was prepared, or is a result that has not been changed. */
export function knownSolid(operand: unknown): KnownSolid | undefined {
  if (isPrepared(operand)) return prepared.get(operand as object);
  const { positions, indices, faceSizes } = (operand ?? {}) as MeshInput;
  const memo = results.get(positions);
  if (!memo || faceSizes || !(indices instanceof Uint32Array)) return undefined;
  if (
    !haveEqualBits(positions as Float64Array, memo.mesh.positions) ||
    !haveEqualBits(indices, memo.mesh.indices)
  )
    return undefined;
  if (memo.suspect) {
    const { crossing, collapsed } = findFaults(
      { mesh: memo.mesh, suspect: memo.suspect },
      Number.EPSILON,
    );
    const faults = crossing.concat(collapsed);
    if (faults.length > 0) memo.faulty = marksOf(faults, memo.suspect.length);
    memo.suspect = undefined;
  }
  return memo;
}

function haveEqualBits(a: Float64Array | Uint32Array, b: Float64Array | Uint32Array): boolean {
  if (a.byteLength !== b.byteLength) return false;
  const x = new Int32Array(a.buffer, a.byteOffset, a.byteLength / 4);
  const y = new Int32Array(b.buffer, b.byteOffset, b.byteLength / 4);
  for (let i = 0; i < x.length; i++) if (x[i] !== y[i]) return false;
  return true;
}
