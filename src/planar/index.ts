// corefine/2d: exact refinement, booleans and overlays of polygons.
export { CorefineError } from '../base/errors.js';
export type { Progress, Step } from '../base/options.js';
export type { Fraction } from '../exact/numbers/decimal.js';
export type { CellTest, Selection } from '../labels/expression.js';
export type { FillRule } from '../labels/fill-rule.js';
export { type BooleanArguments, difference, intersection, union, xor } from './booleans.js';
export { type DissolveOptions, dissolve } from './layers/dissolve.js';
export { type Inspection, type InvalidFeature, inspect, type Overlap } from './layers/inspect.js';
export {
  type How,
  type OverlayOptions,
  type OverlayProperties,
  overlay,
} from './layers/overlay.js';
export { split } from './layers/split.js';
export type { Violation } from './map/check.js';
export type { MapView } from './map/view.js';
export { area } from './measure.js';
export { type Face, refine, type Subdivision } from './subdivision.js';
export { type Frame, type Trace, type TraceEdge, type TraceOptions, trace } from './trace.js';
export type * from './types.js';
