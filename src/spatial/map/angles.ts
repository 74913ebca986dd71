// The order of faces round an edge, read from their input planes.
import { findRoot, singletons, unite } from '../../base/union-find.js';
import { orient3d, roughOrient3d, sidesOfPlane } from '../../exact/spatial/orientation.js';
import { faceOf, previous } from '../../mesh/darts.js';
import type { SpatialMap } from './spatial-map.js';

/**
 * For two darts of one edge: 1 if z's face is less than a half turn after x's, counter-clockwise;
 * -1 if less than a half turn before it; 0 if they are in one plane.
 */
export function turnAboutEdge(map: SpatialMap, x: number, z: number): number {
  const f = map.origin(faceOf(x));
  const g = map.origin(faceOf(z));
  if (f === g) return 0;
  const { points, corners: c } = map;
  const apex = c[previous(z)];
  const side =
    roughOrient3d(points.xyz, c[3 * f], c[3 * f + 1], c[3 * f + 2], apex) ||
    (areCoplanar(map, f, g) ? 0 : orient3d(points, c[3 * f], c[3 * f + 1], c[3 * f + 2], apex));
  return map.isForward(x) ? side : 0 - side;
}

/**
 * How far z's face is round from x's: 0 if it lies on it, 1 within a half turn, 2 at a half turn, and 3
 * beyond. Faces lie on each other only where culled cuts have been left out, so that they differ.
 */
export function bearing(map: SpatialMap, x: number, z: number): number {
  const turn = turnAboutEdge(map, x, z);
  if (turn !== 0) return 2 - turn;
  const faceAlike = map.projection(map.origin(faceOf(x))) === map.projection(map.origin(faceOf(z)));
  return faceAlike === (map.corners[x] === map.corners[z]) ? 0 : 2;
}

/** Whether two input faces lie in one plane. */
export function areCoplanar({ points, corners: c }: SpatialMap, f: number, g: number): boolean {
  const x = 3 * f;
  const z = 3 * g;
  return (
    f === g || sidesOfPlane(points, c[x], c[x + 1], c[x + 2], c[z], c[z + 1], c[z + 2]) === 0b010101
  );
}

/** For each of some faces, a number that it shares with its coplanar neighbours, and theirs. */
export function planesOf(map: SpatialMap, faces: Int32Array): Int32Array {
  const { radial } = map;
  const sets = singletons(map.faceCount);
  for (const face of faces) {
    for (let dart = 3 * face; dart < 3 * face + 3; dart++) {
      for (let other = radial[dart]; other !== dart; other = radial[other]) {
        if (other < dart && turnAboutEdge(map, dart, other) === 0) unite(sets, face, faceOf(other));
      }
    }
  }
  return faces.map((face) => findRoot(sets, face));
}

/** Sorts the darts of one edge counter-clockwise, from the first. */
export function sortAboutEdge(map: SpatialMap, darts: number[]): number[] {
  const [first, ...others] = darts;
  const halves: number[][] = [[], [], []];
  for (const dart of others) halves[1 - turnAboutEdge(map, first, dart)].push(dart);
  return [first].concat(...halves.map((half) => half.sort((x, z) => turnAboutEdge(map, z, x))));
}
