/** A node with no more points than this is a leaf. */
const LEAF_SIZE = 16;

/**
 * A k-d tree, split at medians, which lists the points near a segment. Node n has the children
 * 2n + 1 and 2n + 2. It is built from the points in order of x and in order of y, which each split
 * keeps, so no median is searched for.
 */
export class PointTree {
  /** The points that the last search found, followed by stale ones. */
  readonly found: number[] = [];
  private foundCount = 0;
  private readonly xy: Float64Array;
  /** The points of each node, in order of x and in order of y. */
  private readonly orders: [Int32Array, Int32Array];
  private readonly spare: Int32Array;
  private readonly isLower: Uint8Array;
  /** Each node's axis, and the coordinate of its median point along it. */
  private readonly axes: Uint8Array;
  private readonly splits: Float64Array;
  /** The part of the segment that each level of a search looks at: x and y of both ends. */
  private readonly pieces = new Float64Array(4 * 32);
  private reach = 0.5;

  /** Takes the same points of a flat array twice: sorted by x, and sorted by y. Both are rearranged. */
  constructor(xy: Float64Array, byX: Int32Array, byY: Int32Array) {
    this.xy = xy;
    this.orders = [byX, byY];
    this.spare = new Int32Array(byX.length);
    this.isLower = new Uint8Array(xy.length >> 1);
    this.axes = new Uint8Array(Math.ceil((2 * byX.length) / LEAF_SIZE));
    this.splits = new Float64Array(this.axes.length);
    this.build(0, 0, byX.length);
  }

  /**
   * Finds the points that the segment pq passes within `reach` of, along both axes at once, and
   * perhaps some more. Returns their number.
   */
  search(p: number, q: number, reach: number): number {
    const { xy, pieces } = this;
    for (let axis = 0; axis < 2; axis++) {
      pieces[axis] = xy[2 * p + axis];
      pieces[2 + axis] = xy[2 * q + axis];
    }
    this.reach = reach;
    this.foundCount = 0;
    this.descend(0, 0, this.spare.length, 0);
    return this.foundCount;
  }

  private descend(root: number, start: number, end: number, at: number): void {
    const { pieces, axes, splits, reach } = this;
    let from = start;
    let to = end;
    for (let node = root; to - from > LEAF_SIZE; ) {
      const first = pieces[at + axes[node]] - splits[node];
      const second = pieces[at + 2 + axes[node]] - splits[node];
      const middle = (from + to) >> 1;
      if (first < -reach && second < -reach) {
        node = 2 * node + 1;
        to = middle;
        continue;
      }
      if (first <= reach || second <= reach) {
        this.clip(at, at + 4, first - reach, second - reach);
        this.descend(2 * node + 1, from, middle, at + 4);
        this.clip(at, at, -first - reach, -second - reach);
      }
      node = 2 * node + 2;
      from = middle;
    }
    this.gather(from, to, at);
  }

  /** Stores the part of a piece on which a linear function, given at its ends, is at most 0. */
  private clip(at: number, target: number, first: number, second: number): void {
    const { pieces } = this;
    for (let axis = 0; axis < 2; axis++) {
      const start = pieces[at + axis];
      const end = pieces[at + 2 + axis];
      const cut = start + (end - start) * (first / (first - second));
      pieces[target + axis] = first > 0 ? cut : start;
      pieces[target + 2 + axis] = second > 0 ? cut : end;
    }
  }

  private gather(from: number, to: number, at: number): void {
    const { xy, pieces, reach, found } = this;
    const byX = this.orders[0];
    const left = Math.min(pieces[at], pieces[at + 2]) - reach;
    const right = Math.max(pieces[at], pieces[at + 2]) + reach;
    const bottom = Math.min(pieces[at + 1], pieces[at + 3]) - reach;
    const top = Math.max(pieces[at + 1], pieces[at + 3]) + reach;
    for (let i = from; i < to; i++) {
      const point = byX[i];
      if (xy[2 * point] > right) return;
      if (xy[2 * point] >= left && xy[2 * point + 1] >= bottom && xy[2 * point + 1] <= top)
        found[this.foundCount++] = point;
    }
  }

  private build(node: number, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const axis = this.extent(from, to, 0) >= this.extent(from, to, 1) ? 0 : 1;
    const middle = (from + to) >> 1;
    const order = this.orders[axis];
    this.axes[node] = axis;
    this.splits[node] = this.xy[2 * order[middle] + axis];
    for (let i = from; i < to; i++) this.isLower[order[i]] = i < middle ? 1 : 0;
    this.partition(this.orders[1 - axis], from, to);
    this.build(2 * node + 1, from, middle);
    this.build(2 * node + 2, middle, to);
  }

  private extent(from: number, to: number, axis: number): number {
    const order = this.orders[axis];
    return this.xy[2 * order[to - 1] + axis] - this.xy[2 * order[from] + axis];
  }

  /** Moves the lower points of a run to its front, and keeps the order of both halves. */
  private partition(order: Int32Array, from: number, to: number): void {
    const { spare, isLower } = this;
    let lower = from;
    let upper = 0;
    for (let i = from; i < to; i++) {
      const point = order[i];
      order[lower] = point;
      spare[upper] = point;
      lower += isLower[point];
      upper += 1 - isLower[point];
    }
    for (let i = 0; i < upper; i++) order[lower + i] = spare[i];
  }
}
