import { orient2d } from 'robust-predicates';
import type { FlatFace } from './planes.js';
import type { SnapMesh } from './snap-mesh.js';

/** More than a computed distance errs by, in a mesh of about unit size. */
const ROUNDOFF = 2 ** -46;

/** A plane as seen along the axis nearest to its normal, from its front. */
export class PlaneProjection {
  readonly across: number;
  readonly up: number;

  constructor(
    private readonly mesh: SnapMesh,
    { slab: { normal } }: FlatFace,
  ) {
    const [x, y, z] = [Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])];
    const axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    this.across = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
    this.up = 3 - axis - this.across;
  }

  x(vertex: number): number {
    return this.mesh.xyz[3 * vertex + this.across];
  }

  y(vertex: number): number {
    return this.mesh.xyz[3 * vertex + this.up];
  }

  /** Whether two vertices are seen at one place. */
  coincide(a: number, b: number): boolean {
    return this.x(a) === this.x(b) && this.y(a) === this.y(b);
  }

  /** Whether p is seen on the edge a, b. */
  isOn(a: number, b: number, p: number): boolean {
    const x = this.x(p);
    const y = this.y(p);
    if (Math.sign(this.x(a) - x) * Math.sign(this.x(b) - x) > 0) return false;
    return Math.sign(this.y(a) - y) * Math.sign(this.y(b) - y) <= 0 && this.area(a, b, p) === 0;
  }

  /** Whether c and d are seen on one side of the line a, b, and well beyond the tolerance. */
  clears(a: number, b: number, c: number, d: number): boolean {
    const length = Math.abs(this.x(a) - this.x(b)) + Math.abs(this.y(a) - this.y(b));
    const least = (2 * this.mesh.tolerance + ROUNDOFF) * length;
    const first = this.area(a, b, c);
    return Math.abs(first) > least && Math.sign(first) * this.area(a, b, d) > least;
  }

  squaredDistance(a: number, b: number): number {
    return (this.x(a) - this.x(b)) ** 2 + (this.y(a) - this.y(b)) ** 2;
  }

  /** Twice the signed area of a triangle. Its sign is exact. */
  area(a: number, b: number, c: number): number {
    return -orient2d(this.x(a), this.y(a), this.x(b), this.y(b), this.x(c), this.y(c));
  }

  /** Boxes, for a `BoxTree`, of the edges or triangles whose corners a list has in runs of `size`. */
  boxes(corners: number[], size: number, margin: number): Float64Array {
    const boxes = new Float64Array((6 * corners.length) / size);
    for (let i = 0, at = 0; i < corners.length; i += size, at += 6) {
      const [a, b, c] = [corners[i], corners[i + 1], corners[i + size - 1]];
      boxes[at] = Math.min(this.x(a), this.x(b), this.x(c));
      boxes[at + 1] = Math.min(this.y(a), this.y(b), this.y(c));
      boxes[at + 3] = Math.max(this.x(a), this.x(b), this.x(c)) + margin;
      boxes[at + 4] = Math.max(this.y(a), this.y(b), this.y(c)) + margin;
    }
    return boxes;
  }
}
