import { cross, plus, unit, type Vector } from '../base/vectors.js';
import { previous } from '../mesh/darts.js';
import type { SpatialMap } from '../spatial/map/spatial-map.js';

/** The direction out of a face across one of its darts: in its plane, and square to the dart. */
export function outwardOf(map: SpatialMap, dart: number): Vector {
  const from = map.points.at(map.corners[dart]);
  const along = unit(plus(map.points.at(map.head(dart)), from, -1));
  const inward = unit(plus(map.points.at(map.corners[previous(dart)]), from, -1));
  return unit(cross(along, cross(along, inward)));
}
