import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import { next, previous } from '../map/darts.js';

/** The longest side of a triangle, its height over that side, and twice its vector area. */
export function shapeOf(
  a: Vector,
  b: Vector,
  c: Vector,
): { length: number; width: number; normal: Vector } {
  const [u, v, w] = [plus(b, a, -1), plus(c, a, -1), plus(c, b, -1)];
  const length = Math.sqrt(Math.max(dot(u, u), dot(v, v), dot(w, w)));
  const normal = cross(u, v);
  return { length, width: Math.sqrt(dot(normal, normal)) / length, normal };
}

/**
 * Slides vertices into their neighbours wherever the surface sweeps nothing thicker than `share` of the
 * coordinates there. Changes `corners`, and returns the triangles that remain.
 */
export function collapse(xyz: Float64Array, corners: Int32Array, share: number): number[] {
  const mesh = new Collapser(xyz, corners, share);
  const waiting = new Set(corners);
  for (const vertex of waiting) {
    waiting.delete(vertex);
    const neighbours = mesh.neighboursOf(vertex);
    const target = neighbours.find((other) => mesh.canSlide(vertex, other));
    if (target === undefined) continue;
    mesh.slide(vertex, target);
    for (const other of neighbours) waiting.add(other);
  }
  return mesh.triangles();
}

class Collapser {
  private readonly at: Vector[] = [];
  private readonly around: Set<number>[] = [];

  constructor(
    xyz: Float64Array,
    private readonly corners: Int32Array,
    private readonly share: number,
  ) {
    // At a scale of about one, products of four lengths are in range.
    const size = corners.reduce(
      (greatest, p) => Math.max(greatest, magnitude([xyz[3 * p], xyz[3 * p + 1], xyz[3 * p + 2]])),
      1e-300,
    );
    const scale = 2 ** -Math.round(Math.log2(size));
    for (let p = 0; p < xyz.length / 3; p++) {
      this.at.push([xyz[3 * p] * scale, xyz[3 * p + 1] * scale, xyz[3 * p + 2] * scale]);
      this.around.push(new Set());
    }
    for (let t = 0; t < corners.length / 3; t++) this.add(t);
  }

  triangles(): number[] {
    return [...new Set(this.around.flatMap((fan) => [...fan]))].sort((s, t) => s - t);
  }

  /** The nearest first. */
  neighboursOf(vertex: number): number[] {
    const distance = (other: number): number =>
      magnitude(plus(this.at[other], this.at[vertex], -1));
    const neighbours = new Set(Array.from(this.around[vertex], (t) => this.farEdge(t, vertex)[0]));
    return [...neighbours].sort((a, b) => distance(a) - distance(b));
  }

  canSlide(vertex: number, target: number): boolean {
    const [v, u] = [this.at[vertex], this.at[target]];
    for (const t of this.around[vertex]) {
      const far = this.farEdge(t, vertex);
      if (far.includes(target)) continue;
      const [a, b] = [this.at[far[0]], this.at[far[1]]];
      const noise = this.share * Math.max(magnitude(v), magnitude(u), magnitude(a), magnitude(b));
      const faces = [shapeOf(v, a, b), shapeOf(u, a, b), shapeOf(v, u, a), shapeOf(v, u, b)];
      const base = Math.max(...faces.map(({ length, width }) => length * width || 0));
      const [before, after] = faces;
      const isThick = Math.abs(dot(before.normal, plus(u, v, -1))) > noise * base;
      if (isThick && base > noise * before.length) return false;
      const models = before.width > noise ? [t] : this.around[vertex];
      if (after.width > noise && !this.hasFacing(vertex, models, after.normal, noise)) return false;
    }
    return true;
  }

  slide(vertex: number, target: number): void {
    const fan = [...this.around[vertex]];
    for (const t of fan) this.remove(t);
    for (const t of fan) {
      this.corners[this.corners.indexOf(vertex, 3 * t)] = target;
      this.add(t);
    }
  }

  /** Whether one of some triangles is wide enough to face anywhere, and faces about this way. */
  private hasFacing(
    vertex: number,
    triangles: Iterable<number>,
    direction: Vector,
    noise: number,
  ): boolean {
    for (const t of triangles) {
      const [a, b] = this.farEdge(t, vertex);
      const { width, normal } = shapeOf(this.at[vertex], this.at[a], this.at[b]);
      if (width > noise && dot(unit(normal), unit(direction)) > 0.5) return true;
    }
    return false;
  }

  /** A triangle with a repeated corner is dropped, and so is a pair that are back to back. */
  private add(t: number): void {
    const own = [...this.corners.subarray(3 * t, 3 * t + 3)];
    if (new Set(own).size < 3) return;
    const vertex = own.reduce((p, q) => (this.around[p].size <= this.around[q].size ? p : q));
    const [a, b] = this.farEdge(t, vertex);
    for (const other of this.around[vertex]) {
      const [c, d] = this.farEdge(other, vertex);
      if (c !== b || d !== a) continue;
      this.remove(other);
      return;
    }
    for (const corner of own) this.around[corner].add(t);
  }

  private remove(t: number): void {
    for (let k = 0; k < 3; k++) this.around[this.corners[3 * t + k]].delete(t);
  }

  private farEdge(t: number, vertex: number): [number, number] {
    const dart = this.corners.indexOf(vertex, 3 * t);
    return [this.corners[next(dart)], this.corners[previous(dart)]];
  }
}

const magnitude = (p: Vector): number => Math.max(Math.abs(p[0]), Math.abs(p[1]), Math.abs(p[2]));
