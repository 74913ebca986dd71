import { orient2d } from '../../exact/spatial/projection.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { areSecant } from '../rules/cut-face.js';
import { meetInPlane } from '../rules/fuse-coplanar.js';
import { COPLANAR, hasCorner, sidesOf, staysClear } from '../rules/section.js';
import type { FaceIndex } from '../search/face-index.js';

/**
 * The pairs of input faces that a rule would cut, one after another. The map is not changed. With `suspect` marks
 * for the source faces, only the pairs with a marked face are tested.
 */
export function crossingFaces(map: SpatialMap, index: FaceIndex, suspect?: Uint8Array): number[] {
  const { sourceFace } = map.input;
  const pairs: number[] = [];
  index.pairs((f, g) => {
    if (suspect && (suspect[sourceFace[f]] | suspect[sourceFace[g]]) === 0) return;
    if (facesMeet(map, f, g)) pairs.push(f, g);
  });
  return pairs;
}

/** Whether two input faces meet other than in a shared corner or edge. */
export function facesMeet(map: SpatialMap, f: number, g: number): boolean {
  if (areSeenApart(map, f, g)) return false;
  const sides = sidesOf(map, f, g);
  if (sides === COPLANAR) return meetInPlane(map, f, g);
  return !staysClear(map, f, g, sides) && areSecant(map, f, g);
}

/**
 * Whether f and g share a corner, and g is seen beyond an edge of f that has all their shared corners.
 * Neighbours in a flat face are nearly coplanar, which is dear to decide, and this spares the question.
 */
export function areSeenApart(map: SpatialMap, f: number, g: number): boolean {
  const { corners, points } = map;
  for (let dart = 3 * f; dart < 3 * f + 3; dart++) {
    const a = corners[dart];
    const b = map.head(dart);
    if (!hasCorner(corners, g, a) && !hasCorner(corners, g, b)) continue;
    const projection = map.projection(f);
    let isBeyond = true;
    for (let k = 0; k < 3 && isBeyond; k++) {
      const p = corners[3 * g + k];
      isBeyond = p === a || p === b || orient2d(points, projection, a, b, p) < 0;
    }
    if (isBeyond) return true;
  }
  return false;
}
