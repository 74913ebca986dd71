// The call of the 3D engine that a step makes.
import { CorefineError } from '../../base/errors.js';
import { type SnapReport, type Tolerance, totalSnapping } from '../../base/tolerance.js';
import { hasOpenFace, toMesh } from '../../gmap/kernel.js';
import type { Operation } from '../../labels/operations.js';
import type { Mesh, MeshInput } from '../../mesh/index.js';
import { operate } from '../../spatial/index.js';
import type { Body } from '../naming/body.js';
import type { BodyMesh } from './operand-faces.js';

/** A first operand, and the booleans that are applied to it in turn. */
export interface Combination {
  first: BodyMesh;
  operations: { operation: Operation; with: BodyMesh[] }[];
}

/** The triangles of a combination. `sourceOperand` counts through `bodyMeshesOf`. */
export interface Combined extends Mesh {
  snapped: SnapReport | undefined;
  warnings: string[];
}

/** A whole body as an operand. Refuses one with an open face, which a mesh would leave out. */
export function bodyMesh(body: Body, name: string): BodyMesh {
  const { map } = body;
  if (hasOpenFace(map.store, map.darts()))
    throw new CorefineError('OPEN_MESH', `${name} has a face that is open.`);
  return { body, mesh: toMesh(map), name };
}

/** All the operands, in order. */
export function bodyMeshesOf({ first, operations }: Combination): BodyMesh[] {
  return [first, ...operations.flatMap((each) => each.with)];
}

/** Runs the booleans. Every triangle stays within one face of one operand, which is what names it. */
export function combine(combination: Combination, tolerance: Tolerance): Combined {
  const { first, operations } = combination;
  const warnings: string[] = [];
  const isSingle = bodyMeshesOf(combination).some(({ body }) => body.isSingle);
  const asOperand = ({ positions, indices, faceSizes }: MeshInput): MeshInput => ({
    positions,
    indices,
    faceSizes,
    ...(isSingle && { precision: 'float32' }),
  });
  let combined: Combined | undefined;
  let used = 0;
  for (const { operation, with: tools } of operations) {
    const meshes = [combined ?? first.mesh, ...tools.map(({ mesh }) => mesh)];
    const { snapped, ...solid } = operate(operation, meshes.map(asOperand), {
      names: [first, ...tools].map(({ name }) => name),
      tolerance,
      mergeCoplanar: false,
      onWarning: (sentence) => warnings.push(sentence),
    });
    const traced = combined ? tracedBack(solid, combined, used) : solid;
    combined = { ...traced, snapped: totalSnapping([combined?.snapped, snapped]), warnings };
    used += tools.length;
  }
  return combined as Combined;
}

/** Credits the triangles that lie on an earlier result to its sources. `used` tools went into that. */
function tracedBack(solid: Mesh, earlier: Mesh, used: number): Mesh {
  const { sourceOperand, sourceFace } = solid;
  return {
    ...solid,
    sourceOperand: sourceOperand.map((operand, t) =>
      operand === 0 ? earlier.sourceOperand[sourceFace[t]] : operand + used,
    ),
    sourceFace: sourceFace.map((face, t) =>
      sourceOperand[t] === 0 ? earlier.sourceFace[face] : face,
    ),
  };
}
