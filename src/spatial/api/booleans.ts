import { splitArguments } from '../../base/arguments.js';
import { CorefineError } from '../../base/errors.js';
import { checkOptions } from '../../base/options.js';
import type { Operation } from '../../labels/operations.js';
import type { MeshInput } from '../../mesh/types.js';
import type { Solid } from '../round/finish.js';
import { type Options, SPATIAL_OPTIONS } from '../types.js';
import { solidOf } from './solid.js';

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
  return solidOf(operation, operands, options);
}
