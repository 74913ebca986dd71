import { grown } from '../../base/arrays.js';
import { singletons } from '../../base/union-find.js';
import type { Points } from '../../exact/spatial/points.js';
import { bestProjection, type Projection } from '../../exact/spatial/projection.js';
import { next } from '../../mesh/darts.js';
import type { Triangles } from '../../mesh/types.js';
import { Cuts } from './cuts.js';

/** What loading found out about one operand. */
export interface LoadedOperand {
  /** Its input faces are those from `start` up to `end`. */
  start: number;
  end: number;
  /** Whether it has an inside. An open surface only cuts. */
  solid: boolean;
  /** Whether each edge is run as often one way as the other: no free border and no T-junction. */
  balanced: boolean;
  /** Whether some triangles had no area, and were left out. */
  degenerate: boolean;
  /** Whether it is known not to cut itself, but where a `suspect` face does. */
  clean: boolean;
  /** 1 for each source face that may cut another. */
  suspect?: Uint8Array;
}

/**
 * The 3-map, as triangles. The first faces are the input; each later one is a piece of an input
 * face, its origin, and turns the same way. The darts of one edge form a cycle of `radial` links,
 * counter-clockwise about the edge as directed from its lower-numbered vertex. A dart alone in its
 * cycle is a free border: it links the two sides of its own face.
 */
export class SpatialMap {
  readonly points: Points;
  readonly input: Triangles;
  readonly operands: LoadedOperand[] = [];
  readonly cuts: Cuts;
  /** Whether an operand came in single precision. */
  hasSingleInput = false;
  /** The operand that is only a part of a solid, or -1. In front of its free borders is the outside. */
  partAt = -1;
  /** The latest pair that `sidesOf` was asked about, each way round: two faces and the answer. */
  readonly latestSides = new Int32Array(6).fill(-1);
  /** Room that `subdivideFace` reuses. In a WeakMap it would keep each map alive until a full collection. */
  scratch: object | undefined = undefined;
  faceCount: number;
  /** The vertex at which each dart starts. */
  corners: Int32Array;
  radial: Int32Array;
  /** 1 for a face that has been subdivided, or merged into an equal one. */
  gone: Uint8Array;
  /** 1 for an input face that meets another in its own plane. */
  readonly fused: Uint8Array;
  /** For each face that others were merged into, one of them, plus one; they chain alike. */
  private equalFaces = new Int32Array(0);
  private faceMarks = new Int32Array(0);
  private origins = new Int32Array(0);
  /** The first piece of each subdivided input face. Its pieces are consecutive. */
  private readonly firstPieces: Int32Array;
  private readonly projections: Int8Array;

  constructor(points: Points, input: Triangles, radial: Int32Array) {
    this.points = points;
    this.input = input;
    this.cuts = new Cuts(input.count);
    this.faceCount = input.count;
    this.corners = input.corners;
    this.radial = radial;
    this.gone = new Uint8Array(input.count);
    this.fused = new Uint8Array(input.count);
    this.firstPieces = new Int32Array(input.count);
    this.projections = new Int8Array(input.count);
  }

  /** The vertex at which a dart ends. */
  head(dart: number): number {
    return this.corners[next(dart)];
  }

  /** Whether a dart runs from the lower-numbered vertex of its edge. */
  isForward(dart: number): boolean {
    return this.corners[dart] < this.head(dart);
  }

  /** The input face that a face is, or is a piece of. */
  origin(face: number): number {
    return face < this.input.count ? face : this.origins[face - this.input.count];
  }

  /** The projection in which an input face and its pieces are counter-clockwise. */
  projection(face: number): Projection {
    if (this.projections[face] === 0) {
      const { corners: c } = this;
      this.projections[face] =
        1 + bestProjection(this.points, c[3 * face], c[3 * face + 1], c[3 * face + 2]);
    }
    return this.projections[face] - 1;
  }

  /** Moves a spare point to about the mean corner of the faces from `start` up to `end`. */
  placeAtMean(point: number, start: number, end: number): void {
    const { corners } = this;
    const { xyz } = this.points;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let dart = 3 * start; dart < 3 * end; dart++) {
      x += xyz[3 * corners[dart]];
      y += xyz[3 * corners[dart] + 1];
      z += xyz[3 * corners[dart] + 2];
    }
    const count = 3 * (end - start);
    this.points.write(point, x / count, y / count, z / count);
  }

  /** Whether another face meets an input face, other than in a shared corner or edge. */
  isTouched(face: number): boolean {
    return this.cuts.first(face) !== 0 || this.fused[face] === 1;
  }

  /** Calls back for what is left of an input face: itself, or its pieces. */
  forEachPiece(face: number, visit: (piece: number) => void): void {
    if (!this.gone[face]) visit(face);
    if (this.firstPieces[face] === 0) return;
    for (let f = this.firstPieces[face]; f < this.faceCount && this.origin(f) === face; f++) {
      if (!this.gone[f]) visit(f);
    }
  }

  /** Adds a piece of an input face, with three free borders. */
  addPiece(origin: number, a: number, b: number, c: number): number {
    const face = this.faceCount++;
    if (face === this.gone.length) this.makeRoom();
    this.origins[face - this.input.count] = origin;
    if (this.firstPieces[origin] === 0) this.firstPieces[origin] = face;
    const dart = 3 * face;
    this.corners[dart] = a;
    this.corners[dart + 1] = b;
    this.corners[dart + 2] = c;
    for (let d = dart; d < dart + 3; d++) this.radial[d] = d;
    return face;
  }

  /** Takes a face out of the map, and its darts out of their edges. */
  removeFace(face: number): void {
    this.gone[face] = 1;
    for (let dart = 3 * face; dart < 3 * face + 3; dart++) this.detach(dart);
  }

  /** Makes a dart a free border. */
  detach(dart: number): void {
    const { radial } = this;
    let before = dart;
    while (radial[before] !== dart) before = radial[before];
    radial[before] = radial[dart];
    radial[dart] = dart;
  }

  /** Puts a free dart into an edge, just after another. */
  attach(dart: number, after: number): void {
    this.radial[dart] = this.radial[after];
    this.radial[after] = dart;
  }

  /** The face merged into this one next, or -1. */
  nextEqual(face: number): number {
    return face < this.equalFaces.length ? this.equalFaces[face] - 1 : -1;
  }

  /** Removes a face, and adds it and its equals to those of the face that stays. */
  mergeFace(face: number, staying: number): void {
    this.equalFaces = grown(this.equalFaces, this.faceCount);
    let last = face;
    while (this.equalFaces[last] !== 0) last = this.equalFaces[last] - 1;
    this.equalFaces[last] = this.equalFaces[staying];
    this.equalFaces[staying] = face + 1;
    this.removeFace(face);
  }

  /** 1 if two faces on the same three vertices turn the same way, or else -1. */
  agreement(f: number, g: number): number {
    let dart = 3 * g;
    while (this.corners[dart] !== this.corners[3 * f]) dart++;
    return this.head(dart) === this.corners[3 * f + 1] ? 1 : -1;
  }

  /** The faces that are in the map. */
  liveFaces(): Int32Array {
    return singletons(this.faceCount).filter((face) => !this.gone[face]);
  }

  /** The darts that are free borders. */
  freeDarts(): Int32Array {
    const { radial, gone, faceCount } = this;
    const free = new Int32Array(3 * faceCount);
    let count = 0;
    for (let face = 0; face < faceCount; face++) {
      if (gone[face]) continue;
      for (let dart = 3 * face; dart < 3 * face + 3; dart++) {
        free[count] = dart;
        count += +(radial[dart] === dart);
      }
    }
    return free.subarray(0, count);
  }

  /** The vertices of some faces, each once. */
  verticesOf(faces: Int32Array): Int32Array {
    const used = new Uint8Array(this.points.count);
    for (const face of faces) for (let k = 0; k < 3; k++) used[this.corners[3 * face + k]] = 1;
    return singletons(used.length).filter((point) => used[point] === 1);
  }

  countCells(): { vertices: number; edges: number; faces: number } {
    const faces = this.liveFaces();
    const seen = new Uint8Array(3 * this.faceCount);
    let edges = 0;
    for (const face of faces) {
      for (let first = 3 * face; first < 3 * face + 3; first++) {
        edges += 1 - seen[first];
        for (let dart = first; !seen[dart]; dart = this.radial[dart]) seen[dart] = 1;
      }
    }
    return { vertices: this.verticesOf(faces).length, edges, faces: faces.length };
  }

  /** A zero for each face, to be left as it was found: a small job then pays for its faces alone. */
  borrowFaceMarks(): Int32Array {
    this.faceMarks = grown(this.faceMarks, this.faceCount);
    return this.faceMarks;
  }

  /** A cut makes under three pieces, so the first guess is seldom outgrown. */
  private makeRoom(): void {
    const pieces = Math.max(2 * this.origins.length, 64 + 3 * this.cuts.count);
    const room = this.input.count + pieces;
    this.origins = grown(this.origins, pieces);
    this.gone = resized(this.gone, new Uint8Array(room));
    this.corners = resized(this.corners, new Int32Array(3 * room));
    this.radial = resized(this.radial, new Int32Array(3 * room));
    this.input.corners = this.corners;
  }
}

function resized<T extends Uint8Array | Int32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
