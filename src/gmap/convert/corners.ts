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

  /** For each pair of vertices that a side joins, all such sides. */
  edges(vertexCount: number): number[][] {
    const edges: number[][] = [];
    const numbers = new Map<number, number>();
    for (let corner = 0; corner < this.vertex.length; corner++) {
      const [a, b] = [this.vertex[corner], this.end(corner)];
      const key = Math.min(a, b) * vertexCount + Math.max(a, b);
      const known = numbers.get(key);
      if (known === undefined) numbers.set(key, edges.push([corner]) - 1);
      else edges[known].push(corner);
    }
    return edges;
  }
}
