import { grown } from '../../base/arrays.js';

/** Rings of vertices, one after another in a flat array. Their corners are numbered in turn. */
export class Rings {
  count = 0;
  /** The corners, with those of a ring that is not yet closed. */
  cornerCount = 0;
  /** The vertex of each corner. */
  vertex: Int32Array = new Int32Array(64);
  /** The first corner of each ring, and then the end of the last. */
  first: Int32Array = new Int32Array(16);

  static of(lists: Iterable<Iterable<number>>): Rings {
    const rings = new Rings();
    for (const list of lists) {
      for (const vertex of list) rings.add(vertex);
      rings.close();
    }
    return rings;
  }

  /** Adds a corner to the open ring. */
  add(vertex: number): void {
    const corner = this.cornerCount++;
    if (corner === this.vertex.length) this.vertex = grown(this.vertex, 2 * corner);
    this.vertex[corner] = vertex;
  }

  /** Ends the open ring. It is dropped if it has under `least` corners. Says if it was kept. */
  close(least = 1): boolean {
    if (this.cornerCount - this.first[this.count] < least) {
      this.truncate(this.count);
      return false;
    }
    if (++this.count === this.first.length) this.first = grown(this.first, 2 * this.count);
    this.first[this.count] = this.cornerCount;
    return true;
  }

  /** Keeps only so many rings. */
  truncate(count: number): void {
    this.count = count;
    this.cornerCount = this.first[count];
  }

  sizeOf(ring: number): number {
    return this.first[ring + 1] - this.first[ring];
  }

  /** A copy of the vertices of one ring. */
  at(ring: number): number[] {
    return Array.from(this.vertex.subarray(this.first[ring], this.first[ring + 1]));
  }
}
