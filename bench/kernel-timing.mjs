// What kernel.mjs and parametric.mjs share: a clock, and a table.

/** The middle one of some numbers. */
export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The median time of `work(prepare())`, in milliseconds. `prepare` is not timed. */
export function medianTime(runs, prepare, work) {
  const time = () => {
    const input = prepare();
    const start = performance.now();
    work(input);
    return performance.now() - start;
  };
  return median(Array.from({ length: runs }, time));
}

/** Prints rows under a title. The first column is aligned left, and the others right. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => `${row[k]}`.length)));
  const cell = (text, k) => `${text}`[k === 0 ? 'padEnd' : 'padStart'](widths[k]);
  console.log(`\n${title}\n${rows.map((row) => `  ${row.map(cell).join('  ')}`).join('\n')}`);
}
