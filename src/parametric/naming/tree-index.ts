import { grown } from '../../base/arrays.js';
import type { MatchingTree } from './matching-tree.js';

const END = 0;

/** The trees that rest on each dart of a body, so that a step meets only those that it touches. */
export class TreeIndex {
  /** Linked lists. An entry goes stale when its tree moves on, and is dropped when next met. */
  private first = new Int32Array(0);
  private next = new Int32Array(64);
  private readonly trees: (MatchingTree | undefined)[] = [undefined];

  /** Lists a tree on its darts, or on some that it has gained. */
  add(tree: MatchingTree, darts = tree.darts): void {
    for (const dart of darts) {
      const entry = this.trees.push(tree) - 1;
      if (dart >= this.first.length) this.first = grown(this.first, 2 * dart + 2);
      if (entry === this.next.length) this.next = grown(this.next, 4 * entry);
      this.next[entry] = this.first[dart];
      this.first[dart] = entry;
    }
  }

  /** Whether a dart may have trees. */
  has(dart: number): boolean {
    return dart < this.first.length && this.first[dart] !== END;
  }

  /** The trees on a dart whose names are still to be used after a position. */
  treesOn(dart: number, position: number): MatchingTree[] {
    const trees: MatchingTree[] = [];
    for (let entry = this.first[dart], previous = END; entry !== END; entry = this.next[entry]) {
      const tree = this.trees[entry] as MatchingTree;
      if (tree.deadline > position && tree.darts.includes(dart)) {
        trees.push(tree);
        previous = entry;
      } else if (previous === END) this.first[dart] = this.next[entry];
      else this.next[previous] = this.next[entry];
    }
    return trees;
  }
}
