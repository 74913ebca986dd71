import {
  CALLBACK,
  COMMON_OPTIONS,
  type CommonOptions,
  FLAG,
  type OptionTable,
  oneOf,
  SIZE,
} from '../base/options.js';
import { TOLERANCE, type Tolerance } from '../base/tolerance.js';
import { FILL_RULES, type FillRule } from '../labels/fill-rule.js';

/**
 * How exact points become numbers. `'nearest'` rounds each and keeps the topology; the other two
 * also leave no self-intersection and no collapsed triangle at that precision.
 */
export type Rounding = 'nearest' | Precision;

/** Doubles or singles. */
export type Precision = 'float64' | 'float32';

/** Whether two coplanar source faces may become one. It must be an equivalence, such as "same colour". */
export type MayMerge = (
  operandA: number,
  faceA: number,
  operandB: number,
  faceB: number,
) => boolean;

/** How a selection becomes a mesh. */
export interface MeshOptions {
  /** `'nearest'` by default. */
  rounding?: Rounding;
  /** Vertices, edges and faces within this distance count as meeting. 0, which is exact, by default. */
  tolerance?: Tolerance;
  /**
   * `true` joins all coplanar neighbours and drops needless vertices, and a joined triangle is credited
   * to one source. `false` keeps each triangle within one source face. By default they join where
   * operands meet under a tolerance, and in a chain that runs away.
   */
  mergeCoplanar?: boolean;
  /** Which source faces may join at all, so that the seam between two colours stays. */
  mayMerge?: MayMerge;
}

/** Options of the 3D booleans and of `refine`. */
export interface Options extends CommonOptions, MeshOptions {
  /**
   * `'fast'`, the default, searches pairs of boxes; `'boxes'` is its deprecated name. `'naive'` tries
   * every rule on every pair, and is for small input only.
   */
  strategy?: 'fast' | 'naive' | 'boxes';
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
  strategy: oneOf(['fast', 'naive', 'boxes']),
  rounding: oneOf(['nearest', 'float64', 'float32']),
  tolerance: TOLERANCE,
  mergeCoplanar: FLAG,
  mayMerge: CALLBACK,
  assumeClean: FLAG,
  fillRule: oneOf(FILL_RULES),
  weld: SIZE,
};
