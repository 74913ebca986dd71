import { grown } from '../base/arrays.js';
import { singletons, unite } from '../base/union-find.js';
import { cross, normalOf, plus, unit, type Vector } from '../base/vectors.js';
import type { Points } from '../exact/spatial/points.js';
import { type IndexedMesh, type MeshInput, readTriangles, triangleArea } from '../mesh/index.js';
import { cyclesOfEqualEdges, faceOf, next } from '../spatial/index.js';

/** The marks of a face: turned over; filling a hole; given both ways round; given twice one way. */
export const TURNED = 1;
export const FILLING = 2;
export const TWO_SIDED = 4;
export const REPEATED = 8;

/** Triangles on shared points, which need not make a surface. Darts are numbered as a map's are. */
export class Soup {
  readonly points: Points;
  count: number;
  corners: Int32Array;
  /** For each face, the triangle of the input that it is, is part of, or fills a hole beside. */
  origin: Int32Array;
  marks: Uint8Array;
  /** For each triangle of the input, the face of the mesh that it is part of. */
  readonly sourceFace: Int32Array;
  private knownCycle: Int32Array | undefined;

  constructor(mesh: MeshInput, name = 'The mesh') {
    const [points, { count, corners, sourceFace }] = readTriangles([mesh], () => name);
    this.points = points;
    this.count = count;
    this.corners = corners;
    this.origin = singletons(count);
    this.marks = new Uint8Array(count);
    this.sourceFace = sourceFace;
  }

  /** For each dart, the next one with the same two ends: itself, if it is free. */
  get cycle(): Int32Array {
    this.knownCycle ??= cyclesOfEqualEdges(this.corners, 3 * this.count, this.points.count);
    return this.knownCycle;
  }

  /** The darts that are alone on their edge. */
  freeDarts(): number[] {
    const { cycle } = this;
    const free: number[] = [];
    for (let dart = 0; dart < cycle.length; dart++) if (cycle[dart] === dart) free.push(dart);
    return free;
  }

  /** The darts of each edge that has anything but two opposite ones. */
  irregularEdges(): number[][] {
    const { cycle, corners } = this;
    const edges: number[][] = [];
    for (let last = 0; last < cycle.length; last++) {
      // A cycle is in ascending order, so only its last dart leads back.
      const first = cycle[last];
      if (first > last || (cycle[first] === last && corners[first] !== corners[last])) continue;
      const darts = [first];
      for (let dart = cycle[first]; dart !== first; dart = cycle[dart]) darts.push(dart);
      edges.push(darts);
    }
    return edges;
  }

  /** Disjoint sets of the faces that are connected through edges. */
  components(): Int32Array {
    const { cycle } = this;
    const sets = singletons(this.count);
    for (let dart = 0; dart < cycle.length; dart++) {
      if (cycle[dart] > dart) unite(sets, faceOf(dart), faceOf(cycle[dart]));
    }
    return sets;
  }

  /** Where a dart starts. */
  start(dart: number): Vector {
    return this.points.at(this.corners[dart]);
  }

  /** From the start of a dart to its end. */
  along(dart: number): Vector {
    return plus(this.start(next(dart)), this.start(dart), -1);
  }

  /** The unit vector from a dart into its face, whichever way that faces. */
  inward(dart: number): Vector {
    return unit(cross(this.normal(faceOf(dart)), this.along(dart)));
  }

  normal(face: number): Vector {
    return normalOf(this.start(3 * face), this.start(3 * face + 1), this.start(3 * face + 2));
  }

  area(face: number): number {
    return triangleArea(this.points.xyz, this.corners, 3 * face);
  }

  /** Adds a face with the origin of another. */
  add(a: number, b: number, c: number, like: number, marks = this.marks[like]): void {
    const face = this.count++;
    this.corners = grown(this.corners, 3 * this.count);
    this.origin = grown(this.origin, this.count);
    this.marks = grown(this.marks, this.count);
    this.corners.set([a, b, c], 3 * face);
    this.origin[face] = this.origin[like];
    this.marks[face] = marks;
    this.knownCycle = undefined;
  }

  turn(face: number): void {
    const { corners } = this;
    const second = corners[3 * face + 1];
    corners[3 * face + 1] = corners[3 * face + 2];
    corners[3 * face + 2] = second;
    this.marks[face] ^= TURNED;
    this.knownCycle = undefined;
  }

  /** Removes the faces that pass a test, and renumbers the rest. */
  remove(goes: (face: number) => boolean): void {
    const { corners, origin, marks } = this;
    let kept = 0;
    for (let face = 0; face < this.count; face++) {
      if (goes(face)) continue;
      for (let k = 0; k < 3; k++) corners[3 * kept + k] = corners[3 * face + k];
      origin[kept] = origin[face];
      marks[kept++] = marks[face];
    }
    if (kept < this.count) this.knownCycle = undefined;
    this.count = kept;
  }

  /** Puts other points in the place of some. */
  replacePoints(moves: ReadonlyMap<number, number>): void {
    if (moves.size === 0) return;
    const pointFor = singletons(this.points.count);
    for (const [from, to] of moves) pointFor[from] = to;
    this.corners = this.corners.map((point) => pointFor[point]);
    this.knownCycle = undefined;
  }

  /** Bends each of some darts through its points, which are in order along it. */
  splitDarts(through: ReadonlyMap<number, number[]>): void {
    const faces = new Set(Array.from(through.keys(), faceOf));
    for (const face of faces) {
      const darts = [3 * face, 3 * face + 1, 3 * face + 2];
      const sides = darts.map((dart) => [this.corners[dart], ...(through.get(dart) ?? [])]);
      this.addPieces(sides, face);
    }
    this.remove((face) => faces.has(face));
  }

  /** The faces, with only the points that they use. */
  toMesh(): IndexedMesh {
    const { corners, points } = this;
    const numbers = new Uint32Array(points.count);
    const indices = new Uint32Array(3 * this.count);
    const positions = new Float64Array(3 * points.count);
    let used = 0;
    for (let dart = 0; dart < indices.length; dart++) {
      const point = corners[dart];
      if (numbers[point] === 0) {
        for (let k = 0; k < 3; k++) positions[3 * used + k] = points.xyz[3 * point + k];
        numbers[point] = ++used;
      }
      indices[dart] = numbers[point] - 1;
    }
    return { positions: positions.subarray(0, 3 * used), indices };
  }

  /** A side is its first corner and then the points on it. The fullest is halved, until all are bare. */
  private addPieces(sides: number[][], like: number): void {
    const fullest = sides.reduce(
      (best, side, k) => (side.length > sides[best].length ? k : best),
      0,
    );
    const [ab, bc, ca] = [0, 1, 2].map((k) => sides[(fullest + k) % 3]);
    const half = ab.length >> 1;
    if (half === 0) this.add(ab[0], bc[0], ca[0], like);
    else {
      this.addPieces([ab.slice(0, half), [ab[half]], ca], like);
      this.addPieces([ab.slice(half), bc, [ca[0]]], like);
    }
  }
}
