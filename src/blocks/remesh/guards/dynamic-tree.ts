import { grown } from '../../../base/arrays.js';
import { type Complex, NONE } from '../mesh/complex.js';
import type { Region } from './region.js';

const LEAF_SIZE = 6;
/** A leaf is divided when edits have put this many triangles in it. */
const FULL_LEAF = 16;
/** Boxes only grow, so the tree is built anew after this many removals for each triangle. */
const WEAR = 4;

/** A bounding volume hierarchy that follows edits: a new triangle joins the leaf of one that it replaces. */
export class DynamicTree {
  /** The box of each triangle. */
  boxes = new Float64Array(0);
  private leafOf = new Int32Array(0);
  private nextInLeaf = new Int32Array(0);
  private nodeBoxes = new Float64Array(0);
  private parent = new Int32Array(0);
  /** The first child of each node, which the second follows. It is 0 in a leaf. */
  private child = new Int32Array(0);
  private firstInLeaf = new Int32Array(0);
  private nodeCount = 0;
  private removals = 0;

  constructor(private readonly mesh: Complex) {
    this.rebuild();
  }

  /** The triangles whose boxes meet a region. */
  search(region: Region): number[] {
    const found: number[] = [];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (!region.meets(this.nodeBoxes, node)) continue;
      if (this.child[node] !== 0) stack.push(this.child[node], this.child[node] + 1);
      for (let t = this.firstInLeaf[node]; t !== NONE; t = this.nextInLeaf[t])
        if (region.meets(this.boxes, t)) found.push(t);
    }
    return found;
  }

  /** Follows an edit that was just made. */
  replace(removed: number[], added: number[], parents: number[]): void {
    this.removals += removed.length;
    if (this.removals > WEAR * this.mesh.triangleCount) {
      this.rebuild();
      return;
    }
    const leaves = parents.map((t) => this.leafOf[t]);
    for (const t of removed) this.unlink(t);
    this.makeRoom();
    for (let i = 0; i < added.length; i++) {
      this.measure(added[i]);
      this.link(added[i], leaves[i]);
      let node = leaves[i];
      while (node !== NONE && this.enclose(node, added[i])) node = this.parent[node];
    }
    if (added.length > removed.length) for (const leaf of leaves) this.divideIfFull(leaf);
  }

  private rebuild(): void {
    const triangles = this.mesh.triangles();
    this.makeRoom();
    for (const t of triangles) this.measure(t);
    this.nodeCount = 0;
    this.removals = 0;
    this.build(this.addNode(NONE), triangles);
  }

  private makeRoom(): void {
    const end = this.mesh.triangleEnd;
    this.boxes = grown(this.boxes, 6 * end);
    this.leafOf = grown(this.leafOf, end);
    this.nextInLeaf = grown(this.nextInLeaf, end);
  }

  private addNode(parent: number): number {
    const node = this.nodeCount++;
    this.nodeBoxes = grown(this.nodeBoxes, 6 * node + 6);
    this.parent = grown(this.parent, node + 1);
    this.child = grown(this.child, node + 1);
    this.firstInLeaf = grown(this.firstInLeaf, node + 1);
    this.parent[node] = parent;
    return node;
  }

  private build(node: number, triangles: Int32Array): void {
    this.nodeBoxes.fill(Number.POSITIVE_INFINITY, 6 * node, 6 * node + 3);
    this.nodeBoxes.fill(Number.NEGATIVE_INFINITY, 6 * node + 3, 6 * node + 6);
    for (let i = 0; i < triangles.length; i++) this.enclose(node, triangles[i]);
    this.child[node] = 0;
    this.firstInLeaf[node] = NONE;
    if (triangles.length <= LEAF_SIZE) {
      for (const t of triangles) this.link(t, node);
      return;
    }
    const middle = this.partition(node, triangles);
    const child = this.addNode(node);
    this.addNode(node);
    this.child[node] = child;
    this.build(child, triangles.subarray(0, middle));
    this.build(child + 1, triangles.subarray(middle));
  }

  /** Parts the triangles at their mean along the node's longest side. Each part gets a sixteenth or more. */
  private partition(node: number, triangles: Int32Array): number {
    const { boxes, nodeBoxes } = this;
    const side = (k: number): number => nodeBoxes[6 * node + 3 + k] - nodeBoxes[6 * node + k];
    const axis = side(0) >= side(1) && side(0) >= side(2) ? 0 : side(1) >= side(2) ? 1 : 2;
    const centre = (t: number): number => boxes[6 * t + axis] + boxes[6 * t + 3 + axis];
    let mean = 0;
    for (let i = 0; i < triangles.length; i++) mean += centre(triangles[i]) / triangles.length;
    let middle = 0;
    for (let i = 0; i < triangles.length; i++) {
      const t = triangles[i];
      if (centre(t) >= mean) continue;
      triangles[i] = triangles[middle];
      triangles[middle++] = t;
    }
    const least = 1 + (triangles.length >> 4);
    return Math.max(least, Math.min(middle, triangles.length - least));
  }

  private divideIfFull(leaf: number): void {
    const triangles: number[] = [];
    for (let t = this.firstInLeaf[leaf]; t !== NONE; t = this.nextInLeaf[t]) triangles.push(t);
    if (triangles.length >= FULL_LEAF) this.build(leaf, Int32Array.from(triangles));
  }

  private measure(t: number): void {
    writeBox(this.mesh.xyz, this.mesh.corners, t, this.boxes);
  }

  /** Grows the box of a node round that of a triangle, and says whether it had to. */
  private enclose(node: number, t: number): boolean {
    const { boxes, nodeBoxes } = this;
    let hasGrown = false;
    for (let k = 0; k < 3; k++) {
      if (boxes[6 * t + k] < nodeBoxes[6 * node + k]) {
        nodeBoxes[6 * node + k] = boxes[6 * t + k];
        hasGrown = true;
      }
      if (boxes[6 * t + 3 + k] > nodeBoxes[6 * node + 3 + k]) {
        nodeBoxes[6 * node + 3 + k] = boxes[6 * t + 3 + k];
        hasGrown = true;
      }
    }
    return hasGrown;
  }

  private link(t: number, leaf: number): void {
    this.leafOf[t] = leaf;
    this.nextInLeaf[t] = this.firstInLeaf[leaf];
    this.firstInLeaf[leaf] = t;
  }

  private unlink(t: number): void {
    const { firstInLeaf, nextInLeaf } = this;
    let at = firstInLeaf[this.leafOf[t]];
    if (at === t) {
      firstInLeaf[this.leafOf[t]] = nextInLeaf[t];
      return;
    }
    while (nextInLeaf[at] !== t) at = nextInLeaf[at];
    nextInLeaf[at] = nextInLeaf[t];
  }
}

/** Writes the box of triangle t of a list of corners as box t of a list of boxes. */
export function writeBox(
  xyz: Float64Array,
  corners: ArrayLike<number>,
  t: number,
  boxes: Float64Array,
): void {
  for (let k = 0; k < 3; k++) {
    const p = xyz[3 * corners[3 * t] + k];
    const q = xyz[3 * corners[3 * t + 1] + k];
    const r = xyz[3 * corners[3 * t + 2] + k];
    boxes[6 * t + k] = Math.min(p, q, r);
    boxes[6 * t + 3 + k] = Math.max(p, q, r);
  }
}
