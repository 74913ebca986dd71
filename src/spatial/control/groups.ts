import { singletons } from '../../base/union-find.js';
import type { Groups } from '../map/face-index.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { isStarShaped } from './star.js';

/** Sorts the input into groups, as many as possible of which need no search within themselves. */
export function groupFaces(map: SpatialMap, assumeClean: boolean): Groups {
  const groups: Groups = { faces: singletons(map.input.count), ends: [], clean: [] };
  const centre = map.points.addSpare();
  const aim = map.points.addSpare();
  for (const operand of map.operands) {
    if (operand.start === operand.end) continue;
    // Loading has already seen through a promise made for T-junctions or for flat triangles.
    const promised = assumeClean && (operand.balanced || !operand.solid) && !operand.degenerate;
    groups.ends.push(operand.end);
    groups.clean.push(promised || isStarShaped(map, operand, centre, aim));
  }
  return groups;
}
