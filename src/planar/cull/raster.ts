import { haveEqualItems } from '../../base/arrays.js';
import type { Points } from '../../exact/planar/points.js';
import { BOX_SIZE, type Paths } from '../load/paths.js';

// What a cell is to a ring.
/** The ring's winding number is 0 all over the cell. */
export const OUTSIDE = 0;
/** An edge of the ring may meet the cell. */
export const BORDER = 1;
/** The ring winds round all of the cell. */
export const INSIDE = 2;

/**
 * The most cells for each point: in the whole grid, and in all the rings' boxes together. Half or twice
 * as many give about the same time, as a finer grid culls more and costs more.
 */
const CELLS_PER_POINT = 0.6;
const RING_CELLS_PER_POINT = 1;
/** Long slanted edges cover more cells than that. Beyond this many visits for each point, the grid is given up. */
const VISITS_PER_POINT = 8;
/** The grid is shifted by this odd share of a cell, so that its lines miss round coordinates. */
const OFFSET = Math.SQRT2 - 1;
/** Columns and rows are stored in 16 bits. */
const MAX_SIDE = 0xffff;

/** A box of cells. Its last column and row are part of it. */
export interface CellBox {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/**
 * Scan conversion of rings on a uniform grid. Columns and rows are monotone in x and y however they
 * round, so an edge stays within the box of its ends' cells. There it can be bent into a staircase,
 * which changes no other cell's winding number. All that follows is in integers, and exact.
 */
export class Raster {
  readonly width: number;
  readonly height: number;
  /** The cell of each point. The outermost cells reach to infinity. */
  readonly columns: Uint16Array;
  readonly rows: Uint16Array;
  /** The box of the ring that was drawn last, and what each cell in it is to that ring. */
  readonly box: CellBox = { left: 0, bottom: 0, right: 0, top: 0 };
  readonly states: Uint8Array;
  /** How many more cells may be visited. Once it is negative, what is drawn means nothing. */
  budget: number;
  private readonly points: Points;
  private readonly frame: Float64Array;
  /** While a ring is drawn: twice the change of winding number across each cell, plus `BORDER`. */
  private readonly marks: Int32Array;

  constructor(points: Points, paths: Paths, frame: Float64Array) {
    const { count } = points;
    const aspect = (frame[2] - frame[0]) / (frame[3] - frame[1]);
    const cells =
      count * Math.min(CELLS_PER_POINT, RING_CELLS_PER_POINT / coverageOf(paths, frame));
    const longest = Math.min(cells, MAX_SIDE);
    this.width = Math.ceil(Math.min(Math.sqrt(cells * aspect), longest)) || 1;
    this.height = Math.ceil(Math.min(cells / this.width, longest)) || 1;
    this.points = points;
    this.frame = frame;
    this.columns = this.cellsAlong(0, 0);
    this.rows = this.cellsAlong(1, 0);
    this.states = new Uint8Array(this.width * this.height);
    this.marks = new Int32Array(this.width * this.height);
    this.budget = VISITS_PER_POINT * count;
  }

  /** The number of the cell of a point. Cells are numbered row by row. */
  cellOf(point: number): number {
    return this.rows[point] * this.width + this.columns[point];
  }

  /** Whether every point stays in its cell if it moves by up to `margin`. */
  keepsCells(margin: number): boolean {
    return [0, 1].every((axis) =>
      haveEqualItems(this.cellsAlong(axis, -margin), this.cellsAlong(axis, margin)),
    );
  }

  /** Draws the ring of the points from `start` up to `end`, of which there are some. */
  draw(start: number, end: number): void {
    const { columns, rows, box } = this;
    box.left = box.right = columns[start];
    box.bottom = box.top = rows[start];
    this.marks[this.cellOf(start)] |= BORDER;
    for (let p = end - 1, q = start; q < end; p = q++)
      if (columns[p] !== columns[q] || rows[p] !== rows[q]) this.markEdge(p, q);
    this.fill();
  }

  /** The column or the row of each point, once it is shifted along that axis. */
  private cellsAlong(axis: number, shift: number): Uint16Array {
    const { xy, count } = this.points;
    const side = axis === 0 ? this.width : this.height;
    const least = this.frame[axis];
    const scale = side / (this.frame[2 + axis] - least);
    const cells = new Uint16Array(count);
    for (let p = 0; p < count; p++) {
      const place = (xy[2 * p + axis] + shift - least) * scale + OFFSET;
      cells[p] = place > 0 ? (place < side ? place : side - 1) : 0;
    }
    return cells;
  }

  private markEdge(p: number, q: number): void {
    const { columns, rows, marks, width, box } = this;
    const left = Math.min(columns[p], columns[q]);
    const right = Math.max(columns[p], columns[q]);
    const bottom = Math.min(rows[p], rows[q]);
    const top = Math.max(rows[p], rows[q]);
    box.left = Math.min(box.left, left);
    box.right = Math.max(box.right, right);
    box.bottom = Math.min(box.bottom, bottom);
    box.top = Math.max(box.top, top);
    if (!this.spend(right - left + 1, top - bottom + 1)) return;
    const change = rows[p] < rows[q] ? -2 : 2;
    for (let row = bottom; row <= top; row++) {
      marks[row * width + left] += row < top ? change : 0;
      for (let column = left; column <= right; column++) marks[row * width + column] |= BORDER;
    }
  }

  /** Sums the marks along each row of the box, and wipes them. */
  private fill(): void {
    const { marks, states, width } = this;
    const { left, bottom, right, top } = this.box;
    if (!this.spend(right - left + 1, top - bottom + 1)) return;
    for (let row = bottom; row <= top; row++) {
      for (let cell = row * width + left, winding = 0; cell <= row * width + right; cell++) {
        winding += marks[cell] >> 1;
        states[cell] = marks[cell] & BORDER || (winding === 0 ? OUTSIDE : INSIDE);
        marks[cell] = 0;
      }
    }
  }

  /** Takes a box of this size from the budget, and says whether that was enough. */
  spend(width: number, height: number): boolean {
    this.budget -= width * height;
    return this.budget >= 0;
  }
}

/** How many of the paths' boxes lie over a place in the frame, on average. */
export function coverageOf({ boxes, count }: Paths, frame: Float64Array): number {
  let depth = 0;
  for (let at = 0; at < BOX_SIZE * count; at += BOX_SIZE)
    depth += shareOf(boxes, at, frame, 0) * shareOf(boxes, at, frame, 1);
  return depth;
}

function shareOf(boxes: Float64Array, at: number, frame: Float64Array, axis: number): number {
  const from = Math.max(boxes[at + axis], frame[axis]);
  const to = Math.min(boxes[at + 2 + axis], frame[2 + axis]);
  return from < to ? (to - from) / (frame[2 + axis] - frame[axis]) : 0;
}
