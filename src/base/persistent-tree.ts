// A treap whose changes copy the path that they take, so every earlier version stays whole.

/** A key, with the lesser keys on its left and the greater on its right; or nothing. */
export type Tree<Key> = Node<Key> | null;

interface Node<Key> {
  readonly key: Key;
  /** No node ranks above its parent. Random ranks keep the depth logarithmic. */
  readonly rank: number;
  readonly left: Tree<Key>;
  readonly right: Tree<Key>;
}

type Order<Key> = (a: Key, b: Key) => number;

/** The tree with one more key. */
export function withKey<Key>(
  tree: Tree<Key>,
  key: Key,
  rank: number,
  order: Order<Key>,
): Node<Key> {
  if (tree === null) return { key, rank, left: null, right: null };
  if (order(key, tree.key) < 0) {
    const child = withKey(tree.left, key, rank, order);
    if (child.rank <= tree.rank) return relinked(tree, child, tree.right);
    return relinked(child, child.left, relinked(tree, child.right, tree.right));
  }
  const child = withKey(tree.right, key, rank, order);
  if (child.rank <= tree.rank) return relinked(tree, tree.left, child);
  return relinked(child, relinked(tree, tree.left, child.left), child.right);
}

/** The tree without one of its keys. */
export function withoutKey<Key>(tree: Tree<Key>, key: Key, order: Order<Key>): Tree<Key> {
  if (tree === null) return null;
  if (tree.key === key) return joined(tree.left, tree.right);
  return order(key, tree.key) < 0
    ? relinked(tree, withoutKey(tree.left, key, order), tree.right)
    : relinked(tree, tree.left, withoutKey(tree.right, key, order));
}

function joined<Key>(left: Tree<Key>, right: Tree<Key>): Tree<Key> {
  if (left === null || right === null) return left ?? right;
  return left.rank > right.rank
    ? relinked(left, left.left, joined(left.right, right))
    : relinked(right, joined(left, right.left), right.right);
}

function relinked<Key>({ key, rank }: Node<Key>, left: Tree<Key>, right: Tree<Key>): Node<Key> {
  return { key, rank, left, right };
}
