import { checkOptions } from '../base/options.js';
import {
  distanceFor,
  type Extent,
  extentOfPoints,
  isSingle,
  type MeshInput,
  validateMesh,
} from '../mesh/index.js';
import { type Options, SPATIAL_OPTIONS } from '../spatial/index.js';

/** The options of a cut, with the tolerance as a distance and a name for each operand. */
export interface Settings extends Options {
  tolerance: number;
  names: readonly string[];
}

/**
 * Checks the meshes and options of a cut. `roles` are the names of operands that were given none.
 * `'auto'` follows these meshes alone, and not the large one that stands for a plane.
 */
export function readOperands(
  meshes: readonly MeshInput[],
  roles: readonly string[],
  options: Options,
): [Settings, Extent[]] {
  checkOptions(options, SPATIAL_OPTIONS);
  const names = roles.map((role, i) => options.names?.[i] ?? role);
  const extents = meshes.map((mesh, i) =>
    extentOfPoints(validateMesh(mesh, names[i])[0].positions),
  );
  const single = options.rounding === 'float32' || meshes.some(isSingle);
  const tolerance = distanceFor(options.tolerance, extents, single);
  return [{ ...options, names, tolerance }, extents];
}
