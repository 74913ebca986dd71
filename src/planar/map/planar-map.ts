import { grown, zeroed } from '../../base/arrays.js';
import { turn } from '../../exact/planar/orientation.js';
import { Points } from '../../exact/planar/points.js';
import { Deltas, reversedDelta } from '../../labels/deltas.js';

/** No dart, edge or vertex. */
export const NONE = -1;

// The record of a dart.
const VERTEX = 0;
const NEXT = 1;
const PREVIOUS = 2;
const ANCHOR = 3;
const DART_SIZE = 4;

/** α0: the other dart of the same edge. */
export const alpha0 = (x: number): number => x ^ 1;

/** The edge of a dart. */
export const edgeOf = (x: number): number => x >> 1;

/** The dart at the lesser end of an edge, in the order (x, y). */
export const leftDart = (edge: number): number => edge << 1;

/** The dart at the greater end of an edge. */
export const rightDart = (edge: number): number => (edge << 1) | 1;

/** Whether a dart is at the lesser end of its edge. */
export const isLeftDart = (x: number): boolean => (x & 1) === 0;

/**
 * An embedded combinatorial 2-map. Edge e is the darts 2e and 2e + 1. A vertex is a cycle of darts
 * under α1, and has the number of its point; two vertices at one place have two points.
 */
export class PlanarMap {
  readonly points = new Points();
  readonly deltas = new Deltas();
  /** The edges ever made, deleted ones included. */
  edgeCount = 0;
  private darts = new Int32Array(0);
  private edgeDeltas = new Int32Array(0);
  /** One more than a dart of each vertex, so that 0 is a point with no darts. */
  private vertexDarts = new Int32Array(0);

  /** Empties the map, and keeps the storage. */
  clear(): void {
    this.vertexDarts = zeroed(this.vertexDarts, this.points.count);
    this.points.clear();
    this.deltas.clear();
    this.edgeCount = 0;
  }

  /** Makes room for these numbers of edges and points in all. */
  reserve(edges: number, points: number): void {
    if (points > this.vertexDarts.length) this.vertexDarts = grown(this.vertexDarts, points);
    if (edges <= this.edgeDeltas.length) return;
    this.edgeDeltas = grown(this.edgeDeltas, edges);
    this.darts = grown(this.darts, 2 * DART_SIZE * this.edgeDeltas.length);
  }

  /** Whether a dart has not been deleted. */
  has(x: number): boolean {
    return this.vertex(x) !== NONE;
  }

  /** π0: the vertex of a dart, which is also its point. */
  vertex(x: number): number {
    return this.darts[DART_SIZE * x + VERTEX];
  }

  /** α1: the next dart of the vertex; counter-clockwise, once the vertex is sorted. */
  alpha1(x: number): number {
    return this.darts[DART_SIZE * x + NEXT];
  }

  /** The inverse of α1. */
  alpha1Inverse(x: number): number {
    return this.darts[DART_SIZE * x + PREVIOUS];
  }

  /** The end, on this dart's side, of its edge's support: the input segment that it lies on. */
  anchor(x: number): number {
    return this.darts[DART_SIZE * x + ANCHOR];
  }

  /** How winding numbers change from below an edge to above it. */
  delta(edge: number): number {
    return this.edgeDeltas[edge];
  }

  /** A dart of a vertex, or `NONE` if the point has no darts. */
  dartAt(vertex: number): number {
    return vertex < this.vertexDarts.length ? this.vertexDarts[vertex] - 1 : NONE;
  }

  /** Whether an edge starts and ends at one place. */
  isNull(edge: number): boolean {
    return this.anchor(leftDart(edge)) === this.anchor(rightDart(edge));
  }

  /**
   * Inserts an edge between two input points, and returns its dart at `from`. The delta is that from
   * its right to its left. Each dart becomes the last of its vertex.
   */
  insertEdge(from: number, to: number, delta: number): number {
    this.reserve(this.edgeCount + 1, this.points.count);
    const x = this.addEdge(from, to, delta);
    this.attach(x, from);
    this.attach(alpha0(x), to);
    return x;
  }

  /** The same for an edge from each point to the next, from `start` up to `end`. The inner ones have no darts yet. */
  insertPolyline(start: number, end: number, delta: number): void {
    this.reserve(this.edgeCount + end - start, this.points.count);
    let x = this.addEdge(start, start + 1, delta);
    this.attach(x, start);
    for (let point = start + 1; point < end - 1; point++) {
      const back = alpha0(x);
      x = this.addEdge(point, point + 1, delta);
      this.vertexDarts[point] = back + 1;
      this.place(back, point, x, x);
      this.place(x, point, back, back);
    }
    this.attach(alpha0(x), end - 1);
  }

  /** Deletes the edge of x. */
  deleteEdge(x: number): void {
    this.unlink(x);
    this.unlink(alpha0(x));
  }

  /** Adds the delta of the edge of z to that of x. */
  addDelta(x: number, z: number): void {
    this.edgeDeltas[edgeOf(x)] = this.deltas.add(this.delta(edgeOf(x)), this.delta(edgeOf(z)));
  }

  /** Cuts the edge of x at a point inside it. The edge keeps its left part; the vertex is new. */
  cutEdge(x: number, point: number): void {
    const vertex = this.dartAt(point) === NONE ? point : this.points.copy(point);
    this.reserve(this.edgeCount + 1, vertex + 1);
    const rest = this.split(edgeOf(x));
    const back = rightDart(edgeOf(x));
    this.vertexDarts[vertex] = rest + 1;
    this.place(rest, vertex, back, back);
    this.place(back, vertex, rest, rest);
  }

  /** Cuts the edges of x and z at the new point where they cross, which becomes one sorted vertex. */
  cutEdges(x: number, z: number, point: number): void {
    this.reserve(this.edgeCount + 2, point + 1);
    const restOfX = this.split(edgeOf(x));
    const restOfZ = this.split(edgeOf(z));
    const backOfX = rightDart(edgeOf(x));
    const backOfZ = rightDart(edgeOf(z));
    if (this.compareSlopes(edgeOf(x), edgeOf(z)) < 0)
      this.makeCross(point, restOfX, restOfZ, backOfX, backOfZ);
    else this.makeCross(point, restOfZ, restOfX, backOfZ, backOfX);
  }

  /** Takes x out of its vertex, into a vertex of its own at the same place. */
  detachDart(x: number): void {
    const vertex = this.points.copy(this.vertex(x));
    this.reserve(this.edgeCount, vertex + 1);
    this.unlink(x);
    this.attach(x, vertex);
  }

  /** Moves the darts of the vertex of z into that of x. Both must be sorted; the result is too. */
  mergeVertices(x: number, z: number): void {
    const vertex = this.vertex(x);
    const first = this.leastDart(x);
    const other = this.leastDart(z);
    this.vertexDarts[this.vertex(z)] = 0;
    this.vertexDarts[vertex] = first + 1;
    let place = first;
    let isPastLast = false;
    let moving = other;
    do {
      while (!isPastLast && this.compareAngles(place, moving) <= 0) {
        place = this.alpha1(place);
        isPastLast = place === this.dartAt(vertex);
      }
      const following = this.alpha1(moving);
      if (!isPastLast && place === this.dartAt(vertex)) this.vertexDarts[vertex] = moving + 1;
      this.insertBefore(moving, place);
      moving = following;
    } while (moving !== other);
  }

  /**
   * Orders darts by angle, counter-clockwise from just past straight down: left darts from the
   * lowest edge up, then right darts from the highest edge down.
   */
  compareAngles(x: number, z: number): number {
    return (x & 1) - (z & 1) || this.compareSlopes(edgeOf(x), edgeOf(z));
  }

  /** Orders edges by slope. A vertical edge is the steepest, and a null one the least steep. */
  compareSlopes(e: number, f: number): number {
    const a = this.anchor(leftDart(e));
    const b = this.anchor(rightDart(e));
    const c = this.anchor(leftDart(f));
    const d = this.anchor(rightDart(f));
    return turn(this.points.xy, c, d, a, b) || (c === d ? 1 : 0) - (a === b ? 1 : 0);
  }

  /** The dart of least angle in the sorted vertex of x. */
  leastDart(x: number): number {
    let dart = x;
    do {
      if (this.compareAngles(this.alpha1Inverse(dart), dart) > 0) break;
      dart = this.alpha1(dart);
    } while (dart !== x);
    return dart;
  }

  /** A new edge whose darts are in no vertex yet. Returns its dart at `from`. */
  private addEdge(from: number, to: number, delta: number): number {
    const order = this.points.compare(from, to);
    const edge = this.edgeCount++;
    const x = order > 0 ? rightDart(edge) : leftDart(edge);
    this.edgeDeltas[edge] = order > 0 ? reversedDelta(delta) : delta;
    this.darts[DART_SIZE * x + ANCHOR] = from;
    this.darts[DART_SIZE * alpha0(x) + ANCHOR] = order === 0 ? from : to;
    return x;
  }

  /**
   * Gives the right end of an edge to a new edge on the same support, and returns the left dart of
   * that. It and the old right dart are in no vertex.
   */
  private split(edge: number): number {
    const rest = this.edgeCount++;
    const end = rightDart(edge);
    this.edgeDeltas[rest] = this.delta(edge);
    this.darts[DART_SIZE * leftDart(rest) + ANCHOR] = this.anchor(leftDart(edge));
    this.darts[DART_SIZE * rightDart(rest) + ANCHOR] = this.anchor(end);
    this.insertBefore(rightDart(rest), end);
    this.unlink(end);
    return leftDart(rest);
  }

  /** Makes a vertex of four darts, in this order. */
  private makeCross(vertex: number, a: number, b: number, c: number, d: number): void {
    this.vertexDarts[vertex] = a + 1;
    this.place(a, vertex, d, b);
    this.place(b, vertex, a, c);
    this.place(c, vertex, b, d);
    this.place(d, vertex, c, a);
  }

  private place(x: number, vertex: number, previous: number, next: number): void {
    const { darts } = this;
    darts[DART_SIZE * x + VERTEX] = vertex;
    darts[DART_SIZE * x + NEXT] = next;
    darts[DART_SIZE * x + PREVIOUS] = previous;
  }

  private attach(x: number, vertex: number): void {
    const first = this.vertexDarts[vertex] - 1;
    if (first !== NONE) {
      this.insertBefore(x, first);
      return;
    }
    this.vertexDarts[vertex] = x + 1;
    this.place(x, vertex, x, x);
  }

  private insertBefore(x: number, place: number): void {
    this.darts[DART_SIZE * x + VERTEX] = this.vertex(place);
    this.link(this.alpha1Inverse(place), x);
    this.link(x, place);
  }

  private unlink(x: number): void {
    const vertex = this.vertex(x);
    const next = this.alpha1(x);
    if (this.vertexDarts[vertex] === x + 1) this.vertexDarts[vertex] = next === x ? 0 : next + 1;
    this.link(this.alpha1Inverse(x), next);
    this.darts[DART_SIZE * x + VERTEX] = NONE;
  }

  private link(x: number, next: number): void {
    this.darts[DART_SIZE * x + NEXT] = next;
    this.darts[DART_SIZE * next + PREVIOUS] = x;
  }
}
