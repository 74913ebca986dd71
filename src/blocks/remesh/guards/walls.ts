import type { Vector } from '../../../base/vectors.js';
import { faceOf } from '../../../spatial/index.js';
import type { Complex } from '../mesh/complex.js';
import type { Edit } from '../mesh/edits.js';
import type { Patch } from '../mesh/patches.js';

/** Keeps the walls of a box exactly flat, since a solver may find its boundary nodes by their coordinates. */
export class WallGuard {
  /** For each patch, a bit for each axis that it is square to, if the outside is next to it. */
  private readonly axes: Uint8Array;

  constructor(
    private readonly mesh: Complex,
    patches: Patch[],
  ) {
    this.axes = Uint8Array.from(patches, ({ front, back }) => (front < 0 || back < 0 ? 0b111 : 0));
    for (const t of mesh.triangles())
      for (let k = 1; k < 3; k++)
        this.axes[mesh.patch[t]] &= this.equalAxes(mesh.corners[3 * t], mesh.corners[3 * t + k]);
  }

  admits({ corners, parents }: Edit): boolean {
    return corners.every((v, at) => {
      const parent = parents[faceOf(at)];
      const axes = this.axes[this.mesh.patch[parent]];
      return axes === 0 || (this.equalAxes(v, this.mesh.corners[3 * parent]) & axes) === axes;
    });
  }

  /** A step for a vertex, less the part that would take it off its walls. */
  slide(v: number, step: Vector): Vector {
    const axes = this.mesh
      .trianglesAt(v)
      .reduce((all, t) => all | this.axes[this.mesh.patch[t]], 0);
    return step.map((value, k) => (axes & (1 << k) ? 0 : value)) as Vector;
  }

  private equalAxes(a: number, b: number): number {
    const { xyz } = this.mesh;
    let axes = 0;
    for (let k = 0; k < 3; k++) if (xyz[3 * a + k] === xyz[3 * b + k]) axes |= 1 << k;
    return axes;
  }
}
