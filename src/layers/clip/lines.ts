// The parts of lines that are inside a mask, or outside it.

import type { PathInput } from '../../planar/index.js';
import { boxOfPath } from '../box.js';
import { heightAlong } from '../heights.js';
import type { Job } from '../job.js';
import {
  distanceBetween,
  distanceToSegment,
  isSamePlace,
  nearestShare,
  type Point,
  sideOf,
} from '../segments.js';
import type { Mask } from './mask.js';
import { type Stretch, stretchesOf } from './stretches.js';

/**
 * The pieces of a line on one side of a mask, in order and with its direction. They have its
 * heights.
 */
export function cutLine(job: Job, mask: Mask, line: PathInput, keepsInside: boolean): Point[][] {
  const whole = mask.holds(boxOfPath(line));
  if (whole !== undefined) return whole === keepsInside ? [[...line]] : [];
  const pieces: Point[][] = [];
  let piece: Point[] | undefined;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    let start = a;
    for (const { end, isInside } of isSamePlace(a, b) ? [] : divide(job, mask, a, b)) {
      const stop = end === b ? b : [end[0], end[1], heightAlong(end, a, b)];
      if (isInside !== keepsInside) piece = undefined;
      else if (piece) piece.push(stop);
      else {
        piece = [start, stop];
        pieces.push(piece);
      }
      start = stop;
    }
  }
  return pieces;
}

function divide(job: Job, mask: Mask, a: Point, b: Point): Stretch[] {
  const box = boxOfPath([a, b]);
  const near = mask.near(box);
  const isInside = mask.holds(box, near);
  if (isInside !== undefined) return [{ end: b, isInside }];
  if (mask.tolerance === 0) return stretchesOf(a, b, near.flat());
  const snapper = new Snapper(job, mask.tolerance);
  const rings = near.flat().map((ring) => snapper.drawTo(ring, [a, b]));
  const path = [a, ...snapper.bendsOf(a, b, rings.flat()), b];
  return path.slice(1).flatMap((end, i) => stretchesOf(path[i], end, rings));
}

/** Snaps a segment and the border near it together. The ends of the segment never move. */
class Snapper {
  constructor(
    private readonly job: Job,
    private readonly tolerance: number,
  ) {}

  /** A ring with its vertices moved onto some points near them, and its edges bent through them. */
  drawTo(ring: PathInput, points: Point[]): Point[] {
    const moved = ring.map((vertex) => {
      const point = points.find((p) => distanceBetween(vertex, p) <= this.tolerance) ?? vertex;
      if (!isSamePlace(point, vertex)) this.note(1, 0, distanceBetween(vertex, point));
      return point;
    });
    return moved.flatMap((vertex, i) =>
      i === 0 ? [vertex] : [...this.bendsOf(moved[i - 1], vertex, points), vertex],
    );
  }

  /** Those of some points that are near the inside of the segment ab, in order along it. */
  bendsOf(a: Point, b: Point, points: Point[]): Point[] {
    const isNear = (p: Point): boolean =>
      distanceToSegment(p, a, b) <= this.tolerance && nearestShare(p, a, b) % 1 > 0;
    const bends = points
      .filter(isNear)
      .sort((p, q) => nearestShare(p, a, b) - nearestShare(q, a, b))
      .filter((p, i, all) => i === 0 || !isSamePlace(p, all[i - 1]));
    const moves = bends.filter((p) => sideOf(a, b, p) !== 0);
    for (const p of moves) this.note(0, 1, distanceToSegment(p, a, b));
    return moves.length > 0 ? bends : [];
  }

  private note(vertices: number, edges: number, maxDistance: number): void {
    this.job.noteSnapping({ tolerance: this.tolerance, vertices, edges, maxDistance });
  }
}
