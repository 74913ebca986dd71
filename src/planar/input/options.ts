import { CorefineError, describeValue } from '../../base/errors.js';
import { checkChoice, checkCommonOptions } from '../../base/options.js';
import { FILL_RULES } from '../../labels/fill-rule.js';
import type { Options } from '../types.js';

const STRATEGIES = ['sweep', 'naive'];

/** Refuses options that make no sense. The grid is checked where it is parsed. */
export function checkOptions(options: Options): void {
  checkCommonOptions(options);
  checkChoice('fillRule', options.fillRule, FILL_RULES);
  checkChoice('strategy', options.strategy, STRATEGIES);
}

/** Refuses anything but an array as the operands or layers of a call. */
export function checkList(list: readonly unknown[], call: string): void {
  if (Array.isArray(list)) return;
  throw new CorefineError(
    'BAD_INPUT',
    `The first argument of ${call} is ${describeValue(list)}. Give an array: ${call}([a, b]).`,
  );
}
