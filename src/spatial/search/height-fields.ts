import { singletons } from '../../base/union-find.js';
import { minor } from '../../base/vectors.js';
import { orient2d, type View } from '../../exact/spatial/projection.js';
import { BoxTree, triangleBoxes } from '../../mesh/box-tree.js';
import { faceOf, next, previous } from '../map/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';

/** A face joins a sheet if the view shows this much of its area, squared. Steep faces fray the border. */
const LEAST_SHOWN = 0.1;

/**
 * Splits the input into sheets: discs of faces that all look towards one view. Seen from there, a point
 * is under as many faces as the border winds round it. So a sheet whose border neither crosses nor
 * touches itself cannot cut itself, and that takes a search of the border alone.
 */
export class Sheets {
  /** The sheet of each face, and the latest to reach each point, from 1 on. */
  private readonly sheetOf: Int32Array;
  private readonly sheetAt: Int32Array;
  private sheet = 0;
  private view: View = 0;

  constructor(private readonly map: SpatialMap) {
    this.sheetOf = new Int32Array(map.input.count);
    this.sheetAt = new Int32Array(map.points.count);
  }

  has(face: number): boolean {
    return this.sheetOf[face] !== 0;
  }

  /** Lists a new sheet in `faces` from `start` on, and returns where it ends. */
  grow(seed: number, faces: Int32Array, start: number): number {
    const { radial } = this.map;
    this.sheet++;
    this.view = this.map.view(seed);
    this.take(seed);
    faces[start] = seed;
    let end = start + 1;
    for (let i = start; i < end; i++) {
      for (let dart = 3 * faces[i], last = dart + 2; dart <= last; dart++) {
        const face = faceOf(radial[dart]);
        if (this.has(face) || !this.leavesDisc(radial[dart]) || !this.isShown(face)) continue;
        this.take(face);
        faces[end++] = face;
      }
    }
    return end;
  }

  /** Whether the latest sheet, which has these faces, has a simple border in its view. */
  isSimple(faces: Int32Array): boolean {
    const { map, view } = this;
    const ends: number[] = [];
    for (let i = 0; i < faces.length; i++) {
      for (let dart = 3 * faces[i], last = dart + 2; dart <= last; dart++) {
        if (!this.isJoined(dart)) ends.push(map.corners[dart], map.head(dart), map.head(dart));
      }
    }
    const count = ends.length / 3;
    const boxes = triangleBoxes(map.points.xyz, Int32Array.from(ends), count);
    for (let at = view >> 1; at < boxes.length; at += 3) boxes[at] = 0;
    const tree = new BoxTree(boxes, singletons(count));
    let simple = true;
    tree.pairsWithin(tree.addNode(0, count), (i, j) => {
      simple &&= !this.meet(ends[3 * i], ends[3 * i + 1], ends[3 * j], ends[3 * j + 1]);
    });
    return simple;
  }

  /**
   * Whether two border edges whose boxes meet have a point in common. Neighbours are let off: if one
   * doubled back along the other, its far end would touch a third.
   */
  private meet(a: number, b: number, c: number, d: number): boolean {
    if (b === c || d === a) return false;
    const { points } = this.map;
    const { view } = this;
    return (
      orient2d(points, view, a, b, c) * orient2d(points, view, a, b, d) <= 0 &&
      orient2d(points, view, c, d, a) * orient2d(points, view, c, d, b) <= 0
    );
  }

  private take(face: number): void {
    this.sheetOf[face] = this.sheet;
    for (let k = 0; k < 3; k++) this.sheetAt[this.map.corners[3 * face + k]] = this.sheet;
  }

  private isJoined(dart: number): boolean {
    const other = this.map.radial[dart];
    return other !== dart && this.sheetOf[faceOf(other)] === this.sheet;
  }

  /** A face that is joined by one dart must bring a new corner, or else fill a notch. */
  private leavesDisc(dart: number): boolean {
    if (this.sheetAt[this.map.corners[previous(dart)]] !== this.sheet) return true;
    return this.isJoined(next(dart)) !== this.isJoined(previous(dart));
  }

  private isShown(face: number): boolean {
    const { points, corners } = this.map;
    const { xyz } = points;
    const a = corners[3 * face];
    const b = corners[3 * face + 1];
    const c = corners[3 * face + 2];
    const x = minor(xyz, 3 * a, 3 * b, 3 * c, 1, 2);
    const y = minor(xyz, 3 * a, 3 * b, 3 * c, 2, 0);
    const z = minor(xyz, 3 * a, 3 * b, 3 * c, 0, 1);
    const shown = this.view < 2 ? x : this.view < 4 ? y : z;
    return (
      shown * shown >= LEAST_SHOWN * (x * x + y * y + z * z) &&
      orient2d(points, this.view, a, b, c) > 0
    );
  }
}
