import type { FaceStructure } from '../map/face-structure.js';
import { isInputVertex, leftEnd, rightEnd } from '../map/geometry.js';
import { alpha0, NONE, type PlanarMap } from '../map/planar-map.js';
import { mayBeNear } from './distance.js';

/**
 * Tells, from what the sweep has noted, whether any vertex is near an edge that it is not on.
 *
 * If one is, then some vertex is near the edge just above or below it, unless that edge ends at
 * almost the vertex's own x. So the vertices of each such column are also tested against the edges
 * of the next one up and down. That is a few tests for each vertex, and no search.
 */
export class NearMisses {
  /** Whether a near miss has been found. */
  hasAny = false;
  /** x and y of the crossings that are in a near miss, as where three edges almost meet. */
  readonly crossings: number[] = [];
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  private readonly distance: number;
  /** The first event that has not been tested, and the first of its column. */
  private next = 0;
  private columnStart = 0;

  constructor(map: PlanarMap, structure: FaceStructure, distance: number) {
    this.map = map;
    this.structure = structure;
    this.distance = distance;
  }

  /** Tests the events that the sweep has passed since the last call. */
  catchUp(): void {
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
  }

  /** Tests the last column, once the sweep has ended. */
  finish(): void {
    this.closeColumn(this.structure.eventCount);
  }

  private testEdge(vertex: number, edge: number): void {
    if (edge !== NONE) this.testSegment(vertex, leftEnd(this.map, edge), rightEnd(this.map, edge));
  }

  private testSegment(vertex: number, from: number, to: number): void {
    if (mayBeNear(this.map.points.xy, from, to, vertex, this.distance)) this.note(vertex, from, to);
  }

  private note(vertex: number, from: number, to: number): void {
    const { map } = this;
    if (vertex === to && !mayBeNear(map.points.xy, from, from, to, this.distance)) return;
    this.hasAny = true;
    if (!isInputVertex(map, map.dartAt(vertex)))
      this.crossings.push(...map.points.position(vertex));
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
    this.testEdgesOf(lower, upper);
    this.testEdgesOf(upper, lower);
  }

  private testEdgesOf(owner: number, vertex: number): void {
    const { map } = this;
    const first = map.dartAt(owner);
    let dart = first;
    do {
      this.testSegment(vertex, owner, map.vertex(alpha0(dart)));
      dart = map.alpha1(dart);
    } while (dart !== first);
  }
}
