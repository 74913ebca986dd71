import { grown } from '../../../base/arrays.js';
import type { Vector } from '../../../base/vectors.js';
import { Points } from '../../../exact/spatial/points.js';
import type { IndexedMesh } from '../../../mesh/index.js';
import { faceOf, next, previous } from '../../../spatial/index.js';

/** The end of a list, and the patch of a triangle that was removed. */
export const NONE = -1;

/**
 * Triangles that can be edited, with any number of them on an edge. Triangle t has the corners 3t to
 * 3t + 2, and the corners at a vertex form a doubly linked list.
 */
export class Complex {
  readonly points: Points;
  /** A vertex of no triangle, at which an edit tries out its new point. */
  readonly draft: number;
  /** The vertex at each corner. */
  corners: Int32Array;
  /** The patch of each triangle. */
  patch: Int32Array;
  /** Triangles are numbered below this, the removed ones too. */
  triangleEnd = 0;
  /** The number of triangles at each vertex. */
  degree: Int32Array;
  /** The `clock` when the triangles at each vertex last changed. */
  changedAt: Int32Array;
  clock = 0;
  private firstCorner: Int32Array;
  private after: Int32Array;
  private before: Int32Array;
  private readonly unused: number[] = [];

  /** All triangles start in patch 0, and keep their numbers. */
  constructor({ positions, indices }: IndexedMesh) {
    const vertices = positions.length / 3 + 1;
    this.points = new Points(vertices);
    this.degree = new Int32Array(vertices);
    this.changedAt = new Int32Array(vertices);
    this.firstCorner = new Int32Array(vertices);
    this.corners = new Int32Array(indices.length);
    this.after = new Int32Array(indices.length);
    this.before = new Int32Array(indices.length);
    this.patch = new Int32Array(indices.length / 3);
    for (let i = 0; i < positions.length; i += 3)
      this.addVertex([positions[i], positions[i + 1], positions[i + 2]]);
    this.draft = this.addVertex([0, 0, 0]);
    for (let i = 0; i < indices.length; i += 3)
      this.addTriangle(indices[i], indices[i + 1], indices[i + 2], 0);
  }

  get xyz(): Float64Array {
    return this.points.xyz;
  }

  get triangleCount(): number {
    return this.triangleEnd - this.unused.length;
  }

  addVertex(point: Vector): number {
    const v = this.points.addSpare();
    this.degree = grown(this.degree, v + 1);
    this.changedAt = grown(this.changedAt, v + 1);
    this.firstCorner = grown(this.firstCorner, v + 1);
    this.firstCorner[v] = NONE;
    this.place(v, point);
    return v;
  }

  place(v: number, point: Vector): void {
    this.points.write(v, point[0], point[1], point[2]);
  }

  /** Takes the number of the triangle that was removed last, if there is one. */
  addTriangle(a: number, b: number, c: number, patch: number): number {
    const t = this.unused.pop() ?? this.appendTriangle();
    this.patch[t] = patch;
    this.link(3 * t, a);
    this.link(3 * t + 1, b);
    this.link(3 * t + 2, c);
    return t;
  }

  removeTriangle(t: number): void {
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) this.unlink(corner);
    this.patch[t] = NONE;
    this.unused.push(t);
  }

  has(t: number): boolean {
    return this.patch[t] !== NONE;
  }

  /** The latest `changedAt` of a triangle's vertices. */
  lastChange(t: number): number {
    const { changedAt, corners } = this;
    return Math.max(
      changedAt[corners[3 * t]],
      changedAt[corners[3 * t + 1]],
      changedAt[corners[3 * t + 2]],
    );
  }

  /** The triangles that are left. */
  triangles(): Int32Array {
    const triangles = new Int32Array(this.triangleCount);
    for (let t = 0, count = 0; t < this.triangleEnd; t++) if (this.has(t)) triangles[count++] = t;
    return triangles;
  }

  /** The vertex at the end of the edge that leaves a corner. */
  head(corner: number): number {
    return this.corners[next(corner)];
  }

  /** The vertex across from the edge that leaves a corner. */
  apex(corner: number): number {
    return this.corners[previous(corner)];
  }

  cornersAt(v: number): number[] {
    const found: number[] = [];
    for (let at = this.firstCorner[v]; at !== NONE; at = this.after[at]) found.push(at);
    return found;
  }

  /** One of the triangles at a vertex. */
  triangleAt(v: number): number {
    return faceOf(this.firstCorner[v]);
  }

  trianglesAt(v: number): number[] {
    return this.cornersAt(v).map(faceOf);
  }

  /** For each triangle on an edge, the corner that the edge leaves, in either direction. */
  cornersOn(a: number, b: number): number[] {
    const from = this.degree[a] <= this.degree[b] ? a : b;
    const to = a + b - from;
    const found: number[] = [];
    for (let at = this.firstCorner[from]; at !== NONE; at = this.after[at]) {
      if (this.head(at) === to) found.push(at);
      else if (this.apex(at) === to) found.push(previous(at));
    }
    return found;
  }

  hasEdge(a: number, b: number): boolean {
    return this.cornersOn(a, b).length > 0;
  }

  private appendTriangle(): number {
    const end = ++this.triangleEnd;
    this.patch = grown(this.patch, end);
    this.corners = grown(this.corners, 3 * end);
    this.after = grown(this.after, 3 * end);
    this.before = grown(this.before, 3 * end);
    return end - 1;
  }

  private link(corner: number, v: number): void {
    const first = this.firstCorner[v];
    this.corners[corner] = v;
    this.after[corner] = first;
    this.before[corner] = NONE;
    if (first !== NONE) this.before[first] = corner;
    this.firstCorner[v] = corner;
    this.degree[v]++;
    this.changedAt[v] = this.clock;
  }

  private unlink(corner: number): void {
    const v = this.corners[corner];
    const before = this.before[corner];
    const after = this.after[corner];
    if (before === NONE) this.firstCorner[v] = after;
    else this.after[before] = after;
    if (after !== NONE) this.before[after] = before;
    this.degree[v]--;
    this.changedAt[v] = this.clock;
  }
}
