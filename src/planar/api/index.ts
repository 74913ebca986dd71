// What `corefine/2d` exports of the engine.
export { CorefineError, type ErrorCode } from '../../base/errors.js';
export type { Progress, Step } from '../../base/options.js';
export type { SnapReport, Tolerance } from '../../base/tolerance.js';
export type { Fraction } from '../../exact/numbers/decimal.js';
export type { CellTest, Selection } from '../../labels/expression.js';
export type { FillRule } from '../../labels/fill-rule.js';
export type { MapView } from '../map/view.js';
export type { Violation } from '../search/check.js';
export type * from '../types.js';
export { type BooleanArguments, difference, intersection, union, xor } from './booleans.js';
export { area } from './measure.js';
export { type Counts, type Face, refine, Subdivision } from './subdivision.js';
export { type Frame, type Trace, type TraceEdge, type TraceOptions, trace } from './trace.js';
