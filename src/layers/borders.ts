import { grown } from '../base/arrays.js';
import { NONE } from '../planar/index.js';
import type { Faces } from './faces.js';
import { distanceBetween } from './segments.js';

/** The borders between some pairs of faces. A border is all the edges that two faces share. */
export class Borders {
  /** The numbers of the borders. Each is that of one of its edges. */
  readonly all: Int32Array;
  /** The two faces of each border, and its length. */
  firsts = new Int32Array(0);
  seconds = new Int32Array(0);
  lengths = new Float64Array(0);
  private edgeCount = 0;
  /** The edges of each first face are a linked list. */
  private readonly heads: Int32Array;
  private next = new Int32Array(0);

  constructor(faces: Faces, isWanted: (a: number, b: number) => boolean) {
    this.heads = new Int32Array(faces.count).fill(NONE);
    faces.forEachBorder((left, right, p, q) => {
      if (isWanted(left, right))
        this.addEdge(Math.min(left, right), Math.max(left, right), distanceBetween(p, q));
    });
    this.all = this.mergeEdges();
  }

  private addEdge(first: number, second: number, length: number): void {
    if (this.edgeCount === this.next.length) this.grow();
    const edge = this.edgeCount++;
    this.firsts[edge] = first;
    this.seconds[edge] = second;
    this.lengths[edge] = length;
    this.next[edge] = this.heads[first];
    this.heads[first] = edge;
  }

  private mergeEdges(): Int32Array {
    const { heads, next, firsts, seconds, lengths } = this;
    const borders = new Int32Array(this.edgeCount);
    const latest = new Int32Array(heads.length).fill(NONE);
    let count = 0;
    for (let face = 0; face < heads.length; face++) {
      for (let edge = heads[face]; edge !== NONE; edge = next[edge]) {
        const known = latest[seconds[edge]];
        if (known !== NONE && firsts[known] === face) lengths[known] += lengths[edge];
        else latest[seconds[edge]] = borders[count++] = edge;
      }
    }
    return borders.subarray(0, count);
  }

  private grow(): void {
    this.next = grown(this.next, this.edgeCount + 1);
    this.firsts = grown(this.firsts, this.next.length);
    this.seconds = grown(this.seconds, this.next.length);
    this.lengths = grown(this.lengths, this.next.length);
  }
}
