// Disjoint sets of small integers, as an array of parents. A set's root is its least member.

/** The parents of `count` sets of one member each. */
export function singletons(count: number): Int32Array {
  const parents = new Int32Array(count);
  for (let item = 0; item < count; item++) parents[item] = item;
  return parents;
}

/** The least member of the item's set. Halves the path on the way. */
export function findRoot(parents: Int32Array, item: number): number {
  let at = item;
  while (parents[at] !== at) {
    parents[at] = parents[parents[at]];
    at = parents[at];
  }
  return at;
}

/** Joins the sets of a and b. */
export function unite(parents: Int32Array, a: number, b: number): void {
  const rootA = findRoot(parents, a);
  const rootB = findRoot(parents, b);
  if (rootA < rootB) parents[rootB] = rootA;
  else parents[rootA] = rootB;
}
