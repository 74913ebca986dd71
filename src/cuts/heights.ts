import type { Vector } from '../base/vectors.js';
import { inUnits, lowestBit, roundedQuotient } from '../exact/numbers/dyadic.js';
import { UNIT } from '../exact/numbers/error-free.js';
import type { CheckedPlane } from './plane.js';

/** A term of a height passes through a difference, a product and two sums. */
const HEIGHT_ERROR = 5 * UNIT;

/** Heights above a plane, in lengths of its normal. Their signs are exact. */
export class Heights {
  private readonly point: Vector;
  private readonly normal: Vector;
  /** The tolerance, as a height. */
  private readonly band: number;

  constructor(
    private readonly xyz: Float64Array,
    { point, normal }: CheckedPlane,
    tolerance: number,
  ) {
    this.point = point;
    this.normal = normal;
    this.band = tolerance * Math.hypot(...normal);
  }

  /** The height of a point: zero if it is within the tolerance. */
  of(p: number): number {
    let height = 0;
    let magnitude = 0;
    for (let k = 0; k < 3; k++) {
      const term = this.normal[k] * (this.xyz[3 * p + k] - this.point[k]);
      height += term;
      magnitude += Math.abs(term);
    }
    if (Math.abs(height) < HEIGHT_ERROR * magnitude) height = this.exactly(p);
    return Math.abs(height) > this.band ? height : 0;
  }

  /** Whether box i of a list may hold a point of height zero. */
  mayMeet(boxes: Float64Array, i: number): boolean {
    let low = 0;
    let high = 0;
    let magnitude = 0;
    for (let k = 0; k < 3; k++) {
      const a = this.normal[k] * (boxes[6 * i + k] - this.point[k]);
      const b = this.normal[k] * (boxes[6 * i + k + 3] - this.point[k]);
      low += Math.min(a, b);
      high += Math.max(a, b);
      magnitude += Math.abs(a) + Math.abs(b);
    }
    const slack = this.band + 2 * HEIGHT_ERROR * magnitude;
    return low <= slack && high >= -slack;
  }

  private exactly(p: number): number {
    const { point, normal } = this;
    const vertex = this.xyz.subarray(3 * p, 3 * p + 3);
    const bit = Math.min(...[...vertex, ...point, ...normal].map(lowestBit));
    const termOf = (k: number): bigint =>
      inUnits(normal[k], bit) * (inUnits(vertex[k], bit) - inUnits(point[k], bit));
    return roundedQuotient(termOf(0) + termOf(1) + termOf(2), 1n, 2 * bit);
  }
}
