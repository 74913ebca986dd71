import { faceOf } from '../../../spatial/index.js';
import type { ConformingMesh } from '../types.js';
import type { Complex } from './complex.js';

/** A connected piece of one surface between two blocks, which ends at borders and junctions. */
export interface Patch {
  surface: number;
  front: number;
  back: number;
}

/**
 * Gives each triangle of a new complex its patch, by flood fill. A triangle that faces the other way from
 * its patch is turned over.
 */
export function findPatches(mesh: Complex, { surface, front, back }: ConformingMesh): Patch[] {
  const patches: Patch[] = [];
  const isReached = new Uint8Array(mesh.triangleEnd);
  for (let seed = 0; seed < mesh.triangleEnd; seed++) {
    if (isReached[seed]) continue;
    const id = patches.push({ surface: surface[seed], front: front[seed], back: back[seed] }) - 1;
    const stack = [seed];
    isReached[seed] = 1;
    for (let t = stack.pop(); t !== undefined; t = stack.pop()) {
      mesh.patch[t] = id;
      for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
        const fan = mesh.cornersOn(mesh.corners[corner], mesh.head(corner));
        if (fan.length !== 2) continue;
        const across = fan[0] + fan[1] - corner;
        const other = faceOf(across);
        if (isReached[other] || surface[other] !== surface[seed]) continue;
        if (mesh.corners[across] === mesh.corners[corner]) turnOver(mesh, other);
        isReached[other] = 1;
        stack.push(other);
      }
    }
  }
  return patches;
}

function turnOver(mesh: Complex, t: number): void {
  const [a, b, c] = mesh.corners.slice(3 * t, 3 * t + 3);
  mesh.removeTriangle(t);
  mesh.addTriangle(a, c, b, 0);
}

/** The triangles of each patch. A patch with none is a hole in the list. */
export function trianglesByPatch(mesh: Complex): number[][] {
  const lists: number[][] = [];
  for (const t of mesh.triangles()) {
    lists[mesh.patch[t]] ??= [];
    lists[mesh.patch[t]].push(t);
  }
  return lists;
}
