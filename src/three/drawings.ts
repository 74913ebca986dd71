// From operands to what they draw: a geometry in one place, for each mesh and each instance.
import {
  type BufferGeometry,
  type InstancedMesh,
  type LOD,
  type Material,
  Matrix4,
  type Mesh,
  type Object3D,
} from 'three';
import { CorefineError, describeValue } from '../base/errors.js';
import type { Options, Result } from './types.js';

/** One geometry in one place. */
export interface Drawing {
  geometry: BufferGeometry;
  /** From the geometry's coordinates to the result's. */
  matrix: Matrix4;
  /** Absent for a bare geometry that has none. */
  material?: Material | Material[];
  instance?: { of: InstancedMesh; index: number };
}

/** Whether a value is an `Object3D`, of any copy of three.js. */
export function isObject3D(value: unknown): value is Object3D {
  return (value as Object3D | undefined)?.isObject3D === true;
}

/** The drawings of each operand. An operand that lies below another is no part of that one. */
export function drawingsOf(
  operands: readonly unknown[],
  names: readonly string[],
  { space, onWarning }: Options,
): Drawing[][] {
  const frame = space === 'local' && isObject3D(operands[0]) ? operands[0] : undefined;
  const fromWorld = frame ? inverseOf(frame, names[0]) : new Matrix4();
  const roots = new Set(operands);
  return operands.map((operand, i) => {
    if (!isObject3D(operand)) return [bare(operand, fromWorld, names[i])];
    operand.updateWorldMatrix(true, true);
    const meshes = meshesIn(operand, roots);
    if (meshes.length === 0) refuse(`${names[i]} is a ${operand.type} with no mesh in it`);
    if (meshes.some(isDeformed))
      onWarning?.(`${names[i]} is skinned or morphed, and was taken in its rest pose.`);
    return meshes.flatMap((mesh) => {
      const matrix = mesh === frame ? new Matrix4() : fromWorld.clone().multiply(mesh.matrixWorld);
      return placed(mesh, matrix, mesh === operand ? names[i] : `A mesh in ${names[i]}`);
    });
  });
}

function inverseOf(frame: Object3D, name: string): Matrix4 {
  frame.updateWorldMatrix(true, false);
  if (frame.matrixWorld.determinant() !== 0) return frame.matrixWorld.clone().invert();
  refuse(`${name} has a scale of zero, and so no coordinates of its own`, 'Give it a size');
}

/** Wide lines are meshes only to the renderer. Of several levels of detail, the finest is taken. */
function meshesIn(root: Object3D, operands: ReadonlySet<unknown>): Mesh[] {
  const objects = [root];
  for (const object of objects) {
    const coarser = (object as LOD).isLOD ? (object as LOD).levels.slice(1) : [];
    for (const child of object.children) {
      if (!operands.has(child) && !coarser.some((level) => level.object === child))
        objects.push(child);
    }
  }
  return (objects as Mesh[]).filter(
    ({ isMesh, geometry }) => isMesh && !('isLineSegmentsGeometry' in Object(geometry)),
  );
}

function isDeformed(mesh: Mesh): boolean {
  return 'isSkinnedMesh' in mesh || Boolean(mesh.morphTargetInfluences?.some(Boolean));
}

function bare(operand: unknown, matrix: Matrix4, name: string): Drawing {
  const geometry = checkSingle(checkGeometry(operand, name), name);
  const { materials } = geometry as Partial<Result>;
  return { geometry, matrix, material: Array.isArray(materials) ? materials : undefined };
}

function placed(mesh: Mesh, matrix: Matrix4, name: string): Drawing[] {
  if ('isBatchedMesh' in mesh)
    refuse(`${name} is a BatchedMesh`, 'Give its parts as meshes, or as an InstancedMesh');
  const [geometry, material] = [checkGeometry(mesh.geometry, name), mesh.material];
  if (!('isInstancedMesh' in mesh))
    return [{ geometry: checkSingle(geometry, name), matrix, material }];
  const of = mesh as InstancedMesh;
  return Array.from({ length: Math.min(of.count, of.instanceMatrix.count) }, (_, index) => {
    const own = new Matrix4();
    of.getMatrixAt(index, own);
    return { geometry, matrix: own.premultiply(matrix), material, instance: { of, index } };
  });
}

function checkGeometry(value: unknown, name: string): BufferGeometry {
  const geometry = value as BufferGeometry | undefined;
  if (!geometry?.isBufferGeometry) refuse(`${name} is ${describeValue(value)}`);
  if (geometry.attributes.position?.itemSize === 3) return geometry;
  refuse(`${name} has no position attribute of three components`);
}

function checkSingle(geometry: BufferGeometry, name: string): BufferGeometry {
  if (!('isInstancedBufferGeometry' in geometry)) return geometry;
  refuse(
    `${name} has an InstancedBufferGeometry, and only its shader knows where the instances are`,
    'Give an InstancedMesh, or a Group of meshes',
  );
}

function refuse(
  fault: string,
  remedy = 'Give a Mesh, an object with meshes below it, or a BufferGeometry with positions',
): never {
  throw new CorefineError('BAD_MESH', `${fault}. ${remedy}.`);
}
