import { grown } from '../../../base/arrays.js';
import { pointAt } from '../../../base/vectors.js';
import { faceOf, next } from '../../../spatial/index.js';
import { type Complex, NONE } from '../mesh/complex.js';
import { type Edit, hasVertex } from '../mesh/edits.js';
import { pointBetween, squaredGap } from '../mesh/geometry.js';
import type { Piece } from '../mesh/piece.js';
import type { Reference } from '../reference.js';

/**
 * Bounds the two-sided Hausdorff distance of each patch by sampling. New vertices and edges must lie
 * near the reference. Each vertex of the reference is a sample that a triangle holds, and hands on to a
 * near one when it is removed.
 */
export class DeviationGuard {
  /** The vertex of each sample. */
  private readonly samples: number[] = [];
  /** The samples of a triangle form a list. Each is stored plus one, so that 0 ends it. */
  private first: Int32Array;
  private readonly after: number[] = [];
  /** For the edit that was tested last: pairs of a sample and the new triangle that gets it. */
  private heirs: number[] = [];

  constructor(
    private readonly mesh: Complex,
    private readonly reference: Reference,
    private readonly tolerance: number,
  ) {
    this.first = new Int32Array(mesh.triangleEnd);
    for (let v = 0; v < mesh.points.count; v++) {
      const patches: number[] = [];
      for (const t of mesh.trianglesAt(v)) {
        if (patches.includes(mesh.patch[t])) continue;
        patches.push(mesh.patch[t]);
        this.hand(this.samples.push(v) - 1, t);
      }
    }
  }

  admits(edit: Edit): boolean {
    return this.findsHeirs(edit) && (edit.keepsShape || this.staysNear(edit));
  }

  /** Hands on the samples of the edit that was admitted last. */
  record({ removed }: Edit, added: number[]): void {
    this.first = grown(this.first, this.mesh.triangleEnd);
    for (const t of removed) this.first[t] = 0;
    for (let i = 0; i < this.heirs.length; i += 2)
      this.hand(this.heirs[i], added[this.heirs[i + 1]]);
  }

  private hand(sample: number, t: number): void {
    this.after[sample] = this.first[t];
    this.first[t] = sample + 1;
  }

  private findsHeirs(edit: Edit): boolean {
    this.heirs = [];
    for (const t of edit.removed) {
      const likeliest = Math.max(0, edit.parents.indexOf(t));
      for (let sample = this.first[t] - 1; sample >= 0; sample = this.after[sample] - 1) {
        const heir = this.heirOf(edit, sample, this.mesh.patch[t], likeliest);
        if (heir === NONE) return false;
        this.heirs.push(sample, heir);
      }
    }
    return true;
  }

  /** The nearest new triangle within the tolerance, or the first that is far within it. */
  private heirOf(
    { corners, parents, fuses, keepsShape }: Edit,
    sample: number,
    patch: number,
    start: number,
  ): number {
    const point = pointAt(this.reference.xyz, this.samples[sample]);
    const enough = (this.tolerance / 4) ** 2;
    let least = keepsShape ? Number.POSITIVE_INFINITY : this.tolerance ** 2;
    let heir = NONE;
    for (let k = 0; k < parents.length && least > enough; k++) {
      const i = (start + k) % parents.length;
      if (!fuses && this.mesh.patch[parents[i]] !== patch) continue;
      const gap = squaredGap(
        this.mesh.xyz,
        corners[3 * i],
        corners[3 * i + 1],
        corners[3 * i + 2],
        point,
      );
      if (gap > least) continue;
      least = gap;
      heir = i;
    }
    return heir;
  }

  private staysNear(edit: Edit): boolean {
    const { corners, parents } = edit;
    for (let at = 0; at < corners.length; at++) {
      const piece = this.reference.patches[this.mesh.patch[parents[faceOf(at)]]];
      const a = corners[at];
      const b = corners[next(at)];
      if (this.isNew(edit, at, a, a) && !piece.isWithin(pointAt(this.mesh.xyz, a), this.tolerance))
        return false;
      if (this.isNew(edit, at, a, b) && !this.isEdgeNear(piece, a, b)) return false;
    }
    return true;
  }

  /** Whether an edge or a vertex at a new corner is new to its patch, and at no earlier triangle. */
  private isNew(
    { corners, parents, removed }: Edit,
    corner: number,
    a: number,
    b: number,
  ): boolean {
    const { patch, corners: old } = this.mesh;
    const own = patch[parents[faceOf(corner)]];
    for (let i = 0; i < faceOf(corner); i++)
      if (patch[parents[i]] === own && hasVertex(corners, i, a) && hasVertex(corners, i, b))
        return false;
    for (const t of removed)
      if (patch[t] === own && hasVertex(old, t, a) && hasVertex(old, t, b)) return false;
    return true;
  }

  /** An edge that cuts under one ridge is nowhere further from it than twice as far as at its middle. */
  private isEdgeNear(piece: Piece, a: number, b: number): boolean {
    const isNear = (share: number, reach: number): boolean =>
      piece.isWithin(pointBetween(this.mesh.xyz, a, b, share), reach);
    return (
      isNear(0.5, this.tolerance / 2) ||
      [0.5, 0.25, 0.75].every((share) => isNear(share, this.tolerance))
    );
  }
}
