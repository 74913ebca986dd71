import { CorefineError, describeValue } from '../base/errors.js';
import type { CommonOptions } from '../base/options.js';
import { checkFillRule, type FillRule } from '../labels/fill-rule.js';

/**
 * How exact points become numbers. `'nearest'` rounds each and keeps the topology; the other two
 * also leave no self-intersection and no collapsed triangle at that precision.
 */
export type Rounding = 'nearest' | 'float64' | 'float32';

/** How a selection becomes a mesh. */
export interface MeshOptions {
  /** `'nearest'` by default. */
  rounding?: Rounding;
  /** Joins coplanar faces and drops needless vertices. A joined face is credited to one source. */
  mergeCoplanar?: boolean;
}

/** Options of the 3D booleans and of `refine`. */
export interface Options extends CommonOptions, MeshOptions {
  /** `'boxes'` by default. `'naive'` tries every rule on every pair, and is for small input only. */
  strategy?: 'boxes' | 'naive';
  /** Which winding numbers are inside an operand: `'nonzero'` by default. */
  fillRule?: FillRule;
  /** Promises that no operand intersects itself, which spares the search for that. */
  assumeClean?: boolean;
  /** Joins the border vertices of an open operand that are within this distance. */
  weld?: number;
}

/** Refuses options that are malformed. */
export function checkOptions<T extends Options>(options: T): T {
  if (typeof options !== 'object' || options === null) refuse('options', options, 'an object');
  const { names, seed } = options;
  checkChoice('strategy', options.strategy, ['boxes', 'naive']);
  checkChoice('rounding', options.rounding, ['nearest', 'float64', 'float32']);
  checkChoice('mergeCoplanar', options.mergeCoplanar, [true, false]);
  checkChoice('assumeClean', options.assumeClean, [true, false]);
  checkFillRule(options.fillRule);
  checkSize('weld', options.weld);
  if (seed !== undefined && !Number.isFinite(seed)) refuse('seed', seed, 'a number');
  if (names !== undefined && !Array.isArray(names)) refuse('names', names, 'an array of strings');
  for (const key of ['onStep', 'onProgress'] as const) {
    const value = options[key];
    if (value !== undefined && typeof value !== 'function') refuse(key, value, 'a function');
  }
  return options;
}

/** Refuses a distance or a volume that is given and is not a finite number of zero or more. */
export function checkSize(name: string, value: number | undefined, limit = Number.MAX_VALUE): void {
  if (value === undefined || (typeof value === 'number' && value >= 0 && value <= limit)) return;
  refuse(
    name,
    value,
    limit < Number.MAX_VALUE ? `a number from 0 to ${limit}` : 'a finite number, zero or more',
  );
}

function checkChoice(name: string, value: unknown, choices: unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  refuse(name, value, `one of ${choices.join(', ')}`);
}

function refuse(name: string, value: unknown, wanted: string): never {
  throw new CorefineError(
    'BAD_OPTION',
    `The value of ${name} is ${describeValue(value)}. Give ${wanted}.`,
  );
}
