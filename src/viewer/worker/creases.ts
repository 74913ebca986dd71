// The edges of a mesh that are worth a line. This runs at each move of a drag, so it allocates little.
import { minor } from '../../base/vectors.js';

/** An edge is drawn where the surface turns by more than 28°, whose cosine this is. */
const CREASE = 0.883;

const NONE = -1;

const nextCorner = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** The two vertices of each edge that has one triangle, or two at an angle. */
export function sharpEdges(xyz: Float64Array, indices: Uint32Array): number[] {
  const normals = unitNormals(xyz, indices);
  const unpaired = new UnpairedEdges(xyz.length / 3, indices.length);
  const ends: number[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const a = indices[corner];
    const b = indices[nextCorner(corner)];
    const other = unpaired.toggle(Math.min(a, b), Math.max(a, b), corner);
    if (other !== NONE && cosineBetween(normals, corner, other) < CREASE) ends.push(a, b);
  }
  for (const corner of unpaired.corners()) ends.push(indices[corner], indices[nextCorner(corner)]);
  return ends;
}

/** For each vertex, a linked list of the corners whose edges lead to a higher one and have no twin yet. */
class UnpairedEdges {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly high: Int32Array;

  constructor(vertexCount: number, cornerCount: number) {
    this.first = new Int32Array(vertexCount).fill(NONE);
    this.next = new Int32Array(cornerCount);
    this.high = new Int32Array(cornerCount);
  }

  /** Takes out and gives the corner that waits at an edge; or else leaves this one waiting. */
  toggle(low: number, high: number, corner: number): number {
    const { first, next } = this;
    let before = NONE;
    for (let other = first[low]; other !== NONE; other = next[other]) {
      if (this.high[other] === high) {
        if (before === NONE) first[low] = next[other];
        else next[before] = next[other];
        return other;
      }
      before = other;
    }
    this.high[corner] = high;
    next[corner] = first[low];
    first[low] = corner;
    return NONE;
  }

  /** The corners that are still waiting. */
  corners(): number[] {
    const { first, next } = this;
    const found: number[] = [];
    for (let vertex = 0; vertex < first.length; vertex++) {
      for (let corner = first[vertex]; corner !== NONE; corner = next[corner]) found.push(corner);
    }
    return found;
  }
}

/** That of a triangle with no area is NaN, and so makes no crease. */
function unitNormals(xyz: Float64Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const x = minor(xyz, a, b, c, 1, 2);
    const y = minor(xyz, a, b, c, 2, 0);
    const z = minor(xyz, a, b, c, 0, 1);
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[at] = x / length;
    normals[at + 1] = y / length;
    normals[at + 2] = z / length;
  }
  return normals;
}

function cosineBetween(normals: Float32Array, corner: number, other: number): number {
  const i = corner - (corner % 3);
  const j = other - (other % 3);
  return (
    normals[i] * normals[j] + normals[i + 1] * normals[j + 1] + normals[i + 2] * normals[j + 2]
  );
}
