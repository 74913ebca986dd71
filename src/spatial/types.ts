import {
  COMMON_OPTIONS,
  type CommonOptions,
  FLAG,
  type OptionTable,
  oneOf,
  SIZE,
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

/** The kinds of the 3D options. */
export const SPATIAL_OPTIONS: OptionTable<Options> = {
  ...COMMON_OPTIONS,
  strategy: oneOf(['boxes', 'naive']),
  rounding: oneOf(['nearest', 'float64', 'float32']),
  mergeCoplanar: FLAG,
  assumeClean: FLAG,
  fillRule: oneOf(FILL_RULES),
  weld: SIZE,
};
