import { grown } from '../../base/arrays.js';
import type { Part } from './model.js';

/** Collects vertices as a reader meets them. */
export class Vertices {
  count = 0;
  private xyz = new Float64Array(0);
  /** While a part is cut out: one more than each vertex's index in it. Otherwise all zero. */
  private renumbered = new Uint32Array(0);

  /** The vertices with these coordinates. */
  static of(xyz: ArrayLike<number>): Vertices {
    const vertices = new Vertices();
    vertices.xyz = Float64Array.from(xyz);
    vertices.count = Math.floor(xyz.length / 3);
    return vertices;
  }

  /** Gives the new vertex's index. */
  add(x: number, y: number, z: number): number {
    const at = 3 * this.count;
    if (at + 3 > this.xyz.length) this.xyz = grown(this.xyz, at + 3);
    this.xyz[at] = x;
    this.xyz[at + 1] = y;
    this.xyz[at + 2] = z;
    return this.count++;
  }

  /** A part with all the vertices. */
  whole(name: string, faces: Faces): Part {
    return { name, positions: this.xyz.slice(0, 3 * this.count), ...faces.arrays() };
  }

  /** A part with only the vertices that its faces use, in time that follows its own size. */
  cutOut(name: string, faces: Faces): Part {
    const part = faces.arrays();
    const { indices } = part;
    this.renumbered = grown(this.renumbered, this.count);
    const { renumbered, xyz } = this;
    const used: number[] = [];
    for (let i = 0; i < indices.length; i++) {
      renumbered[indices[i]] ||= used.push(indices[i]);
      indices[i] = renumbered[indices[i]] - 1;
    }
    const positions = new Float64Array(3 * used.length);
    for (const [i, vertex] of used.entries()) {
      for (let k = 0; k < 3; k++) positions[3 * i + k] = xyz[3 * vertex + k];
      renumbered[vertex] = 0;
    }
    return { name, positions, ...part };
  }
}

/** Collects faces, corner by corner. */
export class Faces {
  count = 0;
  private corners = new Uint32Array(0);
  private sizes = new Uint32Array(0);
  private length = 0;
  private faceStart = 0;

  addCorner(vertex: number): void {
    if (this.length === this.corners.length) this.corners = grown(this.corners, this.length + 1);
    this.corners[this.length++] = vertex;
  }

  /** Ends a face. One of fewer than three corners is dropped, and the answer is then false. */
  close(): boolean {
    const size = this.length - this.faceStart;
    if (size < 3) {
      this.length = this.faceStart;
      return false;
    }
    if (this.count === this.sizes.length) this.sizes = grown(this.sizes, this.count + 1);
    this.sizes[this.count++] = size;
    this.faceStart = this.length;
    return true;
  }

  addTriangle(a: number, b: number, c: number): void {
    this.addCorner(a);
    this.addCorner(b);
    this.addCorner(c);
    this.close();
  }

  addFace(corners: Iterable<number>): void {
    for (const vertex of corners) this.addCorner(vertex);
    this.close();
  }

  /** Adds the triangles of a strip, less those that only join two strips. */
  addStrip(strip: ArrayLike<number>): void {
    for (let i = 2; i < strip.length; i++) {
      const [a, b, c] = [strip[i - 2 + (i % 2)], strip[i - 1 - (i % 2)], strip[i]];
      if (a !== b && b !== c && c !== a) this.addTriangle(a, b, c);
    }
  }

  arrays(): Pick<Part, 'indices' | 'faceSizes'> {
    const indices = this.corners.slice(0, this.length);
    if (this.length === 3 * this.count) return { indices };
    return { indices, faceSizes: this.sizes.slice(0, this.count) };
  }
}

/** 0, 1, 2, …: the indices of a soup. */
export function inOrder(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}
