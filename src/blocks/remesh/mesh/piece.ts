import type { Vector } from '../../../base/vectors.js';
import { BoxTree, type Finder, triangleBoxes } from '../../../mesh/index.js';
import { NONE } from './complex.js';
import { closestPoint, squaredGap } from './geometry.js';

/** Some triangles, with searches by distance. An edge counts as a triangle with two equal corners. */
export class Piece implements Finder {
  private readonly tree: BoxTree;
  private readonly corners: Int32Array;
  /** The triangle that was found last. Searches come in runs, so it is tried first. */
  private last = 0;
  private point: Vector = [0, 0, 0];
  private squaredReach = 0;
  private takesAny = false;
  private found = NONE;

  constructor(
    private readonly xyz: Float64Array,
    corners: number[],
  ) {
    const count = corners.length / 3;
    this.corners = Int32Array.from(corners);
    this.tree = new BoxTree(
      triangleBoxes(xyz, this.corners, count),
      new Int32Array(count).map((_, t) => t),
    );
    this.tree.addNode(0, count);
  }

  isWithin(point: Vector, reach: number): boolean {
    return this.search(point, reach, true) !== NONE;
  }

  /** The nearest triangle within reach, or `NONE`. */
  nearest(point: Vector, reach: number): number {
    return this.search(point, reach, false);
  }

  /** The closest point, if one is within reach. */
  project(point: Vector, reach: number): Vector | undefined {
    const { xyz, corners } = this;
    const t = this.nearest(point, reach);
    return t === NONE
      ? undefined
      : closestPoint(xyz, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2], point);
  }

  reaches(boxes: Float64Array, i: number): boolean {
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      const gap = Math.max(
        boxes[6 * i + k] - this.point[k],
        this.point[k] - boxes[6 * i + 3 + k],
        0,
      );
      sum += gap * gap;
    }
    return sum < this.squaredReach;
  }

  takes(t: number): boolean {
    const { xyz, corners } = this;
    const gap = squaredGap(xyz, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2], this.point);
    if (gap >= this.squaredReach) return false;
    this.squaredReach = gap;
    this.found = t;
    this.last = t;
    return this.takesAny;
  }

  private search(point: Vector, reach: number, takesAny: boolean): number {
    this.point = point;
    this.squaredReach = reach * reach;
    this.takesAny = takesAny;
    this.found = NONE;
    if (!this.takes(this.last)) this.tree.some(0, this);
    return this.found;
  }
}
