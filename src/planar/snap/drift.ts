import { roundingReach } from '../../exact/planar/clearance.js';
import { BoxTree } from '../search/box-tree.js';
import { mayBeNear } from './distance.js';

/** A moved segment is x and y of both ends, then how far it has moved over the whole chain. */
const SEGMENT_SIZE = 5;

/** Tells how far the edges of an earlier result have moved, from the moved segments that they lie on. */
export class Drift {
  private readonly segments: readonly number[];
  private readonly tree: BoxTree;
  private readonly roundoff: number;

  constructor(segments: readonly number[]) {
    this.segments = segments;
    this.roundoff = roundingReach(segments.reduce((most, x) => Math.max(most, Math.abs(x)), 0));
    const boxes = new Float64Array((4 * segments.length) / SEGMENT_SIZE);
    for (let at = 0, box = 0; at < segments.length; at += SEGMENT_SIZE, box += 4) {
      for (let axis = 0; axis < 2; axis++) {
        const [from, to] = [segments[at + axis], segments[at + 2 + axis]];
        boxes[box + axis] = Math.min(from, to) - this.roundoff;
        boxes[box + 2 + axis] = Math.max(from, to) + this.roundoff;
      }
    }
    this.tree = new BoxTree(boxes);
  }

  /** The drift of the edge ab: the greatest among the segments that it overlaps. */
  of(xy: Float64Array, a: number, b: number): number {
    let drift = 0;
    for (const segment of this.tree.along(xy, a, b)) {
      const at = SEGMENT_SIZE * segment;
      const ends = Float64Array.from(this.segments.slice(at, at + 4));
      if (this.holdsMiddle(xy, a, b, ends, 0, 1) || this.holdsMiddle(ends, 0, 1, xy, a, b))
        drift = Math.max(drift, this.segments[at + 4]);
    }
    return drift;
  }

  /** Whether the segment ab of one array passes through the middle of pq of another. */
  private holdsMiddle(
    xy: Float64Array,
    a: number,
    b: number,
    other: Float64Array,
    p: number,
    q: number,
  ): boolean {
    const middle = (axis: number): number => (other[2 * p + axis] + other[2 * q + axis]) / 2;
    return mayBeNear(xy, a, b, middle(0), middle(1), this.roundoff);
  }
}

/** Adds the segment between two points to a list of moved segments. */
export function addMoved(
  segments: number[],
  xy: Float64Array,
  a: number,
  b: number,
  drift: number,
): void {
  segments.push(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], drift);
}
