import { faceOf, next } from '../../mesh/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { BACK, FRONT, type Volumes } from './volumes.js';

/** Some faces of a map, as the sides that are to look outward: triangle t is `sides[t]`. */
export interface Surface {
  map: SpatialMap;
  sides: Int32Array;
}

/** The faces between a selected volume and one that is not, in the order of the map. */
export function boundaryOf(map: SpatialMap, volumes: Volumes, selected: Uint8Array): Surface {
  const { volumeOf, patchOf, starts } = volumes;
  const outward = new Int8Array(volumes.patchCount).fill(-1);
  let count = 0;
  for (let patch = 0; patch < outward.length; patch++) {
    const isBehind = selected[volumeOf[2 * patch + BACK]];
    if (isBehind === selected[volumeOf[2 * patch + FRONT]]) continue;
    outward[patch] = isBehind ? FRONT : BACK;
    count += starts[patch + 1] - starts[patch];
  }
  const sides = new Int32Array(count);
  for (let face = 0, t = 0; t < count; face++) {
    const patch = patchOf[face];
    if (patch >= 0 && outward[patch] >= 0) sides[t++] = 2 * face + outward[patch];
  }
  return { map, sides };
}

/** The faces of some patches, given as the sides that are to look outward. */
export function surfaceOfPatches(map: SpatialMap, volumes: Volumes, patchSides: number[]): Surface {
  const sides: number[] = [];
  for (const side of patchSides) {
    for (const face of volumes.facesOf(side >> 1)) sides.push(2 * face + (side & 1));
  }
  return { map, sides: Int32Array.from(sides).sort() };
}

/** The point at each corner of each triangle. A face seen from the back has its corners reversed. */
export function cornersOf({ map: { corners }, sides }: Surface): Int32Array {
  const result = new Int32Array(3 * sides.length);
  for (let t = 0; t < sides.length; t++) {
    const dart = 3 * (sides[t] >> 1);
    const flipped = sides[t] & 1;
    result[3 * t] = corners[dart];
    result[3 * t + 1] = corners[dart + 1 + flipped];
    result[3 * t + 2] = corners[dart + 2 - flipped];
  }
  return result;
}

/** How the triangles of a closed surface are joined. Its darts are numbered as a map's are. */
export interface Pairing {
  /** The dart across the solid from each dart. */
  partner: Int32Array;
  /** Darts of edges where the solid touches itself: one of each pair, towards the lower point. */
  touching: number[];
}

/** Pairs each dart with the next one round its edge, through the solid. */
export function pairDarts({ map, sides }: Surface, corners: Int32Array): Pairing {
  const { radial } = map;
  const marks = map.borrowFaceMarks();
  for (let t = 0; t < sides.length; t++) marks[sides[t] >> 1] = 2 * (t + 1) + (sides[t] & 1);
  const pairing: Pairing = { partner: new Int32Array(corners.length), touching: [] };
  for (let t = 0; t < sides.length; t++) {
    for (let k = 0; k < 3; k++) {
      const dart = 3 * t + k;
      const start = 3 * (sides[t] >> 1) + (sides[t] & 1 ? 2 - k : k);
      const other = radial[start];
      if (radial[other] === start && marks[faceOf(other)] !== 0)
        pairing.partner[dart] = dartOnSurface(marks, other);
      // The solid is behind a dart, which is counter-clockwise of it if it runs down.
      else if (corners[dart] > corners[next(dart)]) pairAtJunction(pairing, radial, marks, start);
    }
  }
  for (let t = 0; t < sides.length; t++) marks[sides[t] >> 1] = 0;
  return pairing;
}

/** The surface's number for a dart of the map. The mark of triangle t's face is 2 (t + 1) plus its side. */
function dartOnSurface(marks: Int32Array, dart: number): number {
  const face = faceOf(dart);
  const k = dart - 3 * face;
  return 3 * ((marks[face] >> 1) - 1) + (marks[face] & 1 ? 2 - k : k);
}

function pairAtJunction(
  { partner, touching }: Pairing,
  radial: Int32Array,
  marks: Int32Array,
  start: number,
): void {
  const other = nextMarked(radial, marks, start);
  const x = dartOnSurface(marks, start);
  const z = dartOnSurface(marks, other);
  partner[x] = z;
  partner[z] = x;
  if (nextMarked(radial, marks, other) !== start) touching.push(x);
}

function nextMarked(radial: Int32Array, marks: Int32Array, start: number): number {
  let dart = radial[start];
  while (marks[faceOf(dart)] === 0) dart = radial[dart];
  return dart;
}

/** The side of an input face that a triangle is credited to: of equal faces, a front if any. */
export function sourceOf(map: SpatialMap, side: number): number {
  const first = side >> 1;
  if ((side & 1) === BACK) {
    for (let face = map.nextEqual(first); face >= 0; face = map.nextEqual(face)) {
      if (map.agreement(first, face) < 0) return 2 * map.origin(face) + FRONT;
    }
  }
  return 2 * map.origin(first) + (side & 1);
}
