// A large layer, divided into batches of features that lie together.

import { singletons } from '../../base/union-find.js';
import { type Box, emptyBox, enclosePoint } from '../box.js';
import type { Shapes } from '../shapes.js';

/** Some features, and the box about them. */
export interface Batch {
  features: Int32Array;
  box: Box;
}

/** The box and the number of positions of each feature of a layer. */
export class Extents {
  private readonly boxes: Float64Array;
  private readonly sizes: Int32Array;

  constructor(featureCount: number) {
    this.boxes = new Float64Array(4 * featureCount);
    this.sizes = new Int32Array(featureCount);
  }

  /** Takes note of a feature. */
  set(feature: number, { box, size }: Shapes): void {
    for (let i = 0; i < 4; i++) this.boxes[4 * feature + i] = box[i];
    this.sizes[feature] = size;
  }

  /**
   * The leaves of a k-d tree, of at most `size` positions unless their features have one centre.
   */
  batches(size: number): Batch[] {
    const { sizes } = this;
    const batches: Batch[] = [];
    const waiting: Int32Array[] = [singletons(sizes.length).filter((i) => sizes[i] > 0)];
    for (let features = waiting.pop(); features; features = waiting.pop()) {
      const isLarge = features.reduce((sum, feature) => sum + sizes[feature], 0) > size;
      const cut = isLarge ? this.divide(features) : 0;
      if (cut === 0 || cut === features.length)
        batches.push({ features, box: this.boxOf(features) });
      else waiting.push(features.subarray(cut), features.subarray(0, cut));
    }
    return batches;
  }

  /** Moves to the front the features before the middle of the longer side, and counts them. */
  private divide(features: Int32Array): number {
    const centres = emptyBox();
    for (const feature of features)
      enclosePoint(centres, this.centre(feature, 0), this.centre(feature, 1));
    const axis = centres[2] - centres[0] >= centres[3] - centres[1] ? 0 : 1;
    const middle = (centres[axis] + centres[axis + 2]) / 2;
    let cut = 0;
    for (let i = 0; i < features.length; i++) {
      const feature = features[i];
      if (this.centre(feature, axis) > middle) continue;
      features[i] = features[cut];
      features[cut++] = feature;
    }
    return cut;
  }

  private centre(feature: number, axis: number): number {
    return (this.boxes[4 * feature + axis] + this.boxes[4 * feature + axis + 2]) / 2;
  }

  private boxOf(features: Int32Array): Box {
    const { boxes } = this;
    const box = emptyBox();
    for (const feature of features)
      for (const at of [4 * feature, 4 * feature + 2]) enclosePoint(box, boxes[at], boxes[at + 1]);
    return box;
  }
}
