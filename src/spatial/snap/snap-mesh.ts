import { grown } from '../../base/arrays.js';
import type { SnapReport } from '../../base/tolerance.js';
import { minor, pointAt, type Vector } from '../../base/vectors.js';
import { timesPowerOfTwo } from '../../exact/numbers/dyadic.js';
import { cyclesOfEqualEdges, faceOf, next } from '../../mesh/darts.js';
import type { SourcedMesh } from '../select/mesh.js';

/**
 * A closed mesh while it is snapped. Its coordinates are scaled by a power of two to a size of about one,
 * so that products of lengths are in range, and so are all distances here.
 */
export class SnapMesh {
  xyz: Float64Array;
  vertexCount: number;
  readonly triangleCount: number;
  /** The vertex at which each dart starts. Welding changes it. */
  readonly corners: Int32Array;
  /** The dart on the other side of each dart's edge. */
  readonly partner: Int32Array;
  readonly tolerance: number;
  readonly report: Required<SnapReport>;
  private readonly scale: number;
  /** The unit normal and the least height of each triangle, once they have been asked for. */
  private readonly shapes: Float64Array;

  constructor(
    readonly source: SourcedMesh,
    tolerance: number,
    private readonly round: (value: number) => number,
  ) {
    const { positions, indices } = source;
    let largest = tolerance;
    for (let i = 0; i < positions.length; i++) largest = Math.max(largest, Math.abs(positions[i]));
    this.scale = timesPowerOfTwo(1, Math.min(1000, -Math.round(Math.log2(largest))));
    this.xyz = new Float64Array(positions.length);
    for (let i = 0; i < positions.length; i++) this.xyz[i] = positions[i] * this.scale;
    this.vertexCount = positions.length / 3;
    this.triangleCount = indices.length / 3;
    this.corners = new Int32Array(indices);
    this.partner = cyclesOfEqualEdges(this.corners, indices.length, this.vertexCount);
    this.shapes = new Float64Array(4 * this.triangleCount);
    this.tolerance = tolerance * this.scale;
    this.report = emptyReport(tolerance);
  }

  /** The triangle across a dart. */
  neighbour(dart: number): number {
    return faceOf(this.partner[dart]);
  }

  at(vertex: number): Vector {
    return pointAt(this.xyz, vertex);
  }

  /** The corners of some triangles, one after another. */
  cornersOf(triangles: number[]): number[] {
    const { corners } = this;
    const list: number[] = [];
    for (const t of triangles) list.push(corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
    return list;
  }

  /** Coordinate k of a vertex, unscaled. */
  coordinate(vertex: number, k: number): number {
    const { positions } = this.source;
    const at = 3 * vertex + k;
    return at < positions.length ? positions[at] : this.xyz[at] / this.scale;
  }

  /** Adds a vertex, rounded to the precision of the result. */
  addVertex(point: Vector): number {
    const vertex = this.vertexCount++;
    this.xyz = grown(this.xyz, 3 * this.vertexCount);
    for (let k = 0; k < 3; k++)
      this.xyz[3 * vertex + k] = this.round(point[k] / this.scale) * this.scale + 0;
    return vertex;
  }

  /** Adds a move to the report. */
  noteMove(kind: 'vertices' | 'edges' | 'faces', distance: number): void {
    if (distance === 0 && kind !== 'faces') return;
    this.report[kind]++;
    this.report.maxDistance = Math.max(this.report.maxDistance, distance / this.scale);
  }

  /** The height of a triangle over its longest side. */
  height(triangle: number): number {
    return this.shapes[this.shapeAt(triangle) + 3];
  }

  /** The unit normal. That of a triangle with no area is +z. */
  normal(triangle: number): Vector {
    const at = this.shapeAt(triangle);
    return [this.shapes[at], this.shapes[at + 1], this.shapes[at + 2]];
  }

  /** The cosine of the angle between the normals of two triangles. */
  cosine(s: number, t: number): number {
    const { shapes } = this;
    const i = this.shapeAt(s);
    const j = this.shapeAt(t);
    return shapes[i] * shapes[j] + shapes[i + 1] * shapes[j + 1] + shapes[i + 2] * shapes[j + 2];
  }

  /** How far a vertex is in front of a triangle's plane. */
  offset(triangle: number, vertex: number): number {
    const { xyz, shapes } = this;
    const at = this.shapeAt(triangle);
    const a = 3 * this.corners[3 * triangle];
    const p = 3 * vertex;
    return (
      shapes[at] * (xyz[p] - xyz[a]) +
      shapes[at + 1] * (xyz[p + 1] - xyz[a + 1]) +
      shapes[at + 2] * (xyz[p + 2] - xyz[a + 2])
    );
  }

  /** Whether all corners of triangle t are within the tolerance of the plane of triangle s. */
  liesInPlaneOf(t: number, s: number): boolean {
    for (let dart = 3 * t; dart < 3 * t + 3; dart++) {
      if (Math.abs(this.offset(s, this.corners[dart])) > this.tolerance) return false;
    }
    return true;
  }

  /** Whether the vertex of a dart is inside a flat face or a straight crease: it has two creases at most. */
  isNeedless(first: number): boolean {
    let creases = 0;
    let dart = first;
    do {
      const [s, t] = [faceOf(dart), this.neighbour(dart)];
      if (!this.liesInPlaneOf(s, t) && !this.liesInPlaneOf(t, s)) creases++;
      dart = next(this.partner[dart]);
    } while (dart !== first && creases <= 2);
    return creases <= 2;
  }

  squaredDistance(a: number, b: number): number {
    return this.dotFrom(a, b, b);
  }

  /** Where the foot of p is on the line from a to b: 0 at a, and 1 at b. */
  along(a: number, b: number, p: number): number {
    return this.dotFrom(a, b, p) / this.dotFrom(a, b, b);
  }

  /** The distance of p from the edge a, b. It is infinite unless the foot of p is between the ends. */
  distanceToEdge(a: number, b: number, p: number): number {
    const s = this.along(a, b, p);
    if (!(s > 0 && s < 1)) return Number.POSITIVE_INFINITY;
    const { xyz } = this;
    let total = 0;
    for (let k = 0; k < 3; k++) {
      const gap = xyz[3 * p + k] - xyz[3 * a + k] - s * (xyz[3 * b + k] - xyz[3 * a + k]);
      total += gap * gap;
    }
    return Math.sqrt(total);
  }

  /** (b - a) · (c - a). */
  private dotFrom(a: number, b: number, c: number): number {
    const { xyz } = this;
    let total = 0;
    for (let k = 0; k < 3; k++)
      total += (xyz[3 * b + k] - xyz[3 * a + k]) * (xyz[3 * c + k] - xyz[3 * a + k]);
    return total;
  }

  private shapeAt(triangle: number): number {
    if (this.shapes[4 * triangle + 3] === 0) this.measure(triangle);
    return 4 * triangle;
  }

  /** The normal is taken at the corner that faces the longest side, where it loses the fewest digits. */
  private measure(triangle: number): void {
    const { xyz, corners, shapes } = this;
    const first = 3 * triangle;
    let apex = 0;
    let longest = 0;
    for (let k = 0; k < 3; k++) {
      const side = this.squaredDistance(
        corners[first + ((k + 1) % 3)],
        corners[first + ((k + 2) % 3)],
      );
      if (side <= longest) continue;
      apex = k;
      longest = side;
    }
    const a = 3 * corners[first + apex];
    const b = 3 * corners[first + ((apex + 1) % 3)];
    const c = 3 * corners[first + ((apex + 2) % 3)];
    const x = minor(xyz, a, b, c, 1, 2);
    const y = minor(xyz, a, b, c, 2, 0);
    const z = minor(xyz, a, b, c, 0, 1);
    const size = Math.sqrt(x * x + y * y + z * z);
    const at = 4 * triangle;
    shapes[at] = size > 0 ? x / size : 0;
    shapes[at + 1] = size > 0 ? y / size : 0;
    shapes[at + 2] = size > 0 ? z / size : 1;
    shapes[at + 3] = size > 0 ? size / Math.sqrt(longest) : Number.MIN_VALUE;
  }
}

/** The report of a tolerance that changed nothing. */
export function emptyReport(tolerance: number): Required<SnapReport> {
  return { tolerance, vertices: 0, edges: 0, faces: 0, maxDistance: 0, swallowed: [] };
}
