import { TripleTable } from '../../spatial/map/triple-table.js';

/** The corners of some rings, numbered in turn. A corner also stands for the side that leaves it. */
export class Corners {
  readonly vertex: Int32Array;
  readonly next: Int32Array;
  readonly ring: Int32Array;
  /** The first corner of each ring. */
  readonly first: Int32Array;

  constructor(rings: readonly number[][]) {
    const count = rings.reduce((sum, ring) => sum + ring.length, 0);
    [this.vertex, this.next, this.ring] = [0, 1, 2].map(() => new Int32Array(count));
    this.first = new Int32Array(rings.length);
    let corner = 0;
    for (const [r, ring] of rings.entries()) {
      this.first[r] = corner;
      for (const vertex of ring) {
        this.vertex[corner] = vertex;
        this.ring[corner] = r;
        this.next[corner] = corner + 1;
        corner++;
      }
      this.next[corner - 1] = this.first[r];
    }
  }

  /** The vertex at which a corner's side ends. */
  end(corner: number): number {
    return this.vertex[this.next[corner]];
  }

  /** For each pair of vertices that a side joins, all such sides. Rings of two owners share none. */
  *edges(ownerOf: (ring: number) => number = () => 0): Generator<number[]> {
    const { length } = this.vertex;
    const firstSides = new TripleTable();
    // The other sides of an edge hang from its first. Side 0 is a first, so 0 can end a list.
    const sibling = new Int32Array(length);
    const isFirst = new Uint8Array(length);
    for (let side = 0; side < length; side++) {
      const low = Math.min(this.vertex[side], this.end(side));
      const high = Math.max(this.vertex[side], this.end(side));
      const owner = ownerOf(this.ring[side]);
      const first = firstSides.get(low, high, owner);
      if (first < 0) {
        firstSides.set(low, high, owner, side);
        isFirst[side] = 1;
      } else {
        sibling[side] = sibling[first];
        sibling[first] = side;
      }
    }
    for (let first = 0; first < length; first++) {
      if (!isFirst[first]) continue;
      const sides = [first];
      for (let side = sibling[first]; side !== 0; side = sibling[side]) sides.push(side);
      yield sides;
    }
  }
}
