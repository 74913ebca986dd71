// The inside of an operand of any shape, as the cells of a grid that none of its faces touches.
import type { Vector } from '../../base/vectors.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { bisect } from './bisection.js';
import type { OperandIndex } from './operands.js';

const CELLS_A_FACE = 16;
const MOST_CELLS = 2 ** 17;
const MOST_ACROSS = 256;

/**
 * No cell is smaller than this share of the coordinates. So a place is computed to within 2^-18 of a
 * cell, halvings and all, and a box that is widened by `MARGIN` holds the true one.
 */
const FINEST = 2 ** -26;
const MARGIN = 2 ** -10;

/** Triangles and segments are halved until they are this many cells across. */
const PIECE = 2;

const UNKNOWN = 0;
const TOUCHED = 1;
const OUTSIDE = 2;
const INSIDE = 3;

/** A grid over an operand's box, with one more layer all round that stands for everything beyond. */
export class Voxels {
  private readonly low: Vector;
  /** Cells to a unit of length. */
  private readonly scale: number;
  /** The last cell along each axis, and the steps in `cells` along y and z. */
  private readonly last: number[];
  private readonly row: number;
  private readonly layer: number;
  private readonly cells: Uint8Array;
  /** Triangles that wait to be halved, in cell units. */
  private readonly pieces = new Float64Array(9 * 64);
  /** The first and the last cell, along each axis, of the piece in hand. */
  private readonly range = new Int32Array(6);
  /** How many more pieces may be marked, before the grid has cost more than it can save. */
  private budget: number;

  private constructor(box: Float64Array, size: number) {
    this.low = [box[0] - size, box[1] - size, box[2] - size];
    this.scale = 1 / size;
    this.last = [0, 1, 2].map((k) => Math.ceil((box[3 + k] - box[k]) / size) + 1);
    this.row = this.last[0] + 1;
    this.layer = this.row * (this.last[1] + 1);
    this.cells = new Uint8Array(this.layer * (this.last[2] + 1)).fill(TOUCHED);
    this.range.set([1, 1, 1, ...this.last.map((last) => last - 1)]);
    this.fillRange(UNKNOWN);
    this.budget = 2 * this.cells.length;
  }

  /** Nothing if the operand is too small for its coordinates, or is made of very long faces. */
  static of(map: SpatialMap, index: OperandIndex, operand: number): Voxels | null {
    const { start, end } = map.operands[operand];
    const box = index.boxOf(operand);
    const [x, y, z] = [0, 1, 2].map((k) => box[3 + k] - box[k]);
    const count = Math.min(CELLS_A_FACE * (end - start), MOST_CELLS);
    const size = Math.max(Math.cbrt((x * y * z) / count), Math.max(x, y, z) / MOST_ACROSS);
    if (size <= FINEST * index.magnitude + 1e-300 || Math.min(x, y, z) < 3 * size) return null;
    const voxels = new Voxels(box, size);
    voxels.budget += 2 * (end - start);
    for (let dart = 3 * start; dart < 3 * end; dart++) {
      voxels.place(dart % 3, map.points.xyz, 3 * map.corners[dart]);
      if (dart % 3 === 2 && !voxels.everyPiece(true)) return null;
    }
    voxels.label((point) => index.windsRound(operand, point));
    return voxels;
  }

  /** Whether a triangle is wholly inside. */
  holds(xyz: Float64Array): boolean {
    for (let corner = 0; corner < 3; corner++) {
      this.place(corner, xyz, 3 * corner);
      this.measure(3 * corner, 3 * corner, 3 * corner);
      if (!this.isRangeInside()) return false;
    }
    return this.everyPiece(false);
  }

  /** Lists ranges of a segment that are inside, each as its two ends, from 0 to 1. */
  addSpans(xyz: Float64Array, spans: number[]): void {
    this.place(0, xyz, 0);
    this.place(1, xyz, 3);
    this.addSpansBetween(0, 1, spans);
  }

  private addSpansBetween(from: number, to: number, spans: number[]): void {
    const { pieces: p, range, last } = this;
    for (let k = 0; k < 3; k++) {
      p[6 + k] = p[k] + from * (p[3 + k] - p[k]);
      p[9 + k] = p[k] + to * (p[3 + k] - p[k]);
    }
    const width = this.measure(6, 9, 9);
    for (let k = 0; k < 3; k++) if (range[k] === last[k] || range[3 + k] === 0) return;
    if (width > PIECE) {
      this.addSpansBetween(from, (from + to) / 2, spans);
      this.addSpansBetween((from + to) / 2, to, spans);
    } else if (this.isRangeInside()) {
      spans.push(from, to);
    }
  }

  /** Halves the first triangle of `pieces`. Marks each piece's cells, or else tests that they are inside. */
  private everyPiece(marks: boolean): boolean {
    for (let at = 0; at >= 0; ) {
      if (this.measure(at, at + 3, at + 6) > PIECE) {
        bisect(this.pieces, at);
        at += 9;
        continue;
      }
      if (marks) this.fillRange(TOUCHED);
      if (marks ? --this.budget < 0 : !this.isRangeInside()) return false;
      at -= 9;
    }
    return true;
  }

  private place(corner: number, xyz: Float64Array, at: number): void {
    for (let k = 0; k < 3; k++)
      this.pieces[3 * corner + k] = (xyz[at + k] - this.low[k]) * this.scale;
  }

  /** Sets the range to the cells of three points of `pieces`, and returns their greatest spread. */
  private measure(a: number, b: number, c: number): number {
    const { pieces: p, range, last } = this;
    let width = 0;
    for (let k = 0; k < 3; k++) {
      const low = Math.min(p[a + k], p[b + k], p[c + k]);
      const high = Math.max(p[a + k], p[b + k], p[c + k]);
      range[k] = Math.max(0, Math.min(low - MARGIN, last[k]));
      range[3 + k] = Math.max(0, Math.min(high + MARGIN, last[k]));
      width = Math.max(width, high - low);
    }
    return width;
  }

  private fillRange(state: number): void {
    const { range, cells, row, layer } = this;
    for (let z = range[2]; z <= range[5]; z++) {
      for (let y = range[1]; y <= range[4]; y++) {
        for (let x = range[0]; x <= range[3]; x++) cells[x + row * y + layer * z] = state;
      }
    }
  }

  private isRangeInside(): boolean {
    const { range, cells, row, layer } = this;
    for (let z = range[2]; z <= range[5]; z++) {
      for (let y = range[1]; y <= range[4]; y++) {
        for (let x = range[0]; x <= range[3]; x++) {
          if (cells[x + row * y + layer * z] !== INSIDE) return false;
        }
      }
    }
    return true;
  }

  /** Untouched cells that adjoin are on the same side, so one point is asked for each such set. */
  private label(isInside: (point: Vector) => boolean): void {
    const { cells, row, layer, low, scale } = this;
    for (let seed = cells.indexOf(UNKNOWN); seed >= 0; seed = cells.indexOf(UNKNOWN, seed)) {
      const cell = [seed % row, Math.floor((seed % layer) / row), Math.floor(seed / layer)];
      const state = isInside(cell.map((i, k) => low[k] + (i + 0.5) / scale) as Vector)
        ? INSIDE
        : OUTSIDE;
      this.flood(seed, state);
    }
  }

  /** Fills a whole run along x at a time, and notes the start of each run that adjoins it. */
  private flood(seed: number, state: number): void {
    const { cells, row, layer } = this;
    const steps = [row, -row, layer, -layer];
    for (const waiting = [seed]; waiting.length > 0; ) {
      let start = waiting.pop() as number;
      if (cells[start] !== UNKNOWN) continue;
      while (cells[start - 1] === UNKNOWN) start--;
      let end = start;
      while (cells[end] === UNKNOWN) cells[end++] = state;
      for (const step of steps) {
        for (let at = start + step; at < end + step; at++) {
          if (cells[at] === UNKNOWN) waiting.push(at);
          while (cells[at] === UNKNOWN) at++;
        }
      }
    }
  }
}
