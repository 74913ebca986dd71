// IRAP classic grids, as RMS and xtgeo write them: text, or big-endian Fortran records.
import { Scanner } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import type { Part } from '../model.js';
import { turnAboutZ } from '../parts.js';
import { checkLength, triangulateGrid } from './grid.js';
import { nextHeight, remainingHeights } from './heights.js';

/** The length of a binary file's first record, and then the number -996. */
export const IRAP_MAGIC = '\0\0\0\x20\xff\xff\xfc\x1c';

/** Text marks an undefined node with this, and binary with 1e30. */
const UNDEFINED = 9_999_900;
const HEADER_LENGTH = 19;
/** The places in the header of the numbers of rows and of columns. */
const [ROWS, COLUMNS] = [1, 8];

/** The surface of a text file. */
export function readIrapText(source: Source): Part {
  const scanner = new Scanner(source);
  const header = Array.from({ length: HEADER_LENGTH }, () => nextHeight(scanner));
  if (header[0] !== -996) source.fail('is malformed: an IRAP grid starts with -996');
  const [, rows, dx, dy, x, , y, , columns, degrees, pivotX, pivotY] = header;
  const lattice = { rows, columns, dx, dy, x, y, degrees, pivotX, pivotY };
  return surfaceOf(source, lattice, remainingHeights(scanner));
}

/** The surface of a binary file, whose header has the steps after the bounds. */
export function readIrapBinary(source: Source): Part {
  const values = recordValues(source);
  if (values.length < HEADER_LENGTH) source.cutOff('it ends in its header');
  const [, rows, x, , y, , dx, dy, columns, degrees, pivotX, pivotY] = values;
  const lattice = { rows, columns, dx, dy, x, y, degrees, pivotX, pivotY };
  return surfaceOf(source, lattice, values.slice(HEADER_LENGTH));
}

/** The numbers of all the records. Each record has its length before and after it. */
function recordValues(source: Source): number[] {
  const { view, bytes } = source;
  const values: number[] = [];
  for (let at = 0; at < bytes.length; at += 4) {
    source.need(at + 4, 'the length of a record');
    const length = view.getUint32(at);
    const end = at + 4 + length;
    source.need(end + 4, 'a record of its grid');
    if (length % 4 !== 0 || view.getUint32(end) !== length) {
      source.fail(`is damaged: the record at byte ${at} does not have its declared length`);
    }
    for (at += 4; at < end; at += 4) {
      const isWhole = values.length === ROWS || values.length === COLUMNS;
      values.push(isWhole ? view.getInt32(at) : view.getFloat32(at));
    }
  }
  return values;
}

type Lattice = Record<
  'rows' | 'columns' | 'dx' | 'dy' | 'x' | 'y' | 'degrees' | 'pivotX' | 'pivotY',
  number
>;

/** Columns vary fastest. The lattice is turned counter-clockwise about its pivot. */
function surfaceOf(source: Source, lattice: Lattice, heights: number[]): Part {
  const { rows, columns, dx, dy, x, y, degrees, pivotX, pivotY } = lattice;
  checkLength(source, columns, rows, heights.length);
  const [cos, sin] = turnAboutZ(degrees, [0, 0, 0]);
  return triangulateGrid(source, {
    columns,
    rows,
    place(column, row) {
      const [u, v] = [x - pivotX + column * dx, y - pivotY + row * dy];
      return [pivotX + u * cos - v * sin, pivotY + u * sin + v * cos];
    },
    height(column, row) {
      const z = heights[row * columns + column];
      return Math.abs(z) < UNDEFINED ? z : NaN;
    },
  });
}
