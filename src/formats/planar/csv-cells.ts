// The cells of a CSV file, which are all text: their types, and keeping formulas from running.
import { parseDecimal } from '../support/scanner.js';
import type { ColumnType } from './model.js';
import type { Cell } from './table.js';

/** The types as a .csvt file names them, for GDAL and QGIS. The first that fits is the one read. */
export const CSVT_TYPES: Readonly<Record<ColumnType, string>> = {
  boolean: 'Integer(Boolean)',
  integer: 'Integer',
  real: 'Real',
  datetime: 'DateTime',
  date: 'Date',
  text: 'String',
};

/** What a spreadsheet runs, after any number of the apostrophes that stop it. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
/** No sign of being a code, such as a leading zero or plus. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d{1,3})?$/i;

/** Text with an apostrophe before it, if a spreadsheet would run it. */
export function guarded(text: string): string {
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

/** The text that `guarded` was given. */
export function unguarded(text: string): string {
  return text[0] === "'" && guarded(text.slice(1)) === text ? text.slice(1) : text;
}

/** The type that a word of a .csvt file, such as `Real(10.7)`, names. */
export function typeNamed(word: string): ColumnType | undefined {
  const starts = ([, name]: string[]) => word.trim().toLowerCase().startsWith(name.toLowerCase());
  return Object.entries(CSVT_TYPES).find(starts)?.[0] as ColumnType | undefined;
}

/** A column's values: numbers or booleans if it is declared so, or if every cell plainly is one. */
export function valuesOf(cells: string[], declared?: ColumnType): Cell[] {
  const filled = cells.map((cell) => cell.trim()).filter((cell) => cell !== '');
  const all = (test: (cell: string) => boolean) => filled.every(test);
  const read = (convert: (cell: string) => Cell) =>
    cells.map((cell) => (cell.trim() === '' ? null : convert(cell.trim())));
  const truth = declared === 'boolean' ? /^(true|false|[01tf])$/i : /^(true|false)$/i;
  if ((declared ?? 'boolean') === 'boolean' && all((cell) => truth.test(cell)))
    return read((cell) => /^[t1]/i.test(cell));
  const isNumeric = declared
    ? declared === 'integer' || declared === 'real'
    : all((cell) => NUMBER.test(cell) && numberOf(cell) !== cell);
  return isNumeric ? read(numberOf) : cells.map((cell) => (cell === '' ? null : unguarded(cell)));
}

/** What a double cannot hold, such as a long id, stays text. */
function numberOf(text: string): number | string {
  const value = parseDecimal(text);
  const isRounded = /^-?\d+$/.test(text) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !isRounded ? value : text;
}
