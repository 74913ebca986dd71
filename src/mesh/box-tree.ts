import { grown } from '../base/arrays.js';
import type { OrientedBound, OrientedBounds } from './node-boxes.js';

/** A node of more items than this is split when a search first enters it. */
const LEAF_SIZE = 10;

const START = 0;
const END = 1;
const CHILDREN = 2;
const VISITS = 3;

/** A node gets an oriented box after this many visits more than it has items, which then pay for it. */
const PATIENCE = 48;

/** What a search that may end early looks for. */
export interface Finder {
  /** Whether box i of a list, that of a node or of an item, is worth a look. */
  reaches(boxes: Float64Array, i: number): boolean;
  /** Looks at an item, and says whether the search is over. */
  takes(item: number): boolean;
}

/** A finder of the items whose boxes meet a box. */
export class BoxFinder implements Finder {
  constructor(
    private readonly box: Float64Array,
    readonly takes: (item: number) => boolean,
  ) {}

  reaches(boxes: Float64Array, i: number): boolean {
    return boxesMeet(boxes, i, this.box, 0);
  }
}

/** A finder of the items whose boxes hold all of a box. */
export class HolderFinder implements Finder {
  constructor(
    private readonly box: Float64Array,
    readonly takes: (item: number) => boolean,
  ) {}

  reaches(boxes: Float64Array, i: number): boolean {
    return holds(boxes, i, this.box);
  }
}

/** Whether box i of a list holds all of another box. */
export function holds(boxes: Float64Array, i: number, box: Float64Array): boolean {
  const at = 6 * i;
  return (
    boxes[at] <= box[0] &&
    boxes[at + 1] <= box[1] &&
    boxes[at + 2] <= box[2] &&
    boxes[at + 3] >= box[3] &&
    boxes[at + 4] >= box[4] &&
    boxes[at + 5] >= box[5]
  );
}

/** Whether box i of one list and box j of another meet. A box is its low corner, then its high. */
export function boxesMeet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  const p = 6 * i;
  const q = 6 * j;
  return (
    a[p] <= b[q + 3] &&
    b[q] <= a[p + 3] &&
    a[p + 1] <= b[q + 4] &&
    b[q + 1] <= a[p + 4] &&
    a[p + 2] <= b[q + 5] &&
    b[q + 2] <= a[p + 5]
  );
}

/** The sum of the three sides of box i. */
export function extentOf(b: Float64Array, i: number): number {
  const at = 6 * i;
  return b[at + 3] - b[at] + (b[at + 4] - b[at + 1]) + (b[at + 5] - b[at + 2]);
}

/**
 * Trees of bounding boxes in flat arrays. A node is split only when a search needs its children, so
 * the parts of a mesh that are far from everything else are never sorted.
 */
export class BoxTree {
  /** The box of each node. */
  nodeBoxes = new Float64Array(0);
  /** For each node: its range of `items`, its first child (the second follows), and its visits or,
   * once its oriented box is made, ~ the bound's place in `made`. */
  private nodes = new Int32Array(0);
  private nodeCount = 0;
  private readonly made: (OrientedBound | undefined)[] = [];

  /** `items` lists the boxes that take part, and is reordered as nodes are split. */
  constructor(
    private readonly boxes: Float64Array,
    private readonly items: Int32Array,
    private readonly orientedBounds?: OrientedBounds,
  ) {}

  /** Adds a node over a range of the items. Nodes are numbered from zero. */
  addNode(start: number, end: number): number {
    const node = this.nodeCount++;
    if (4 * node === this.nodes.length) {
      const room = 2 * node + 32;
      this.nodes = grown(this.nodes, 4 * room);
      this.nodeBoxes = grown(this.nodeBoxes, 6 * room);
    }
    this.nodes[4 * node + START] = start;
    this.nodes[4 * node + END] = end;
    this.measure(node, start, end);
    return node;
  }

  /** Calls back for each item under a node that meets a box, but skips oriented boxes that are clear of it. */
  search(
    root: number,
    box: Float64Array,
    visit: (item: number) => void,
    isClear?: (bound: OrientedBound) => boolean,
  ): void {
    if (!boxesMeet(this.nodeBoxes, root, box, 0)) return;
    const bound = isClear && this.orientedBounds && this.visit(this.orientedBounds, root);
    if (bound && isClear(bound)) return;
    const child = this.childOf(root);
    if (child !== 0) {
      this.search(child, box, visit, isClear);
      this.search(child + 1, box, visit, isClear);
      return;
    }
    const { items } = this;
    for (let i = this.nodes[4 * root + START], end = this.nodes[4 * root + END]; i < end; i++) {
      if (boxesMeet(this.boxes, items[i], box, 0)) visit(items[i]);
    }
  }

  /** Whether a finder takes any item under a node. */
  some(root: number, finder: Finder): boolean {
    if (!finder.reaches(this.nodeBoxes, root)) return false;
    const child = this.childOf(root);
    if (child !== 0) return this.some(child, finder) || this.some(child + 1, finder);
    const { items } = this;
    for (let i = this.nodes[4 * root + START], end = this.nodes[4 * root + END]; i < end; i++) {
      if (finder.reaches(this.boxes, items[i]) && finder.takes(items[i])) return true;
    }
    return false;
  }

  /** Calls back once for each pair of items under one node whose boxes meet. */
  pairsWithin(root: number, visit: (a: number, b: number) => void): void {
    const child = this.childOf(root);
    if (child !== 0) {
      this.pairsWithin(child, visit);
      this.pairsWithin(child + 1, visit);
      this.pairsBetween(child, child + 1, visit);
      return;
    }
    const { items, boxes } = this;
    for (let i = this.nodes[4 * root + START], end = this.nodes[4 * root + END]; i < end; i++) {
      for (let j = i + 1; j < end; j++)
        if (boxesMeet(boxes, items[i], boxes, items[j])) visit(items[i], items[j]);
    }
  }

  /** Calls back for each pair of an item under each node whose boxes meet. */
  pairsBetween(m: number, n: number, visit: (a: number, b: number) => void): void {
    if (!boxesMeet(this.nodeBoxes, m, this.nodeBoxes, n)) return;
    if (this.orientedBounds && this.boundsAreApart(this.orientedBounds, m, n)) return;
    const sizeOfM = this.size(m);
    const sizeOfN = this.size(n);
    if (sizeOfM <= LEAF_SIZE && sizeOfN <= LEAF_SIZE) {
      this.pairsOfLeaves(m, n, visit);
      return;
    }
    // A leaf of large items is split as well, lest its box take in all of the other node.
    const splitsM = sizeOfN === 1 || (sizeOfM > 1 && this.isLarger(m, n));
    const child = this.childOf(splitsM ? m : n, 1);
    this.pairsBetween(child, splitsM ? n : m, visit);
    this.pairsBetween(child + 1, splitsM ? n : m, visit);
  }

  private pairsOfLeaves(m: number, n: number, visit: (a: number, b: number) => void): void {
    const { items, boxes, nodes } = this;
    const first = nodes[4 * n + START];
    const last = nodes[4 * n + END];
    for (let i = nodes[4 * m + START], end = nodes[4 * m + END]; i < end; i++) {
      const item = items[i];
      if (!boxesMeet(boxes, item, this.nodeBoxes, n)) continue;
      for (let j = first; j < last; j++)
        if (boxesMeet(boxes, item, boxes, items[j])) visit(item, items[j]);
    }
  }

  private isLarger(m: number, n: number): boolean {
    const a = extentOf(this.nodeBoxes, m);
    const b = extentOf(this.nodeBoxes, n);
    // Nodes of long items hardly shrink as they are split, so there the fuller goes first.
    return a > 2 * b || (b <= 2 * a && this.size(m) >= this.size(n));
  }

  private boundsAreApart(orientedBounds: OrientedBounds, m: number, n: number): boolean {
    const a = this.visit(orientedBounds, m);
    const b = this.visit(orientedBounds, n);
    if (a && b && orientedBounds.areApart(a, b)) return true;
    const { items, nodes } = this;
    if (a && orientedBounds.misses(a, items, nodes[4 * n + START], nodes[4 * n + END])) return true;
    return (
      b !== undefined && orientedBounds.misses(b, items, nodes[4 * m + START], nodes[4 * m + END])
    );
  }

  /** Counts a visit to a node, and returns its oriented box if it has earned one. */
  private visit(orientedBounds: OrientedBounds, node: number): OrientedBound | undefined {
    const { nodes } = this;
    const at = 4 * node + VISITS;
    if (nodes[at] < 0) return this.made[~nodes[at]];
    if (++nodes[at] <= PATIENCE + (this.size(node) >> 2)) return undefined;
    const items = this.items.subarray(nodes[4 * node + START], nodes[4 * node + END]);
    nodes[at] = ~this.made.length;
    this.made.push(orientedBounds.of(items, this.nodeBoxes, node));
    return this.made[~nodes[at]];
  }

  private size(node: number): number {
    return this.nodes[4 * node + END] - this.nodes[4 * node + START];
  }

  /** The first child, or zero if the node has no more items than a leaf may. */
  private childOf(node: number, leafSize = LEAF_SIZE): number {
    const { nodes } = this;
    if (this.size(node) <= leafSize) return 0;
    return (
      nodes[4 * node + CHILDREN] || this.split(node, nodes[4 * node + START], nodes[4 * node + END])
    );
  }

  /** Each child gets at least a sixteenth of the items, which bounds the depth of every recursion. */
  private split(node: number, start: number, end: number): number {
    const least = 1 + ((end - start) >> 4);
    const cut = this.partition(start, end, extentOf(this.nodeBoxes, node));
    const middle = Math.max(start + least, Math.min(cut, end - least));
    const child = this.addNode(start, middle);
    this.addNode(middle, end);
    this.nodes[4 * node + CHILDREN] = child;
    return child;
  }

  /**
   * Parts the items at the mean of whichever of the six bounds varies most in a sample. For small items
   * that is as good as their centres, and it also parts long items from short ones.
   */
  private partition(start: number, end: number, extent: number): number {
    const { items, boxes } = this;
    const step = 1 + ((end - start) >> 4);
    let bound = 0;
    let widest = 0;
    let pivot = 0;
    const first = 6 * items[start];
    // Offsets are shares of the node's extent, so that their squares cannot underflow.
    const scale = 1 / extent;
    for (let k = 0; k < 6; k++) {
      const origin = boxes[first + k];
      let total = 0;
      let squares = 0;
      let count = 1;
      for (let i = start + step; i < end; i += step, count++) {
        const offset = (boxes[6 * items[i] + k] - origin) * scale;
        total += offset;
        squares += offset * offset;
      }
      const spread = squares - (total * total) / count;
      if (!(spread > widest)) continue;
      widest = spread;
      bound = k;
      pivot = origin + (extent * total) / count;
    }
    if (widest === 0) return (start + end) >> 1;
    let middle = start;
    for (let i = start; i < end; i++) {
      const item = items[i];
      items[i] = items[middle];
      items[middle] = item;
      middle += +(boxes[6 * item + bound] < pivot);
    }
    return middle;
  }

  private measure(node: number, start: number, end: number): void {
    const { items, boxes, nodeBoxes } = this;
    let x0 = Number.POSITIVE_INFINITY;
    let y0 = x0;
    let z0 = x0;
    let x1 = Number.NEGATIVE_INFINITY;
    let y1 = x1;
    let z1 = x1;
    for (let i = start; i < end; i++) {
      const at = 6 * items[i];
      if (boxes[at] < x0) x0 = boxes[at];
      if (boxes[at + 1] < y0) y0 = boxes[at + 1];
      if (boxes[at + 2] < z0) z0 = boxes[at + 2];
      if (boxes[at + 3] > x1) x1 = boxes[at + 3];
      if (boxes[at + 4] > y1) y1 = boxes[at + 4];
      if (boxes[at + 5] > z1) z1 = boxes[at + 5];
    }
    const at = 6 * node;
    nodeBoxes[at] = x0;
    nodeBoxes[at + 1] = y0;
    nodeBoxes[at + 2] = z0;
    nodeBoxes[at + 3] = x1;
    nodeBoxes[at + 4] = y1;
    nodeBoxes[at + 5] = z1;
  }
}

/** The boxes of triangles. Rounding is monotone, so triangles that meet have boxes that do. */
export function triangleBoxes(
  xyz: Float64Array,
  corners: ArrayLike<number>,
  count: number,
): Float64Array {
  const boxes = new Float64Array(6 * count);
  for (let f = 0; f < count; f++) writeBox(boxes, xyz, corners, f, 0);
  return boxes;
}

/** Writes box f: that of triangle f, with a margin on its high sides. */
export function writeBox(
  boxes: Float64Array,
  xyz: Float64Array,
  corners: ArrayLike<number>,
  f: number,
  margin: number,
): void {
  const a = 3 * corners[3 * f];
  const b = 3 * corners[3 * f + 1];
  const c = 3 * corners[3 * f + 2];
  for (let k = 0; k < 3; k++) {
    const p = xyz[a + k];
    const q = xyz[b + k];
    const r = xyz[c + k];
    boxes[6 * f + k] = Math.min(p, q, r);
    boxes[6 * f + k + 3] = Math.max(p, q, r) + margin;
  }
}
