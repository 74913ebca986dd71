// Proofs, without a sweep, that a ring winds one way only. Such rings can be summed.
import { grown } from '../../base/arrays.js';
import { coincide, orientation } from '../../exact/planar/orientation.js';
import type { PathInput } from '../types.js';

/** The pairs of boxes that may be compared for each edge. Only rings like long slanted combs need as many. */
const PAIRS_PER_EDGE = 64;

// What is known of a run of edges, as bits. An edge that keeps its x counts as going both ways.
const EAST = 1;
const WEST = 2;
const NORTH = 4;
const SOUTH = 8;
const EVERY_WAY = EAST | WEST | NORTH | SOUTH;
const MAY_TOUCH_ITSELF = 16;

/**
 * The sign of a ring is 1 if it provably winds about no point clockwise, -1 if about none
 * counter-clockwise, and otherwise 0.
 */
export class WindingSigns {
  private readonly tree = new RingTree();
  private xy = new Float64Array(0);

  /** The sign of a ring of checked positions. */
  ofPositions(ring: PathInput): number {
    this.xy = grown(this.xy, 2 * ring.length + 2);
    return this.ofPoints(this.xy, 0, copyDistinct(ring, this.xy));
  }

  /**
   * The sign of the points from `start` up to `end`, none of which repeats the one before. The point
   * `end` is overwritten. Fans serve every simple quadrilateral and most compact shapes.
   */
  ofPoints(xy: Float64Array, start: number, end: number): number {
    if (end - start < 3) return 0;
    storeMean(xy, start, end);
    const sign =
      end - start > 4
        ? fanSign(xy, start, end, end)
        : fanSign(xy, start, end, start) || fanSign(xy, start, end, start + 1);
    return sign || this.tree.signIfSimple(xy, start, end);
  }
}

/** Copies an open or closed ring, less its repeated positions, and returns the number left. */
function copyDistinct(ring: PathInput, xy: Float64Array): number {
  let count = 0;
  for (let i = 0; i < ring.length; i++) {
    xy[2 * count] = ring[i][0];
    xy[2 * count + 1] = ring[i][1];
    if (count === 0 || !coincide(xy, count - 1, count)) count++;
  }
  return count > 1 && coincide(xy, 0, count - 1) ? count - 1 : count;
}

function storeMean(xy: Float64Array, start: number, end: number): void {
  let x = 0;
  let y = 0;
  for (let p = start; p < end; p++) {
    x += xy[2 * p];
    y += xy[2 * p + 1];
  }
  xy[2 * end] = x / (end - start);
  xy[2 * end + 1] = y / (end - start);
}

/** The way in which all the triangles from an apex to the edges turn, or 0. */
function fanSign(xy: Float64Array, start: number, end: number, apex: number): number {
  let sign = 0;
  for (let p = end - 1, q = start; q < end; p = q++) {
    const turn = p === apex || q === apex ? 0 : orientation(xy, apex, p, q);
    if (turn * sign < 0) return 0;
    sign ||= turn;
  }
  return sign;
}

/**
 * Proves a ring simple, by halving it again and again into a tree of boxes. A run that is monotone
 * in x or in y cannot touch itself; in any other, the two halves are compared.
 */
class RingTree {
  /** The box of each run, in preorder. A run is its edges from one point up to another. */
  private boxes = new Float64Array(0);
  private xy: Float64Array = this.boxes;
  private start = 0;
  private end = 0;
  private pairsLeft = 0;

  signIfSimple(xy: Float64Array, start: number, end: number): number {
    this.boxes = grown(this.boxes, 8 * (end - start));
    this.xy = xy;
    this.start = start;
    this.end = end;
    this.pairsLeft = PAIRS_PER_EDGE * (end - start);
    if (this.survey(0, start, end) & MAY_TOUCH_ITSELF) return 0;
    const corner = leastPoint(xy, start, end);
    return orientation(xy, corner > start ? corner - 1 : end - 1, corner, this.after(corner));
  }

  private after(point: number): number {
    return point + 1 < this.end ? point + 1 : this.start;
  }

  /** Stores the boxes of a run and of its parts, and returns what is known of it. */
  private survey(node: number, from: number, to: number): number {
    if (to - from === 1) return this.surveyEdge(node, from);
    const middle = (from + to) >> 1;
    const first = node + 1;
    const second = node + 2 * (middle - from);
    const known = this.survey(first, from, middle) | this.survey(second, middle, to);
    const { boxes } = this;
    for (let side = 0; side < 4; side++)
      boxes[4 * node + side] = Math.max(boxes[4 * first + side], boxes[4 * second + side]);
    return known === EVERY_WAY && this.mayTouch(first, from, middle, second, middle, to)
      ? MAY_TOUCH_ITSELF
      : known;
  }

  /** A box is how far it reaches west, south, east and north, so that all four sides join alike. */
  private surveyEdge(node: number, p: number): number {
    const { xy, boxes } = this;
    const q = this.after(p);
    const px = xy[2 * p];
    const py = xy[2 * p + 1];
    const qx = xy[2 * q];
    const qy = xy[2 * q + 1];
    boxes[4 * node] = -Math.min(px, qx);
    boxes[4 * node + 1] = -Math.min(py, qy);
    boxes[4 * node + 2] = Math.max(px, qx);
    boxes[4 * node + 3] = Math.max(py, qy);
    return (
      (qx >= px ? EAST : 0) |
      (qx <= px ? WEST : 0) |
      (qy >= py ? NORTH : 0) |
      (qy <= py ? SOUTH : 0)
    );
  }

  /** Whether two runs may touch, other than where one edge follows another. */
  private mayTouch(
    a: number,
    aFrom: number,
    aTo: number,
    b: number,
    bFrom: number,
    bTo: number,
  ): boolean {
    const { boxes } = this;
    if (-boxes[4 * a] > boxes[4 * b + 2] || -boxes[4 * a + 1] > boxes[4 * b + 3]) return false;
    if (-boxes[4 * b] > boxes[4 * a + 2] || -boxes[4 * b + 1] > boxes[4 * a + 3]) return false;
    if (--this.pairsLeft < 0) return true;
    if (aTo - aFrom === 1 && bTo - bFrom === 1) return this.edgesMayTouch(aFrom, bFrom);
    if (aTo - aFrom < bTo - bFrom) return this.mayTouch(b, bFrom, bTo, a, aFrom, aTo);
    const middle = (aFrom + aTo) >> 1;
    return (
      this.mayTouch(a + 1, aFrom, middle, b, bFrom, bTo) ||
      this.mayTouch(a + 2 * (middle - aFrom), middle, aTo, b, bFrom, bTo)
    );
  }

  /** Successive edges pass: if one doubles back on the other, then two others touch. */
  private edgesMayTouch(p: number, r: number): boolean {
    const { xy } = this;
    const q = this.after(p);
    const s = this.after(r);
    return q !== r && s !== p && !isOnOneSide(xy, p, q, r, s) && !isOnOneSide(xy, r, s, p, q);
  }
}

/** Whether the segment pq is strictly on one side of the line ab. */
function isOnOneSide(xy: Float64Array, p: number, q: number, a: number, b: number): boolean {
  return orientation(xy, a, b, p) * orientation(xy, a, b, q) > 0;
}

function leastPoint(xy: Float64Array, start: number, end: number): number {
  let least = start;
  for (let p = start + 1; p < end; p++) {
    const dx = xy[2 * p] - xy[2 * least];
    if (dx < 0 || (dx === 0 && xy[2 * p + 1] < xy[2 * least + 1])) least = p;
  }
  return least;
}
