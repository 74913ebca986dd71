// A large face in a crowd is seldom occluded by one operand, but often by several together. So it is bisected,
// and the search for contacts gets the box of only those pieces that are exposed.
import { UNIT } from '../../exact/numbers/error-free.js';
import { extentOf, holds } from '../../mesh/box-tree.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { bisect } from './bisection.js';
import type { Occluders } from './occluders.js';
import type { OperandIndex } from './operands.js';

/** More cost more than they spare. Each rounds a corner once more, which the slack of the approximations covers. */
const MOST_BISECTIONS = 6;

/** The boxes of the exposed parts of the input faces. */
export class Exposure {
  readonly boxes: Float64Array;
  /** A stack of triangles, and the box of the top one. */
  private readonly pieces = new Float64Array(9 * (MOST_BISECTIONS + 1));
  private readonly box = new Float64Array(6);
  private face = 0;

  constructor(
    private readonly map: SpatialMap,
    private readonly index: OperandIndex,
    private readonly occluders: Occluders,
  ) {
    this.boxes = new Float64Array(index.faceBoxes.length);
  }

  /** Sets the box of a face, and returns its size as a share of the whole face's: 0 if all is occluded. */
  measure(face: number): number {
    const { map, index, boxes, pieces } = this;
    this.face = face;
    for (let k = 0; k < 9; k++)
      pieces[k] = map.points.xyz[3 * map.corners[3 * face + ((k / 3) | 0)] + (k % 3)];
    if (this.isOccluded(0)) return 0;
    boxes.fill(Number.POSITIVE_INFINITY, 6 * face, 6 * face + 3);
    boxes.fill(Number.NEGATIVE_INFINITY, 6 * face + 3, 6 * face + 6);
    this.addExposed(0, this.bisectionsOf(face));
    if (boxes[6 * face] === Number.POSITIVE_INFINITY) return 0;
    this.widen();
    return extentOf(boxes, face) / extentOf(index.faceBoxes, face);
  }

  /** Two bisections halve a piece. They go on until a piece is cut by about one operand. */
  private bisectionsOf(face: number): number {
    const crowding = this.index.crowding(face, 2 ** (MOST_BISECTIONS / 2));
    return Math.min(Math.floor(2 * Math.log2(crowding)), MOST_BISECTIONS);
  }

  /** Adds what is exposed of a piece that no one operand occludes. */
  private addExposed(at: number, bisections: number): void {
    if (bisections <= 0) {
      this.add(at);
      return;
    }
    bisect(this.pieces, at);
    for (let half = at + 9; half >= at; half -= 9) {
      if (!holds(this.boxes, this.face, this.boxOf(half)) && !this.isOccluded(half))
        this.addExposed(half, bisections - 1);
    }
  }

  private isOccluded(at: number): boolean {
    return this.occluders.hidesTriangle(this.pieces, at, this.map.input.operand[this.face]);
  }

  private add(at: number): void {
    const { boxes } = this;
    const box = this.boxOf(at);
    for (let k = 0, i = 6 * this.face; k < 3; k++, i++) {
      boxes[i] = Math.min(boxes[i], box[k]);
      boxes[i + 3] = Math.max(boxes[i + 3], box[k + 3]);
    }
  }

  private boxOf(at: number): Float64Array {
    const { pieces: p, box } = this;
    for (let k = 0; k < 3; k++) {
      box[k] = Math.min(p[at + k], p[at + 3 + k], p[at + 6 + k]);
      box[k + 3] = Math.max(p[at + k], p[at + 3 + k], p[at + 6 + k]);
    }
    return box;
  }

  /** Makes up for the rounded midpoints, within the box of the whole face. */
  private widen(): void {
    const { boxes } = this;
    const { faceBoxes, magnitude } = this.index;
    const margin = 2 * MOST_BISECTIONS * (UNIT * magnitude + Number.MIN_VALUE);
    for (let i = 6 * this.face, end = i + 3; i < end; i++) {
      boxes[i] = Math.max(boxes[i] - margin, faceBoxes[i]);
      boxes[i + 3] = Math.min(boxes[i + 3] + margin, faceBoxes[i + 3]);
    }
  }
}
