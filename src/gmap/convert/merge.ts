import { findRoot, singletons, unite } from '../../base/union-find.js';
import { Corners } from './corners.js';

/** What makes triangles one face, and a vertex no corner. */
export interface MergePolicy {
  /** Asked of two triangles that share an edge with no third. */
  joins(t: number, u: number): boolean;
  /** Asked of a vertex whose only edges go to p and q. */
  isNeedless(vertex: number, p: number, q: number): boolean;
}

/** A face: its ring of vertices, and the triangles that it is made of. */
export interface Polygon {
  ring: number[];
  triangles: number[];
}

const GONE = -1;

/**
 * Joins triangles into polygons. A face of a G-map is one ring, so a hole stays tied to the
 * outline by a bridge: an edge with the same face on both sides.
 */
export function mergeTriangles(
  triangles: number[][],
  vertexCount: number,
  policy: MergePolicy,
): Polygon[] {
  const corners = new Corners(triangles);
  const { vertex, ring } = corners;
  const seams: number[][] = [];
  const neighbours = Array.from({ length: vertexCount }, (): number[] => []);
  const connect = ([side]: number[]) => {
    neighbours[vertex[side]].push(corners.end(side));
    neighbours[corners.end(side)].push(vertex[side]);
  };
  for (const edge of corners.edges()) {
    const [x, z] = edge;
    if (edge.length === 2 && vertex[x] !== vertex[z] && policy.joins(ring[x], ring[z]))
      seams.push(edge);
    else connect(edge);
  }
  const isNeedless = (v: number) =>
    neighbours[v].length === 2 && policy.isNeedless(v, neighbours[v][0], neighbours[v][1]);
  const needless = new Set([...neighbours.keys()].filter(isNeedless));
  // The seams that come last become the bridges, and should end at true corners.
  const isLoose = (v: number) => Number(neighbours[v].length === 0 || needless.has(v));
  const looseEnds = ([x, z]: number[]) => isLoose(vertex[x]) + isLoose(vertex[z]);
  seams.sort((a, b) => looseEnds(b) - looseEnds(a));
  const rings = new Rings(corners, seams);
  for (const bridge of rings.bridges) connect(bridge);
  const dropped = new Set([...needless].filter((v) => bypass(neighbours, v)));
  return rings.polygons(dropped);
}

/** Takes a vertex out from between its two neighbours, unless they are joined already. */
function bypass(neighbours: number[][], vertex: number): boolean {
  const [p, q, ...more] = neighbours[vertex];
  if (more.length > 0 || neighbours[p].includes(q)) return false;
  neighbours[p][neighbours[p].indexOf(vertex)] = q;
  neighbours[q][neighbours[q].indexOf(vertex)] = p;
  return true;
}

/** The rings that are left once the seams of a spanning forest, and then all spurs, are erased. */
class Rings {
  readonly bridges: number[][];
  private readonly corners: Corners;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly parents: Int32Array;

  constructor(corners: Corners, seams: number[][]) {
    this.corners = corners;
    this.next = corners.next.slice();
    this.previous = new Int32Array(this.next.length);
    for (const [side, after] of this.next.entries()) this.previous[after] = side;
    this.parents = singletons(corners.first.length);
    const twins = new Map<number, number>();
    for (const [x, z] of seams) {
      const [t, u] = [corners.ring[x], corners.ring[z]];
      if (findRoot(this.parents, t) === findRoot(this.parents, u)) twins.set(x, z).set(z, x);
      else this.erase(x, z);
      unite(this.parents, t, u);
    }
    for (let side of twins.keys()) {
      while (this.next[side] === twins.get(side)) {
        const before = this.previous[side];
        this.erase(side, this.next[side]);
        side = before;
      }
    }
    this.bridges = seams.filter(([x]) => this.next[x] !== GONE);
  }

  polygons(dropped: Set<number>): Polygon[] {
    const { vertex, ring, first } = this.corners;
    const polygons = new Map<number, Polygon>();
    for (const [start, after] of this.next.entries()) {
      const face = findRoot(this.parents, ring[start]);
      if (after === GONE || polygons.has(face)) continue;
      const vertices = [vertex[start]];
      for (let side = after; side !== start; side = this.next[side]) vertices.push(vertex[side]);
      polygons.set(face, { ring: vertices.filter((v) => !dropped.has(v)), triangles: [] });
    }
    for (const t of first.keys()) polygons.get(findRoot(this.parents, t))?.triangles.push(t);
    return [...polygons.values()];
  }

  private erase(x: number, z: number): void {
    const { next, previous } = this;
    const [beforeX, afterX, beforeZ, afterZ] = [previous[x], next[x], previous[z], next[z]];
    [next[beforeX], previous[afterZ]] = [afterZ, beforeX];
    [next[beforeZ], previous[afterX]] = [afterX, beforeZ];
    next[x] = next[z] = GONE;
  }
}
