import {
  type CommonOptions,
  checkChoice,
  checkCommonOptions,
  refuseOption,
} from '../base/options.js';
import { FILL_RULES, type FillRule } from '../labels/fill-rule.js';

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
  checkCommonOptions(options);
  checkChoice('strategy', options.strategy, ['boxes', 'naive']);
  checkChoice('rounding', options.rounding, ['nearest', 'float64', 'float32']);
  checkChoice('mergeCoplanar', options.mergeCoplanar, [true, false]);
  checkChoice('assumeClean', options.assumeClean, [true, false]);
  checkChoice('fillRule', options.fillRule, FILL_RULES);
  checkSize('weld', options.weld);
  return options;
}

/** Refuses a distance or a volume that is given and is not a finite number of zero or more. */
export function checkSize(name: string, value: number | undefined, limit = Number.MAX_VALUE): void {
  if (value === undefined || (typeof value === 'number' && value >= 0 && value <= limit)) return;
  refuseOption(
    name,
    value,
    limit < Number.MAX_VALUE ? `a number from 0 to ${limit}` : 'a finite number, zero or more',
  );
}
