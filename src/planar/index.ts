// corefine/2d: exact refinement, booleans and overlays of polygons.
export { CorefineError } from '../base/errors.js';
export type { Progress, Step } from '../base/options.js';
export type { CellTest, Selection } from '../labels/expression.js';
export type { FillRule } from '../labels/fill-rule.js';
export { type BooleanArguments, difference, intersection, union, xor } from './booleans.js';
export type { Violation } from './map/check.js';
export type { Fraction, MapView } from './map/view.js';
export { area } from './measure.js';
export { type Face, refine, type Subdivision } from './subdivision.js';
export type * from './types.js';
