import { grown } from '../../base/arrays.js';
import type { Points } from '../../exact/planar/points.js';
import type { Lineage } from './lineage.js';

// The record of a path.
const START = 0;
const END = 1;
const COUNTER = 2;
const OPERAND = 3;
const IS_CROPPED = 4;
const PATH_SIZE = 5;

/** A box is four numbers: least x and y, then greatest x and y. */
export const BOX_SIZE = 4;

/** The rings and lines that have been read, each a run of consecutive points. */
export class Paths {
  count = 0;
  /** Whether some positions were given in single precision. */
  isSingle = false;
  /** Whether the rings of an operand count together, under a fill rule. */
  hasFillRule = false;
  /** Whether the result may be fed back in, so that what a tolerance moves is worth noting. */
  keepsLineage = false;
  /** The lineage of each path that is part of an earlier result. */
  readonly lineages = new Map<number, Lineage>();
  /** The box of each path. */
  boxes = new Float64Array(0);
  private records = new Int32Array(0);

  /** Forgets every path, and keeps the storage. */
  clear(): void {
    this.count = 0;
    this.isSingle = false;
    if (this.lineages.size > 0) this.lineages.clear();
  }

  /** Adds a path, whose box is still to be filled in. */
  add(start: number, end: number, counter: number, operand: number): number {
    const at = PATH_SIZE * this.count;
    if (at + PATH_SIZE > this.records.length) {
      this.records = grown(this.records, at + PATH_SIZE);
      this.boxes = grown(this.boxes, BOX_SIZE * Math.ceil(this.records.length / PATH_SIZE));
    }
    this.records[at + COUNTER] = counter;
    this.records[at + OPERAND] = operand;
    this.records[at + IS_CROPPED] = 0;
    this.move(this.count, start, end);
    return this.count++;
  }

  /** Gives a path another run of points. */
  move(path: number, start: number, end: number): void {
    this.records[PATH_SIZE * path + START] = start;
    this.records[PATH_SIZE * path + END] = end;
  }

  /** The same, for a run that may leave some of the path's points out. */
  crop(path: number, start: number, end: number): void {
    if (end - start < this.end(path) - this.start(path))
      this.records[PATH_SIZE * path + IS_CROPPED] = 1;
    this.move(path, start, end);
  }

  /** Whether a path has lost points that could not reach the result. */
  isCropped(path: number): boolean {
    return this.records[PATH_SIZE * path + IS_CROPPED] === 1;
  }

  /** Sets the box of a path from its points. */
  measure(path: number, xy: Float64Array): void {
    for (let axis = 0; axis < 2; axis++) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (let point = this.start(path), end = this.end(path); point < end; point++) {
        if (xy[2 * point + axis] < least) least = xy[2 * point + axis];
        if (xy[2 * point + axis] > greatest) greatest = xy[2 * point + axis];
      }
      this.boxes[BOX_SIZE * path + axis] = least;
      this.boxes[BOX_SIZE * path + 2 + axis] = greatest;
    }
  }

  /** Closes the gaps that cropping has left between the paths' points. */
  pack(points: Points): void {
    points.count = 0;
    for (let path = 0; path < this.count; path++) {
      const start = points.count;
      for (let point = this.start(path); point < this.end(path); point++) points.copy(point);
      this.move(path, start, points.count);
    }
  }

  /** Puts the paths, and their points, in another order. Their lineages are lost. */
  permute(order: Int32Array, points: Points): void {
    const { records, boxes } = this;
    const xy = points.xy.slice(0, 2 * points.count);
    this.records = new Int32Array(records.length);
    this.boxes = new Float64Array(boxes.length);
    this.lineages.clear();
    points.count = 0;
    for (let path = 0; path < this.count; path++) {
      const old = order[path];
      for (let i = 0; i < PATH_SIZE; i++)
        this.records[PATH_SIZE * path + i] = records[PATH_SIZE * old + i];
      for (let i = 0; i < BOX_SIZE; i++)
        this.boxes[BOX_SIZE * path + i] = boxes[BOX_SIZE * old + i];
      const start = points.count;
      for (let p = this.start(path), end = this.end(path); p < end; p++)
        points.add(xy[2 * p], xy[2 * p + 1]);
      this.move(path, start, points.count);
    }
  }

  /** The box of all the paths, as loaded. */
  box(): Float64Array {
    const { boxes } = this;
    const box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
    for (let at = 0; at < BOX_SIZE * this.count; at += BOX_SIZE) {
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis], boxes[at + axis]);
        box[2 + axis] = Math.max(box[2 + axis], boxes[at + 2 + axis]);
      }
    }
    return box;
  }

  /** The largest magnitude of a coordinate, as loaded. */
  magnitude(): number {
    const { boxes } = this;
    let largest = 0;
    for (let at = 0; at < BOX_SIZE * this.count; at += BOX_SIZE)
      largest = Math.max(largest, -boxes[at], -boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    return largest;
  }

  /** The point after the last of all the paths. */
  pointCount(): number {
    return this.count > 0 ? this.end(this.count - 1) : 0;
  }

  /** The path that a point is on, by bisection. */
  pathOf(point: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.end(middle) <= point) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first point of a path. */
  start(path: number): number {
    return this.records[PATH_SIZE * path + START];
  }

  /** The point after the last of a path. */
  end(path: number): number {
    return this.records[PATH_SIZE * path + END];
  }

  /** The winding counter of a ring; `NO_COUNTER` for a line. */
  counter(path: number): number {
    return this.records[PATH_SIZE * path + COUNTER];
  }

  /** The operand that a path belongs to. */
  operand(path: number): number {
    return this.records[PATH_SIZE * path + OPERAND];
  }
}
