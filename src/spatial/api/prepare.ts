import { checkOptions } from '../../base/options.js';
import type { MeshInput } from '../../mesh/types.js';
import { isSingle, validateMesh } from '../../mesh/validate.js';
import { isPrepared, type KnownSolid, rememberPrepared } from '../cull/known.js';
import { load, titleOf } from '../load/load.js';
import { resultSurface } from '../refine.js';
import { roundSafely } from '../round/rounding.js';
import { draftOf } from '../select/mesh.js';
import { type Options, SPATIAL_OPTIONS } from '../types.js';
import { warmUp } from './warm-up.js';

/**
 * A copy of a mesh that is loaded and checked once, for use in many calls. A boolean then works only where
 * the other operands come near it. It never changes, and its arrays are not to be written to.
 */
export function prepare(mesh: MeshInput, options: Pick<Options, 'names' | 'weld'> = {}): MeshInput {
  const { names, weld } = checkOptions(options, SPATIAL_OPTIONS);
  if (isPrepared(mesh)) return mesh;
  const [{ positions, indices, faceSizes }] = validateMesh(mesh, titleOf(0, names));
  const copy: MeshInput = Object.freeze({
    positions: new Float64Array(positions),
    indices: indices && new Uint32Array(indices),
    faceSizes: faceSizes && new Uint32Array(faceSizes),
    precision: isSingle(mesh) ? 'float32' : 'float64',
  });
  rememberPrepared(copy, solidWithin(copy, { names, weld }));
  return copy;
}

/** What is inside a closed mesh. Where it cuts itself, the crossings are rounded safely, once and for all. */
function solidWithin(mesh: MeshInput, options: Options): KnownSolid | undefined {
  warmUp();
  const { map, open } = load([mesh], options);
  if (open[0].length > 0) return undefined;
  const solid = roundSafely(draftOf(resultSurface(map, 'union', options)), 'float64');
  return solid && { mesh: solid, via: solid };
}
