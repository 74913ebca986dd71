/** Exact refinement and booleans of solids and surfaces. */
export { CorefineError } from '../base/errors.js';
export type { Mesh, MeshInput } from '../base/mesh.js';
export type { Progress, Step } from '../base/options.js';
export type { Selection } from '../labels/expression.js';
export type { FillRule } from '../labels/fill-rule.js';
export { Blocks, type BlocksOptions, blocks } from './blocks/blocks.js';
export type { NearMiss } from './blocks/near-misses.js';
export { type BooleanArguments, difference, intersection, union, xor } from './booleans.js';
export type { Solid } from './finish/finish.js';
export { type Inspection, inspect } from './inspect.js';
export type { Violation } from './map/check.js';
export type { MapView } from './map/view.js';
export type { MeshOptions, Options, Rounding } from './options.js';
export type { Neighbour } from './select/cells.js';
export { type Counts, type Facets, refine, Subdivision, type Volume } from './subdivision.js';
