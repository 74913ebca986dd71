// ZMAP+ grids: a header between two @ signs, and then columns from the west, each from the north.
import { describeValue } from '../../../base/errors.js';
import { parseDecimal } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import type { Part } from '../model.js';
import { checkLength, triangulateGrid } from './grid.js';
import { unlessMarker } from './heights.js';

/** How the values are written: in Fortran's fixed fields, whose point may be implied. */
interface Fields {
  width: number;
  decimals: number;
  marker: number;
  /** What may stand for the marker. */
  markerText: string;
}

/** The surface of a file. The bounds in its header are those of the outer nodes. */
export function readZmap(source: Source): Part {
  const lines = source.text().split(/\r*\n|\r/);
  const [open, close] = lines.flatMap((line, i) => (/^\s*@/.test(line) ? [i] : []));
  if (close === undefined) source.cutOff('its header does not end with a line that has "@"');
  if (!/,\s*GRID\b/i.test(lines[open])) {
    source.unsupported('holds ZMAP+ points or lines', 'Export the surface as a grid');
  }
  const header = lines.slice(open + 1, close).filter(hasData);
  const [fields, [rows, columns, west, east, south, north]] = readHeader(source, header);
  const heights = lines.flatMap((line, i) =>
    i > close && hasData(line) ? heightsOn(source, line, i + 1, fields) : [],
  );
  checkLength(source, columns, rows, heights.length);
  const [dx, dy] = [(east - west) / (columns - 1), (north - south) / (rows - 1)];
  return triangulateGrid(source, {
    columns,
    rows,
    place: (column, row) => [west + column * dx, south + (rows - 1 - row) * dy],
    height: (column, row) => heights[column * rows + row],
  });
}

/** `!` and `#` start comments, and some writers put a `+` line before the values. */
function hasData(line: string): boolean {
  return !/^\s*([!#]|\+(?![\d.])|$)/.test(line);
}

function readHeader(source: Source, lines: string[]): [Fields, lattice: number[]] {
  const words = lines.flatMap((line) => line.trim().replace(/,$/, '').split(','));
  const [width, marker, markerText = '', decimals, , ...rest] = words.map((word) => word.trim());
  const lattice = rest.slice(0, 6).map(parseDecimal);
  if (lattice.length < 6 || !lattice.every(Number.isFinite)) {
    source.fail('is malformed: its header lacks the rows, the columns and the four bounds');
  }
  const fields = {
    width: parseDecimal(width),
    decimals: parseDecimal(decimals) || 0,
    marker: parseDecimal(marker || markerText),
    markerText,
  };
  return [fields, lattice];
}

function heightsOn(source: Source, line: string, number: number, fields: Fields): number[] {
  return wordsOn(line, fields.width).map((word) => {
    if (word === fields.markerText || /^[-+]?nan$/i.test(word)) return NaN;
    const value = parseDecimal(word);
    if (!Number.isFinite(value)) {
      const fault = `line ${number} has ${describeValue(word)}, where a number should be`;
      source.fail(`is malformed: ${fault}`);
    }
    const height = unlessMarker(value, fields.marker);
    if (/[.ed]/i.test(word) || fields.decimals === 0 || !height) return height;
    source.warn(
      `has values with no point, which were given the ${fields.decimals} decimals of its header`,
    );
    return height / 10 ** fields.decimals;
  });
}

/** Values that fill their fields have no space between them. */
function wordsOn(line: string, width: number): string[] {
  const words = line.trim().split(/\s+/);
  const isJoined = (word: string) => word.length > width && Number.isNaN(parseDecimal(word));
  if (!(width >= 1) || !words.some(isJoined)) return words;
  const text = line.trimEnd();
  const fields: string[] = [];
  for (let end = text.length; end > 0; end -= width) {
    fields.push(text.slice(Math.max(end - width, 0), end).trim());
  }
  return fields.reverse().filter(Boolean);
}
