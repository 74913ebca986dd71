import { grown } from '../../../base/arrays.js';
import { boxesMeet } from '../../../mesh/index.js';
import type { Complex } from '../mesh/complex.js';
import { type Edit, keep } from '../mesh/edits.js';
import { DynamicTree, writeBox } from './dynamic-tree.js';
import { Region } from './region.js';
import { trianglesMeet, uprightProjection } from './triangles-meet.js';

/** Refuses, exactly, an edit with a new triangle that has no area or meets another. */
export class IntersectionGuard {
  private readonly tree: DynamicTree;
  private readonly region = new Region();
  private newBoxes = new Float64Array(0);
  /** 1 for each triangle that has passed the test. */
  private isClear = new Uint8Array(0);

  constructor(private readonly mesh: Complex) {
    this.tree = new DynamicTree(mesh);
  }

  /** The triangles that stay, and may come within a margin of the space that an edit sweeps. */
  near({ corners, removed }: Edit, margin: number): number[] {
    const vertices: number[] = [];
    const add = (v: number): void => {
      if (!vertices.includes(v)) vertices.push(v);
    };
    corners.forEach(add);
    for (const t of removed) for (let at = 3 * t; at < 3 * t + 3; at++) add(this.mesh.corners[at]);
    return this.tree
      .search(this.region.surround(this.mesh.xyz, vertices, margin))
      .filter((t) => !removed.includes(t));
  }

  admits({ corners }: Edit, near: number[]): boolean {
    const { xyz } = this.mesh;
    this.newBoxes = grown(this.newBoxes, 2 * corners.length);
    for (let i = 0; 3 * i < corners.length; i++) {
      writeBox(xyz, corners, i, this.newBoxes);
      if (this.meetsAny(corners, i, near)) return false;
    }
    return true;
  }

  record({ removed, parents }: Edit, added: number[]): void {
    this.tree.replace(removed, added, parents);
    this.isClear = grown(this.isClear, this.mesh.triangleEnd);
    for (const t of added) this.isClear[t] = 1;
  }

  /** The triangles that are still as the input had them, and would not pass. */
  spoiled(): Int32Array {
    const passes = (t: number): boolean => {
      const edit = keep(this.mesh, [t]);
      return this.admits(edit, this.near(edit, 0));
    };
    return this.mesh.triangles().filter((t) => !this.isClear[t] && !passes(t));
  }

  /** Tests new triangle i against the new ones before it, and against some that stay. */
  private meetsAny(added: number[], i: number, near: number[]): boolean {
    const { points, corners } = this.mesh;
    const a = added[3 * i];
    const b = added[3 * i + 1];
    const c = added[3 * i + 2];
    const projection = uprightProjection(points, a, b, c);
    if (projection === undefined) return true;
    for (let at = 0; at < 3 * i; at += 3) {
      if (!boxesMeet(this.newBoxes, i, this.newBoxes, at / 3)) continue;
      if (trianglesMeet(points, projection, a, b, c, added[at], added[at + 1], added[at + 2]))
        return true;
    }
    for (const t of near) {
      if (!boxesMeet(this.newBoxes, i, this.tree.boxes, t)) continue;
      if (
        trianglesMeet(
          points,
          projection,
          a,
          b,
          c,
          corners[3 * t],
          corners[3 * t + 1],
          corners[3 * t + 2],
        )
      )
        return true;
    }
    return false;
  }
}
