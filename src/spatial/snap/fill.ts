// Fills a plane with constrained Delaunay triangles, by winding number: +1 faces one way, -1 the other,
// and 0 is nothing. Lids and cracks are 0, so they vanish with no case of their own.
import { Points } from '../../exact/spatial/points.js';
import { faceOf, next } from '../../mesh/darts.js';
import { findEdge, insertSegment } from '../rules/triangulation/segments.js';
import { Triangulation } from '../rules/triangulation/triangulation.js';
import { insertVertices } from '../rules/triangulation/vertices.js';
import type { Borders } from './borders.js';
import type { PlaneProjection } from './plane-projection.js';
import type { SnapMesh } from './snap-mesh.js';

/** The projection along z, in which the points of a plane are laid out. */
const FROM_ABOVE = 4;

/** A triangle round every scaled coordinate. */
// biome-ignore format: a corner to a pair
const FRAME = [[-16, -8], [16, -8], [0, 32]];

/** Triangulates one plane after another. Their borders must have been noded. */
export class Filler {
  private readonly triangulation = new Triangulation();
  /** Point i is vertex i of the triangulation: the frame, and then the plane's. */
  private readonly points = new Points(0);
  private readonly pointOf: Int32Array;
  private vertices: number[] = [];

  constructor(
    mesh: SnapMesh,
    private readonly borders: Borders,
  ) {
    this.pointOf = new Int32Array(mesh.vertexCount);
    for (const [x, y] of FRAME) this.points.write(this.points.addSpare(), x, y, 0);
  }

  /** The corners of the triangles within some edges. */
  fill(edges: number[], projection: PlaneProjection): number[] {
    if (edges.length === 0) return [];
    this.addVertices(edges, projection);
    this.addEdges(edges);
    return this.trianglesOf(this.windings(this.windingDeltas(edges)));
  }

  private addVertices(edges: number[], projection: PlaneProjection): void {
    const { triangulation, points, borders } = this;
    this.vertices = [-1, -1, -1];
    for (const edge of edges) {
      this.addPoint(borders.low[edge], projection);
      this.addPoint(borders.high[edge], projection);
    }
    triangulation.reset(points, FROM_ABOVE, false, 0, 1, 2);
    for (let point = FRAME.length; point < this.vertices.length; point++)
      triangulation.include(point, 0);
    insertVertices(triangulation);
  }

  private addPoint(vertex: number, projection: PlaneProjection): void {
    const { vertices, pointOf, points } = this;
    if (vertices[pointOf[vertex]] === vertex) return;
    const point = vertices.push(vertex) - 1;
    if (point === points.count) points.addSpare();
    points.write(point, projection.x(vertex), projection.y(vertex), 0);
    pointOf[vertex] = point;
  }

  private addEdges(edges: number[]): void {
    const { triangulation, pointOf } = this;
    const { low, high } = this.borders;
    for (const edge of edges)
      insertSegment(triangulation, pointOf[low[edge]], pointOf[high[edge]], edge, NODED);
  }

  /** How much higher the winding number is to the left of each dart than to its right. */
  private windingDeltas(edges: number[]): Int32Array {
    const { triangulation, pointOf } = this;
    const { low, high, weight } = this.borders;
    const deltas = new Int32Array(triangulation.dartCount);
    for (const edge of edges) {
      const dart = findEdge(triangulation, pointOf[low[edge]], pointOf[high[edge]]);
      if (dart < 0) NODED.crossing();
      deltas[dart] += weight[edge];
      deltas[triangulation.twin[dart]] -= weight[edge];
    }
    return deltas;
  }

  /** The winding number of each triangle, by a flood from the frame. */
  private windings(deltas: Int32Array): Int32Array {
    const { twin, dartAt, dartCount } = this.triangulation;
    const windings = new Int32Array(dartCount / 3);
    const seen = new Uint8Array(dartCount / 3);
    const queue = [faceOf(dartAt[0])];
    seen[queue[0]] = 1;
    for (const triangle of queue) {
      for (let dart = 3 * triangle; dart < 3 * triangle + 3; dart++) {
        if (twin[dart] < 0 || seen[faceOf(twin[dart])]) continue;
        const other = faceOf(twin[dart]);
        seen[other] = 1;
        windings[other] = windings[triangle] - deltas[dart];
        queue.push(other);
      }
    }
    return windings;
  }

  private trianglesOf(windings: Int32Array): number[] {
    const corners: number[] = [];
    const at = (dart: number): number => this.vertices[this.triangulation.vertex[dart]];
    for (let triangle = 0; triangle < windings.length; triangle++) {
      const first = 3 * triangle;
      const second = windings[triangle] > 0 ? next(first) : first + 2;
      for (let copy = Math.abs(windings[triangle]); copy > 0; copy--) {
        corners.push(at(first), at(second), at(2 * first + 3 - second));
      }
    }
    return corners;
  }
}

const NODED = {
  crossing(): never {
    throw new Error('Two borders of a plane meet after noding. This is a fault in corefine.');
  },
};
