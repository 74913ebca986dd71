/** Exact booleans of three.js meshes, which keep their attributes and materials. */

import { splitArguments } from '../base/arguments.js';
import { checkOptions } from '../base/options.js';
import { operandName } from '../labels/expression.js';
import type { Operation } from '../labels/operations.js';
import { operate } from '../spatial/api/booleans.js';
import { type Options, SPATIAL_OPTIONS } from '../spatial/types.js';
import { type Result, toGeometry } from './geometry.js';
import { isMesh, type Operand, place } from './operand.js';

export { CorefineError, type ErrorCode } from '../base/errors.js';
export type { Operand, Options, Result };

/** One mesh or geometry or more, then options if there are any. */
export type Arguments =
  readonly Operand[] | readonly [...operands: Operand[], options: Options | undefined];

/** What is inside any operand. One operand alone comes back repaired. */
export const union = (...operands: Arguments): Result => combine('union', operands);

/** What is inside all operands. */
export const intersection = (...operands: Arguments): Result => combine('intersection', operands);

/** What is inside the first operand and no other. */
export const difference = (...operands: Arguments): Result => combine('difference', operands);

/** What is inside an odd number of operands. */
export const xor = (...operands: Arguments): Result => combine('xor', operands);

function combine(operation: Operation, given: readonly unknown[]): Result {
  const [operands, unchecked] = splitArguments(given);
  const options = checkOptions<Options>(unchecked, SPATIAL_OPTIONS);
  const names = operands.map(
    (operand, i) =>
      options.names?.[i] ?? ((isMesh(operand) && operand.name) || `Operand ${operandName(i)}`),
  );
  const placed = operands.map((operand, i) => place(operand, names[i]));
  const weld =
    options.weld ??
    placed.reduce(
      (widest, { seam }) => (seam > widest && Number.isFinite(seam) ? seam : widest),
      0,
    );
  return toGeometry(
    operate(operation, placed, { mergeCoplanar: false, ...options, names, weld }),
    placed,
  );
}
