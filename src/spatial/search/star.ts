import { orientInput, sidesOfPlane } from '../../exact/spatial/orientation.js';
import type { LoadedOperand, SpatialMap } from '../map/spatial-map.js';

/**
 * Whether an operand is shown not to cut itself by being star-shaped, as convex tools and most blobs
 * are. If it is closed and every face turns the same side to a centre, then every ray from the centre
 * meets equally many faces; and if one ray meets a single face, no two faces overlap.
 *
 * `centre` and `aim` are spare points.
 */
export function isStarShaped(
  map: SpatialMap,
  operand: LoadedOperand,
  centre: number,
  aim: number,
): boolean {
  const { start, end } = operand;
  if (!operand.balanced) return false;
  const { points, corners: c } = map;
  map.placeAtMean(centre, start, end);
  map.placeAtMean(aim, start, start + 1);
  const side = orientInput(points, c[3 * start], c[3 * start + 1], c[3 * start + 2], centre);
  let hits = 0;
  for (let x = 3 * start; x < 3 * end; x += 3) {
    const sides = sidesOfPlane(points, c[x], c[x + 1], c[x + 2], centre, c[x], c[x]);
    if (side === 0 || (sides & 3) - 1 !== side) return false;
    let within = true;
    for (let k = 0; k < 3 && within; k++) {
      within = orientInput(points, centre, c[x + k], c[x + ((k + 1) % 3)], aim) !== side;
    }
    if (within) hits++;
  }
  return hits === 1;
}
