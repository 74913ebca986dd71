import { boxesMeet } from '../../../mesh/index.js';
import { areaVector, norm } from '../mesh/geometry.js';

/** A height below errs by a few units in the last place of its terms. This is hundreds of times more. */
const PADDING = 2 ** -42;

/**
 * A convex region round some vertices: their box, cut down to the slab between two planes along the
 * first three. The slab keeps the search near a long, slanting triangle short.
 */
export class Region {
  private readonly box = new Float64Array(6);
  private readonly normal = new Float64Array(3);
  /** The least and the greatest height along the normal. */
  private readonly slab = new Float64Array(2);

  /** Becomes the region round some vertices, with a margin. */
  surround(xyz: Float64Array, vertices: number[], margin: number): this {
    const { box, slab } = this;
    const n = areaVector(xyz, vertices[0], vertices[1], vertices[2]);
    let magnitude = 0;
    for (let k = 0; k < 3; k++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      for (let i = 0; i < vertices.length; i++) {
        low = Math.min(low, xyz[3 * vertices[i] + k]);
        high = Math.max(high, xyz[3 * vertices[i] + k]);
      }
      box[k] = low - margin;
      box[k + 3] = high + margin;
      this.normal[k] = n[k];
      magnitude += Math.abs(n[k]) * Math.max(-low, high);
    }
    const padding = PADDING * magnitude + margin * norm(n);
    slab[0] = Number.POSITIVE_INFINITY;
    slab[1] = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < vertices.length; i++) {
      const at = 3 * vertices[i];
      const height = n[0] * xyz[at] + n[1] * xyz[at + 1] + n[2] * xyz[at + 2];
      slab[0] = Math.min(slab[0], height - padding);
      slab[1] = Math.max(slab[1], height + padding);
    }
    return this;
  }

  /** False only if box i of a list surely misses the region. */
  meets(boxes: Float64Array, i: number): boolean {
    const { box, normal, slab } = this;
    if (!boxesMeet(boxes, i, box, 0)) return false;
    let low = 0;
    let high = 0;
    for (let k = 0; k < 3; k++) {
      const from = normal[k] * Math.max(boxes[6 * i + k], box[k]);
      const to = normal[k] * Math.min(boxes[6 * i + 3 + k], box[k + 3]);
      low += Math.min(from, to);
      high += Math.max(from, to);
    }
    return !(low > slab[1] || high < slab[0]);
  }
}
