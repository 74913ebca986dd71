import { zeroed } from '../../base/arrays.js';
import type { Points } from '../../exact/planar/points.js';
import { BOX_SIZE, type Paths } from '../load/paths.js';

/**
 * The pairs of edges outside the envelope that may be put at risk of crossing, for each point saved.
 */
const PAIRS_PER_POINT = 8;

/** A ring with fewer points has too little to save, and is left whole. */
const FEWEST_POINTS = 16;

/**
 * An intersection lies in the box of every operand, and a difference in the box of the first. What
 * cannot reach that envelope is left out before the sweep: whole rings, and runs of points beyond one
 * side, which become chords. No segment that meets the envelope moves, so winding numbers stay as
 * they are inside it; and no operand outgrows its own box, so the result stays empty outside it.
 */
export class ClipEnvelope {
  /** The envelope of the last crop. */
  readonly box = new Float64Array(BOX_SIZE);
  private readonly points: Points;
  private readonly paths: Paths;
  private isNeedless = new Uint8Array(0);
  private needlessCount = 0;
  /** The points outside the envelope that have to stay. */
  private strayCount = 0;

  constructor(points: Points, paths: Paths) {
    this.points = points;
    this.paths = paths;
  }

  /**
   * Shortens or empties the rings that reach more than `margin` beyond the common box of the first
   * `count` operands.
   */
  crop(count: number, margin: number): void {
    const { points, paths } = this;
    this.frame(count, 0, margin);
    this.frame(count, 1, margin);
    this.isNeedless = zeroed(this.isNeedless, points.count);
    this.needlessCount = 0;
    this.strayCount = 0;
    const isAnyOutside = this.markPaths();
    // Chords can cross where the rings did not, so with many of them the rings stay whole.
    if (this.needlessCount > 0 && this.strayCount ** 2 <= PAIRS_PER_POINT * this.needlessCount)
      this.dropNeedless();
    else if (isAnyOutside) paths.pack(points);
  }

  /** Empties the paths that are outside, and says whether there are any. Marks the points of the others. */
  private markPaths(): boolean {
    const { paths } = this;
    let isAnyOutside = false;
    for (let path = 0; path < paths.count; path++) {
      if (this.isOutside(path)) {
        paths.crop(path, 0, 0);
        isAnyOutside = true;
      } else if (paths.end(path) - paths.start(path) >= FEWEST_POINTS) {
        this.markNeedless(paths.start(path), paths.end(path));
      }
    }
    return isAnyOutside;
  }

  private frame(count: number, axis: number, margin: number): void {
    const { paths, box } = this;
    box[axis] = Number.NEGATIVE_INFINITY;
    box[2 + axis] = Number.POSITIVE_INFINITY;
    for (let operand = 0, path = 0; operand < count; operand++) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (; path < paths.count && paths.operand(path) === operand; path++) {
        least = Math.min(least, paths.boxes[BOX_SIZE * path + axis]);
        greatest = Math.max(greatest, paths.boxes[BOX_SIZE * path + 2 + axis]);
      }
      box[axis] = Math.max(box[axis], least - margin);
      box[2 + axis] = Math.min(box[2 + axis], greatest + margin);
    }
  }

  private isOutside(path: number): boolean {
    const { box } = this;
    const { boxes } = this.paths;
    if (box[0] >= box[2] || box[1] >= box[3]) return true;
    return (this.beyond(boxes, BOX_SIZE * path) & this.beyond(boxes, BOX_SIZE * path + 2)) !== 0;
  }

  /** A bit for each side of the envelope that the x and y from `at` are strictly beyond. */
  private beyond(xy: Float64Array, at: number): number {
    const { box } = this;
    const x = xy[at];
    const y = xy[at + 1];
    return (x < box[0] ? 1 : x > box[2] ? 2 : 0) | (y < box[1] ? 4 : y > box[3] ? 8 : 0);
  }

  /** Marks each point that lies beyond one side together with the last one kept and the next. */
  private markNeedless(start: number, end: number): void {
    const { xy } = this.points;
    let behind = 0;
    let here = this.beyond(xy, 2 * start);
    for (let point = start; point < end; point++) {
      const ahead = point + 1 < end ? this.beyond(xy, 2 * point + 2) : 0;
      if ((behind & here & ahead) !== 0) {
        this.isNeedless[point] = 1;
        this.needlessCount++;
      } else {
        behind = here;
        if (here !== 0) this.strayCount++;
      }
      here = ahead;
    }
  }

  /** Moves the points that stay down, path after path. */
  private dropNeedless(): void {
    const { points, paths, isNeedless } = this;
    points.count = 0;
    for (let path = 0; path < paths.count; path++) {
      const start = points.count;
      for (let point = paths.start(path), end = paths.end(path); point < end; point++)
        if (isNeedless[point] === 0) points.copy(point);
      paths.crop(path, start, points.count);
    }
  }
}
