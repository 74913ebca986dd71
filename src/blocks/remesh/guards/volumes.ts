import { pointAt } from '../../../base/vectors.js';
import { coneVolume } from '../../../mesh/index.js';
import type { Complex } from '../mesh/complex.js';
import type { Edit } from '../mesh/edits.js';
import type { Patch } from '../mesh/patches.js';

/** Keeps account of the volume of each block, and refuses an edit that overdraws one. */
export class VolumeGuard {
  /** The share of its volume that a block may gain or lose in all. */
  allowance = 0;
  /** Block b is at b + 1, after the outside. */
  private readonly volumes: Float64Array;
  private readonly drift: Float64Array;
  /** What the edit that was tested last does to each block: pairs of an index and a volume. */
  private changes: number[] = [];

  constructor(
    private readonly mesh: Complex,
    private readonly patches: Patch[],
  ) {
    const count = patches.reduce((most, { front, back }) => Math.max(most, front, back), -1) + 2;
    this.volumes = new Float64Array(count);
    this.drift = new Float64Array(count);
    // A block far from its apex would lose digits, so each has one of its own vertices.
    const apexes: number[][] = [];
    const add = (index: number, t: number, sign: number): void => {
      apexes[index] ??= pointAt(mesh.xyz, mesh.corners[3 * t]);
      this.volumes[index] += sign * coneVolume(mesh.xyz, mesh.corners, 3 * t, apexes[index]);
    };
    for (const t of mesh.triangles()) {
      add(patches[mesh.patch[t]].back + 1, t, 1);
      add(patches[mesh.patch[t]].front + 1, t, -1);
    }
  }

  admits({ corners, parents, removed }: Edit): boolean {
    const { xyz } = this.mesh;
    const apex = pointAt(xyz, corners[0]);
    this.changes = [];
    for (const t of removed) this.shift(t, -coneVolume(xyz, this.mesh.corners, 3 * t, apex));
    for (let i = 0; i < parents.length; i++)
      this.shift(parents[i], coneVolume(xyz, corners, 3 * i, apex));
    for (let i = 0; i < this.changes.length; i += 2)
      if (!this.affords(this.changes[i], this.changes[i + 1])) return false;
    return true;
  }

  /** Books the edit that was admitted last. */
  record(): void {
    for (let i = 0; i < this.changes.length; i += 2)
      this.drift[this.changes[i]] += this.changes[i + 1];
  }

  /** An overdrawn block may still take an edit that brings it back, or changes only its last digits. */
  private affords(index: number, change: number): boolean {
    const volume = Math.abs(this.volumes[index]);
    const limit = Math.max(this.allowance * volume, Math.abs(this.drift[index]) + 1e-12 * volume);
    return index === 0 || Math.abs(this.drift[index] + change) <= limit;
  }

  /** Moves volume from the front of a triangle's patch to its back. */
  private shift(t: number, volume: number): void {
    const { front, back } = this.patches[this.mesh.patch[t]];
    this.change(back + 1, volume);
    this.change(front + 1, -volume);
  }

  private change(index: number, volume: number): void {
    const { changes } = this;
    let i = 0;
    while (i < changes.length && changes[i] !== index) i += 2;
    if (i === changes.length) changes.push(index, volume);
    else changes[i + 1] += volume;
  }
}
