// The raw offset curve (Chen and McMains). It may cross itself, and the offset is where it winds
// positively: its winding number is the sum of the polygon's, a rectangle's for each edge, and a
// wedge's for each convex corner.

import { grown } from '../../base/arrays.js';
import { FlatRings, type PathInput } from '../../planar/index.js';
import { boxOfPath } from '../box.js';
import { distanceBetween, isSamePlace, type Point, sideOf } from '../segments.js';

/** The shapes of a corner. */
export const JOINS = ['round', 'miter', 'bevel'] as const;
/** The shapes of the end of a line. */
export const CAPS = ['round', 'square', 'butt'] as const;

/** The shape of an offset's corners and ends. */
export interface Style {
  /** The shape of a corner. The default is `'round'`. */
  join: (typeof JOINS)[number];
  /** The shape of the end of a line, and of a point. The default is `'round'`. */
  cap: (typeof CAPS)[number];
  /** The edges in a quarter turn of an arc. The default is 16. */
  segments: number;
  /** A miter is cut off at this many times the distance from its corner. The default is 5. */
  miterLimit: number;
}

/** A unit vector. */
interface Direction {
  x: number;
  y: number;
}

/** An edge, with its direction. */
interface Heading extends Direction {
  from: Point;
  to: Point;
  length: number;
}

/** The tip of a kite is at most this many times the distance from its corner: a turn of 120°. */
const KITE_REACH = 2;
/** Coarser arcs than this fill no wider dents. */
const DENT_SEGMENTS = 16;

/** A right angle must not get one edge more for the rounding of its measure. */
const ANGLE_SLACK = 1e-9;

/** Draws closed curves at a distance to the right of paths, or to their left if it is negative. */
export class OffsetCurves {
  private xy = new Float64Array(256);
  private count = 0;
  private readonly ends: number[] = [];
  private readonly radius: number;
  /** 1 to the right, where arcs turn left; -1 to the left. */
  private readonly side: number;
  /** With round joins, a distance just within the edges of arcs, and the length of such an edge. */
  private readonly spokeEnd: number = 0;
  private readonly dentWidth: number = 0;

  constructor(
    private readonly distance: number,
    private readonly style: Style,
  ) {
    this.radius = Math.abs(distance);
    this.side = Math.sign(distance);
    if (style.join !== 'round') return;
    this.dentWidth = (this.radius * Math.PI) / 2 / Math.max(style.segments, DENT_SEGMENTS);
    this.spokeEnd = 0.99 * distance * Math.cos(Math.PI / 4 / style.segments);
  }

  /** The curves drawn so far. */
  rings(): FlatRings {
    return new FlatRings(this.xy.subarray(0, 2 * this.count), this.ends);
  }

  /**
   * Draws beside a closed ring that repeats no vertex but its first. `isOutward` says that the
   * curve is known to run outside the ring.
   */
  addRing(positions: PathInput, isOutward: boolean): void {
    const ring = this.withoutDents(positions);
    const last = headingOf(ring[ring.length - 2], ring[0]);
    this.addCorner(ring[0], last, headingOf(ring[0], ring[1]), 0);
    this.addSide(ring, isOutward || this.isLarge(ring) ? this.spokeEnd : 0);
    this.ends.push(this.count);
  }

  /** Draws round a line or a point. A line that ends where it starts has a corner there. */
  addLine(positions: PathInput): void {
    const line = positions.filter((p, i) => i === 0 || !isSamePlace(p, positions[i - 1]));
    const sides = [line, [...line].reverse()];
    if (line.length > 3 && isSamePlace(line[0], line[line.length - 1])) {
      for (const side of sides) this.addRing(side, false);
      return;
    }
    // Near a cap of another shape, what the shortcuts leave out may not be covered.
    const isRound = this.style.cap === 'round';
    if (line.length === 1) this.addDot(line[0]);
    for (const side of line.length > 1 ? sides : [])
      this.addCap(
        side[side.length - 1],
        this.addSide(isRound ? this.withoutDents(side) : side, isRound ? this.spokeEnd : 0),
      );
    this.ends.push(this.count);
  }

  private addDot(point: Point): void {
    if (this.style.cap !== 'butt') for (const x of [1, -1]) this.addCap(point, { x, y: 0 });
  }

  /**
   * Fills the dents that are narrower than an edge of an arc. That moves the result no more than
   * an arc strays from its circle, and spares a finely drawn coast most of its crossings. The first
   * and the last edge stay, so that a ring stays one.
   */
  private withoutDents(path: PathInput): PathInput {
    if (this.dentWidth === 0) return path;
    const kept: Point[] = [];
    for (const [i, point] of path.entries()) {
      while (kept.length > 2 && i + 1 < path.length && this.isDent(kept, point)) kept.pop();
      kept.push(point);
    }
    return kept;
  }

  private isDent(kept: Point[], next: Point): boolean {
    const [previous, corner] = [kept[kept.length - 2], kept[kept.length - 1]];
    return (
      distanceBetween(previous, next) < this.dentWidth &&
      this.side * sideOf(previous, corner, next) < 0 &&
      !this.cutsAcross(headingOf(previous, corner), headingOf(corner, next))
    );
  }

  /** Whether no place is within the reach of a kite from all of a ring. */
  private isLarge(ring: PathInput): boolean {
    const [west, south, east, north] = boxOfPath(ring);
    return Math.max(east - west, north - south) > 2 * KITE_REACH * this.radius;
  }

  /** Draws the inner corners of a path, and returns its last heading. */
  private addSide(path: PathInput, spokeEnd: number): Heading {
    let before = headingOf(path[0], path[1]);
    for (let i = 1; i + 1 < path.length; i++) {
      const after = headingOf(path[i], path[i + 1]);
      if (this.cutsAcross(before, after)) this.addMeeting(path[i], before, after);
      else this.addCorner(path[i], before, after, spokeEnd);
      before = after;
    }
    return before;
  }

  /**
   * Whether a concave corner may go by the point where the two offset edges meet: the kite that
   * this leaves out lies in both their rectangles. A place in k such kites is in k + 1 rectangles,
   * and so stays covered, as long as one corner of each ring is drawn in full.
   */
  private cutsAcross(a: Heading, b: Heading): boolean {
    const sine = -this.side * (a.x * b.y - a.y * b.x);
    const cosine = a.x * b.x + a.y * b.y;
    if (sine < 0 || (1 + cosine) * KITE_REACH ** 2 < 2) return false;
    return this.radius * Math.max(sine, sine / (1 + cosine)) <= Math.min(a.length, b.length);
  }

  private addCorner(corner: Point, a: Heading, b: Heading, spokeEnd: number): void {
    const { join, miterLimit } = this.style;
    const cosine = a.x * b.x + a.y * b.y;
    const isConvex = this.side * sideOf(a.from, corner, b.to) >= 0;
    if (isConvex && join === 'miter') {
      if ((1 + cosine) * miterLimit ** 2 >= 2) this.addMeeting(corner, a, b);
      else this.addCutMiter(corner, a, b, cosine);
      return;
    }
    this.addBeside(corner, a, 0);
    if (!isConvex) this.addSpokes(corner, a, b, spokeEnd);
    else if (join === 'round')
      this.addArc(corner, a, Math.atan2(Math.abs(a.x * b.y - a.y * b.x), cosine));
    this.addBeside(corner, b, 0);
  }

  /**
   * A concave corner goes in to its vertex and out again. With round joins it may turn back at
   * `end` from the vertex, and so cross far fewer edges. What that leaves out is within the arcs,
   * where the winding number is still at least that of the convolution with a disc: the number of
   * pieces of the path within the disc. Only a ring that fits in the disc has no such piece.
   */
  private addSpokes(corner: Point, a: Direction, b: Direction, end: number): void {
    this.add(corner[0] + end * a.y, corner[1] - end * a.x);
    if (end !== 0) this.add(corner[0] + end * b.y, corner[1] - end * b.x);
  }

  private addCap(end: Point, a: Direction): void {
    const reach = this.style.cap === 'square' ? this.radius : 0;
    this.addBeside(end, a, reach);
    if (this.style.cap === 'round') this.addArc(end, a, Math.PI);
    this.addBeside(end, { x: -a.x, y: -a.y }, -reach);
  }

  /** The point where the lines beside two edges meet. */
  private addMeeting(corner: Point, a: Heading, b: Heading): void {
    const scale = this.distance / (1 + a.x * b.x + a.y * b.y);
    this.add(corner[0] + scale * (a.y + b.y), corner[1] - scale * (a.x + b.x));
  }

  /** A miter cut square to its axis, at the limit. */
  private addCutMiter(corner: Point, a: Heading, b: Heading, cosine: number): void {
    const halfCosine = Math.sqrt(Math.max(1 + cosine, 0) / 2);
    const reach =
      (this.radius * (this.style.miterLimit - halfCosine)) / Math.sqrt((1 - cosine) / 2);
    this.addBeside(corner, a, reach);
    this.addBeside(corner, b, -reach);
  }

  /** The inner vertices of an arc that starts beside an edge. They lie on the circle. */
  private addArc(centre: Point, a: Direction, angle: number): void {
    const edges = Math.ceil((angle / (Math.PI / 2)) * this.style.segments - ANGLE_SLACK);
    for (let i = 1; i < edges; i++) {
      const across = this.distance * Math.cos((angle * i) / edges);
      const along = this.radius * Math.sin((angle * i) / edges);
      this.add(centre[0] + across * a.y + along * a.x, centre[1] - across * a.x + along * a.y);
    }
  }

  /** The point beside a vertex of an edge, moved along the edge by `reach`. */
  private addBeside(vertex: Point, { x, y }: Direction, reach: number): void {
    const { distance } = this;
    this.add(vertex[0] + (distance * y + reach * x), vertex[1] + (reach * y - distance * x));
  }

  private add(x: number, y: number): void {
    if (2 * this.count === this.xy.length) this.xy = grown(this.xy, 4 * this.count);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count++ + 1] = y;
  }
}

function headingOf(from: Point, to: Point): Heading {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  // The plain formula is several times as fast, but its squares vanish for the shortest edges.
  const plain = Math.sqrt(dx * dx + dy * dy);
  const length = plain > 1e-150 ? plain : Math.hypot(dx, dy);
  return { x: dx / length, y: dy / length, from, to, length };
}
