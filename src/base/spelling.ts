/**
 * The word that `typed` is a slip of the keyboard for, if there is one. Case, `_` and `-` do not count.
 * A word of four letters or more may be one edit away, and one of eight or more two.
 */
export function nearestWord(typed: string, words: readonly string[]): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');
  let nearest: string | undefined;
  let least = Infinity;
  for (const word of words) {
    const allowed = Math.min(2, word.length >> 2);
    if (Math.abs(plain(typed).length - plain(word).length) > allowed) continue;
    const distance = editDistance(plain(typed), plain(word));
    if (distance <= allowed && distance < least) [nearest, least] = [word, distance];
  }
  return nearest;
}

/** The optimal string alignment distance: Levenshtein's, in which a swap of neighbours is one edit. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      const changed = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j] + 1,
        row[j - 1] + 1,
        changed,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
