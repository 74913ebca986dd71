// A subdivision as one conforming mesh.
import type { Mesh } from '../../mesh/types.js';
import { planesOf } from '../map/angles.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { openMesh } from './mesh.js';
import { BACK, FRONT, type Volumes } from './volumes.js';

/** Every face of a subdivision once, with the id of the volume on each side: -1 for the unbounded. */
export interface Facets extends Mesh {
  front: Int32Array;
  back: Int32Array;
  /** Equal for two faces with a common edge exactly when they lay in one plane before rounding. */
  plane: Int32Array;
  /** Under `'float64'` or `'float32'` rounding: whether the faces were freed of self-intersection. */
  settled?: boolean;
}

/** The live faces in order, each vertex rounded to the nearest doubles. */
export function facetsOf(map: SpatialMap, volumes: Volumes): Facets {
  const faces = map.liveFaces();
  return {
    ...openMesh({ map, sides: faces.map((face) => 2 * face) }),
    front: faces.map((face) => volumes.beside(face, FRONT) - 1),
    back: faces.map((face) => volumes.beside(face, BACK) - 1),
    plane: planesOf(map, faces),
  };
}
