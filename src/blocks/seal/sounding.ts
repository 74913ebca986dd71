// What lies near a point of a free border.
import { findRoot, singletons, unite } from '../../base/union-find.js';
import { dot, plus, type Vector } from '../../base/vectors.js';
import { faceOf, type SpatialMap } from '../../spatial/index.js';
import { outwardOf } from '../borders.js';
import { faceNormal, firstHit, type Hit, nearestFace, type Scene } from '../proximity.js';

/** The input faces, each with its sheet: the connected part of a surface that it is in. */
export interface Sheets extends Scene {
  sheetOf: Int32Array;
}

/** The other sheets within some distance of a point of a border. */
export interface Sounding {
  point: Vector;
  nearest?: Hit;
  /** What the border would meet if it grew. The distance is along that way. */
  ahead?: Hit;
  /** The nearest sheet that runs beside this one, and that growth may never meet. */
  beside?: Hit;
  /** What closing the gap here would join the border to. The distance is the width of the gap. */
  gap?: Hit;
}

/** A border grows by at most this many widths of its gap, which meets a surface at 20° or more. */
const LONGEST_GROWTH = 3;
/** Sheets within 30° count as parallel: some overlap with the angles that growth serves. */
const PARALLEL = Math.cos(Math.PI / 6);

/** Numbers the sheets. Faces of one operand that share a vertex are in one. */
export function sheetsOf({ map, index }: Scene): Sheets {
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

/** Looks round the point at some share of the way along a border dart. */
export function sound(sheets: Sheets, dart: number, share: number, reach: number): Sounding {
  const { map, sheetOf } = sheets;
  const own = map.origin(faceOf(dart));
  const from = map.points.at(map.corners[dart]);
  const point = plus(from, plus(map.points.at(map.head(dart)), from, -1), share);
  const isOther = (face: number): boolean => sheetOf[face] !== sheetOf[own];
  const nearest = nearestFace(sheets, point, reach, isOther);
  if (!nearest) return { point };

  const normal = faceNormal(map, own);
  const isParallel = (face: number): boolean =>
    isOther(face) && !isWall(map, face) && Math.abs(dot(normal, faceNormal(map, face))) > PARALLEL;
  const beside = nearestFace(sheets, point, reach, isParallel);
  const hit = firstHit(sheets, point, outwardOf(map, dart), LONGEST_GROWTH * reach, isOther);
  const across =
    hit && nearestFace(sheets, point, reach, (face) => sheetOf[face] === sheetOf[hit.face]);
  return { point, nearest, beside, ahead: across && hit, gap: across ?? beside };
}

/** Whether an input face is of the box. */
export function isWall(map: SpatialMap, face: number): boolean {
  return map.input.operand[face] === map.operands.length - 1;
}
