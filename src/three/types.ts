import type { BufferGeometry, Material, Object3D } from 'three';
import type { SnapReport, Options as SpatialOptions } from '../spatial/index.js';

/** A geometry, or an object with all the meshes in it and below it. */
export type Operand = Object3D | BufferGeometry;

/** The options of `corefine/3d`. Here `tolerance` is `'auto'` and `rounding` is `'float32'` by default. */
export interface Options extends SpatialOptions {
  /** The coordinates of the result: the world's, by default, or the first operand's own. */
  space?: 'world' | 'local';
}

/** A geometry with a group for each material that shows. */
export interface Result extends BufferGeometry {
  /**
   * What the groups' indices stand for: the operands' materials in order, each once. A bare geometry
   * gets a new default material for each of its material indices, unless it is itself a result.
   */
  materials: Material[];
  /** What the tolerance changed. */
  snapped?: SnapReport;
}
