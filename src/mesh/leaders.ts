import { TripleTable } from '../base/triple-table.js';

/** The side of a cell, in reaches. Most vertices then need to look into one or two. */
const CELL = 8;

/**
 * The vertices that stay when others are welded, in a hashed grid. Far cells may share a key, which costs time
 * and nothing else.
 */
export class Leaders {
  private readonly latest = new TripleTable();
  private readonly earlier: Int32Array;

  constructor(
    private readonly xyz: Float64Array,
    count: number,
    private readonly reach: number,
  ) {
    this.earlier = new Int32Array(count);
  }

  add(vertex: number): void {
    const [x, y, z] = [this.cell(vertex, 0, 0), this.cell(vertex, 1, 0), this.cell(vertex, 2, 0)];
    this.earlier[vertex] = this.latest.get(x, y, z);
    this.latest.set(x, y, z, vertex);
  }

  /** The nearest within reach, or -1. */
  nearest(vertex: number): number {
    let [nearest, least] = [-1, 1];
    const [x, y, z] = [
      this.cell(vertex, 0, -1),
      this.cell(vertex, 1, -1),
      this.cell(vertex, 2, -1),
    ];
    const spans =
      +(this.cell(vertex, 0, 1) !== x) |
      (+(this.cell(vertex, 1, 1) !== y) << 1) |
      (+(this.cell(vertex, 2, 1) !== z) << 2);
    for (let i = 0; i < 8; i++) {
      if (i & ~spans) continue;
      let other = this.latest.get((x + (i & 1)) | 0, (y + ((i >> 1) & 1)) | 0, (z + (i >> 2)) | 0);
      for (; other >= 0; other = this.earlier[other]) {
        const square = this.squaredGap(vertex, other);
        if (square <= least) [nearest, least] = [other, square];
      }
    }
    return nearest;
  }

  /** The cell along an axis of the place some reaches from a vertex. Round numbers are off its walls. */
  private cell(vertex: number, axis: number, reaches: number): number {
    return Math.floor((this.xyz[3 * vertex + axis] / this.reach + reaches) / CELL + 0.37) | 0;
  }

  /** In reaches, so that it neither overflows nor underflows. */
  private squaredGap(a: number, b: number): number {
    const { xyz, reach } = this;
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += ((xyz[3 * a + k] - xyz[3 * b + k]) / reach) ** 2;
    return sum;
  }
}
