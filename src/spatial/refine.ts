// The 3D pipeline: cull, normalize by the rules, and select. `load/` comes before, and `round/` after.
import type { Operation } from '../labels/operations.js';
import { naiveControl } from '../rewrite/naive.js';
import { normalize } from '../rewrite/normalize.js';
import { contactControl, subdivisionControl } from './control/boxes.js';
import type { Culling } from './cull/culling.js';
import type { SpatialMap } from './map/spatial-map.js';
import { strata } from './rules/index.js';
import { FaceIndex } from './search/face-index.js';
import { groupFaces } from './search/groups.js';
import { boundaryOf, type Surface } from './select/surface.js';
import { Volumes } from './select/volumes.js';
import { partHasWindings, selectVolumes } from './select/windings.js';
import type { Options } from './types.js';

/** A well-embedded map, with its volumes. */
export interface Refinement {
  map: SpatialMap;
  index: FaceIndex;
  volumes: Volumes;
}

/** Rewrites a loaded map to its normal form, and finds its volumes. */
export function refineMap(map: SpatialMap, options: Options, culling?: Culling): Refinement {
  const { strategy, seed, onStep, onProgress, assumeClean = false } = options;
  const groups = groupFaces(map, assumeClean);
  const index = culling?.faces(groups) ?? new FaceIndex(map, groups);
  if (strategy === 'naive') {
    for (const rules of strata()) normalize(map, naiveControl(rules, seed), { onStep });
  } else {
    normalize(map, contactControl(index, onProgress), { onStep });
    culling?.cuts();
    normalize(map, subdivisionControl(onProgress), { onStep });
  }
  const isWhole = map.partAt < 0 && !culling?.isPartial;
  return { map, index, volumes: new Volumes(map, isWhole ? index : undefined) };
}

/** The exact boundary of what an operation keeps. */
export function resultSurface(
  map: SpatialMap,
  operation: Operation,
  options: Options,
  culling?: Culling,
): Surface {
  const { volumes } = refineMap(map, options, culling);
  const selected = culling?.isPartial
    ? culling.select(volumes)
    : selectVolumes(map, volumes, operation, options.fillRule);
  return boundaryOf(map, volumes, selected);
}

/** The same for a map with a part of a solid, if the part is enough to tell inside from outside. */
export function partSurface(
  map: SpatialMap,
  operation: Operation,
  options: Options,
): Surface | undefined {
  const { volumes } = refineMap(map, options);
  if (!partHasWindings(map, volumes)) return undefined;
  return boundaryOf(map, volumes, selectVolumes(map, volumes, operation, options.fillRule));
}
