import { grown } from '../../base/arrays.js';
import { UNIT } from '../numbers/error-free.js';
import { ROUNDED_X, ROUNDED_Y, roundCrossing } from './crossing.js';
import {
  compareRational,
  exactCrossing,
  orientRational,
  type RationalPoint,
  rationalPoint,
} from './homogeneous.js';
import { coincide, orientation, UNDERFLOW } from './orientation.js';

/**
 * The error of `side`, as a share of its terms taken without cancellation: three units for each
 * product of differences, one for the rounding of the point, and the rest for higher orders.
 */
const SIDE_ERROR = 6 * UNIT;

/** A recipe's number is shifted by this, to leave room for its two flags. */
const FLAG_BITS = 2;

/**
 * Exact points in the plane. Each stores its correctly rounded coordinates. A point that doubles
 * cannot hold also stores its recipe: the two input segments that cross there.
 */
export class Points {
  count = 0;
  /** The nearest doubles to x and y of each point. */
  xy = new Float64Array(0);
  /** 0 for a point that is its doubles; else its recipe's number and its `ROUNDED_` flags. */
  private tags = new Int32Array(0);
  /** The four input points of each recipe. */
  private recipes = new Int32Array(0);
  private recipeCount = 0;
  private readonly rationals = new Map<number, RationalPoint>();

  /** Forgets every point, and keeps the storage. */
  clear(): void {
    if (this.recipeCount > 0) this.tags.fill(0, 0, this.count);
    if (this.rationals.size > 0) this.rationals.clear();
    this.count = 0;
    this.recipeCount = 0;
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
    if (flags !== 0) this.tags[this.count] = (this.addRecipe(a, b, c, d) << FLAG_BITS) | flags;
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
    return this.recipeCount > 0;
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
    const { xy, recipes } = this;
    if (this.tags[p] === 0) return rationalPoint(xy[2 * p], xy[2 * p + 1]);
    const at = 4 * (this.tags[p] >> FLAG_BITS);
    let point = this.rationals.get(at);
    if (point === undefined) {
      point = exactCrossing(xy, recipes[at], recipes[at + 1], recipes[at + 2], recipes[at + 3]);
      this.rationals.set(at, point);
    }
    return point;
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
    const at = 4 * (tag >> FLAG_BITS);
    if (this.isSegment(at, a, b) || this.isSegment(at + 2, a, b)) return 0;
    const staysOnVertical = xy[2 * a] === xy[2 * b] && (tag & ROUNDED_X) === 0;
    const staysOnHorizontal = xy[2 * a + 1] === xy[2 * b + 1] && (tag & ROUNDED_Y) === 0;
    if (staysOnVertical || staysOnHorizontal) return orientation(xy, a, b, p);
    return orientRational(this.rational(a), this.rational(b), this.rational(p));
  }

  private isSegment(at: number, a: number, b: number): boolean {
    return coincide(this.xy, this.recipes[at], a) && coincide(this.xy, this.recipes[at + 1], b);
  }

  /** Compares two points whose stored x are equal. */
  private compareTied(p: number, q: number): number {
    const { xy, tags } = this;
    const flags = tags[p] | tags[q];
    if (flags !== 0 && tags[p] === tags[q]) return 0;
    const byX = flags & ROUNDED_X ? this.compareExactly(p, q, 'x') : 0;
    if (byX !== 0) return byX;
    if (xy[2 * p + 1] !== xy[2 * q + 1]) return xy[2 * p + 1] < xy[2 * q + 1] ? -1 : 1;
    return flags & ROUNDED_Y ? this.compareExactly(p, q, 'y') : 0;
  }

  private compareExactly(p: number, q: number, axis: 'x' | 'y'): number {
    return compareRational(this.rational(p), this.rational(q), axis);
  }

  private addRecipe(a: number, b: number, c: number, d: number): number {
    const at = 4 * this.recipeCount;
    if (at + 4 > this.recipes.length) this.recipes = grown(this.recipes, at + 4);
    this.recipes[at] = a;
    this.recipes[at + 1] = b;
    this.recipes[at + 2] = c;
    this.recipes[at + 3] = d;
    return this.recipeCount++;
  }
}
