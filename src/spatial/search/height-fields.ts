import { grown } from '../../base/arrays.js';
import { singletons } from '../../base/union-find.js';
import { minor } from '../../base/vectors.js';
import { orient2d, type Projection } from '../../exact/spatial/projection.js';
import { BoxTree, triangleBoxes } from '../../mesh/box-tree.js';
import { faceOf, next, previous } from '../../mesh/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';

/** A face joins a patch if the projection shows this much of its area, squared. Steep faces fray the border. */
const LEAST_SHOWN = 0.1;

/**
 * Splits the input into height-field patches: discs of faces that all look towards one projection. Seen from
 * there, a point is under as many faces as the border winds round it. So a patch whose border neither crosses
 * nor touches itself cannot cut itself, and that takes a search of the border alone.
 */
export class HeightFields {
  /** The patch of each face, and the latest to reach each point, from 1 on. */
  private readonly patchOf: Int32Array;
  private readonly patchAt: Int32Array;
  /** The border of the latest patch: each edge as a triangle with its head twice. */
  private ends = new Int32Array(0);
  private patch = 0;
  private projection: Projection = 0;

  constructor(private readonly map: SpatialMap) {
    this.patchOf = new Int32Array(map.input.count);
    this.patchAt = new Int32Array(map.points.count);
  }

  has(face: number): boolean {
    return this.patchOf[face] !== 0;
  }

  /** Lets other patches take some faces. */
  release(faces: Int32Array): void {
    for (let i = 0; i < faces.length; i++) this.patchOf[faces[i]] = 0;
  }

  /** Lists a new patch of about `limit` faces at most in `faces` from `start` on, and returns where it ends. */
  grow(seed: number, faces: Int32Array, start: number, limit: number): number {
    const { radial } = this.map;
    this.patch++;
    this.projection = this.map.projection(seed);
    this.take(seed);
    faces[start] = seed;
    let end = start + 1;
    for (let i = start; i < end && end - start < limit; i++) {
      for (let dart = 3 * faces[i], last = dart + 2; dart <= last; dart++) {
        const face = faceOf(radial[dart]);
        if (this.has(face) || !this.leavesDisc(radial[dart]) || !this.isShown(face)) continue;
        this.take(face);
        faces[end++] = face;
      }
    }
    return end;
  }

  /** Whether the latest patch, which has these faces, has a simple border in its projection. */
  isSimple(faces: Int32Array): boolean {
    const { map, projection } = this;
    const count = this.listBorder(faces);
    const { ends } = this;
    const boxes = triangleBoxes(map.points.xyz, ends, count);
    for (let at = projection >> 1; at < boxes.length; at += 3) boxes[at] = 0;
    const tree = new BoxTree(boxes, singletons(count));
    let simple = true;
    tree.pairsWithin(tree.addNode(0, count), (i, j) => {
      simple &&= !this.meet(ends[3 * i], ends[3 * i + 1], ends[3 * j], ends[3 * j + 1]);
    });
    return simple;
  }

  /** Lists the edges round the latest patch in `ends`, and returns their number. */
  private listBorder(faces: Int32Array): number {
    const { map } = this;
    let at = 0;
    for (let i = 0; i < faces.length; i++) {
      for (let dart = 3 * faces[i], last = dart + 2; dart <= last; dart++) {
        if (this.isJoined(dart)) continue;
        this.ends = grown(this.ends, at + 3);
        this.ends[at++] = map.corners[dart];
        this.ends[at++] = map.head(dart);
        this.ends[at++] = map.head(dart);
      }
    }
    return at / 3;
  }

  /**
   * Whether two border edges whose boxes meet have a point in common. Neighbours are let off: if one
   * doubled back along the other, its far end would touch a third.
   */
  private meet(a: number, b: number, c: number, d: number): boolean {
    if (b === c || d === a) return false;
    const { points } = this.map;
    const { projection } = this;
    return (
      orient2d(points, projection, a, b, c) * orient2d(points, projection, a, b, d) <= 0 &&
      orient2d(points, projection, c, d, a) * orient2d(points, projection, c, d, b) <= 0
    );
  }

  private take(face: number): void {
    this.patchOf[face] = this.patch;
    for (let k = 0; k < 3; k++) this.patchAt[this.map.corners[3 * face + k]] = this.patch;
  }

  private isJoined(dart: number): boolean {
    const other = this.map.radial[dart];
    return other !== dart && this.patchOf[faceOf(other)] === this.patch;
  }

  /** A face that is joined by one dart must bring a new corner, or else fill a notch. */
  private leavesDisc(dart: number): boolean {
    if (this.patchAt[this.map.corners[previous(dart)]] !== this.patch) return true;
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
    const shown = this.projection < 2 ? x : this.projection < 4 ? y : z;
    return (
      shown * shown >= LEAST_SHOWN * (x * x + y * y + z * z) &&
      orient2d(points, this.projection, a, b, c) > 0
    );
  }
}
