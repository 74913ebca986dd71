import { grown } from '../../base/arrays.js';
import { sumError } from '../numbers/error-free.js';
import { exactCrossing, type RationalPoint } from './homogeneous.js';
import { coincide } from './orientation.js';

/**
 * The points that doubles cannot hold, each kept as how it was made: the input points a, b, c and d of the segments
 * ab and cd that cross there. They are numbered from 0.
 */
export class ImplicitPoints {
  count = 0;
  private ends = new Int32Array(0);
  /** For each, about how far its x is beyond the stored one, and a bound on the error of that. */
  private rests = new Float64Array(0);
  private readonly rationals = new Map<number, RationalPoint>();

  /** Forgets every point. */
  clear(): void {
    if (this.rationals.size > 0) this.rationals.clear();
    this.count = 0;
  }

  /** Adds a point, with the rest of its x and the error of that rest. */
  add(a: number, b: number, c: number, d: number, rest: Float64Array): number {
    const index = this.count++;
    this.ends = grown(this.ends, 4 * this.count);
    this.rests = grown(this.rests, 2 * this.count);
    this.ends[4 * index] = a;
    this.ends[4 * index + 1] = b;
    this.ends[4 * index + 2] = c;
    this.ends[4 * index + 3] = d;
    this.rests[2 * index] = rest[0];
    this.rests[2 * index + 1] = rest[1];
    return index;
  }

  /** The exact coordinates of a point, which are evaluated once. */
  rational(xy: Float64Array, index: number): RationalPoint {
    let point = this.rationals.get(index);
    if (point === undefined) {
      const [a, b, c, d] = this.ends.subarray(4 * index, 4 * index + 4);
      point = exactCrossing(xy, a, b, c, d);
      this.rationals.set(index, point);
    }
    return point;
  }

  /** Whether a point was made from a segment equal to ab. */
  uses(xy: Float64Array, index: number, a: number, b: number): boolean {
    const { ends } = this;
    const at = 4 * index;
    return (
      (coincide(xy, ends[at], a) && coincide(xy, ends[at + 1], b)) ||
      (coincide(xy, ends[at + 2], a) && coincide(xy, ends[at + 3], b))
    );
  }

  /**
   * Compares the x of two points whose stored x are equal, or gives `undefined` if only BigInt
   * can. A pattern that repeats or mirrors along y has whole columns of such ties.
   */
  compareX(xy: Float64Array, r: number, s: number): number | undefined {
    const { rests } = this;
    const gap = rests[2 * r] - rests[2 * s];
    if (Math.abs(gap) > 2 * (rests[2 * r + 1] + rests[2 * s + 1])) return gap > 0 ? 1 : -1;
    const isCopy = this.isCopy(xy, r, s, 0, 1) || this.isCopy(xy, r, s, 2, -1);
    return isCopy || this.isCopy(xy, r, s, 2, 1) || this.isCopy(xy, r, s, 0, -1) ? 0 : undefined;
  }

  /**
   * Whether the points of s are exactly those of r, moved along y, and mirrored if `flip` is -1.
   * `swap` is 2 to match each segment with the other one, or else 0.
   */
  private isCopy(xy: Float64Array, r: number, s: number, swap: number, flip: number): boolean {
    const { ends } = this;
    let shift = 0;
    let shiftError = 0;
    for (let i = 0; i < 4; i++) {
      const p = ends[4 * r + i];
      const q = ends[4 * s + (i ^ swap)];
      const high = xy[2 * q + 1] - flip * xy[2 * p + 1];
      const low = sumError(xy[2 * q + 1], -flip * xy[2 * p + 1], high);
      if (xy[2 * p] !== xy[2 * q] || (i > 0 && (high !== shift || low !== shiftError)))
        return false;
      shift = high;
      shiftError = low;
    }
    return true;
  }
}
