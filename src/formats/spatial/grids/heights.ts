// The values of a text grid.
import type { Scanner } from '../../support/scanner.js';

const NOT_A_NUMBER = /[-+]?nan\b/iy;

/** The next number on any line. `nan` gives NaN. */
export function nextHeight(scanner: Scanner): number {
  scanner.more();
  NOT_A_NUMBER.lastIndex = scanner.at;
  if (!NOT_A_NUMBER.test(scanner.text)) return scanner.number('a number');
  scanner.word();
  return NaN;
}

/** All the numbers up to the end of the text. */
export function remainingHeights(scanner: Scanner): number[] {
  const heights: number[] = [];
  while (scanner.more()) heights.push(nextHeight(scanner));
  return heights;
}

/** NaN for the value that marks an undefined node. A header and its data may round it differently. */
export function unlessMarker(height: number, marker: number): number {
  const isRounded = Math.abs(marker) > 1e20 && Math.abs(height / marker - 1) < 1e-5;
  return isRounded || Math.fround(height) === Math.fround(marker) ? NaN : height;
}
