// Most of a large boolean often lies where one operand alone settles the answer: inside a polygon of
// a union, or outside an operand of an intersection. There the other rings may take any course.
import type { Paths } from '../load/paths.js';
import { NONE } from '../map/planar-map.js';
import { Occluders } from './occluders.js';
import { type CellBox, coverageOf, Raster } from './raster.js';
import type { Goal, Loaded } from './types.js';

/**
 * The grid costs a fifth of a sweep. It pays for that where some ring is long, or where rings of
 * middling length lie deep on each other. Cells follow the points, so a short ring covers none.
 */
const LONG_RING = 256;
const MIDDLING_RING = 12;
const DEEP = 2;

/**
 * Chords can cross where the rings did not. These bound the cells that one spans, and the chords
 * that start in one cell, so that such crossings grow only in proportion to the input.
 */
const LONGEST_CHORD = 16;
const CHORDS_PER_CELL = 8;

/**
 * Replaces each occluded run of points by its chord, and leaves out the rings that are wholly occluded.
 * The frame is a box that holds the result. Points may later move by `margin`.
 */
export function cullOccluded(
  loaded: Loaded,
  goal: Goal,
  frame: Float64Array,
  margin: number,
): void {
  const { points, paths } = loaded;
  if (!mayPay(loaded, goal, frame)) return;
  const raster = new Raster(points, paths, frame);
  if (margin > 0 && !raster.keepsCells(margin)) return;
  const occluders = new Occluders(loaded, goal, raster);
  if (!occluders.find()) return;
  const shortener = new Shortener(loaded, raster, occluders);
  points.count = 0;
  for (let path = 0; path < paths.count; path++) shortener.shorten(path);
}

function mayPay({ paths }: Loaded, { framing, unitesRest }: Goal, frame: Float64Array): boolean {
  if (paths.count < 2 || (framing === 0 && !unitesRest)) return false;
  const longest = longestOf(paths);
  return longest >= LONG_RING || (longest >= MIDDLING_RING && coverageOf(paths, frame) >= DEEP);
}

function longestOf(paths: Paths): number {
  let longest = 0;
  for (let path = 0; path < paths.count; path++)
    longest = Math.max(longest, paths.end(path) - paths.start(path));
  return longest;
}

/**
 * A run and its chord differ only within their box of cells. If each of those keeps an occluder whose
 * rings do not change there, the result stays as it is.
 */
class Shortener {
  private readonly loaded: Loaded;
  private readonly raster: Raster;
  private readonly occluders: Occluders;
  private readonly chordCounts: Uint8Array;
  /** The box of the run, and the occluder that its ring is part of. */
  private readonly box: CellBox = { left: 0, bottom: 0, right: 0, top: 0 };
  private own = NONE;

  constructor(loaded: Loaded, raster: Raster, occluders: Occluders) {
    this.loaded = loaded;
    this.raster = raster;
    this.occluders = occluders;
    this.chordCounts = new Uint8Array(raster.width * raster.height);
  }

  /** Moves the points that a path keeps down, to follow those of the paths before it. */
  shorten(path: number): void {
    const { points, paths } = this.loaded;
    const start = paths.start(path);
    const end = paths.end(path);
    const first = points.count;
    this.own = this.occluders.occluderOf(path);
    for (let point = start; point < end; ) {
      const cell = this.raster.cellOf(point);
      const last = this.occluders.release(cell, this.own) ? this.endOfRun(point, end) : NONE;
      if (point === start && last === end - 1) break;
      points.copy(point++);
      if (last <= point) continue;
      if (this.chordCounts[cell] < CHORDS_PER_CELL) {
        this.chordCounts[cell]++;
        point = last;
      }
      while (point < last) points.copy(point++);
    }
    paths.crop(path, first, points.count);
  }

  /** The last point of the occluded run that starts at a point. */
  private endOfRun(from: number, end: number): number {
    const { box } = this;
    const { columns, rows } = this.raster;
    box.left = box.right = columns[from];
    box.bottom = box.top = rows[from];
    let point = from + 1;
    while (point < end && this.reaches(columns[point], rows[point])) point++;
    return point - 1;
  }

  /** Widens the box to a cell, strip by strip, and says whether it is still occluded. */
  private reaches(column: number, row: number): boolean {
    const { box } = this;
    while (column < box.left) if (!this.releaseColumn(--box.left)) return false;
    while (column > box.right) if (!this.releaseColumn(++box.right)) return false;
    while (row < box.bottom) if (!this.releaseRow(--box.bottom)) return false;
    while (row > box.top) if (!this.releaseRow(++box.top)) return false;
    return true;
  }

  private releaseColumn(column: number): boolean {
    const { left, bottom, right, top } = this.box;
    const { width } = this.raster;
    return (
      right - left < LONGEST_CHORD &&
      this.releaseCells(bottom * width + column, top * width + column, width)
    );
  }

  private releaseRow(row: number): boolean {
    const { left, bottom, right, top } = this.box;
    const at = row * this.raster.width;
    return top - bottom < LONGEST_CHORD && this.releaseCells(at + left, at + right, 1);
  }

  private releaseCells(first: number, last: number, stride: number): boolean {
    for (let cell = first; cell <= last; cell += stride)
      if (!this.occluders.release(cell, this.own)) return false;
    return true;
  }
}
