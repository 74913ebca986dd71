// `corefine`: the four operations, on polygons or on meshes according to the operands.
import type { Operation } from './labels/operations.js';
import * as planar from './planar/api/booleans.js';
import type { MultiPolygon } from './planar/types.js';
import * as spatial from './spatial/api/booleans.js';
import type { Solid } from './spatial/round/finish.js';

export { CorefineError, type ErrorCode } from './base/errors.js';
export type { Progress, Step } from './base/options.js';
export type { Mesh, MeshInput } from './mesh/types.js';
export type {
  MultiPolygon,
  Operand,
  // The names that polygon-clipping and polyclip-ts give these types.
  Operand as Geom,
  Options as PolygonOptions,
  Polygon,
  Position,
  Position as Pair,
  Ring,
} from './planar/types.js';
export type { Options as SolidOptions } from './spatial/types.js';
export type { Solid };

/** An operation on any number of operands of one kind, and then perhaps the options. */
export interface BooleanOperation {
  (...operands: planar.BooleanArguments): MultiPolygon;
  (...operands: spatial.BooleanArguments): Solid;
}

const ENGINES = {
  union: [planar.union, spatial.union],
  intersection: [planar.intersection, spatial.intersection],
  difference: [planar.difference, spatial.difference],
  xor: [planar.xor, spatial.xor],
} as const;

function isMesh(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'positions' in value;
}

/** `[]` is the empty operand among meshes too. */
function asMesh(value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? { positions: [] } : value;
}

function inEitherDimension(operation: Operation): BooleanOperation {
  const [onPolygons, onMeshes] = ENGINES[operation];
  const operate = (...values: unknown[]) =>
    values.some(isMesh)
      ? onMeshes(...(values.map(asMesh) as spatial.BooleanArguments))
      : onPolygons(...(values as planar.BooleanArguments));
  return operate as BooleanOperation;
}

/** What is inside any operand. One operand alone comes back repaired. */
export const union: BooleanOperation = inEitherDimension('union');

/** What is inside every operand. */
export const intersection: BooleanOperation = inEitherDimension('intersection');

/** What is inside the first operand and no other. */
export const difference: BooleanOperation = inEitherDimension('difference');

/** What is inside an odd number of operands. */
export const xor: BooleanOperation = inEitherDimension('xor');

/** The four operations, as polygon-clipping's default export has them. */
export default { union, intersection, difference, xor };
