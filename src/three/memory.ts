// A large operand that comes again unchanged is prepared, and a result that comes back is known.
// Users write to attributes and matrices at will, so "unchanged" is decided by the numbers alone.
import type { BufferGeometry } from 'three';
import { haveEqualItems } from '../base/arrays.js';
import type { MeshInput } from '../mesh/index.js';
import { prepare, type Solid } from '../spatial/index.js';
import type { DrawnMesh } from './drawn-mesh.js';
import type { Options, Result } from './types.js';

/** A smaller operand is loaded in about the time that preparing would save. */
const LEAST_TRIANGLES = 1000;

/** One geometry may be in a call twice, as a part that stays and as a tool that moves. */
const SIGHTINGS = 2;

/** What the engine is given for an operand. */
export interface EngineMesh {
  mesh: MeshInput;
  /** The surface's triangle for each of the mesh's, if they differ. */
  faceAt?: Uint32Array;
}

interface Sighting {
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  /** The options that the shape was made under. */
  terms: string;
  shape?: EngineMesh;
}

/** Latest first. */
const sightings = new WeakMap<BufferGeometry, Sighting[]>();

/** The shape of a surface. */
export function shapeOf(surface: DrawnMesh, options: Options): EngineMesh {
  const { positions, indices, drawings } = surface;
  const plain: EngineMesh = { mesh: { positions, indices, precision: 'float32' } };
  if (indices.length < 3 * LEAST_TRIANGLES) return plain;
  const [{ geometry }, terms] = [drawings[0], termsOf(options)];
  const earlier = sightings.get(geometry) ?? [];
  const same = earlier.find(
    (one) =>
      one.terms === terms &&
      haveEqualItems(one.positions, positions) &&
      haveEqualItems(one.indices, indices),
  );
  const latest = [same ?? { positions, indices, terms }, ...earlier.filter((one) => one !== same)];
  sightings.set(geometry, latest.slice(0, SIGHTINGS));
  if (!same) return plain;
  same.shape ??= { mesh: prepared(surface, options) };
  return same.shape;
}

/** Notes the solid of a result, if single precision holds it as it is. */
export function remember(
  result: Result,
  solid: Solid,
  faceAt: Uint32Array,
  options: Options,
): void {
  if (faceAt.length < LEAST_TRIANGLES || options.rounding !== 'float32') return;
  const [positions, indices] = [result.attributes.position, result.index].map(
    (attribute) => attribute?.array.slice() ?? [],
  );
  const { positions: xyz, indices: corners } = solid;
  const mesh: MeshInput = { positions: xyz, indices: corners, precision: 'float32' };
  sightings.set(result, [{ positions, indices, terms: termsOf(options), shape: { mesh, faceAt } }]);
}

/** Rounded once here, the triangles far from a cut need not be rounded and checked in every call. */
function prepared({ positions, indices, name, seam }: DrawnMesh, options: Options): MeshInput {
  const stored = mayRoundFirst(options) ? new Float32Array(positions) : positions;
  const mesh: MeshInput = { positions: stored, indices, precision: 'float32' };
  return prepare(mesh, { names: [name], weld: options.weld ?? seam });
}

function mayRoundFirst({ tolerance, rounding }: Options): boolean {
  return tolerance === 'auto' && rounding === 'float32';
}

function termsOf(options: Options): string {
  return `${mayRoundFirst(options)} ${options.weld}`;
}
