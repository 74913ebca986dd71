import { faceOf } from '../../mesh/darts.js';
import type { DartRule, PairRule, RuleSet } from '../../rewrite/rule.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { cutFace } from './cut-face.js';
import { fuseCoplanar } from './fuse-coplanar.js';
import { mergeEqualEdges } from './merge-equal-edges.js';
import { mergeEqualFaces } from './merge-equal-faces.js';
import { subdivideFace } from './subdivide-face.js';

function stratum(
  dartRules: DartRule<SpatialMap>[],
  pairRules: PairRule<SpatialMap>[],
  stride: number,
): RuleSet<SpatialMap> {
  const has = (map: SpatialMap, dart: number): boolean => !map.gone[faceOf(dart)];
  const darts = (map: SpatialMap): number[] =>
    Array.from({ length: (3 * map.faceCount) / stride }, (_, i) => stride * i).filter((dart) =>
      has(map, dart),
    );
  return { dartRules, pairRules, darts, has };
}

const A_DART_A_FACE = 3;
const EVERY_DART = 1;

/**
 * The 3D system. Each stratum runs to its end, in any order, before the next begins. So a face is
 * subdivided once, and every cut is made between input faces, whose numbers are small.
 */
export const strata = (): RuleSet<SpatialMap>[] => [
  stratum([], [cutFace, fuseCoplanar], A_DART_A_FACE),
  stratum([subdivideFace], [], A_DART_A_FACE),
  stratum([], [mergeEqualFaces], A_DART_A_FACE),
  stratum([], [mergeEqualEdges], EVERY_DART),
];
