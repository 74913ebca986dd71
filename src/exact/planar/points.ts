import { grown, zeroed } from '../../base/arrays.js';
import { UNIT } from '../numbers/error-free.js';
import { ROUNDED_X, ROUNDED_Y, restOfX, roundCrossing } from './crossing.js';
import {
  compareRational,
  orientRational,
  type RationalPoint,
  rationalPoint,
} from './homogeneous.js';
import { ImplicitPoints } from './implicit-points.js';
import { coincide, orientation, UNDERFLOW } from './orientation.js';

/**
 * The error of `side`, as a share of its terms taken without cancellation: three units for each
 * product of differences, one for the rounding of the point, and the rest for higher orders.
 */
const SIDE_ERROR = 6 * UNIT;

/** An implicit point's number is shifted by this, to leave room for its two flags. */
const FLAG_BITS = 2;

/**
 * Exact points in the plane. Each stores its correctly rounded coordinates. A point that doubles
 * cannot hold is an implicit point: it also stores the two input segments that cross there.
 */
export class Points {
  count = 0;
  /** The nearest doubles to x and y of each point. */
  xy = new Float64Array(0);
  /** 0 for a point that is its doubles; else its number among the implicit points and its `ROUNDED_` flags. */
  private tags = new Int32Array(0);
  private readonly implicit = new ImplicitPoints();

  /** Forgets every point, and keeps the storage. */
  clear(): void {
    if (this.hasRounded()) this.tags = zeroed(this.tags, this.count);
    this.implicit.clear();
    this.count = 0;
  }

  /** Makes room for `count` points in all. */
  reserve(count: number): void {
    if (count <= this.tags.length) return;
    this.tags = grown(this.tags, count);
    this.xy = grown(this.xy, 2 * this.tags.length);
  }

  /** Adds an input point. */
  add(x: number, y: number): number {
    this.reserve(this.count + 1);
    this.xy[2 * this.count] = x + 0;
    this.xy[2 * this.count + 1] = y + 0;
    return this.count++;
  }

  /** Adds the input points from `from` up to `to` of a flat array. */
  append(xy: Float64Array, from: number, to: number): void {
    this.reserve(this.count + to - from);
    this.xy.set(xy.subarray(2 * from, 2 * to), 2 * this.count);
    this.count += to - from;
  }

  /** Adds a second point at the place of p. */
  copy(p: number): number {
    this.reserve(this.count + 1);
    const { xy, tags, count } = this;
    xy[2 * count] = xy[2 * p];
    xy[2 * count + 1] = xy[2 * p + 1];
    tags[count] = tags[p];
    return this.count++;
  }

  /** Adds the point where the input segments ab and cd cross. */
  addCrossing(a: number, b: number, c: number, d: number): number {
    this.reserve(this.count + 1);
    const flags = roundCrossing(this.xy, a, b, c, d, this.count);
    if (flags !== 0)
      this.tags[this.count] = (this.implicit.add(a, b, c, d, restOfX) << FLAG_BITS) | flags;
    return this.count++;
  }

  /** The doubles nearest to a point. */
  position(p: number): [number, number] {
    return [this.xy[2 * p], this.xy[2 * p + 1]];
  }

  /** The `ROUNDED_` flags of a point: 0 if it is exactly its doubles. */
  rounding(p: number): number {
    return this.tags[p] & (ROUNDED_X | ROUNDED_Y);
  }

  /** Whether any point is not exactly its doubles. */
  hasRounded(): boolean {
    return this.implicit.count > 0;
  }

  /** The largest magnitude of a coordinate. */
  magnitude(): number {
    const { xy } = this;
    let largest = 0;
    for (let at = 0; at < 2 * this.count; at++)
      if (Math.abs(xy[at]) > largest) largest = Math.abs(xy[at]);
    return largest;
  }

  /** The exact coordinates of a point. */
  rational(p: number): RationalPoint {
    const { xy, tags } = this;
    if (tags[p] === 0) return rationalPoint(xy[2 * p], xy[2 * p + 1]);
    return this.implicit.rational(xy, tags[p] >> FLAG_BITS);
  }

  /** The order of the sweep: by x, then by y. Rounding is monotone, so unequal doubles decide. */
  compare(p: number, q: number): number {
    const { xy } = this;
    if (xy[2 * p] < xy[2 * q]) return -1;
    return xy[2 * p] > xy[2 * q] ? 1 : this.compareTied(p, q);
  }

  /** Whether two points are at the same place. */
  equal(p: number, q: number): boolean {
    return coincide(this.xy, p, q) && this.compareTied(p, q) === 0;
  }

  /** 1 if p is left of the line through the input points a and b, -1 if right of it, 0 if on it. */
  side(a: number, b: number, p: number): number {
    const { xy } = this;
    const ax = xy[2 * a];
    const ay = xy[2 * a + 1];
    const px = xy[2 * p];
    const py = xy[2 * p + 1];
    const dx = xy[2 * b] - ax;
    const dy = xy[2 * b + 1] - ay;
    const area = dx * (py - ay) - dy * (px - ax);
    const size =
      Math.abs(dx) * (Math.abs(py) + Math.abs(ay)) + Math.abs(dy) * (Math.abs(px) + Math.abs(ax));
    if (Math.abs(area) > SIDE_ERROR * size + UNDERFLOW) return area > 0 ? 1 : -1;
    return this.doubtfulSide(a, b, p);
  }

  private doubtfulSide(a: number, b: number, p: number): number {
    const { xy } = this;
    const tag = this.tags[p];
    if (tag === 0) return p === a || p === b ? 0 : orientation(xy, a, b, p);
    if (this.implicit.uses(xy, tag >> FLAG_BITS, a, b)) return 0;
    const staysOnVertical = xy[2 * a] === xy[2 * b] && (tag & ROUNDED_X) === 0;
    const staysOnHorizontal = xy[2 * a + 1] === xy[2 * b + 1] && (tag & ROUNDED_Y) === 0;
    if (staysOnVertical || staysOnHorizontal) return orientation(xy, a, b, p);
    return orientRational(this.rational(a), this.rational(b), this.rational(p));
  }

  /** Compares two points whose stored x are equal. */
  private compareTied(p: number, q: number): number {
    const { xy, tags } = this;
    const flags = tags[p] | tags[q];
    if (flags !== 0 && tags[p] === tags[q]) return 0;
    const byX = flags & ROUNDED_X ? this.compareRoundedX(p, q) : 0;
    if (byX !== 0) return byX;
    if (xy[2 * p + 1] !== xy[2 * q + 1]) return xy[2 * p + 1] < xy[2 * q + 1] ? -1 : 1;
    return flags & ROUNDED_Y ? this.compareExactly(p, q, 'y') : 0;
  }

  private compareExactly(p: number, q: number, axis: 'x' | 'y'): number {
    return compareRational(this.rational(p), this.rational(q), axis);
  }

  private compareRoundedX(p: number, q: number): number {
    const { xy, tags } = this;
    const areBothRounded = (tags[p] & tags[q] & ROUNDED_X) !== 0;
    const order = areBothRounded
      ? this.implicit.compareX(xy, tags[p] >> FLAG_BITS, tags[q] >> FLAG_BITS)
      : undefined;
    return order ?? this.compareExactly(p, q, 'x');
  }
}
