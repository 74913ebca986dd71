import { faceOf } from '../../mesh/darts.js';
import type { PairRule } from '../../rewrite/rule.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { hasCorner } from './section.js';

/**
 * Of two faces on the same three vertices, the one from the earlier input face stays. It keeps a
 * list of those merged into it, so their winding deltas add up and their sources are known.
 *
 *    ╱╲   ╱╲           ╱╲
 *   ╱x_╲ ╱z_╲    ⟶    ╱__╲ x, z
 */
export const mergeEqualFaces: PairRule<SpatialMap> = {
  name: 'mergeEqualFaces',
  when({ corners, gone }, x, z) {
    const f = faceOf(x);
    const g = faceOf(z);
    if (f === g || gone[f] || gone[g]) return false;
    return (
      hasCorner(corners, f, corners[3 * g]) &&
      hasCorner(corners, f, corners[3 * g + 1]) &&
      hasCorner(corners, f, corners[3 * g + 2])
    );
  },
  apply(map, x, z) {
    const [f, g] = [faceOf(x), faceOf(z)];
    if (map.origin(f) < map.origin(g)) map.mergeFace(g, f);
    else map.mergeFace(f, g);
  },
};
