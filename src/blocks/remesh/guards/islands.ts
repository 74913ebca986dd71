import { findRoot, singletons, unite } from '../../../base/union-find.js';
import { cross, dot } from '../../../base/vectors.js';
import type { Complex } from '../mesh/complex.js';
import type { Edit } from '../mesh/edits.js';
import { norm, vectorTo } from '../mesh/geometry.js';
import type { Patch } from '../mesh/patches.js';

/** Refuses an edit that would carry a surface clean over a small blind fault or body, which touches nothing. */
export class IslandGuard {
  /** The connected component of each patch. */
  private readonly component: Int32Array;

  constructor(
    private readonly mesh: Complex,
    private readonly patches: Patch[],
  ) {
    const sets = singletons(patches.length);
    for (const t of mesh.triangles())
      for (let corner = 3 * t; corner < 3 * t + 3; corner++)
        unite(sets, mesh.patch[t], mesh.patch[mesh.triangleAt(mesh.corners[corner])]);
    this.component = sets.map((_, patch) => findRoot(sets, patch));
  }

  admits(edit: Edit, near: number[]): boolean {
    const { patch, corners } = this.mesh;
    const own = this.component[patch[edit.removed[0]]];
    return near.every(
      (t) => this.component[patch[t]] === own || !this.changesBlock(edit, corners[3 * t]),
    );
  }

  /** The number of the block at a vertex is a sum of winding numbers, to which each triangle adds its part. */
  private changesBlock({ corners, parents, removed }: Edit, v: number): boolean {
    const { xyz, patch } = this.mesh;
    const step = (t: number): number => this.patches[patch[t]].back - this.patches[patch[t]].front;
    let change = 0;
    for (const t of removed) change -= step(t) * windingAt(xyz, this.mesh.corners, t, v);
    for (const [i, t] of parents.entries()) change += step(t) * windingAt(xyz, corners, i, v);
    return Math.abs(change) > 0.5;
  }
}

/** The signed share of all directions from v that triangle t takes up (van Oosterom and Strackee). */
function windingAt(xyz: Float64Array, corners: ArrayLike<number>, t: number, v: number): number {
  const [a, b, c] = [0, 1, 2].map((k) => vectorTo(xyz, v, corners[3 * t + k]));
  const below =
    norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
  return Math.atan2(dot(a, cross(b, c)), below) / (2 * Math.PI);
}
