import type { MeshOptions, Options } from '../options.js';
import { type SourcedMesh, solidMesh } from '../select/mesh.js';
import type { Surface } from '../select/surface.js';
import { mergeCoplanar } from './coplanar.js';
import { roundSafely } from './rounding.js';

/** A closed mesh that faces outward, in which each edge has two triangles by index. */
export interface Solid extends SourcedMesh {
  /**
   * Under `'float64'` and `'float32'` rounding: whether the mesh was freed of self-intersection. If
   * not, the repair gave up, and the mesh is the nearest rounding of the exact one.
   */
  settled?: boolean;
}

/** Makes a mesh of a closed surface. */
export function finish(
  surface: Surface,
  options: MeshOptions & Pick<Options, 'onProgress'>,
): Solid {
  const { rounding = 'nearest', onProgress } = options;
  const exact = options.mergeCoplanar ? mergeCoplanar(surface) : surface;
  return rounding === 'nearest' ? solidMesh(exact).mesh : roundSafely(exact, rounding, onProgress);
}
