import { singletons } from '../../base/union-find.js';
import { BoxTree, triangleBoxes } from '../../mesh/box-tree.js';
import { type OrientedBound, OrientedBounds } from '../../mesh/node-boxes.js';
import type { SpatialMap } from '../map/spatial-map.js';

/** The input faces, sorted into groups. */
export interface Groups {
  faces: Int32Array;
  /** Where each group ends in `faces`. */
  ends: number[];
  /** For each group, whether its faces are known not to cut each other. */
  clean: boolean[];
}

/** The box of each input face. */
export function inputBoxes({ points, corners, input }: SpatialMap): Float64Array {
  return triangleBoxes(points.xyz, corners, input.count);
}

/** Finds input faces by their boxes: a tree for each group, and a tree of the groups. */
export class FaceIndex {
  private readonly boxes: Float64Array;
  private readonly forest: BoxTree;
  private readonly groupTree: BoxTree;
  private readonly groups: Groups;
  private readonly orientedBounds: OrientedBounds;
  /** One tree of all faces, made if the groups overlap too much to be of use. */
  private wholeTree: BoxTree | undefined = undefined;

  constructor(map: SpatialMap, groups: Groups, boxes = inputBoxes(map)) {
    this.groups = groups;
    this.orientedBounds = new OrientedBounds(
      map.points.xyz,
      map.corners.subarray(0, 3 * map.input.count),
    );
    const { faces, ends } = this.groups;
    this.boxes = boxes;
    this.forest = new BoxTree(this.boxes, faces, this.orientedBounds);
    for (let g = 0; g < ends.length; g++) this.forest.addNode(g > 0 ? ends[g - 1] : 0, ends[g]);
    this.groupTree = new BoxTree(this.forest.nodeBoxes, singletons(ends.length));
    this.groupTree.addNode(0, ends.length);
  }

  /** Calls back for each pair of faces whose boxes meet, unless they are of one clean group. */
  pairs(
    visit: (f: number, g: number) => void,
    onProgress?: (done: number, total: number) => void,
  ): void {
    const { clean } = this.groups;
    const pairs = this.pairsOfGroups();
    if (!pairs) {
      this.pairsInWhole(visit);
      return;
    }
    for (let group = 0; group < clean.length; group++) if (!clean[group]) pairs.push(group, group);
    for (let i = 0; i < pairs.length; i += 2) {
      if (pairs[i] === pairs[i + 1]) this.forest.pairsWithin(pairs[i], visit);
      else this.forest.pairsBetween(pairs[i], pairs[i + 1], visit);
      onProgress?.(i / 2 + 1, pairs.length / 2);
    }
  }

  /** Calls back for each face whose box meets the given one, but skips oriented boxes that are clear of it. */
  search(
    box: Float64Array,
    visit: (face: number) => void,
    isClear?: (bound: OrientedBound) => boolean,
  ): void {
    if (this.wholeTree) this.wholeTree.search(0, box, visit, isClear);
    else this.groupTree.search(0, box, (group) => this.forest.search(group, box, visit, isClear));
  }

  /** Nothing if there are more pairs than the faces are worth, as when many solids are nested. */
  private pairsOfGroups(): number[] | undefined {
    const pairs: number[] = [];
    const budget = 2 * this.groups.faces.length;
    for (let group = 0; group < this.groups.ends.length; group++) {
      this.groupTree.search(
        0,
        this.forest.nodeBoxes.subarray(6 * group, 6 * group + 6),
        (other) => {
          if (other > group) pairs.push(group, other);
        },
      );
      if (pairs.length > 2 * budget) return undefined;
    }
    return pairs;
  }

  private pairsInWhole(visit: (f: number, g: number) => void): void {
    const { faces, ends, clean } = this.groups;
    const cleanGroup = new Int32Array(this.boxes.length / 6);
    for (let i = 0, group = 0; i < faces.length; i++) {
      while (i >= ends[group]) group++;
      cleanGroup[faces[i]] = clean[group] ? group : ~i;
    }
    this.wholeTree = new BoxTree(this.boxes, faces, this.orientedBounds);
    this.wholeTree.pairsWithin(this.wholeTree.addNode(0, faces.length), (f, g) => {
      if (cleanGroup[f] !== cleanGroup[g]) visit(f, g);
    });
  }
}
