// Reading CSV with a column of geometry: WKT, or PostGIS's hexadecimal WKB. Each row is a feature.
import Papa from 'papaparse';
import { crsNamed } from '../../crs/index.js';
import type { Head } from '../support/format.js';
import { Scanner } from '../support/scanner.js';
import { lineAt, type Source } from '../support/source.js';
import { typeNamed, unguarded, valuesOf } from './csv-cells.js';
import { featureOf } from './geometry.js';
import type { ColumnType, Geometry, Layer } from './model.js';
import { distinctNames } from './table.js';
import { WkbReader } from './wkb.js';
import { crsOfSrids, readExtendedWkt, WKT_MARKS, WKT_START } from './wkt.js';

interface Row {
  cells: string[];
  /** The line of the file that it starts on. */
  line: () => number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEX_WKB = /(?:010[1-7]0000[02468ace]0|01[\da-f]{2}0[37b]0000)[\da-f]{32}/.source;
const GEOMETRY_CELL = RegExp(
  `^\\s*(?:(?:${WKT_START})(?:[^]*(?:\\)|EMPTY))?|${HEX_WKB}[\\da-f]*)\\s*$`,
  'i',
);
const GEOMETRY_IN_ROW = RegExp(`(?:^|[,;\\t|]) *"? *(?:${WKT_START}|${HEX_WKB})`, 'im');
const GEOMETRY_NAME = /^\s*(e?wkt|(the_|wkb_|wkt_)?geom(etry)?(_wkt)?|shape)\s*$/i;
const NO_GEOMETRY = /^\s*(|null|none|n\/?a|nan|\\N)\s*$/i;

/** Whether text has a cell that starts as a geometry does, and is not JSON or XML. */
export function showsCsv({ text, opening, isBinary }: Head): boolean {
  return !isBinary && !/^[[{<]/.test(opening) && GEOMETRY_IN_ROW.test(text);
}

/** The layer of a table, with the types of a .csvt file and the system of a .prj file beside it. */
export function readCsv(source: Source): Layer {
  const { header, rows, column } = readTable(source);
  const beside = (extension: string) =>
    source.sibling(`${source.stem}.${extension}`)?.text().trim();
  const declared = beside('csvt')
    ?.replaceAll('"', '')
    .split(/[,;](?![^(]*\))/)
    .map(typeNamed);
  const types = declared?.length === header.length ? declared : [];
  const fields = header.flatMap((name, i) => {
    const cells = rows.map((row) => row.cells[i] ?? '');
    const isUnused = i === column || (name === '' && cells.every((cell) => cell.trim() === ''));
    return isUnused
      ? []
      : { name: name || `field_${i + 1}`, type: types[i], values: valuesOf(cells, types[i]) };
  });
  const names = distinctNames(fields.map(({ name }) => name));
  const srids = new Set<number>();
  const features = rows.map((row, r) =>
    featureOf(
      readGeometryCell(source, row, column, srids),
      Object.fromEntries(names.map((name, i) => [name, fields[i].values[r]])),
    ),
  );
  const prj = beside('prj');
  const crs = crsOfSrids(source, srids) ?? (prj ? crsNamed(prj) : undefined);
  const columnTypes = Object.fromEntries(
    names.flatMap((name, i): [string, ColumnType][] =>
      fields[i].type ? [[name, fields[i].type]] : [],
    ),
  );
  return {
    type: 'FeatureCollection',
    name: source.stem,
    ...(crs && { crs }),
    ...(types.length > 0 && { columnTypes }),
    features,
  };
}

/** The delimiter is the one under which a cell is a geometry. The header is the last row to name its column. */
function readTable(source: Source): { header: string[]; rows: Row[]; column: number } {
  const text = source.text();
  const { delimiter, column, first } = findGeometry(source, text);
  const rows = readRows(text, delimiter, (line, fault) =>
    source.fail(`is malformed: line ${line} ${fault}`),
  );
  const headerAt = rows
    .slice(0, first)
    .findLastIndex(({ cells }) => !NO_GEOMETRY.test(cells[column] ?? ''));
  if (headerAt > 0)
    source.warn(
      `has its header on line ${rows[headerAt].line()}, and what is above it was left out`,
    );
  const header = (rows[headerAt]?.cells ?? rows[first].cells.map(() => '')).map((name) =>
    unguarded(name.trim()),
  );
  const body = rows.slice(headerAt + 1);
  for (const { cells, line } of body) {
    if (cells.slice(header.length).every((cell) => cell.trim() === '')) continue;
    source.fail(
      `is malformed: line ${line()} has ${cells.length} cells, but the header has ${header.length}. Put quotes round cells that hold ${JSON.stringify(delimiter)}`,
    );
  }
  return { header, rows: body, column };
}

/** Where the first geometry is, or would be. Among several columns of it, the name decides. */
function findGeometry(
  source: Source,
  text: string,
): { delimiter: string; column: number; first: number } {
  const firstAt = GEOMETRY_IN_ROW.exec(text)?.index ?? 0;
  const lineEnd = text.slice(firstAt + 1).search(/(\)|EMPTY|[\da-f]{32}).*[\r\n]/i);
  const tables = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: readRows(text, delimiter, undefined, firstAt + Math.max(lineEnd, 0)),
  }));
  const widthOf = ({ rows }: (typeof tables)[number]) =>
    Math.max(0, ...rows.slice(-2).map(({ cells }) => cells.length));
  for (const test of [GEOMETRY_CELL, GEOMETRY_NAME]) {
    for (const { delimiter, rows } of tables.toSorted((a, b) => widthOf(b) - widthOf(a))) {
      const at = rows.findIndex(({ cells }) =>
        cells.some((cell) => test.test(cell) && isBalanced(cell)),
      );
      if (at < 0) continue;
      const columns = rows[at].cells.flatMap((cell, i) => (test.test(cell) ? i : []));
      const column =
        columns.find((i) => GEOMETRY_NAME.test(rows[at - 1]?.cells[i] ?? '')) ?? columns[0];
      return { delimiter, column, first: test === GEOMETRY_CELL ? at : at + 1 };
    }
  }
  return source.fail(
    'has no column of geometry. It needs cells such as "POLYGON ((0 0, 1 0, 0 1, 0 0))", in quotes',
    'NO_GEOMETRY',
  );
}

/** A geometry that the wrong delimiter has cut is not. */
function isBalanced(cell: string): boolean {
  return cell.split('(').length === cell.split(')').length && !/^\s*SRID[^;]*$/i.test(cell);
}

/** The rows that are not blank, up to the one that passes `end`. Bad quotes go to `refuse`. */
function readRows(
  text: string,
  delimiter: string,
  refuse?: (line: number, fault: string) => never,
  end = Infinity,
): Row[] {
  const rows: Row[] = [];
  let next = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: text.includes('\n') ? '\n' : '\r',
    fastMode: false,
    step({ data: cells, errors, meta }, parser) {
      const start = next;
      const line = () => lineAt(text, start);
      next = meta.cursor;
      if (errors.length > 0)
        refuse?.(line(), 'has a quote that is not closed, or has text after it');
      cells.push((cells.pop() as string).replace(/\r+$/, ''));
      const isHint = start === 0 && /^sep=.?\s*$/i.test(text.slice(0, next));
      if (!isHint && cells.some((cell) => cell.trim() !== '')) rows.push({ cells, line });
      if (next > end) parser.abort();
    },
  });
  return rows;
}

function readGeometryCell(
  source: Source,
  { cells, line }: Row,
  column: number,
  srids: Set<number>,
): Geometry | null {
  const cell = (cells[column] ?? '').trim();
  if (NO_GEOMETRY.test(cell)) return null;
  if (/^0[01][\da-f]+$/i.test(cell)) {
    const bytes = Uint8Array.from(cell.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    const reader = new WkbReader(source, bytes, (fault) =>
      source.fail(`is malformed: line ${line()} ${fault}`),
    );
    const geometry = reader.geometry();
    srids.add(reader.srid ?? 0);
    return geometry;
  }
  const scanner = new Scanner(source, cell, WKT_MARKS, line);
  const geometry = readExtendedWkt(scanner, srids);
  return scanner.more() ? scanner.fail('has more text after its geometry') : geometry;
}
