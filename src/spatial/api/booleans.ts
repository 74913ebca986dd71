import { splitArguments } from '../../base/arguments.js';
import { CorefineError } from '../../base/errors.js';
import { checkOptions } from '../../base/options.js';
import type { Operation } from '../../labels/operations.js';
import type { MeshInput } from '../../mesh/types.js';
import { occlusionCulling } from '../cull/occlusion.js';
import { distinctOperands, mapOfOperands } from '../cull/repeats.js';
import { load, requireClosed } from '../load/load.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { resultSurface } from '../refine.js';
import { finish, type Solid } from '../round/finish.js';
import { type Options, SPATIAL_OPTIONS } from '../types.js';

/** One mesh or more, then options if there are any. */
export type BooleanArguments =
  readonly MeshInput[] | readonly [...operands: MeshInput[], options: Options | undefined];

/** What is inside any operand. One operand alone comes back repaired. */
export const union = (...operands: BooleanArguments): Solid =>
  operate('union', ...splitArguments(operands));

/** What is inside all operands. */
export const intersection = (...operands: BooleanArguments): Solid =>
  operate('intersection', ...splitArguments(operands));

/** What is inside the first operand and no other. */
export const difference = (...operands: BooleanArguments): Solid =>
  operate('difference', ...splitArguments(operands));

/** What is inside an odd number of operands. */
export const xor = (...operands: BooleanArguments): Solid =>
  operate('xor', ...splitArguments(operands));

/** One of the four operations. */
export function operate(
  operation: Operation,
  operands: readonly unknown[],
  options: Options,
): Solid {
  checkOptions(options, SPATIAL_OPTIONS);
  if (operands.length === 0) {
    throw new CorefineError(
      'NO_OPERAND',
      `${operation} was given no operand. Give one mesh or more.`,
    );
  }
  const assembly = load(operands, options);
  requireClosed(assembly, options.names);
  const kept = distinctOperands(assembly.map, operation);
  if (kept.length === operands.length) return solidOf(assembly.map, operation, options);
  const solid = solidOf(mapOfOperands(assembly.map, kept), operation, options);
  return { ...solid, sourceOperand: solid.sourceOperand.map((place) => kept[place]) };
}

function solidOf(map: SpatialMap, operation: Operation, options: Options): Solid {
  const culling = occlusionCulling(map, operation, options);
  return finish(resultSurface(map, operation, options, culling), options);
}
