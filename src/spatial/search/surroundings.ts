import { singletons } from '../../base/union-find.js';
import { BoxTree, triangleBoxes } from '../../mesh/box-tree.js';
import { OrientedBounds } from '../../mesh/node-boxes.js';
import type { IndexedMesh } from '../../mesh/types.js';

const MARKED = 0;
const OTHERS = 1;

/** An index of some marked triangles of a mesh, and of the others that meet the box round them all. */
export class Surroundings {
  /** The marked triangles, and then the others. Callbacks get places in this list. */
  readonly triangles: Int32Array;
  readonly markedCount: number;
  /** The vertices of those triangles. */
  readonly corners: Int32Array;
  private readonly forest: BoxTree;

  constructor(mesh: IndexedMesh, marks: Uint8Array) {
    const { positions, indices } = mesh;
    const triangles = new Int32Array(marks.length);
    let count = 0;
    for (let t = 0; t < marks.length; t++) if (marks[t]) triangles[count++] = t;
    this.markedCount = count;
    const codes = outcodes(positions, boxOf(mesh, triangles.subarray(0, count)));
    for (let t = 0; t < marks.length; t++)
      if (!marks[t] && !isBeyond(codes, indices, t)) triangles[count++] = t;
    this.triangles = triangles.subarray(0, count);
    const corners = new Int32Array(3 * count);
    for (let i = 0; i < count; i++)
      for (let k = 0; k < 3; k++) corners[3 * i + k] = indices[3 * triangles[i] + k];
    this.corners = corners;
    const bounds = new OrientedBounds(positions, corners);
    this.forest = new BoxTree(triangleBoxes(positions, corners, count), singletons(count), bounds);
    this.forest.addNode(0, this.markedCount);
    this.forest.addNode(this.markedCount, count);
  }

  /** Calls back for each pair of marked triangles that may meet other than in shared corners. */
  pairsOfMarked(visit: (i: number, j: number) => void): void {
    this.forest.pairsWithin(MARKED, visit);
  }

  /** The same for a marked triangle and another, in either order. */
  pairsWithOthers(visit: (i: number, j: number) => void): void {
    this.forest.pairsBetween(MARKED, OTHERS, visit);
  }
}

/** The box of some triangles. */
export function boxOf(
  { positions, indices }: IndexedMesh,
  triangles: ArrayLike<number>,
): Float64Array {
  const box = new Float64Array(6)
    .fill(Number.POSITIVE_INFINITY, 0, 3)
    .fill(Number.NEGATIVE_INFINITY, 3);
  for (let i = 0; i < triangles.length; i++) {
    for (let dart = 3 * triangles[i], last = dart + 2; dart <= last; dart++) {
      for (let k = 0; k < 3; k++) {
        const value = positions[3 * indices[dart] + k];
        if (value < box[k]) box[k] = value;
        if (value > box[k + 3]) box[k + 3] = value;
      }
    }
  }
  return box;
}

/** Cohen–Sutherland outcodes: for each vertex, a bit for each of the six sides of a box that it is beyond. */
export function outcodes(
  positions: Float64Array,
  [x0, y0, z0, x1, y1, z1]: Float64Array,
): Uint16Array {
  const codes = new Uint16Array(positions.length / 3);
  for (let v = 0; v < codes.length; v++) {
    const x = positions[3 * v];
    const y = positions[3 * v + 1];
    const z = positions[3 * v + 2];
    codes[v] =
      +(x < x0) |
      (+(y < y0) << 1) |
      (+(z < z0) << 2) |
      (+(x > x1) << 3) |
      (+(y > y1) << 4) |
      (+(z > z1) << 5);
  }
  return codes;
}

/** Whether all corners of a triangle are beyond one of some sides. */
export function isBeyond(codes: Uint16Array, indices: Uint32Array, t: number, sides = ~0): boolean {
  return (
    (sides & codes[indices[3 * t]] & codes[indices[3 * t + 1]] & codes[indices[3 * t + 2]]) !== 0
  );
}
