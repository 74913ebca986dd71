// A plane is the sum of its triangles' directed edges. Opposite edges cancel, which leaves its borders.
import { TripleTable } from '../../base/triple-table.js';
import { findRoot, singletons, unite } from '../../base/union-find.js';
import { next } from '../../mesh/darts.js';
import type { FlatFace, Planes } from './planes.js';
import type { SnapMesh } from './snap-mesh.js';

/** Whether two triangles of one plane may become one face. Without such a test, all may. */
export type MayJoin = ((s: number, t: number) => boolean) | undefined;

/**
 * The edges of all planes. Edge e runs `weight[e]` times from `low[e]` to `high[e]`, and is gone if that
 * is zero. Edges cancel only within a face, so the seam between two colours stays. Every change is
 * made in all the planes that have the edge, which keeps the mesh closed.
 */
export class Borders {
  readonly low: number[] = [];
  readonly high: number[] = [];
  readonly weight: number[] = [];
  /** The planes whose edges have changed since they were last noded. */
  readonly unsettled = new Set<FlatFace>();
  /** The triangles that `bendIn` made, and the old one that each is credited to. */
  readonly slivers = { corners: [] as number[], sources: [] as number[] };
  /** One triangle of the edge's face. It may be a neighbour that has no plane yet. */
  private readonly face: number[] = [];
  /** For two ends, their latest edge; and for each edge, the one before with the same ends. */
  private readonly latest: TripleTable;
  private readonly earlier: number[] = [];
  private readonly faces: Int32Array;
  private readonly mostEdges: number;

  constructor(
    private readonly mesh: SnapMesh,
    private readonly planes: Planes,
    pairs: number[],
    mayJoin: MayJoin,
  ) {
    this.latest = new TripleTable(4 * planes.all.length);
    this.faces = singletons(mesh.triangleCount);
    if (mayJoin) this.joinAlike(pairs, mayJoin);
    else
      for (const { triangles } of planes.all)
        for (const t of triangles) this.faces[t] = triangles[0];
    for (const plane of planes.all) for (const t of plane.triangles) this.addTriangle(t);
    this.mostEdges = 8 * this.weight.length + 256;
  }

  /** Whether bends have multiplied the edges, as they do among many needles of about the tolerance in width. */
  get isOvergrown(): boolean {
    return this.weight.length > this.mostEdges;
  }

  /** The edges of a plane that are not gone. */
  of(plane: FlatFace): number[] {
    return plane.edges.filter((edge) => this.weight[edge] !== 0);
  }

  /** The two ends of each of those edges, one edge after another. */
  endsOf(plane: FlatFace): number[] {
    const ends: number[] = [];
    for (const edge of plane.edges)
      if (this.weight[edge] !== 0) ends.push(this.low[edge], this.high[edge]);
    return ends;
  }

  /** Whether an edge belongs to a triangle that is not being rebuilt. */
  isFixed(edge: number): boolean {
    return !this.planes.of(this.face[edge]);
  }

  /** Whether any face has an edge between two vertices. */
  has(a: number, b: number): boolean {
    return this.between(a, b).length > 0;
  }

  /** Bends every edge between the ends of a path through the vertices of that path. */
  bend(path: number[]): void {
    const [a, b] = [path[0], path[path.length - 1]];
    for (const edge of this.between(a, b)) if (this.isFixed(edge)) this.release(this.face[edge]);
    for (const edge of this.between(a, b)) this.reroute(edge, path);
  }

  /** The same for the edges of one plane. A fan of slivers closes the gap to its neighbours. */
  bendIn(plane: FlatFace, path: number[]): void {
    const [a, b] = [path[0], path[path.length - 1]];
    for (const edge of this.between(a, b)) {
      if (this.planes.of(this.face[edge]) !== plane) continue;
      const weight = this.reroute(edge, path);
      for (let i = 2; i < path.length; i++) {
        const [p, q] = weight > 0 ? [path[i], path[i - 1]] : [path[i - 1], path[i]];
        for (let copy = Math.abs(weight); copy > 0; copy--) {
          this.slivers.corners.push(a, p, q);
          this.slivers.sources.push(this.face[edge]);
        }
      }
    }
  }

  /** Replaces the edges a, v and v, b by a, b. No other edge may end at v. */
  straighten(a: number, v: number, b: number): void {
    for (const edge of this.between(v, b)) this.remove(edge, v);
    for (const edge of this.between(a, v)) this.add(this.face[edge], a, b, this.remove(edge, a));
  }

  private between(a: number, b: number): number[] {
    const edges: number[] = [];
    for (
      let edge = this.latest.get(Math.min(a, b), Math.max(a, b), 0);
      edge >= 0;
      edge = this.earlier[edge]
    ) {
      if (this.weight[edge] !== 0) edges.push(edge);
    }
    return edges;
  }

  /** Returns its weight along the path. */
  private reroute(edge: number, path: number[]): number {
    const weight = this.remove(edge, path[0]);
    for (let i = 1; i < path.length; i++) this.add(this.face[edge], path[i - 1], path[i], weight);
    return weight;
  }

  /** Returns its weight, as seen from one of its ends. */
  private remove(edge: number, from: number): number {
    const weight = this.low[edge] === from ? this.weight[edge] : -this.weight[edge];
    const plane = this.planes.of(this.face[edge]) as FlatFace;
    this.weight[edge] = 0;
    plane.isChanged = true;
    this.unsettled.add(plane);
    return weight;
  }

  private add(face: number, from: number, to: number, weight: number): void {
    if (from === to) return;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const latest = this.latest.get(low, high, 0);
    let edge = latest;
    while (edge >= 0 && this.face[edge] !== face) edge = this.earlier[edge];
    if (edge < 0) {
      edge = this.face.push(face) - 1;
      this.low.push(low);
      this.high.push(high);
      this.weight.push(0);
      this.earlier.push(latest);
      this.latest.set(low, high, 0, edge);
      this.planes.of(face)?.edges.push(edge);
    }
    this.weight[edge] += from === low ? weight : -weight;
  }

  private addTriangle(triangle: number): void {
    const { mesh, faces } = this;
    const face = findRoot(faces, triangle);
    for (let dart = 3 * triangle; dart < 3 * triangle + 3; dart++) {
      const other = mesh.neighbour(dart);
      if (findRoot(faces, other) === face) continue;
      this.add(face, mesh.corners[dart], mesh.corners[next(dart)], 1);
      if (!this.planes.of(other)) this.add(other, mesh.corners[next(dart)], mesh.corners[dart], 1);
    }
  }

  /**
   * Gives a fixed triangle a plane of its own. It has its edges with rebuilt neighbours already, and now
   * gets those with fixed ones.
   */
  private release(triangle: number): void {
    const { mesh, planes } = this;
    const plane = planes.open(triangle);
    for (let dart = 3 * triangle; dart < 3 * triangle + 3; dart++) {
      const [a, b, other] = [mesh.corners[dart], mesh.corners[next(dart)], mesh.neighbour(dart)];
      plane.edges.push(...this.between(a, b).filter((edge) => this.face[edge] === triangle));
      if (planes.of(other)) continue;
      this.add(triangle, a, b, 1);
      this.add(other, b, a, 1);
    }
  }

  private joinAlike(pairs: number[], mayJoin: (s: number, t: number) => boolean): void {
    const { mesh, planes, faces } = this;
    const offer = (s: number, t: number): void => {
      if (planes.of(s) !== planes.of(t) || findRoot(faces, s) === findRoot(faces, t)) return;
      if (mayJoin(s, t)) unite(faces, s, t);
    };
    for (const { triangles } of planes.all) {
      for (const t of triangles) for (let k = 0; k < 3; k++) offer(t, mesh.neighbour(3 * t + k));
    }
    for (let i = 0; i < pairs.length; i += 2) offer(pairs[i], pairs[i + 1]);
  }
}
