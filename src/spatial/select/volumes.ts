import { findRoot, singletons, unite } from '../../base/union-find.js';
import { orient2d } from '../../exact/spatial/projection.js';
import { faceOf } from '../../mesh/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import type { FaceIndex } from '../search/face-index.js';
import { hitsOf, type Ray } from './ray.js';

/** The number of the unbounded volume. */
export const OUTSIDE = 0;

/** Side 2i is the front of face or patch i, and side 2i + 1 its back. */
export const FRONT = 0;
export const BACK = 1;

/**
 * The volumes of a well-embedded map: the connected sets of sides. A patch is a set of faces joined by
 * edges that have no other face, so all of it has one volume in front and one behind.
 */
export class Volumes {
  /** The patch of each face; -1 for a face that is gone. */
  readonly patchOf: Int32Array;
  /** The faces, patch after patch, and where each patch starts among them. One more ends the last. */
  readonly faces: Int32Array;
  readonly starts: number[] = [0];
  /** The volume on each side of each patch. */
  readonly volumeOf: Int32Array;
  /** With the unbounded one. */
  count = 1;
  /** How many darts are on the rims of patches. */
  private rimCount = 0;

  /** With no index to nest them by, each shell stands for a volume of its own. */
  constructor(map: SpatialMap, index?: FaceIndex) {
    this.patchOf = new Int32Array(map.faceCount).fill(-1);
    this.faces = new Int32Array(map.faceCount);
    const rims = new Int32Array(3 * map.faceCount);
    for (let face = 0; face < map.faceCount; face++) {
      if (this.patchOf[face] < 0 && !map.gone[face])
        this.starts.push(this.growPatch(map, face, rims));
    }
    // The last side stands for infinity.
    const sides = singletons(2 * this.patchCount + 1);
    const components = singletons(this.patchCount);
    for (let i = 0; i < this.rimCount; i++) this.joinAcross(map, rims[i], sides, components);
    if (index) this.nest(map, index, sides, components);
    this.volumeOf = this.number(sides);
  }

  get patchCount(): number {
    return this.starts.length - 1;
  }

  /** The faces of a patch. */
  facesOf(patch: number): Int32Array {
    return this.faces.subarray(this.starts[patch], this.starts[patch + 1]);
  }

  /** The volume on the `FRONT` or `BACK` of a face. */
  beside(face: number, side: number): number {
    return this.volumeOf[2 * this.patchOf[face] + side];
  }

  /** Makes one volume of each of the disjoint sets. Returns the root of each new volume's set. */
  regroup(groups: Int32Array): number[] {
    const roots = [...groups.keys()].filter((volume) => groups[volume] === volume);
    const numberOf = new Map(roots.map((root, volume) => [root, volume]));
    this.volumeOf.set(this.volumeOf.map((old) => numberOf.get(findRoot(groups, old)) as number));
    this.count = roots.length;
    return roots;
  }

  /** Lists a new patch, and returns where it ends. */
  private growPatch({ radial, corners }: SpatialMap, seed: number, rims: Int32Array): number {
    const { patchOf, faces, patchCount: patch } = this;
    let end = this.starts[patch];
    faces[end++] = seed;
    patchOf[seed] = patch;
    for (let i = end - 1; i < end; i++) {
      for (let dart = 3 * faces[i], last = dart + 2; dart <= last; dart++) {
        const other = radial[dart];
        if (radial[other] !== dart || corners[other] === corners[dart])
          rims[this.rimCount++] = dart;
        else if (patchOf[faceOf(other)] < 0) {
          patchOf[faceOf(other)] = patch;
          faces[end++] = faceOf(other);
        }
      }
    }
    return end;
  }

  /** Joins the two sides that face each other across the wedge after a dart. */
  private joinAcross(
    map: SpatialMap,
    dart: number,
    sides: Int32Array,
    components: Int32Array,
  ): void {
    const other = map.radial[dart];
    const p = this.patchOf[faceOf(dart)];
    const q = this.patchOf[faceOf(other)];
    // Equal faces that cancel may end in a free border too, but that is no border of the part.
    if (other === dart && map.partAt >= 0 && map.nextEqual(faceOf(dart)) < 0) {
      unite(sides, 2 * p + FRONT, sides.length - 1);
      return;
    }
    const behind = 2 * p + +!map.isForward(dart);
    const ahead = 2 * q + +map.isForward(other);
    // Most darts of a rim repeat what the one before said.
    if (sides[behind] === sides[ahead]) return;
    unite(sides, behind, ahead);
    unite(components, p, q);
  }

  /**
   * Shells that share no edge may still bound one volume. Along a whole line, each gap between two
   * faces is one volume; and that places every component that the line meets.
   */
  private nest(map: SpatialMap, index: FaceIndex, sides: Int32Array, components: Int32Array): void {
    const infinity = sides.length - 1;
    const spare = map.points.addSpare();
    const placed = new Uint8Array(this.patchCount);
    for (let patch = 0; patch < this.patchCount; patch++) {
      if (placed[findRoot(components, patch)]) continue;
      let behind = infinity;
      for (const { face, entry } of hitsOf(
        map,
        index,
        rayThrough(map, this.faces[this.starts[patch]], spare),
      )) {
        unite(sides, behind, 2 * this.patchOf[face] + entry);
        behind = 2 * this.patchOf[face] + 1 - entry;
        placed[findRoot(components, this.patchOf[face])] = 1;
      }
      unite(sides, behind, infinity);
    }
  }

  private number(sides: Int32Array): Int32Array {
    const volumeOf = new Int32Array(sides.length - 1);
    const outside = findRoot(sides, sides.length - 1);
    for (let side = 0; side < volumeOf.length; side++) {
      const root = findRoot(sides, side);
      if (root !== outside) volumeOf[side] = root === side ? this.count++ : volumeOf[root];
    }
    return volumeOf;
  }
}

/**
 * A line through the face's origin, whose pieces are all in one component. It goes through the middle,
 * where no other faces crowd; through a corner if the face is too thin to hold its own rounded middle.
 */
function rayThrough(map: SpatialMap, face: number, middle: number): Ray {
  const { points } = map;
  const origin = map.origin(face);
  const projection = map.projection(origin);
  const [p, q, r] = map.corners.subarray(3 * origin, 3 * origin + 3);
  map.placeAtMean(middle, origin, origin + 1);
  const isLeft = (a: number, b: number): boolean => orient2d(points, projection, a, b, middle) > 0;
  return {
    axis: projection >> 1,
    points: [isLeft(p, q) && isLeft(q, r) && isLeft(r, p) ? middle : p, q, r],
  };
}
