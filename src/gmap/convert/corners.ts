import type { Rings } from './rings.js';

/** No side. */
export const NO_SIDE = -1;

/** How the corners of some rings follow each other. A corner also stands for the side that leaves it. */
export class Corners {
  readonly vertex: Int32Array;
  readonly next: Int32Array;
  readonly ring: Int32Array;

  constructor({ count, cornerCount, vertex, first }: Rings) {
    this.vertex = vertex.subarray(0, cornerCount);
    this.next = new Int32Array(cornerCount);
    this.ring = new Int32Array(cornerCount);
    for (let r = 0; r < count; r++) {
      for (let corner = first[r]; corner < first[r + 1]; corner++) {
        this.ring[corner] = r;
        this.next[corner] = corner + 1;
      }
      this.next[first[r + 1] - 1] = first[r];
    }
  }

  /** The vertex at which a corner's side ends. */
  end(corner: number): number {
    return this.vertex[this.next[corner]];
  }
}

/** The sides of some rings, grouped by the two vertices that they join. */
export class Edges {
  /** The least side of each edge, in ascending order. */
  readonly firsts: Int32Array;
  /** The other sides of an edge hang from its first, up to `NO_SIDE`. */
  readonly sibling: Int32Array;

  /** With `ownerOf`, rings of two owners share no edge. */
  constructor(corners: Corners, ownerOf?: ArrayLike<number>) {
    const { vertex, ring } = corners;
    const firsts = new Int32Array(vertex.length);
    const sibling = new Int32Array(vertex.length).fill(NO_SIDE);
    // Open addressing, at most two thirds full.
    const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * vertex.length + 1))).fill(NO_SIDE);
    const mask = table.length - 1;
    const isAlong = (x: number, z: number) =>
      vertex[x] + corners.end(x) === vertex[z] + corners.end(z) &&
      (vertex[x] === vertex[z] || vertex[x] === corners.end(z)) &&
      (!ownerOf || ownerOf[ring[x]] === ownerOf[ring[z]]);
    let count = 0;
    for (let side = 0; side < vertex.length; side++) {
      let slot = hashOf(vertex[side], corners.end(side)) & mask;
      while (table[slot] !== NO_SIDE && !isAlong(table[slot], side)) slot = (slot + 1) & mask;
      const first = table[slot];
      if (first === NO_SIDE) table[slot] = firsts[count++] = side;
      else {
        sibling[side] = sibling[first];
        sibling[first] = side;
      }
    }
    this.firsts = firsts.subarray(0, count);
    this.sibling = sibling;
  }

  /** The other side of an edge that has exactly two, or else `NO_SIDE`. */
  partner(first: number): number {
    const second = this.sibling[first];
    return second !== NO_SIDE && this.sibling[second] === NO_SIDE ? second : NO_SIDE;
  }

  sides(first: number): number[] {
    const sides: number[] = [];
    for (let side = first; side !== NO_SIDE; side = this.sibling[side]) sides.push(side);
    return sides;
  }
}

function hashOf(p: number, q: number): number {
  const hash = Math.imul(Math.min(p, q), 0x9e3779b1) + Math.imul(Math.max(p, q), 0x85ebca6b);
  return hash ^ (hash >>> 15);
}
