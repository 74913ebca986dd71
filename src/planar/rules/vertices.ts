// The rules that merge and sort vertices.
import type { DartRule, PairRule } from '../../rewrite/rule.js';
import { isSorted } from '../map/geometry.js';
import type { PlanarMap } from '../map/planar-map.js';

/**
 * R5: two sorted vertices at one place become one sorted vertex.
 *
 *   x ╲     ╱ z        x ╲ ╱ z
 *      ● = ●      ⟶       ●
 *     ╱     ╲            ╱ ╲
 */
export const mergeEqualVertices: PairRule<PlanarMap> = {
  name: 'mergeEqualVertices',
  when: (map, x, z) =>
    map.vertex(x) !== map.vertex(z) &&
    map.points.equal(map.vertex(x), map.vertex(z)) &&
    isSorted(map, x) &&
    isSorted(map, z),
  apply(map, x, z) {
    map.mergeVertices(x, z);
  },
};

/**
 * R6: a dart leaves a vertex whose links do not turn counter-clockwise. R5 puts it back in its
 * place.
 *
 *    2 ╲   ╱ x          2 ╲        ╱ x
 *       ╲ ╱                ╲      ╱
 *        ●─── 1     ⟶       ●─ 1 ●
 *   α1 = (1, 2, x)      α1 = (1, 2) (x)
 */
export const detachUnsortedDart: DartRule<PlanarMap> = {
  name: 'detachUnsortedDart',
  when: (map, x) => !isSorted(map, x),
  apply(map, x) {
    map.detachDart(x);
  },
};
