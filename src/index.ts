// `corefine`: the four operations, on polygons or on meshes according to the operands.
// Their tolerance is `'auto'` by default, since here a crack of no width is a wrong answer.
import { splitArguments } from './base/arguments.js';
import { refuseOption, SIZE } from './base/options.js';
import type { Tolerance } from './base/tolerance.js';
import type { Operation } from './labels/operations.js';
import * as planar from './planar/api/index.js';
import * as spatial from './spatial/api/index.js';

export { CorefineError, type ErrorCode } from './base/errors.js';
export type { Progress, Step } from './base/options.js';
export type { SnapReport, Tolerance } from './base/tolerance.js';
export type {
  MultiPolygon,
  Operand,
  // The names that polygon-clipping and polyclip-ts give these types.
  Operand as Geom,
  Options as PolygonOptions,
  Polygon,
  Position,
  Position as Pair,
  Region,
  Ring,
} from './planar/api/index.js';
export type { Mesh, MeshInput, Options as SolidOptions, Solid } from './spatial/api/index.js';

/** An operation on any number of operands of one kind, and then perhaps the options. */
export interface BooleanOperation {
  (...operands: planar.BooleanArguments): planar.Region;
  (...operands: spatial.BooleanArguments): spatial.Solid;
}

const ENGINES = {
  union: [planar.union, spatial.union],
  intersection: [planar.intersection, spatial.intersection],
  difference: [planar.difference, spatial.difference],
  xor: [planar.xor, spatial.xor],
} as const;

let defaultTolerance: Tolerance = 'auto';

/**
 * Sets the tolerance of every later call of this entry that gives none, as in polyclip-ts.
 * With no argument, it is `'auto'` again.
 */
export function setPrecision(distance?: number): void {
  if (distance !== undefined && !SIZE[0](distance))
    refuseOption('the precision', distance, 'a finite distance of zero or more, or nothing');
  defaultTolerance = distance ?? 'auto';
}

function withDefaultTolerance(options: { tolerance?: Tolerance }): object {
  return options.tolerance === undefined ? { ...options, tolerance: defaultTolerance } : options;
}

function isMesh(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'positions' in value;
}

/** `[]` is the empty operand among meshes too. */
function asMesh(value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? { positions: [] } : value;
}

function inEitherDimension(operation: Operation): BooleanOperation {
  const [onPolygons, onMeshes] = ENGINES[operation];
  const operate = (...given: unknown[]) => {
    const [operands, options] = splitArguments(given, 0);
    const values = [...operands, withDefaultTolerance(options)];
    return operands.some(isMesh)
      ? onMeshes(...(values.map(asMesh) as spatial.BooleanArguments))
      : onPolygons(...(values as planar.BooleanArguments));
  };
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
