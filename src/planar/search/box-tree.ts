import { seededRandom } from '../../base/random.js';
import { missesBox } from '../../exact/planar/clearance.js';

/** A node with no more items than this is a leaf. */
const LEAF_SIZE = 8;

/**
 * A tree of boxes, split at medians, which lists the boxes that a segment may meet. Node n has the
 * children 2n + 1 and 2n + 2.
 */
export class BoxTree {
  private readonly boxes: Float64Array;
  private readonly items: Int32Array;
  private readonly bounds: Float64Array;
  private readonly random = seededRandom(1);

  /** Each box is its least x and y, then its greatest, padded by `roundingReach`. */
  constructor(boxes: Float64Array) {
    const count = boxes.length / 4;
    this.boxes = boxes;
    this.items = new Int32Array(count).map((_, item) => item);
    this.bounds = new Float64Array(4 * (count + 1));
    this.build(0, 0, count);
  }

  /** The boxes that the segment between two stored points may meet. */
  along(xy: Float64Array, p: number, q: number): number[] {
    const found: number[] = [];
    if (this.items.length > 0) this.search(xy, p, q, 0, 0, this.items.length, found);
    return found;
  }

  private search(
    xy: Float64Array,
    p: number,
    q: number,
    node: number,
    from: number,
    to: number,
    found: number[],
  ): void {
    if (missesBox(xy, p, q, this.bounds, 4 * node)) return;
    if (to - from > LEAF_SIZE) {
      this.search(xy, p, q, 2 * node + 1, from, (from + to) >> 1, found);
      this.search(xy, p, q, 2 * node + 2, (from + to) >> 1, to, found);
      return;
    }
    for (let i = from; i < to; i++) {
      if (!missesBox(xy, p, q, this.boxes, 4 * this.items[i])) found.push(this.items[i]);
    }
  }

  private build(node: number, from: number, to: number): void {
    const at = 4 * node;
    this.bounds
      .fill(Number.POSITIVE_INFINITY, at, at + 2)
      .fill(Number.NEGATIVE_INFINITY, at + 2, at + 4);
    if (to - from <= LEAF_SIZE) {
      for (let i = from; i < to; i++) this.enclose(at, this.boxes, 4 * this.items[i]);
      return;
    }
    this.splitAtMedian(from, to, this.spread(from, to, 0) > this.spread(from, to, 1) ? 0 : 1);
    this.build(2 * node + 1, from, (from + to) >> 1);
    this.build(2 * node + 2, (from + to) >> 1, to);
    this.enclose(at, this.bounds, 4 * (2 * node + 1));
    this.enclose(at, this.bounds, 4 * (2 * node + 2));
  }

  /** Widens the bounds from `at` to hold the box from `other`. */
  private enclose(at: number, boxes: Float64Array, other: number): void {
    const { bounds } = this;
    for (let axis = 0; axis < 2; axis++) {
      bounds[at + axis] = Math.min(bounds[at + axis], boxes[other + axis]);
      bounds[at + 2 + axis] = Math.max(bounds[at + 2 + axis], boxes[other + 2 + axis]);
    }
  }

  /** Twice the centre, along an axis, of the box at a place in `items`. */
  private centre(place: number, axis: number): number {
    const at = 4 * this.items[place] + axis;
    return this.boxes[at] + this.boxes[at + 2];
  }

  /** How far the centres range along an axis, judged from a sample. */
  private spread(from: number, to: number, axis: number): number {
    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let i = from; i < to; i += 1 + ((to - from) >> 4)) {
      least = Math.min(least, this.centre(i, axis));
      greatest = Math.max(greatest, this.centre(i, axis));
    }
    return greatest - least;
  }

  /** Hoare's selection, by the centres of the boxes. */
  private splitAtMedian(from: number, to: number, axis: number): void {
    const { items, random } = this;
    const median = (from + to) >> 1;
    for (let low = from, high = to - 1; low < high; ) {
      const pivot = this.centre(low + Math.floor(random() * (high - low + 1)), axis);
      let i = low;
      let j = high;
      while (i <= j) {
        while (this.centre(i, axis) < pivot) i++;
        while (this.centre(j, axis) > pivot) j--;
        if (i > j) break;
        const item = items[i];
        items[i++] = items[j];
        items[j--] = item;
      }
      if (median <= j) high = j;
      else low = median >= i ? i : high;
    }
  }
}
