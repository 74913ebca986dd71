import createTree from 'functional-red-black-tree';
import { type FaceStructure, OUTSIDE } from '../map/face-structure.js';
import { leftEnd, rightEnd, sideOfEdge } from '../map/geometry.js';
import { edgeOf, isLeftDart, type PlanarMap, rightDart } from '../map/planar-map.js';

/** The edges of a chain, from left to right. */
type Chain = number[];

/** A node of the red-black tree as it is at run time, which its declared type does not tell. */
interface TreeNode {
  key: Chain;
  left: TreeNode | null;
  right: TreeNode | null;
}

/**
 * Point location in O(log n) searches (Sarnak and Tarjan). The Y-structure of the sweep is kept for
 * every position, as versions of one persistent tree. It holds whole chains, so it changes only
 * where one starts or ends.
 */
export class Locator {
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  /** The vertices at which Y changes, and its root from each of them on. */
  private readonly changes: number[] = [];
  private readonly versions: (TreeNode | null)[] = [];

  constructor(map: PlanarMap, structure: FaceStructure) {
    this.map = map;
    this.structure = structure;
    const chains = listChains(map, structure);
    const ending = new Map<number, Chain[]>();
    let tree = createTree<Chain, null>((a, b) => this.compare(a, b));
    for (let event = 0, next = 0; event < structure.eventCount; event++) {
      const vertex = structure.vertexAt(event);
      const before = tree;
      for (const chain of ending.get(vertex) ?? []) tree = tree.remove(chain);
      for (; next < chains.length && leftEnd(map, chains[next][0]) === vertex; next++) {
        const end = rightEnd(map, chains[next].at(-1) as number);
        if (!ending.get(end)?.push(chains[next])) ending.set(end, [chains[next]]);
        tree = tree.insert(chains[next], null);
      }
      if (tree === before) continue;
      this.changes.push(vertex);
      this.versions.push(tree.root as unknown as TreeNode | null);
    }
  }

  /** The region that holds a point. A point on an edge belongs to the region above it. */
  regionAt(point: number): number {
    const { map } = this;
    const passed = countWhile(this.changes, (vertex) => map.points.compare(vertex, point) <= 0);
    let region = OUTSIDE;
    for (let node = passed > 0 ? this.versions[passed - 1] : null; node !== null; ) {
      const isAbove = this.sideOf(node.key, point) >= 0;
      if (isAbove) region = this.structure.regionAbove(node.key[0]);
      node = isAbove ? node.right : node.left;
    }
    return region;
  }

  private sideOf(chain: Chain, point: number): number {
    const { map } = this;
    const started = countWhile(chain, (edge) => map.points.compare(leftEnd(map, edge), point) <= 0);
    return sideOfEdge(map, chain[started - 1], point);
  }

  /** Two chains that the sweep line meets are ordered as they are where the later one starts. */
  private compare(a: Chain, b: Chain): number {
    const { map } = this;
    const order = map.points.compare(leftEnd(map, a[0]), leftEnd(map, b[0]));
    if (order === 0) return a === b ? 0 : map.compareSlopes(a[0], b[0]);
    return order > 0 ? this.sideOf(b, leftEnd(map, a[0])) : -this.sideOf(a, leftEnd(map, b[0]));
  }
}

function listChains(map: PlanarMap, structure: FaceStructure): Chain[] {
  const starts = Array.from({ length: structure.chainCount }, (_, chain) =>
    structure.chainStart(chain),
  );
  const isStart = new Set(starts);
  return starts.map((first) => {
    const chain = [first];
    for (let x = map.alpha1(rightDart(first)); isLeftDart(x) && !isStart.has(edgeOf(x)); ) {
      chain.push(edgeOf(x));
      x = map.alpha1(rightDart(edgeOf(x)));
    }
    return chain;
  });
}

/** How many leading items pass a test that no later item passes once one has failed. */
function countWhile(items: number[], test: (item: number) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
