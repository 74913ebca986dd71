import type { RuleSet } from '../../rewrite/rule.js';
import { liveDarts } from '../map/orbits.js';
import type { PlanarMap } from '../map/planar-map.js';
import { cutCrossingEdges, cutEdgeAtVertex, deleteNullEdge, mergeEqualEdges } from './edges.js';
import { detachUnsortedDart, mergeEqualVertices } from './vertices.js';

/** The rewrite system R2D of Cazier and Dufourd. Its normal forms are the well-embedded maps. */
export const planarRules: RuleSet<PlanarMap> = {
  dartRules: [deleteNullEdge, detachUnsortedDart],
  pairRules: [mergeEqualEdges, cutEdgeAtVertex, cutCrossingEdges, mergeEqualVertices],
  darts: liveDarts,
  has: (map, dart) => map.has(dart),
};
