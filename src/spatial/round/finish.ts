import type { SnapReport } from '../../base/tolerance.js';
import { type SourcedMesh, solidMesh } from '../select/mesh.js';
import type { Surface } from '../select/surface.js';
import type { MeshOptions, Options } from '../types.js';
import { mergeCoplanar } from './coplanar.js';
import { draftOf, roundSafely } from './rounding.js';
import { isChained, thinnedMesh } from './thinning.js';

/** A closed mesh that faces outward, in which each edge has two triangles by index. */
export interface Solid extends SourcedMesh {
  /**
   * Under `'float64'` and `'float32'` rounding: whether the mesh was freed of self-intersection. If
   * not, the repair gave up, and the mesh is the nearest rounding of the exact one.
   */
  settled?: boolean;
  /** What snapping changed: under a tolerance, or where flat faces were rebuilt without one. */
  snapped?: SnapReport;
}

/** What rounding leaves after some steps of a chain, as a share of the coordinates. */
const NOISE = { nearest: 2 ** -46, float64: 2 ** -46, float32: 2 ** -21 };

/** Makes a mesh of a closed surface. */
export function finish(
  surface: Surface,
  options: MeshOptions & Pick<Options, 'onProgress'>,
): Solid {
  const { rounding = 'nearest', onProgress } = options;
  const exact = options.mergeCoplanar === true ? mergeCoplanar(surface) : surface;
  const mayThin = options.mergeCoplanar !== false && isChained(surface.map);
  const thinned = mayThin ? thinnedMesh(exact, NOISE[rounding]) : undefined;
  const made = thinned ?? solidMesh(exact);
  if (rounding === 'nearest') return made.mesh;
  const draft = draftOf(exact.map, made);
  if (thinned) draft.moved.fill(1);
  return roundSafely(draft, rounding, onProgress);
}
