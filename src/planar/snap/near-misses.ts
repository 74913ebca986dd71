import type { FaceStructure } from '../map/face-structure.js';
import { isInputVertex, leftEnd, rightEnd } from '../map/geometry.js';
import { alpha0, NONE, type PlanarMap } from '../map/planar-map.js';
import type { Position } from '../types.js';
import { isBeside, mayBeNear, pointDistance } from './distance.js';

/**
 * Tells, from what the sweep has noted, whether any vertex is near an edge that it is not on.
 *
 * If one is, then some vertex is near the edge just above or below it, unless that edge ends at
 * almost the vertex's own x. So the vertices of each such column are also tested against the edges
 * of the next one up and down. That is a few tests for each vertex, and no search.
 */
export class NearMisses {
  /** The input vertices that are in a near miss. */
  readonly vertices: Position[] = [];
  /** The crossings that are, as where three edges almost meet. */
  readonly crossings: Position[] = [];
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  private readonly distance: number;
  /** The first event that has not been tested, and the first of its column. */
  private next = 0;
  private columnStart = 0;
  private lastNoted = NONE;

  constructor(map: PlanarMap, structure: FaceStructure, distance: number) {
    this.map = map;
    this.structure = structure;
    this.distance = distance;
  }

  /** How many near misses have been found. */
  get count(): number {
    return this.vertices.length + this.crossings.length;
  }

  /** Tests the events that the sweep has passed since the last call, and returns `count`. */
  catchUp(): number {
    const { structure, distance } = this;
    const { xy } = this.map.points;
    let lastX =
      this.next > 0 ? xy[2 * structure.vertexAt(this.next - 1)] : Number.NEGATIVE_INFINITY;
    for (let event = this.next; event < structure.eventCount; event++) {
      const vertex = structure.vertexAt(event);
      this.testEdge(vertex, structure.edgeBelow(event));
      this.testEdge(vertex, structure.edgeAbove(event));
      if (xy[2 * vertex] - lastX > distance) this.closeColumn(event);
      lastX = xy[2 * vertex];
    }
    this.next = structure.eventCount;
    return this.count;
  }

  /** Tests the last column, once the sweep has ended. */
  finish(): void {
    this.closeColumn(this.structure.eventCount);
  }

  private testEdge(vertex: number, edge: number): void {
    if (edge !== NONE) this.testSegment(vertex, leftEnd(this.map, edge), rightEnd(this.map, edge));
  }

  private testSegment(vertex: number, from: number, to: number): void {
    const { xy } = this.map.points;
    if (vertex !== to && mayBeNear(xy, from, to, xy[2 * vertex], xy[2 * vertex + 1], this.distance))
      this.testClosely(vertex, from, to);
  }

  private testClosely(vertex: number, from: number, to: number): void {
    this.testVertex(vertex, from);
    this.testVertex(vertex, to);
    if (isBeside(this.map.points.xy, from, to, vertex, this.distance)) this.note(vertex);
  }

  private testVertex(vertex: number, other: number): void {
    if (pointDistance(this.map.points.xy, vertex, other) <= this.distance) this.note(vertex);
  }

  private note(vertex: number): void {
    if (vertex === this.lastNoted) return;
    this.lastNoted = vertex;
    const { map } = this;
    const list = isInputVertex(map, map.dartAt(vertex)) ? this.vertices : this.crossings;
    list.push(map.points.position(vertex));
  }

  /** A column is a run of events, each within the distance of the x of the one before. */
  private closeColumn(end: number): void {
    if (end - this.columnStart > 1) this.testColumn(this.columnStart, end);
    this.columnStart = end;
  }

  private testColumn(from: number, to: number): void {
    const { structure } = this;
    if (this.risesAllTheWay(from, to)) {
      for (let event = from + 1; event < to; event++)
        this.testPair(structure.vertexAt(event - 1), structure.vertexAt(event));
      return;
    }
    const { xy } = this.map.points;
    const column: number[] = [];
    for (let event = from; event < to; event++) column.push(structure.vertexAt(event));
    column.sort((p, q) => xy[2 * p + 1] - xy[2 * q + 1]);
    for (let i = 1; i < column.length; i++) this.testPair(column[i - 1], column[i]);
  }

  private risesAllTheWay(from: number, to: number): boolean {
    const { structure } = this;
    const { xy } = this.map.points;
    for (let event = from + 1; event < to; event++) {
      if (xy[2 * structure.vertexAt(event) + 1] < xy[2 * structure.vertexAt(event - 1) + 1])
        return false;
    }
    return true;
  }

  private testPair(lower: number, upper: number): void {
    const { xy } = this.map.points;
    if (xy[2 * upper + 1] - xy[2 * lower + 1] <= this.distance) this.testVertex(upper, lower);
    this.testEdgesOf(lower, upper, 1);
    this.testEdgesOf(upper, lower, -1);
  }

  /** Tests the edges of `owner` that reach the height of a vertex above it (`sense` 1) or below it (-1). */
  private testEdgesOf(owner: number, vertex: number, sense: number): void {
    const { map } = this;
    const { xy } = map.points;
    const least = sense * xy[2 * vertex + 1] - this.distance;
    const first = map.dartAt(owner);
    let dart = first;
    do {
      const end = map.vertex(alpha0(dart));
      if (end !== vertex && sense * xy[2 * end + 1] >= least) this.testSegment(vertex, owner, end);
      dart = map.alpha1(dart);
    } while (dart !== first);
  }
}
