import { grown } from '../../base/arrays.js';
import type { Points } from '../../exact/planar/points.js';

/** Runs this short are left to insertion. */
const SHORT_RUN = 24;
/** A run that buckets have failed to spread this many times is sorted by comparison. */
const MAX_DEPTH = 8;

/**
 * Sorts points by (x, y). It deals them into as many buckets as there are points, evenly over their
 * range, and does the same inside each crowded bucket: linear time on all but contrived input.
 *
 * Each loop has a function of its own. V8 compiles a long loop while it runs, and code after it
 * that has never run would throw the compiled loop away at every call.
 */
export class PointSorter {
  private readonly points: Pick<Points, 'xy'>;
  private spare = new Int32Array(0);
  private ends = new Int32Array(0);
  /** The box of the run being dealt: least x and y, then greatest x and y. */
  private readonly box = new Float64Array(4);
  /** The axis that it is dealt along, and what turns its coordinates into buckets. */
  private axis = 0;
  private least = 0.5;
  private scale = 0.5;

  constructor(points: Pick<Points, 'xy'>) {
    this.points = points;
  }

  /** Sorts the first `count` entries of `ids`, by their stored coordinates. */
  sort(ids: Int32Array, count: number): void {
    this.spare = grown(this.spare, count);
    this.ends = grown(this.ends, count);
    if (count > SHORT_RUN) this.spread(ids, 0, count, 0);
    insertionSort(this.points.xy, ids, count);
  }

  /** Orders a run up to the short runs in it: by x, or by y if all its x are equal. */
  private spread(ids: Int32Array, from: number, to: number, depth: number): void {
    const { box } = this;
    const { xy } = this.points;
    this.measure(ids, from, to);
    this.axis = box[0] === box[2] ? 1 : 0;
    this.least = box[this.axis];
    const range = box[2 + this.axis] - this.least;
    if (range === 0) return;
    this.scale = (to - from - 1) / range;
    if (depth === MAX_DEPTH || this.scale === Number.POSITIVE_INFINITY) {
      sortByComparison(xy, ids.subarray(from, to));
    } else {
      this.ends.fill(0, from, to);
      this.countBuckets(ids, from, to);
      this.placeBuckets(from, to);
      this.deal(ids, from, to);
      const crowded = this.crowdedBuckets(from, to);
      while (crowded.length > 0) {
        this.spread(ids, crowded.pop() as number, crowded.pop() as number, depth + 1);
      }
    }
  }

  private measure(ids: Int32Array, from: number, to: number): void {
    const { box } = this;
    const { xy } = this.points;
    box[0] = box[2] = xy[2 * ids[from]];
    box[1] = box[3] = xy[2 * ids[from] + 1];
    for (let i = from + 1; i < to; i++) {
      const x = xy[2 * ids[i]];
      const y = xy[2 * ids[i] + 1];
      if (x < box[0]) box[0] = x;
      if (y < box[1]) box[1] = y;
      if (x > box[2]) box[2] = x;
      if (y > box[3]) box[3] = y;
    }
  }

  private bucketOf(id: number): number {
    return ((this.points.xy[2 * id + this.axis] - this.least) * this.scale) | 0;
  }

  private countBuckets(ids: Int32Array, from: number, to: number): void {
    const { spare, ends } = this;
    for (let i = from; i < to; i++) {
      spare[i] = ids[i];
      ends[from + this.bucketOf(ids[i])]++;
    }
  }

  /** Turns the size of each bucket into its start, which dealing then advances to its end. */
  private placeBuckets(from: number, to: number): void {
    const { ends } = this;
    for (let bucket = from, start = from; bucket < to; bucket++) {
      const size = ends[bucket];
      ends[bucket] = start;
      start += size;
    }
  }

  private deal(ids: Int32Array, from: number, to: number): void {
    const { spare, ends } = this;
    for (let i = from; i < to; i++) ids[ends[from + this.bucketOf(spare[i])]++] = spare[i];
  }

  /** The end and then the start of each bucket that is too long for insertion. */
  private crowdedBuckets(from: number, to: number): number[] {
    const { ends } = this;
    const crowded: number[] = [];
    for (let bucket = from, start = from; start < to; start = ends[bucket++]) {
      if (ends[bucket] - start > SHORT_RUN) crowded.push(ends[bucket], start);
    }
    return crowded;
  }
}

function sortByComparison(xy: Float64Array, ids: Int32Array): void {
  ids.sort((p, q) => xy[2 * p] - xy[2 * q] || xy[2 * p + 1] - xy[2 * q + 1]);
}

function insertionSort(xy: Float64Array, ids: Int32Array, count: number): void {
  for (let i = 1; i < count; i++) {
    const id = ids[i];
    const x = xy[2 * id];
    let place = i;
    for (; place > 0; place--) {
      const other = ids[place - 1];
      if (xy[2 * other] < x || (xy[2 * other] === x && xy[2 * other + 1] <= xy[2 * id + 1])) break;
      ids[place] = other;
    }
    ids[place] = id;
  }
}
