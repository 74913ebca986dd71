// `corefine/shapes`: solids to start from, and ways to place them.
export { CorefineError } from '../base/errors.js';
export type { MeshInput } from '../mesh/index.js';
export {
  box,
  type ConeOptions,
  type CylinderOptions,
  cone,
  cylinder,
  type SphereOptions,
  sphere,
  type TorusOptions,
  torus,
} from './primitives.js';
export { extrude, type RevolveOptions, revolve } from './sweeps.js';
export { type Matrix, rotate, scale, transform, translate } from './transforms.js';
export type { Outline, Placement, Shape } from './types.js';
