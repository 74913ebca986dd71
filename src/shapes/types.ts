import type { Operand, PathInput } from '../planar/index.js';

/** A mesh that is ready to be an operand, or to be written to a file. */
export interface Shape {
  positions: Float64Array;
  indices: Uint32Array;
  /** Only on a moved copy of a mesh that has them. */
  faceSizes?: Uint32Array;
  /** Only on a moved copy of a mesh in single precision, whose roundoff it still has. */
  precision?: 'float32';
}

/** One ring, or any operand of `corefine/2d`. Rings may run either way, and may overlap. */
export type Outline = PathInput | Operand;

/** Where a shape stands. */
export interface Placement {
  /** Centres it on the origin, where it would start there and grow along the axes. */
  center?: boolean;
}
