import { grown } from '../../base/arrays.js';
import { FlatRings, NONE, type PathInput } from '../../planar/index.js';

// The record of an edge is x and y of its start, and then of its end.
const START = 0;
const END = 2;
const EDGE_SIZE = 4;

const double = new Float64Array(2);
const words = new Int32Array(double.buffer);

/**
 * The sum of counter-clockwise rings in each of several groups, as directed edges. An edge and its
 * reverse cancel, which changes no winding number, so a coverage leaves only the outlines of its
 * groups for the sweep. The edges are kept in a hash table by their group and their start.
 */
export class EdgeSum {
  /** How many edges it holds. */
  size = 0;
  private xy = new Float64Array(0);
  /** The group of each edge, or `NONE` once it is gone. */
  private groups = new Int32Array(0);
  /** The next edge in a bucket, or among those that are free. */
  private next = new Int32Array(0);
  private buckets = new Int32Array(64).fill(NONE);
  private free = NONE;
  private used = 0;
  /** The edge being added or followed. */
  private readonly edge = new Float64Array(EDGE_SIZE);

  /** Adds a ring to a group, forwards if `sign` is 1 and backwards if it is -1. */
  addRing(ring: PathInput, sign: number, group: number): void {
    const { edge } = this;
    const [from, to] = sign > 0 ? [START, END] : [END, START];
    for (let p = ring.length - 1, q = 0; q < ring.length; p = q++) {
      // Adding zero turns -0 into 0.
      edge[from] = ring[p][0] + 0;
      edge[from + 1] = ring[p][1] + 0;
      edge[to] = ring[q][0] + 0;
      edge[to + 1] = ring[q][1] + 0;
      if (edge[START] === edge[END] && edge[START + 1] === edge[END + 1]) continue;
      if (this.takeOnward(group, true) === NONE) this.insert(group);
    }
  }

  /** Empties the sum into closed rings, for each group that has any. */
  takeRings(groupCount: number): (FlatRings | undefined)[] {
    const sizes = new Int32Array(groupCount);
    for (let e = 0; e < this.used; e++) if (this.groups[e] !== NONE) sizes[this.groups[e]]++;
    const all = new Float64Array(2 * sizes.reduce((sum, size) => sum + size, 0));
    let at = 0;
    const outlines = Array.from(sizes, (size) => {
      at += 2 * size;
      return { xy: all.subarray(at - 2 * size, at), ends: [] as number[] };
    });
    for (let e = 0; e < this.used; e++) {
      while (this.groups[e] !== NONE) {
        const { xy, ends } = outlines[this.groups[e]];
        ends.push(this.takeRing(e, xy, ends.at(-1) ?? 0));
      }
    }
    return outlines.map(({ xy, ends }) => (ends.length > 0 ? new FlatRings(xy, ends) : undefined));
  }

  /**
   * Walks from the start of an edge until it is back there. As many edges leave a vertex as reach
   * it.
   */
  private takeRing(first: number, out: Float64Array, from: number): number {
    const { edge, xy } = this;
    const group = this.groups[first];
    let count = from;
    edge[END] = xy[EDGE_SIZE * first + START];
    edge[END + 1] = xy[EDGE_SIZE * first + START + 1];
    do {
      out[2 * count] = edge[END];
      out[2 * count++ + 1] = edge[END + 1];
      const onward = this.takeOnward(group, false);
      edge[END] = xy[EDGE_SIZE * onward + END];
      edge[END + 1] = xy[EDGE_SIZE * onward + END + 1];
    } while (edge[END] !== out[2 * from] || edge[END + 1] !== out[2 * from + 1]);
    return count;
  }

  /**
   * Removes and returns an edge that starts where `edge` ends, and if `isReverse` ends where it
   * starts.
   */
  private takeOnward(group: number, isReverse: boolean): number {
    const { next, buckets } = this;
    const bucket = this.bucketOf(this.edge, END, group);
    for (let before = NONE, e = buckets[bucket]; e !== NONE; before = e, e = next[e]) {
      if (this.groups[e] !== group || !this.meets(e, START, END)) continue;
      if (isReverse && !this.meets(e, END, START)) continue;
      if (before === NONE) buckets[bucket] = next[e];
      else next[before] = next[e];
      this.groups[e] = NONE;
      next[e] = this.free;
      this.free = e;
      this.size--;
      return e;
    }
    return NONE;
  }

  /** Whether an end of a stored edge is at an end of `edge`. */
  private meets(e: number, stored: number, own: number): boolean {
    const at = EDGE_SIZE * e + stored;
    return this.xy[at] === this.edge[own] && this.xy[at + 1] === this.edge[own + 1];
  }

  private insert(group: number): void {
    let e = this.free;
    if (e !== NONE) this.free = this.next[e];
    else {
      if (this.used === this.groups.length) this.grow();
      e = this.used++;
    }
    for (let i = 0; i < EDGE_SIZE; i++) this.xy[EDGE_SIZE * e + i] = this.edge[i];
    this.groups[e] = group;
    this.size++;
    this.link(e);
  }

  private link(e: number): void {
    const bucket = this.bucketOf(this.xy, EDGE_SIZE * e + START, this.groups[e]);
    this.next[e] = this.buckets[bucket];
    this.buckets[bucket] = e;
  }

  /** Called when no edge is free, so every edge is in a bucket. */
  private grow(): void {
    this.groups = grown(this.groups, this.used + 1);
    this.next = grown(this.next, this.groups.length);
    this.xy = grown(this.xy, EDGE_SIZE * this.groups.length);
    if (this.buckets.length >= this.groups.length) return;
    this.buckets = new Int32Array(4 * this.buckets.length).fill(NONE);
    for (let e = 0; e < this.used; e++) this.link(e);
  }

  /** The bits of a point and a group, mixed by multiplying and shifting. */
  private bucketOf(xy: Float64Array, at: number, group: number): number {
    double[0] = xy[at];
    double[1] = xy[at + 1];
    let hash = group;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return (Math.imul(hash, 0x85ebca6b) >>> 4) & (this.buckets.length - 1);
  }
}
