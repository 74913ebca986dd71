// The rules that delete and cut edges.
import type { DartRule, PairRule } from '../../rewrite/rule.js';
import { crossingOf, edgesCoincide, edgesCross, isInsideEdge } from '../map/geometry.js';
import { edgeOf, type PlanarMap } from '../map/planar-map.js';

/**
 * R1: an edge of no length is deleted.
 *
 *      ╭╮ x
 *   ───●───    ⟶    ───●───
 */
export const deleteNullEdge: DartRule<PlanarMap> = {
  name: 'deleteNullEdge',
  when: (map, x) => map.isNull(edgeOf(x)),
  apply(map, x) {
    map.deleteEdge(x);
  },
};

/**
 * R2: of two equal edges one stays, with the winding deltas of both.
 *
 *    x ╭─────╮           x
 *     ●       ●    ⟶    ●───────●
 *    z ╰─────╯
 */
export const mergeEqualEdges: PairRule<PlanarMap> = {
  name: 'mergeEqualEdges',
  when: (map, x, z) => edgeOf(x) !== edgeOf(z) && edgesCoincide(map, x, z),
  apply(map, x, z) {
    map.addDelta(x, z);
    map.deleteEdge(z);
  },
};

/**
 * R3: an edge is cut where a vertex lies on it.
 *
 *       │ z               │ z
 *   ────┴────    ⟶    ────●────
 *   x                 x
 */
export const cutEdgeAtVertex: PairRule<PlanarMap> = {
  name: 'cutEdgeAtVertex',
  when: (map, x, z) => !map.isNull(edgeOf(z)) && isInsideEdge(map, edgeOf(x), map.vertex(z)),
  apply(map, x, z) {
    map.cutEdge(x, map.vertex(z));
  },
};

/**
 * R4: two edges that cross are both cut at the crossing, which becomes one sorted vertex.
 *
 *   x ╲   ╱        x ╲   ╱
 *      ╲ ╱            ╲ ╱
 *       ╳      ⟶       ● p
 *      ╱ ╲            ╱ ╲
 *   z ╱   ╲        z ╱   ╲
 */
export const cutCrossingEdges: PairRule<PlanarMap> = {
  name: 'cutCrossingEdges',
  when: edgesCross,
  apply(map, x, z) {
    map.cutEdges(x, z, crossingOf(map, x, z));
  },
};
