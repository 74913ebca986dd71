/** Booleans of three.js objects, which keep their attributes and materials. */

import { combine } from './booleans.js';
import type { Operand, Options, Result } from './types.js';

export { CorefineError, type ErrorCode } from '../base/errors.js';
export type { Operand, Options, Result };

/** One object or geometry or more, then options if there are any. */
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
