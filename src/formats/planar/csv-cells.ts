// The cells of a CSV file, which are all text: their types, and keeping formulas from running.
import { describeValue } from '../../base/errors.js';
import type { ColumnType } from './model.js';
import { numberOrText, type TableValue } from './table.js';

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

/** A thousand and more in some countries, and a fraction in others. */
const AMBIGUOUS_NUMBER = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
/** Digits with marks between them, as spreadsheets print amounts. */
const PRINTED_NUMBER = /^-?\d{1,3}([,.'\s]\d{3})*([.,]\d+)?$/;
/** Digits alone, or a sign and digits, that are no `NUMBER`: a postcode, or a telephone number. */
const CODE = /^\+?\d+$/;
/** What R, pandas, PostgreSQL and spreadsheets write for no value. */
export const MISSING = /^\s*(|null|none|#?n\/?a|nan|\\N)\s*$/i;
/** A date, and perhaps a time and an offset, as GDAL writes them. */
const GDAL_TIME = /^(\d{4})[/-](\d\d)[/-](\d\d)(?:[ T]([\d:.]+)(Z|[-+]\d\d)?:?(\d\d)?)?$/;

/** What is known of a column besides its cells. */
export interface ColumnContext {
  declared?: ColumnType;
  /** Semicolons divide the cells where spreadsheets write decimals with a comma. */
  mayHaveDecimalComma: boolean;
  /** Says why a column that looks numeric stays text. */
  doubt(reason: string): void;
}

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
export function valuesOf(cells: string[], context: ColumnContext): TableValue[] {
  const { declared } = context;
  const read = (convert: (cell: string) => TableValue) =>
    cells.map((cell) => (MISSING.test(cell) ? null : convert(cell.trim())));
  const filled = cells.filter((cell) => !MISSING.test(cell)).map((cell) => cell.trim());
  const truth = declared === 'boolean' ? /^(true|false|[01tf])$/i : /^(true|false)$/i;
  const withPoint = (cell: string) => (context.mayHaveDecimalComma ? cell.replace(',', '.') : cell);
  if (declared === 'date' || declared === 'datetime') return read(isoTime);
  if (declared === 'integer' || declared === 'real')
    return read((cell) =>
      NUMBER.test(withPoint(cell)) ? numberOrText(withPoint(cell)) : numberOrText(cell),
    );
  if (declared !== 'text' && filled.length > 0) {
    if (filled.every((cell) => truth.test(cell))) return read((cell) => /^[t1]/i.test(cell));
    if (areNumbers(filled, withPoint, context))
      return read((cell) => numberOrText(withPoint(cell)));
  }
  return cells.map((cell) => (cell === '' ? null : unguarded(cell)));
}

/** Whether every cell is a number that a double holds, and that can be read in one way only. */
function areNumbers(
  cells: string[],
  withPoint: (cell: string) => string,
  { mayHaveDecimalComma, doubt }: ColumnContext,
): boolean {
  const others = cells.filter((cell) => !NUMBER.test(withPoint(cell)));
  if (others.length > 0) {
    const looksNumeric =
      2 * others.length < cells.length || others.every((cell) => PRINTED_NUMBER.test(cell));
    if (looksNumeric && !others.some((cell) => CODE.test(cell)))
      doubt(`${describeValue(others[0])} is no plain number`);
    return false;
  }
  const marked = mayHaveDecimalComma ? cells.filter((cell) => /[.,]/.test(cell)) : [];
  const mixesMarks = ['.', ','].every((mark) => marked.some((cell) => cell.includes(mark)));
  if (mixesMarks || (marked.length > 0 && marked.every((cell) => AMBIGUOUS_NUMBER.test(cell)))) {
    doubt(`the mark in ${describeValue(marked[0])} may stand for decimals or for thousands`);
    return false;
  }
  return cells.every((cell) => typeof numberOrText(withPoint(cell)) === 'number');
}

/** As ISO 8601 writes it, if it is a date. */
function isoTime(cell: string): string {
  const [, year, month, day, time, hours, minutes = '00'] = GDAL_TIME.exec(cell) ?? [];
  if (!year) return cell;
  const offset =
    hours?.startsWith('Z') || hours + minutes === '+0000' ? 'Z' : `${hours}:${minutes}`;
  return `${year}-${month}-${day}${time ? `T${time}` : ''}${hours ? offset : ''}`;
}
