import { faceOf, next, previous } from '../../../spatial/index.js';
import type { Complex } from '../mesh/complex.js';
import { type Edit, keep } from '../mesh/edits.js';
import { areaVector, cosine, DEGREE } from '../mesh/geometry.js';
import type { Patch } from '../mesh/patches.js';
import { type Wedge, type Wing, wedgesOf, wingOf } from '../mesh/wedges.js';

/** No edit folds a patch by more than this, unless it was so folded there. */
const MAX_FOLD = 50 * DEGREE;
/** Nor does it close a wedge to less than this. TetGen and Gmsh take faces 0.1° apart to overlap. */
export const MIN_WEDGE = 0.3 * DEGREE;
/** An edit that keeps an angle may still change its last digits. */
const ROUNDOFF = 1e-9;

/** The worst dihedral angles on the edges of some triangles. */
interface Dihedrals {
  /** The cosine of the largest fold within a patch. */
  fold: number;
  /** The narrowest wedge on a feature line, or -1 if the blocks round one are out of order. */
  wedge: number;
}

/** Refuses an edit that crumples a patch, closes a wedge, or swings one surface past another. */
export class DihedralGuard {
  constructor(
    private readonly mesh: Complex,
    private readonly patches: Patch[],
  ) {}

  admits(edit: Edit): boolean {
    const after = this.measure(edit);
    const isSmooth = after.fold >= Math.cos(MAX_FOLD);
    if (isSmooth && after.wedge >= MIN_WEDGE) return true;
    const before = this.measure(keep(this.mesh, edit.removed));
    return (
      (isSmooth || edit.keepsShape || after.fold >= before.fold - ROUNDOFF) &&
      after.wedge >= Math.min(MIN_WEDGE, before.wedge - ROUNDOFF)
    );
  }

  private measure(edit: Edit): Dihedrals {
    const { xyz } = this.mesh;
    const worst = { fold: 1, wedge: Math.PI };
    for (let at = 0; at < edit.corners.length; at++) {
      const a = edit.corners[at];
      const b = edit.corners[next(at)];
      const wings = this.wingsAfter(edit, at);
      if (wings.length < 2) continue;
      const [p, q] = wings;
      if (wings.length === 2 && p.patch === q.patch) {
        const fold = cosine(areaVector(xyz, a, b, p.apex), areaVector(xyz, b, a, q.apex));
        worst.fold = Math.min(worst.fold, fold);
        continue;
      }
      for (const wedge of wedgesOf(xyz, a, b, wings))
        worst.wedge = Math.min(worst.wedge, this.isOneBlock(wedge) ? wedge.angle : -1);
    }
    return worst;
  }

  /** The wings on the edge that leaves a new corner, once the edit is made. None if an earlier one has it. */
  private wingsAfter({ corners, parents, removed }: Edit, corner: number): Wing[] {
    const { mesh } = this;
    const a = corners[corner];
    const b = corners[next(corner)];
    const wings: Wing[] = [];
    for (let at = 0; at < corners.length; at++) {
      const isForward = corners[at] === a;
      if (isForward ? corners[next(at)] !== b : corners[at] !== b || corners[next(at)] !== a)
        continue;
      if (at < corner) return wings;
      wings.push({
        apex: corners[previous(at)],
        patch: mesh.patch[parents[faceOf(at)]],
        isForward,
      });
    }
    for (const at of mesh.cornersOn(a, b))
      if (!removed.includes(faceOf(at))) wings.push(wingOf(mesh, at, a));
    return wings;
  }

  private isOneBlock({ from, to }: Wedge): boolean {
    const [first, second] = [this.patches[from.patch], this.patches[to.patch]];
    return (
      (from.isForward ? first.front : first.back) === (to.isForward ? second.back : second.front)
    );
  }
}
