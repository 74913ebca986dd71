import { type BufferGeometry, type Material, Matrix3, Matrix4, type Mesh, Vector3 } from 'three';
import { CorefineError, describeValue } from '../base/errors.js';

/** An operand of `corefine/three`. */
export type Operand = Mesh | BufferGeometry;

/** An operand in world coordinates, with what is needed to carry its attributes along. */
export interface Placed {
  positions: Float64Array;
  /** The triangles that are drawn. Those of a mirrored mesh are turned over, to keep their fronts. */
  indices: Uint32Array;
  geometry: BufferGeometry;
  matrix: Matrix4;
  normalMatrix: Matrix3;
  isMirrored: boolean;
  /** How far apart single precision may have left the two sides of a seam. */
  seam: number;
  /** Its materials; a bare geometry has `undefined` for each of its material indices. */
  materials: (Material | undefined)[];
  /** For each triangle, an index into `materials`. */
  materialOf: Int32Array;
}

/** Reads a mesh or a geometry. Refuses anything else. */
export function place(operand: unknown, name: string): Placed {
  const mesh = isMesh(operand) ? operand : undefined;
  const geometry = checkGeometry(mesh?.geometry ?? operand, name);
  if (mesh && ('isInstancedMesh' in mesh || 'isBatchedMesh' in mesh)) {
    throw new CorefineError(
      'BAD_MESH',
      `${name} draws many instances. Give each as a mesh of its own.`,
    );
  }
  mesh?.updateWorldMatrix(true, false);
  const matrix = mesh?.matrixWorld ?? new Matrix4();
  const isMirrored = matrix.determinant() < 0;
  const { position } = geometry.attributes;
  const positions = new Float64Array(3 * position.count);
  const vertex = new Vector3();
  let size = 0;
  for (let v = 0; v < position.count; v++) {
    vertex.fromBufferAttribute(position, v);
    size = Math.max(size, vertex.length());
    vertex.applyMatrix4(matrix).toArray(positions, 3 * v);
  }
  const { start, count } = drawnRange(geometry);
  const indices = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    const corner = start + (isMirrored ? i + 2 - 2 * (i % 3) : i);
    indices[i] = geometry.index ? geometry.index.getX(corner) : corner;
  }
  const normalMatrix = new Matrix3().getNormalMatrix(matrix);
  const seam = 2 ** -21 * size * matrix.getMaxScaleOnAxis();
  return {
    positions,
    indices,
    geometry,
    matrix,
    normalMatrix,
    isMirrored,
    seam,
    ...materialsOf(geometry, mesh?.material),
  };
}

/** Whether a value is a `THREE.Mesh`, of any copy of three.js. */
export function isMesh(value: unknown): value is Mesh {
  return (value as Mesh | undefined)?.isMesh === true;
}

function checkGeometry(value: unknown, name: string): BufferGeometry {
  const geometry = value as BufferGeometry | undefined;
  if (geometry?.isBufferGeometry && geometry.attributes.position?.itemSize === 3) return geometry;
  const kind = typeof geometry?.type === 'string' ? `a ${geometry.type}` : describeValue(value);
  const fault = geometry?.isBufferGeometry
    ? 'has no position attribute of three components'
    : `is ${kind}`;
  throw new CorefineError(
    'BAD_MESH',
    `${name} ${fault}. Give a Mesh, or a BufferGeometry with positions.`,
  );
}

function drawnRange({ index, attributes, drawRange }: BufferGeometry): {
  start: number;
  count: number;
} {
  const { start } = drawRange;
  const count = Math.max(
    0,
    Math.min(drawRange.count, (index ?? attributes.position).count - start),
  );
  return { start, count: count - (count % 3) };
}

function materialsOf(
  geometry: BufferGeometry,
  material: Material | Material[] | undefined,
): Pick<Placed, 'materials' | 'materialOf'> {
  const { start, count } = drawnRange(geometry);
  const materialOf = new Int32Array(count / 3);
  if (material && !Array.isArray(material)) return { materials: [material], materialOf };
  let length = Math.max(1, material?.length ?? 0);
  for (const group of geometry.groups) {
    const [from, to] = [group.start, group.start + group.count].map((corner) =>
      Math.max(0, (corner - start) / 3),
    );
    materialOf.fill(group.materialIndex ?? 0, from, to);
    length = Math.max(length, (group.materialIndex ?? 0) + 1);
  }
  return { materials: Array.from({ length }, (_, i) => material?.[i]), materialOf };
}
