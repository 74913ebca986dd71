import { editDistance } from '../base/spelling.js';

/** A number of things, as in "1 face" and "12,000 faces". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${figure(amount)} ${amount === 1 ? one : many}`;
}

/** A measurement to nine significant digits, with its thousands grouped. */
export function figure(value: number): string {
  const rounded = Number(value.toPrecision(9));
  const size = Math.abs(rounded);
  if (size >= 1e12) return rounded.toExponential();
  if (size < 1e4) return String(rounded);
  return String(rounded).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A place, as in "(12.5, 0, 3.25)". */
export function place(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toPrecision(9))).join(', ')})`;
}

/** Items as in "a, b or c". */
export function either(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}

/** Rows of cells as indented lines, with the columns aligned. */
export function columns(rows: readonly string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  return rows.map((row) =>
    `  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd(),
  );
}

/** The lines for the first few items, and then one that counts the rest. */
export function firstFew<T>(items: readonly T[], toRow: (item: T) => string[], few = 10): string[] {
  const lines = columns(items.slice(0, few).map(toRow));
  const rest = items.length - few;
  return rest > 0 ? [...lines, `  and ${figure(rest)} more, which --json lists`] : lines;
}

/** " Did you mean …?" if a known word is within two slips of this one, or else nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  const slips = known.map((other) => editDistance(word.toLowerCase(), other.toLowerCase()));
  const fewest = Math.min(...slips);
  return fewest <= 2 ? ` Did you mean ${known[slips.indexOf(fewest)]}?` : '';
}
