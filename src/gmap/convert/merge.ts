import { findRoot, singletons, unite } from '../../base/union-find.js';
import { Corners, Edges, NO_SIDE } from './corners.js';
import { Rings } from './rings.js';

/** What makes triangles one face, and a vertex no corner. */
export interface MergePolicy {
  /** Asked of two triangles that share an edge with no third. */
  joins(t: number, u: number): boolean;
  /** Asked of a vertex whose only edges go to p and q. */
  isNeedless(vertex: number, p: number, q: number): boolean;
}

/** Faces that are made of triangles. */
export interface Polygons {
  rings: Rings;
  /** For each triangle its ring, or -1 if its face closes on itself and has none. */
  ringOf: Int32Array;
}

/**
 * Joins triangles into polygons. A face of a G-map is one ring, so a hole stays tied to the
 * outline by a bridge: an edge with the same face on both sides.
 */
export function mergeTriangles(
  triangles: Rings,
  vertexCount: number,
  policy: MergePolicy,
): Polygons {
  const corners = new Corners(triangles);
  const { vertex, ring } = corners;
  const edges = new Edges(corners);
  const graph = new Skeleton(corners, vertexCount);
  const seams: number[] = [];
  for (const x of edges.firsts) {
    const z = edges.partner(x);
    if (z !== NO_SIDE && vertex[x] !== vertex[z] && policy.joins(ring[x], ring[z])) seams.push(x);
    else graph.connect(x);
  }
  const needless = graph.needless(policy);
  // The seams that come last become the bridges, and should end at true corners.
  const isLoose = graph.degree.map((degree) => Number(degree === 0));
  for (const v of needless) isLoose[v] = 1;
  const withLooseEnds = (count: number) =>
    seams.filter((x) => isLoose[vertex[x]] + isLoose[corners.end(x)] === count);
  const sorted = withLooseEnds(2).concat(withLooseEnds(1), withLooseEnds(0));
  const outlines = new Outlines(corners, triangles.count);
  for (const bridge of outlines.eraseSeams(sorted, edges)) graph.connect(bridge);
  return outlines.polygons(graph.bypass(needless));
}

/** The edges that are left between faces, as a graph on the vertices. */
class Skeleton {
  readonly degree: Int32Array;
  private readonly corners: Corners;
  /** For each vertex, its first two neighbours. */
  private readonly pairs: Int32Array;
  private readonly sides: number[] = [];

  constructor(corners: Corners, vertexCount: number) {
    this.corners = corners;
    this.degree = new Int32Array(vertexCount);
    this.pairs = new Int32Array(2 * vertexCount);
  }

  connect(side: number): void {
    const { degree, pairs } = this;
    const p = this.corners.vertex[side];
    const q = this.corners.end(side);
    if (degree[p]++ < 2) pairs[2 * p + degree[p] - 1] = q;
    if (degree[q]++ < 2) pairs[2 * q + degree[q] - 1] = p;
    this.sides.push(side);
  }

  /** The vertices with two edges that the policy can do without. */
  needless(policy: MergePolicy): number[] {
    const { degree, pairs } = this;
    const found: number[] = [];
    for (let v = 0; v < degree.length; v++) {
      if (degree[v] === 2 && policy.isNeedless(v, pairs[2 * v], pairs[2 * v + 1])) found.push(v);
    }
    return found;
  }

  /** Takes each vertex out from between its two neighbours, unless they are joined already. */
  bypass(vertices: number[]): Uint8Array {
    const isDropped = new Uint8Array(this.degree.length);
    if (vertices.length === 0) return isDropped;
    const neighbours = this.neighboursNear(vertices);
    const around = (v: number) => neighbours.get(v) as number[];
    for (const v of vertices) {
      const [p, q, ...more] = around(v);
      if (more.length > 0 || around(p).includes(q)) continue;
      around(p)[around(p).indexOf(v)] = q;
      around(q)[around(q).indexOf(v)] = p;
      isDropped[v] = 1;
    }
    return isDropped;
  }

  /** All the neighbours of some vertices, and of their first two neighbours. */
  private neighboursNear(vertices: number[]): Map<number, number[]> {
    const { corners, pairs } = this;
    const neighbours = new Map<number, number[]>();
    for (const v of vertices)
      neighbours
        .set(v, [])
        .set(pairs[2 * v], [])
        .set(pairs[2 * v + 1], []);
    for (const side of this.sides) {
      neighbours.get(corners.vertex[side])?.push(corners.end(side));
      neighbours.get(corners.end(side))?.push(corners.vertex[side]);
    }
    return neighbours;
  }
}

/** The rings of some triangles, from which seams are erased. An erased side has no next. */
class Outlines {
  private readonly corners: Corners;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly parents: Int32Array;

  constructor(corners: Corners, triangleCount: number) {
    this.corners = corners;
    this.next = corners.next.slice();
    this.previous = new Int32Array(this.next.length);
    for (let side = 0; side < this.next.length; side++) this.previous[this.next[side]] = side;
    this.parents = singletons(triangleCount);
  }

  /** Erases the seams of a spanning forest, and then all spurs. Gives the others: the bridges. */
  eraseSeams(seams: number[], { sibling }: Edges): number[] {
    const { next, parents } = this;
    const { ring } = this.corners;
    const inner: number[] = [];
    const twin = new Int32Array(next.length).fill(NO_SIDE);
    for (const x of seams) {
      const z = sibling[x];
      if (findRoot(parents, ring[x]) === findRoot(parents, ring[z])) {
        twin[x] = z;
        twin[z] = x;
        inner.push(x, z);
      } else this.erase(x, z);
      unite(parents, ring[x], ring[z]);
    }
    for (let side of inner) {
      while (next[side] !== NO_SIDE && next[side] === twin[side]) {
        const before = this.previous[side];
        this.erase(side, next[side]);
        side = before;
      }
    }
    return seams.filter((x) => next[x] !== NO_SIDE);
  }

  polygons(isDropped: Uint8Array): Polygons {
    const { next, parents } = this;
    const { vertex, ring } = this.corners;
    const rings = new Rings();
    const ringOf = new Int32Array(parents.length).fill(-1);
    for (let start = 0; start < next.length; start++) {
      const root = findRoot(parents, ring[start]);
      if (next[start] === NO_SIDE || ringOf[root] >= 0) continue;
      let side = start;
      do {
        if (!isDropped[vertex[side]]) rings.add(vertex[side]);
        side = next[side];
      } while (side !== start);
      if (rings.close()) ringOf[root] = rings.count - 1;
    }
    for (let t = 0; t < ringOf.length; t++) ringOf[t] = ringOf[findRoot(parents, t)];
    return { rings, ringOf };
  }

  private erase(x: number, z: number): void {
    const beforeX = this.previous[x];
    const afterX = this.next[x];
    const beforeZ = this.previous[z];
    const afterZ = this.next[z];
    this.join(beforeX, afterZ);
    this.join(beforeZ, afterX);
    this.next[x] = this.next[z] = NO_SIDE;
  }

  private join(side: number, after: number): void {
    this.next[side] = after;
    this.previous[after] = side;
  }
}
