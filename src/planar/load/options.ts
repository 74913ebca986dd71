import { ANY, COMMON_OPTIONS, type OptionTable, oneOf } from '../../base/options.js';
import { TOLERANCE } from '../../base/tolerance.js';
import { FILL_RULES } from '../../labels/fill-rule.js';
import type { Options } from '../types.js';

/** The kinds of the 2D options. The grid is checked where it is parsed. */
export const PLANAR_OPTIONS: OptionTable<Options> = {
  ...COMMON_OPTIONS,
  fillRule: oneOf(FILL_RULES),
  strategy: oneOf(['fast', 'naive', 'sweep']),
  tolerance: TOLERANCE,
  grid: ANY,
};
