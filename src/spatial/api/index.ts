// What `corefine/3d` exports of the engine.
export { CorefineError, type ErrorCode } from '../../base/errors.js';
export type { Progress, Step } from '../../base/options.js';
export type { SnapReport, Tolerance } from '../../base/tolerance.js';
export type { Fraction } from '../../exact/numbers/decimal.js';
export type { CellTest, Selection } from '../../labels/expression.js';
export type { FillRule } from '../../labels/fill-rule.js';
export type { Mesh, MeshInput } from '../../mesh/types.js';
export type { Violation } from '../map/check.js';
export type { MapView } from '../map/view.js';
export type { Solid } from '../round/finish.js';
export type { Neighbour } from '../select/cells.js';
export type { MayMerge, MeshOptions, Options, Rounding } from '../types.js';
export { type BooleanArguments, difference, intersection, union, xor } from './booleans.js';
export { type Inspection, inspect } from './inspect.js';
export { prepare } from './prepare.js';
export { type Counts, type Facets, refine, Subdivision, type Volume } from './subdivision.js';
