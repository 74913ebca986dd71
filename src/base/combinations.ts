/** Every way of taking one item from each list. */
export function combinations(lists: number[][]): number[][] {
  if (lists.length === 1) return lists[0].length === 1 ? lists : lists[0].map((item) => [item]);
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}
