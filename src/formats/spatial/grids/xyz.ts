// A horizon as a table of points, one on each line.
import { describeValue } from '../../../base/errors.js';
import type { Head } from '../../support/format.js';
import { parseDecimal } from '../../support/scanner.js';
import { extensionOf, type Source } from '../../support/source.js';
import type { Part } from '../model.js';
import { type Point, triangulatePoints } from './points.js';

const LINE_END = /\r*\n|\r/;
const COMMENT = /^\s*([#!%]|\/\/)/;
const COLUMN_NAMES = [
  /^(x|east(ing)?|lon(g|gitude)?)(?![a-z])/i,
  /^(y|north(ing)?|lat(itude)?)(?![a-z])/i,
  /^(z|depth|elev(ation)?|height|alt(itude)?|tvd(ss)?|twt)(?![a-z])/i,
];
const NO_VALUE = /^([-+]?nan|n\/?a|#n\/a|null|none|undef(ined)?|)$/i;
/** What programs write for a node that has no height. Anything from 1e30 up is one too. */
const MARKERS = [-999, -999.25, -9999, -32767, -32768, -99999, -999999, 9999900];

/** Whether the start of a text is rows of numbers, perhaps under a heading. */
export function looksLikePoints({ text, isBinary }: Head): boolean {
  const rows = text.split(LINE_END).filter((line) => line.trim() && !COMMENT.test(line));
  const numeric = rows.filter((line) => isPoint(cellsOf(line)));
  return !isBinary && numeric.length >= 3 && numeric.length >= rows.length / 2;
}

/** The surface through the points of a file. */
export function readXyz(source: Source): Part {
  const lines = source.text().split(LINE_END);
  const first = lines.findIndex((line) => !COMMENT.test(line) && isPoint(cellsOf(line)));
  if (first < 0) source.fail('has no line with the three numbers x, y and z', 'NO_GEOMETRY');
  const width = cellsOf(lines[first]).length;
  const heading = lines.slice(0, first).map((line) => cellsOf(line.replace(COMMENT, '')));
  const columns = namedColumns(heading, width) ?? unnamedColumns(source, lines[first]);
  const points: Point[] = [];
  for (const [i, line] of lines.entries()) {
    const cells = COMMENT.test(line) ? [] : cellsOf(line);
    const isHeading = i < first && !columns.slice(0, 2).every((k) => isNumber(cells[k]));
    if (isHeading || !cells.some(Boolean)) continue;
    if (cells.slice(width).some(isNumber)) {
      source.fail(
        `is malformed: line ${i + 1} has ${cells.length} values, and line ${first + 1} has ${width}`,
      );
    }
    points.push(pointIn(source, cells, columns, i + 1));
  }
  return triangulatePoints(source, withoutMarkers(source, points));
}

/** The cells of a line, between semicolons, tabs, commas or spaces. */
function cellsOf(line: string): string[] {
  const text = line.replace(/\s#\s.*/, '').trim();
  if (!/[;,"]/.test(text)) return text.split(/\s+/);
  const isSpaced = !text.includes(',') || /^[-+\d]\S*\d\s+[-+\d]/.test(text);
  const separator = [';', '\t'].find((mark) => text.includes(mark)) ?? (isSpaced ? /\s+/ : ',');
  return text.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$|,$/, '$1'));
}

/** A comma that is left within a cell is a decimal comma. */
function numberIn(cell = ''): number {
  return parseDecimal(cell.replace(',', '.'));
}

function isNumber(cell: string | undefined): boolean {
  return !Number.isNaN(numberIn(cell));
}

function isPoint(cells: string[]): boolean {
  const numbers = cells.filter(isNumber).length;
  const gaps = cells.filter((cell) => NO_VALUE.test(cell)).length;
  return numbers >= 3 || (numbers === 2 && gaps > 0 && numbers + gaps === cells.length);
}

/** The columns that a line of the heading calls x, y and z. */
function namedColumns(heading: string[][], width: number): number[] | undefined {
  return heading
    .map((cells) => COLUMN_NAMES.map((name) => cells.findIndex((cell) => name.test(cell))))
    .findLast((columns) => columns.every((column) => column >= 0 && column < width));
}

/** The first three that hold numbers. An .ijxyz file has the node's indices before them. */
function unnamedColumns(source: Source, line: string): number[] {
  if (extensionOf(source.name) === 'ijxyz') return [2, 3, 4];
  const numeric = cellsOf(line).flatMap((cell, k) => (isNumber(cell) ? [k] : []));
  if (numeric.length > 3) {
    source.warn(
      `has ${numeric.length} columns of numbers, and the first three were taken for x, y and z. To take others, name them in a heading`,
    );
  }
  return numeric.length < 3 ? [...numeric, numeric[1] + 1] : numeric.slice(0, 3);
}

function pointIn(source: Source, cells: string[], columns: number[], line: number): Point {
  return columns.map((column, axis) => {
    const cell = cells[column];
    const value = numberIn(cell);
    if (cell?.includes(','))
      source.warn('has commas in its numbers, which were taken for decimal points');
    if (Number.isFinite(value) || (axis === 2 && cell !== undefined && NO_VALUE.test(cell)))
      return value;
    const found = cell === undefined ? 'ends' : `has ${describeValue(cell)}`;
    return source.fail(`is malformed: line ${line} ${found}, where ${'xyz'[axis]} should be`);
  }) as Point;
}

/** A usual marker is taken for one if there are other heights, and none within 1% of it. */
function withoutMarkers(source: Source, points: Point[]): Point[] {
  const heights = points.map(([, , z]) => z);
  const markers = MARKERS.filter((marker) => {
    const others = heights.includes(marker) ? heights.filter((z) => z !== marker) : [];
    return others.length > 0 && !others.some((z) => Math.abs(z / marker - 1) < 0.01);
  });
  for (const marker of markers)
    source.warn(`has heights of ${marker}, which were taken as undefined`);
  const isUndefined = (z: number) => markers.includes(z) || Math.abs(z) > 0.99e30;
  return points.map((point) => (isUndefined(point[2]) ? [point[0], point[1], NaN] : point));
}
