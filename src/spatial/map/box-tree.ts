import { grown } from '../../base/arrays.js';

/** A node of more items than this is split when a search first enters it. */
const LEAF_SIZE = 6;

const START = 0;
const END = 1;
const CHILDREN = 2;

/** Whether box i of one list and box j of another meet. A box is its low corner, then its high. */
function meet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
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

/**
 * Trees of bounding boxes in flat arrays. A node is split only when a search needs its children, so
 * the parts of a mesh that are far from everything else are never sorted.
 */
export class BoxTree {
  /** The box of each node. */
  nodeBoxes = new Float64Array(6 * 64);
  /** For each node: its range of `items`, and its first child, or zero. The second child follows. */
  private nodes = new Int32Array(3 * 64);
  private nodeCount = 0;

  /** `items` lists the boxes that take part, and is reordered as nodes are split. */
  constructor(
    private readonly boxes: Float64Array,
    private readonly items: Int32Array,
  ) {}

  /** Adds a node over a range of the items. Nodes are numbered from zero. */
  addNode(start: number, end: number): number {
    const node = this.nodeCount++;
    if (3 * node === this.nodes.length) {
      this.nodes = grown(this.nodes, 6 * node);
      this.nodeBoxes = grown(this.nodeBoxes, 12 * node);
    }
    this.nodes[3 * node + START] = start;
    this.nodes[3 * node + END] = end;
    this.measure(node, start, end);
    return node;
  }

  /** Calls back for each item under a node that meets box j of a list. */
  search(
    root: number,
    boxes: Float64Array,
    j: number,
    visit: (item: number, j: number) => void,
  ): void {
    if (!meet(this.nodeBoxes, root, boxes, j)) return;
    const child = this.childOf(root);
    if (child !== 0) {
      this.search(child, boxes, j, visit);
      this.search(child + 1, boxes, j, visit);
      return;
    }
    const { items } = this;
    for (let i = this.nodes[3 * root + START], end = this.nodes[3 * root + END]; i < end; i++) {
      if (meet(this.boxes, items[i], boxes, j)) visit(items[i], j);
    }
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
    for (let i = this.nodes[3 * root + START], end = this.nodes[3 * root + END]; i < end; i++) {
      for (let j = i + 1; j < end; j++)
        if (meet(boxes, items[i], boxes, items[j])) visit(items[i], items[j]);
    }
  }

  /** Calls back for each pair of an item under each node whose boxes meet. */
  pairsBetween(m: number, n: number, visit: (a: number, b: number) => void): void {
    if (!meet(this.nodeBoxes, m, this.nodeBoxes, n)) return;
    const swap = this.girth(m) < this.girth(n);
    const larger = swap ? n : m;
    const smaller = swap ? m : n;
    const child = this.childOf(larger);
    if (child !== 0) {
      this.pairsBetween(child, smaller, visit);
      this.pairsBetween(child + 1, smaller, visit);
      return;
    }
    for (let i = this.nodes[3 * larger + START], end = this.nodes[3 * larger + END]; i < end; i++) {
      this.search(smaller, this.boxes, this.items[i], visit);
    }
  }

  private girth(node: number): number {
    const { nodeBoxes: b } = this;
    const at = 6 * node;
    return b[at + 3] - b[at] + (b[at + 4] - b[at + 1]) + (b[at + 5] - b[at + 2]);
  }

  private childOf(node: number): number {
    const { nodes } = this;
    const child = nodes[3 * node + CHILDREN];
    if (child !== 0 || nodes[3 * node + END] - nodes[3 * node + START] <= LEAF_SIZE) return child;
    return this.split(node, nodes[3 * node + START], nodes[3 * node + END]);
  }

  /** Each child gets at least a sixteenth of the items, which bounds the depth of every recursion. */
  private split(node: number, start: number, end: number): number {
    const least = 1 + ((end - start) >> 4);
    const cut = this.partition(start, end);
    const middle = Math.max(start + least, Math.min(cut, end - least));
    const child = this.addNode(start, middle);
    this.addNode(middle, end);
    this.nodes[3 * node + CHILDREN] = child;
    return child;
  }

  /** Parts the items at their mean centre, on the axis where a sample of the centres varies most. */
  private partition(start: number, end: number): number {
    const { items, boxes } = this;
    const step = 1 + ((end - start) >> 4);
    let axis = 0;
    let widest = -1;
    let pivot = 0;
    for (let k = 0; k < 3; k++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      let total = 0;
      let count = 0;
      for (let i = start; i < end; i += step, count++) {
        const centre = boxes[6 * items[i] + k] + boxes[6 * items[i] + k + 3];
        if (centre < low) low = centre;
        if (centre > high) high = centre;
        total += centre;
      }
      if (high - low <= widest) continue;
      widest = high - low;
      axis = k;
      pivot = total / count;
    }
    if (widest === 0) return (start + end) >> 1;
    let middle = start;
    for (let i = start; i < end; i++) {
      const item = items[i];
      items[i] = items[middle];
      items[middle] = item;
      middle += +(boxes[6 * item + axis] + boxes[6 * item + axis + 3] < pivot);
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
  for (let f = 0; f < count; f++) {
    const a = 3 * corners[3 * f];
    const b = 3 * corners[3 * f + 1];
    const c = 3 * corners[3 * f + 2];
    for (let k = 0; k < 3; k++) {
      const p = xyz[a + k];
      const q = xyz[b + k];
      const r = xyz[c + k];
      boxes[6 * f + k] = Math.min(p, q, r);
      boxes[6 * f + k + 3] = Math.max(p, q, r);
    }
  }
  return boxes;
}
