import { naiveControl } from '../rewrite/naive.js';
import { normalize } from '../rewrite/normalize.js';
import { contactControl, subdivisionControl } from './control/boxes.js';
import type { SpatialMap } from './map/spatial-map.js';
import { strata } from './rules/index.js';
import { FaceIndex } from './search/face-index.js';
import { groupFaces } from './search/groups.js';
import { Volumes } from './select/volumes.js';
import type { Options } from './types.js';

/** A well-embedded map, with its volumes. */
export interface Refinement {
  map: SpatialMap;
  index: FaceIndex;
  volumes: Volumes;
}

/** Rewrites a loaded map to its normal form, and finds its volumes. */
export function refineMap(map: SpatialMap, options: Options, given?: FaceIndex): Refinement {
  const { strategy, seed, onStep, onProgress, assumeClean = false } = options;
  const index = given ?? new FaceIndex(map, groupFaces(map, assumeClean));
  const controls =
    strategy === 'naive'
      ? strata().map((rules) => naiveControl(rules, seed))
      : [contactControl(index, onProgress), subdivisionControl(onProgress)];
  for (const control of controls) normalize(map, control, { onStep });
  return { map, index, volumes: new Volumes(map, index) };
}
