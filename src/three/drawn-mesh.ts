import type { BufferGeometry, Material } from 'three';
import { CorefineError } from '../base/errors.js';
import type { Vector } from '../base/vectors.js';
import type { Corners } from '../mesh/index.js';
import { numbersOf } from './attributes.js';
import type { Drawing } from './drawings.js';

/** Single precision may leave the two sides of a seam this far apart, as a share of the coordinates. */
const SEAM = 2 ** -21;

/** All that an operand draws, as one list of triangles in the result's coordinates. */
export class DrawnMesh {
  readonly positions: Float64Array;
  /** Those of a mirrored mesh are turned over, to keep their fronts. */
  readonly indices: Uint32Array;
  /** For each triangle, an index into the materials of the call. */
  readonly materialOf: Int32Array;
  /** The widest seam that roundoff may have left. */
  seam = 0;

  constructor(
    readonly drawings: readonly Drawing[],
    readonly name: string,
    indicesOf: (drawing: Drawing) => number[],
  ) {
    const total = (size: (geometry: BufferGeometry) => number): number =>
      drawings.reduce((sum, { geometry }) => sum + size(geometry), 0);
    this.positions = new Float64Array(3 * total(vertexCount));
    this.indices = new Uint32Array(total((geometry) => drawnRange(geometry).count));
    this.materialOf = new Int32Array(this.indices.length / 3);
    let [vertex, corner] = [0, 0];
    for (const drawing of drawings) {
      const end = corner + drawnRange(drawing.geometry).count;
      this.addVertices(drawing, vertex);
      this.addTriangles(drawing, vertex, corner);
      fillMaterials(this.materialOf.subarray(corner / 3, end / 3), drawing, indicesOf(drawing));
      vertex += vertexCount(drawing.geometry);
      corner = end;
    }
  }

  /** Where the corners of a triangle are. */
  corners(face: number): Corners {
    const { positions, indices } = this;
    const at = (corner: number): Vector => {
      const start = 3 * indices[3 * face + corner];
      return [positions[start], positions[start + 1], positions[start + 2]];
    };
    return [at(0), at(1), at(2)];
  }

  private addVertices({ geometry, matrix }: Drawing, first: number): void {
    const from = numbersOf(geometry.attributes.position);
    const to = this.positions.subarray(3 * first, 3 * (first + vertexCount(geometry)));
    const m = matrix.elements;
    let square = 0;
    for (let at = 0; at < to.length; at += 3) {
      const x = from[at];
      const y = from[at + 1];
      const z = from[at + 2];
      square = Math.max(square, x * x + y * y + z * z);
      for (let k = 0; k < 3; k++) to[at + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
    }
    const seam = SEAM * Math.sqrt(square) * matrix.getMaxScaleOnAxis();
    if (Number.isFinite(seam)) this.seam = Math.max(this.seam, seam);
  }

  private addTriangles({ geometry, matrix }: Drawing, firstVertex: number, first: number): void {
    const { start, count } = drawnRange(geometry);
    const [index, vertices] = [geometry.index?.array, vertexCount(geometry)];
    const isMirrored = matrix.determinant() < 0;
    for (let i = 0; i < count; i++) {
      const corner = start + (isMirrored ? i + 2 - 2 * (i % 3) : i);
      const vertex = index ? index[corner] : corner;
      if (!(vertex >= 0 && vertex < vertices)) this.refuseIndex(vertex, vertices);
      this.indices[first + i] = firstVertex + vertex;
    }
  }

  private refuseIndex(vertex: number, count: number): never {
    throw new CorefineError(
      'BAD_INDEX',
      `${this.name} has the index ${vertex} in a geometry of ${count} vertices. Give indices below that.`,
    );
  }
}

/** The number of vertices of a geometry. */
export function vertexCount({ attributes }: BufferGeometry): number {
  return Math.floor(attributes.position.count);
}

/** The material of each of a drawing's material indices, if it has one. */
export function materialsOf({ geometry, material }: Drawing): (Material | undefined)[] {
  if (material && !Array.isArray(material)) return [material];
  const length = geometry.groups.reduce(
    (most, { materialIndex = 0 }) => Math.max(most, materialIndex + 1),
    material?.length || 1,
  );
  return Array.from({ length }, (_, i) => material?.[i]);
}

function drawnRange(geometry: BufferGeometry): { start: number; count: number } {
  const { start, count: most } = geometry.drawRange;
  const all = geometry.index?.count ?? vertexCount(geometry);
  const count = Math.max(0, Math.min(most, all - start));
  return { start, count: count - (count % 3) };
}

function fillMaterials(materialOf: Int32Array, { geometry }: Drawing, indices: number[]): void {
  materialOf.fill(indices[0]);
  if (indices.length === 1) return;
  const faceAt = (corner: number): number => Math.max(0, (corner - geometry.drawRange.start) / 3);
  for (const { start, count, materialIndex = 0 } of geometry.groups)
    materialOf.fill(indices[materialIndex], faceAt(start), faceAt(start + count));
}
