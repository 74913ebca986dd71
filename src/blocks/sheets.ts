// The connected parts of the surfaces.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { faceOf, type SpatialMap } from '../spatial/index.js';
import type { InputFaces } from './proximity.js';

/** The input faces, each with its sheet: the connected part of a surface that it is in. */
export interface Sheets extends InputFaces {
  sheetOf: Int32Array;
}

/** Numbers the sheets. Faces of one operand that share a vertex are in one. */
export function sheetsOf({ map, index }: InputFaces): Sheets {
  const sheets = singletons(map.input.count);
  const faceAt = new Int32Array(map.points.count).fill(-1);
  for (const { start, end } of map.operands) {
    for (let dart = 3 * start; dart < 3 * end; dart++) {
      const point = map.corners[dart];
      if (faceAt[point] >= start) unite(sheets, faceAt[point], faceOf(dart));
      faceAt[point] = faceOf(dart);
    }
  }
  return { map, index, sheetOf: sheets.map((_, face) => findRoot(sheets, face)) };
}

/** Whether an input face is of the box. */
export function isWall(map: SpatialMap, face: number): boolean {
  return map.input.operand[face] === map.operands.length - 1;
}
