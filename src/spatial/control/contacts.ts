import type { SpatialMap } from '../map/spatial-map.js';
import { areSecant } from '../rules/cut-face.js';
import { meetInPlane } from '../rules/fuse-coplanar.js';
import { COPLANAR, sidesOf, staysClear } from '../rules/section.js';
import type { FaceIndex } from '../search/face-index.js';

/** The pairs of input faces that a rule would cut, one after another. The map is not changed. */
export function crossingFaces(map: SpatialMap, index: FaceIndex): number[] {
  const pairs: number[] = [];
  index.pairs((f, g) => {
    const sides = sidesOf(map, f, g);
    const meet =
      sides === COPLANAR
        ? meetInPlane(map, f, g)
        : !staysClear(map, f, g, sides) && areSecant(map, f, g);
    if (meet) pairs.push(f, g);
  });
  return pairs;
}
