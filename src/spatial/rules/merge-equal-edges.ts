import type { PairRule } from '../../rewrite/rule.js';
import { bearing, turnAboutEdge } from '../map/angles.js';
import type { SpatialMap } from '../map/spatial-map.js';

/**
 * Two edges with the same ends become one, with its faces sorted by angle. Seen along the edge:
 *
 *                  │ z               │
 *    x ───●───  +  ●       ⟶     ───●───
 *                  │                 │
 */
export const mergeEqualEdges: PairRule<SpatialMap> = {
  name: 'mergeEqualEdges',
  when: (map, x, z) => haveEqualEnds(map, x, z) && !areOneEdge(map, x, z),
  apply(map, x, z) {
    while (map.radial[z] !== z) {
      const dart = map.radial[z];
      map.detach(dart);
      map.attach(dart, placeOf(map, x, dart));
    }
    map.attach(z, placeOf(map, x, z));
  },
};

function haveEqualEnds(map: SpatialMap, x: number, z: number): boolean {
  const { corners } = map;
  if (corners[x] === corners[z]) return map.head(x) === map.head(z);
  return corners[x] === map.head(z) && map.head(x) === corners[z];
}

function areOneEdge({ radial }: SpatialMap, x: number, z: number): boolean {
  for (let dart = radial[z]; dart !== z; dart = radial[dart]) if (dart === x) return true;
  return x === z;
}

/** The dart of x's edge after which z belongs. Two faces need no sort. */
function placeOf(map: SpatialMap, x: number, z: number): number {
  const { radial } = map;
  let before = x;
  for (; radial[before] !== x; before = radial[before]) {
    if (isBetween(map, before, z, radial[before])) break;
  }
  return before;
}

function isBetween(map: SpatialMap, first: number, dart: number, last: number): boolean {
  const own = bearing(map, first, dart);
  const span = bearing(map, first, last);
  return own === span ? turnAboutEdge(map, dart, last) >= 0 : own < span;
}
