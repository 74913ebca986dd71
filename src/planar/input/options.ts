import { CorefineError, describeValue } from '../../base/errors.js';
import { checkFillRule } from '../../labels/fill-rule.js';
import type { Options } from '../types.js';

/** Whether the last argument of a boolean is its options rather than an operand, even a bad one. */
export function isOptions(value: unknown): value is Options | undefined {
  if (value === undefined) return true;
  if (typeof value !== 'object' || value === null || 'length' in value) return false;
  const isGeoJson = 'type' in value || 'coordinates' in value || 'geometry' in value;
  return !(isGeoJson || 'features' in value || 'positions' in value);
}

/** Refuses options that make no sense. The grid is checked where it is parsed. */
export function checkOptions(options: Options): void {
  if (typeof options !== 'object' || options === null)
    refuseOption('The options', options, 'an object');
  const { fillRule, strategy, seed, names, onStep, onProgress } = options;
  checkFillRule(fillRule);
  if (strategy !== undefined && strategy !== 'sweep' && strategy !== 'naive') {
    refuseOption('The strategy', strategy, "'sweep' or 'naive'");
  }
  if (seed !== undefined && !Number.isFinite(seed)) refuseOption('The seed', seed, 'a number');
  if (names !== undefined && !(Array.isArray(names) && names.every(isText))) {
    refuseOption('The names', names, 'an array of strings');
  }
  if (onStep !== undefined && typeof onStep !== 'function')
    refuseOption('onStep', onStep, 'a function');
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    refuseOption('onProgress', onProgress, 'a function');
  }
}

/** Refuses anything but an array as the operands or layers of a call. */
export function checkList(list: readonly unknown[], call: string): void {
  if (Array.isArray(list)) return;
  throw new CorefineError(
    'BAD_INPUT',
    `The first argument of ${call} is ${describeValue(list)}. Give an array: ${call}([a, b]).`,
  );
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

/** Refuses the value of an option. */
export function refuseOption(option: string, value: unknown, wanted: string): never {
  throw new CorefineError(
    'BAD_OPTION',
    `${option} must be ${wanted}, not ${describeValue(value)}.`,
  );
}
