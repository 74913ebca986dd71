// What lies near a point of a free border.
import { dot, plus, type Vector } from '../base/vectors.js';
import { faceOf } from '../spatial/index.js';
import { outwardOf } from './borders.js';
import { type FaceHit, faceNormal, firstHit, nearestFace, pointAlong } from './proximity.js';
import { isWall, type Sheets } from './sheets.js';

/** Sheets within 30° count as parallel: some overlap with the angles that growth serves. */
const PARALLEL = Math.cos(Math.PI / 6);

/** A ray out of a free border, and the other sheets that lie near its origin. */
export class BorderRay {
  readonly point: Vector;
  /** The input face whose border it is. */
  readonly face: number;
  private readonly normal: Vector;

  /** From some share of the way along a border dart; by default, square to it and in its face's plane. */
  constructor(
    private readonly sheets: Sheets,
    dart: number,
    share: number,
    readonly outward = outwardOf(sheets.map, dart),
  ) {
    const { map } = sheets;
    this.point = pointAlong(map, dart, share);
    this.face = map.origin(faceOf(dart));
    this.normal = faceNormal(map, this.face);
  }

  nearest(reach: number): FaceHit | undefined {
    return nearestFace(this.sheets, this.point, reach, this.isOther);
  }

  /** What the border would meet if it grew. */
  ahead(reach: number): FaceHit | undefined {
    return firstHit(this.sheets, this.point, this.outward, reach, this.isOther);
  }

  /**
   * Where the border would meet the plane of the nearest surface, should it pass by. If that surface grows too,
   * the two meet there, at a corner that both stop short of. Gives that surface's nearest point as well.
   */
  corner(reach: number, longest: number): [corner: FaceHit, across: FaceHit] | undefined {
    const { map } = this.sheets;
    const isSurface = (face: number): boolean => this.isOther(face) && !isWall(map, face);
    const across = nearestFace(this.sheets, this.point, reach, isSurface);
    if (!across) return undefined;
    const normal = faceNormal(map, across.face);
    const distance = dot(plus(across.point, this.point, -1), normal) / dot(this.outward, normal);
    if (!(distance >= 0 && distance <= longest)) return undefined;
    return [
      { face: across.face, distance, point: plus(this.point, this.outward, distance) },
      across,
    ];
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
    return nearestFace(
      this.sheets,
      this.point,
      reach,
      (f) => this.isOther(f) && this.isParallel(f),
    );
  }

  /** The nearest wall, or sheet that does not run beside this one. */
  transverse(reach: number): FaceHit | undefined {
    return nearestFace(
      this.sheets,
      this.point,
      reach,
      (f) => this.isOther(f) && !this.isParallel(f),
    );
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

  private isParallel(face: number): boolean {
    const { map } = this.sheets;
    return !isWall(map, face) && Math.abs(dot(this.normal, faceNormal(map, face))) > PARALLEL;
  }

  private readonly isOther = (face: number): boolean =>
    this.sheets.sheetOf[face] !== this.sheets.sheetOf[this.face];
}
