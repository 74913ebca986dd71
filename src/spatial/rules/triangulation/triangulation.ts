import { grown } from '../../../base/arrays.js';
import { IN_DOUBT } from '../../../exact/spatial/ball-arithmetic.js';
import type { Points } from '../../../exact/spatial/points.js';
import {
  exactlyInCircle,
  orient2d,
  type Projection,
  roughlyInCircle,
} from '../../../exact/spatial/projection.js';
import { next, previous } from '../../../mesh/darts.js';
import { atCorner, type BorderMask, type Support } from '../../map/cuts.js';

/** The support of an edge that lies on no cut, and may be flipped. */
export const UNCUT = 0x3fffffff;

/**
 * A triangulation of one triangle, kept as near to Delaunay as its cuts allow: slivers are what
 * rounding breaks. Its darts are numbered as the map's are; its vertices have numbers of their own.
 */
export class Triangulation {
  points!: Points;
  projection: Projection = 0;
  /**
   * Whether to be exactly Delaunay, with ties broken by the points' numbers. Faces that overlap in
   * one plane then split their common part alike. Otherwise only sure flips are made.
   */
  canonical = false;
  vertexCount = 0;
  dartCount = 0;
  /** For each vertex: its point, the borders that it is on, and a dart that leaves it. */
  point = new Int32Array(0);
  borders = new Uint8Array(0);
  dartAt = new Int32Array(0);
  /** For each dart: its vertex (-1 if unused), the opposite dart (-1 on the border), its support. */
  vertex = new Int32Array(0);
  twin = new Int32Array(0);
  support = new Int32Array(0);
  /** The vertex at each point, if it is one: stale entries fail the test in `vertexAt`. */
  private vertexOfPoint = new Int32Array(0);
  private readonly unused: number[] = [];
  private readonly suspects: number[] = [];

  /** Starts again, from a triangle that is counter-clockwise in the projection: vertices 0, 1 and 2. */
  reset(
    points: Points,
    projection: Projection,
    canonical: boolean,
    a: number,
    b: number,
    c: number,
  ): void {
    this.points = points;
    this.projection = projection;
    this.canonical = canonical;
    this.vertexCount = 0;
    this.dartCount = 0;
    while (this.unused.length > 0) this.unused.pop();
    this.vertexOfPoint = grown(this.vertexOfPoint, points.count);
    this.include(a, atCorner(0));
    this.include(b, atCorner(1));
    this.include(c, atCorner(2));
    this.addTriangle(0, 1, 2);
  }

  /** The vertex that `include` gave a point, or -1. */
  vertexAt(point: number): number {
    const v = this.vertexOfPoint[point];
    return v < this.vertexCount && this.point[v] === point ? v : -1;
  }

  /** Gives a point a vertex, unless it has one. */
  include(point: number, borders: BorderMask): void {
    if (this.vertexAt(point) < 0) this.vertexOfPoint[point] = this.addVertex(point, borders);
  }

  /** Adds a vertex that is in no triangle yet. */
  addVertex(point: number, borders: BorderMask): number {
    const v = this.vertexCount++;
    if (v === this.point.length) {
      this.point = grown(this.point, 2 * v + 64);
      this.borders = grown(this.borders, 2 * v + 64);
      this.dartAt = grown(this.dartAt, 2 * v + 64);
    }
    this.point[v] = point;
    this.borders[v] = borders;
    return v;
  }

  /** Adds a triangle that is linked to no other, and returns its dart from a to b. */
  addTriangle(a: number, b: number, c: number): number {
    const dart = this.unused.length > 0 ? (this.unused.pop() as number) : this.newDarts();
    this.start(dart, a);
    this.start(dart + 1, b);
    this.start(dart + 2, c);
    for (let d = dart; d < dart + 3; d++) {
      this.twin[d] = -1;
      this.support[d] = UNCUT;
    }
    return dart;
  }

  /** Gives up the triangle of a dart, once others have taken over its links. */
  dropTriangle(dart: number): void {
    const first = dart - (dart % 3);
    this.vertex[first] = this.vertex[first + 1] = this.vertex[first + 2] = -1;
    this.unused.push(first);
  }

  /** Makes a dart leave a vertex. */
  start(dart: number, v: number): void {
    this.vertex[dart] = v;
    this.dartAt[v] = dart;
  }

  /** Makes two darts opposite. The second may be -1. */
  link(dart: number, twin: number, support: Support): void {
    this.twin[dart] = twin;
    this.support[dart] = support;
    if (twin < 0) return;
    this.twin[twin] = dart;
    this.support[twin] = support;
  }

  /** Gives a dart the links of the one whose place it takes. */
  inherit(dart: number, old: number): void {
    this.link(dart, this.twin[old], this.support[old]);
  }

  /** The turn of three vertices. Those on one border are in line by construction. */
  orient(a: number, b: number, c: number): number {
    const { borders, point } = this;
    if ((borders[a] & borders[b] & borders[c]) !== 0) return 0;
    return orient2d(this.points, this.projection, point[a], point[b], point[c]);
  }

  /** Notes an edge that may have stopped being Delaunay. */
  suspect(dart: number): void {
    if (this.twin[dart] >= 0) this.suspects.push(dart);
  }

  /** Lawson's flips. After a new vertex, only the edges that face it can be at fault. */
  restore(afterNewVertex: boolean): void {
    const { suspects } = this;
    while (suspects.length > 0) {
      const dart = suspects.pop() as number;
      const twin = this.twin[dart];
      if (twin < 0 || this.support[dart] !== UNCUT || !this.shouldFlip(dart, twin)) continue;
      this.flip(dart, twin);
      this.suspect(dart);
      this.suspect(next(twin));
      if (afterNewVertex) continue;
      this.suspect(twin);
      this.suspect(next(dart));
    }
  }

  /** A vertex inside the circle proves the quadrilateral convex, so no flip can fold it. */
  private shouldFlip(dart: number, twin: number): boolean {
    const { point, vertex, points, projection } = this;
    const a = point[vertex[dart]];
    const b = point[vertex[twin]];
    const c = point[vertex[previous(dart)]];
    const d = point[vertex[previous(twin)]];
    const rough = roughlyInCircle(points, projection, a, b, c, d);
    if (!this.canonical) return rough === 1;
    const side = rough === IN_DOUBT ? exactlyInCircle(points, projection, a, b, c, d) : rough;
    return side === 0 ? Math.max(a, b) > Math.max(c, d) : side > 0;
  }

  /**
   *        c                   c
   *       ╱ ╲           twin  ╱│╲
   *      a───b      ⟶        a │ b       Before, `dart` runs from a to b.
   *       ╲ ╱                 ╲│╱ dart
   *        d                   d
   */
  private flip(dart: number, twin: number): void {
    const ca = previous(dart);
    const db = previous(twin);
    this.dartAt[this.vertex[dart]] = next(twin);
    this.dartAt[this.vertex[twin]] = next(dart);
    this.start(dart, this.vertex[db]);
    this.start(twin, this.vertex[ca]);
    this.inherit(dart, db);
    this.inherit(twin, ca);
    this.link(ca, db, UNCUT);
  }

  private newDarts(): number {
    const dart = this.dartCount;
    this.dartCount += 3;
    if (this.dartCount > this.vertex.length) {
      this.vertex = grown(this.vertex, 2 * dart + 384);
      this.twin = grown(this.twin, 2 * dart + 384);
      this.support = grown(this.support, 2 * dart + 384);
    }
    return dart;
  }
}
