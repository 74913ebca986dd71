import { grown } from '../../base/arrays.js';

/** Runs this short are left to insertion. */
const SHORT_RUN = 12;
/** A run that buckets have failed to spread this many times is sorted by comparison. */
const MAX_DEPTH = 8;

/**
 * Sorts points by (x, y). It deals them into as many buckets as there are points, evenly over their
 * range, and does the same inside each crowded bucket: linear time on all but contrived input.
 */
export class PointSorter {
  private spare = new Int32Array(0);
  private ends = new Int32Array(0);

  /** Sorts the first `count` entries of `ids`, which index `xy`. */
  sort(xy: Float64Array, ids: Int32Array, count: number): void {
    this.spare = grown(this.spare, count);
    this.ends = grown(this.ends, count);
    if (count > SHORT_RUN) this.spread(xy, ids, 0, count, 0, 0);
    insertionSort(xy, ids, count);
  }

  /** Orders a run up to the short runs in it. The axis is 1 once all its x are known to be equal. */
  private spread(
    xy: Float64Array,
    ids: Int32Array,
    from: number,
    to: number,
    axis: number,
    depth: number,
  ): void {
    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let i = from; i < to; i++) {
      const key = xy[2 * ids[i] + axis];
      if (key < least) least = key;
      if (key > greatest) greatest = key;
    }
    const scale = (to - from - 1) / (greatest - least);
    if (least === greatest) {
      if (axis === 0) this.spread(xy, ids, from, to, 1, 0);
    } else if (depth === MAX_DEPTH || scale === Number.POSITIVE_INFINITY) {
      sortByComparison(xy, ids.subarray(from, to));
    } else {
      this.deal(xy, ids, from, to, axis, least, scale);
      for (const [start, end] of this.crowdedBuckets(from, to)) {
        this.spread(xy, ids, start, end, axis, depth + 1);
      }
    }
  }

  /** A counting sort by bucket, which leaves the end of each bucket in `ends`. */
  private deal(
    xy: Float64Array,
    ids: Int32Array,
    from: number,
    to: number,
    axis: number,
    least: number,
    scale: number,
  ): void {
    const { spare, ends } = this;
    const count = to - from;
    for (let bucket = 0; bucket < count; bucket++) ends[bucket] = 0;
    for (let i = 0; i < count; i++) {
      spare[i] = ids[from + i];
      ends[((xy[2 * spare[i] + axis] - least) * scale) | 0]++;
    }
    for (let bucket = 0, start = from; bucket < count; bucket++) {
      const size = ends[bucket];
      ends[bucket] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) {
      ids[ends[((xy[2 * spare[i] + axis] - least) * scale) | 0]++] = spare[i];
    }
  }

  private crowdedBuckets(from: number, to: number): [number, number][] {
    const crowded: [number, number][] = [];
    for (let bucket = 0, start = from; start < to; start = this.ends[bucket++]) {
      if (this.ends[bucket] - start > SHORT_RUN) crowded.push([start, this.ends[bucket]]);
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
