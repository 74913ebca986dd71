// What lies near a point of a free border.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { dot, plus, type Vector } from '../base/vectors.js';
import { faceOf, type SpatialMap } from '../spatial/index.js';
import { outwardOf } from './borders.js';
import { type FaceHit, faceNormal, firstHit, type InputFaces, nearestFace } from './proximity.js';

/** The input faces, each with its sheet: the connected part of a surface that it is in. */
export interface Sheets extends InputFaces {
  sheetOf: Int32Array;
}

/** Sheets within 30° count as parallel: some overlap with the angles that growth serves. */
const PARALLEL = Math.cos(Math.PI / 6);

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

/** Looks for the other sheets from a point of a border. */
export class Probe {
  readonly point: Vector;
  readonly outward: Vector;
  /** The input face whose border it is. */
  readonly face: number;

  /** At some share of the way along a border dart. */
  constructor(
    private readonly sheets: Sheets,
    dart: number,
    share: number,
  ) {
    const { map } = sheets;
    const from = map.points.at(map.corners[dart]);
    this.point = plus(from, plus(map.points.at(map.head(dart)), from, -1), share);
    this.outward = outwardOf(map, dart);
    this.face = map.origin(faceOf(dart));
  }

  nearest(reach: number): FaceHit | undefined {
    return nearestFace(this.sheets, this.point, reach, this.isOther);
  }

  /** What the border would meet if it grew. */
  ahead(reach: number): FaceHit | undefined {
    return firstHit(this.sheets, this.point, this.outward, reach, this.isOther);
  }

  /** What the border has just passed through. */
  behind(reach: number): FaceHit | undefined {
    return firstHit(
      this.sheets,
      this.point,
      plus([0, 0, 0], this.outward, -1),
      reach,
      this.isOther,
    );
  }

  /** The nearest sheet that runs beside this one, and that growth may never meet. */
  beside(reach: number): FaceHit | undefined {
    const { map } = this.sheets;
    const normal = faceNormal(map, this.face);
    const isParallel = (face: number): boolean =>
      this.isOther(face) &&
      !isWall(map, face) &&
      Math.abs(dot(normal, faceNormal(map, face))) > PARALLEL;
    return nearestFace(this.sheets, this.point, reach, isParallel);
  }

  /** The nearest point of a sheet that was hit, from `step` further out. */
  across({ face }: FaceHit, reach: number, step = 0): FaceHit | undefined {
    const { sheetOf } = this.sheets;
    const from = plus(this.point, this.outward, step);
    return nearestFace(this.sheets, from, reach, (other) => sheetOf[other] === sheetOf[face]);
  }

  /** Whether a sheet beside this one goes on where this one ends, and ends where this one goes on. */
  isEndToEnd(beside: FaceHit, reach: number): boolean {
    return Boolean(
      this.across(beside, reach, 2 * reach) && !this.across(beside, reach, -2 * reach),
    );
  }

  private readonly isOther = (face: number): boolean =>
    this.sheets.sheetOf[face] !== this.sheets.sheetOf[this.face];
}
