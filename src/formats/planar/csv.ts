// Reading CSV with a column of geometry: WKT, or PostGIS's hexadecimal WKB. Each row is a feature.
import Papa from 'papaparse';
import { crsNamed } from '../../crs/index.js';
import type { Head } from '../support/format.js';
import { Scanner } from '../support/scanner.js';
import { lineAt, type Source, textBeside } from '../support/source.js';
import { MISSING, typeNamed, unguarded, valuesOf } from './csv-cells.js';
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

interface Table {
  header: string[];
  rows: Row[];
  /** The column of the geometry. */
  column: number;
  delimiter: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEX_WKB = /(?:010[1-7]0000[02468ace]0|01[\da-f]{2}0[37b]0000)[\da-f]{32}/.source;
const GEOMETRY_CELL = RegExp(
  `^\\s*(?:(?:${WKT_START})(?:[^]*(?:\\)|EMPTY))?|${HEX_WKB}[\\da-f]*)\\s*$`,
  'i',
);
const GEOMETRY_IN_ROW = RegExp(`(?:^|[,;\\t|]) *"? *(?:${WKT_START}|${HEX_WKB})`, 'im');
const GEOMETRY_NAME = /^\s*(e?wkt|(the_|wkb_|wkt_)?geom(etry)?(_wkt)?|shape)\s*$/i;

/** Whether text has a cell that starts as a geometry does, and is not JSON or XML. */
export function showsCsv({ text, opening, isBinary }: Head): boolean {
  return !isBinary && !/^[[{<]/.test(opening) && GEOMETRY_IN_ROW.test(text);
}

/** The layer of a table, with the types of a .csvt file and the system of a .prj file beside it. */
export function readCsv(source: Source): Layer {
  const table = readTable(source);
  const fields = readFields(source, table);
  const srids = new Set<number>();
  const features = table.rows.map((row, r) =>
    featureOf(
      readGeometryCell(source, row, table.column, srids),
      Object.fromEntries(fields.map(({ name, values }) => [name, values[r]])),
    ),
  );
  // Such a row may be a line of units, of totals or of remarks.
  const bare = table.rows.filter((_, r) => !features[r].geometry);
  if (bare.length > 0) {
    const others = bare.length > 1 ? `, nor on ${bare.length - 1} more` : '';
    source.warn(`has no geometry on line ${bare[0].line()}${others}`);
  }
  const prj = textBeside(source, 'prj');
  const crs = crsOfSrids(source, srids) ?? (prj ? crsNamed(prj) : undefined);
  const types = fields.flatMap(({ name, type }) => (type ? [[name, type]] : []));
  return {
    type: 'FeatureCollection',
    name: source.stem,
    ...(crs && { crs }),
    ...(types.length > 0 && { columnTypes: Object.fromEntries(types) }),
    features,
  };
}

/** The columns but the geometry's, and those that have neither a name nor a value. */
function readFields(source: Source, { header, rows, column, delimiter }: Table) {
  const types = declaredTypes(source, header.length);
  const used = [...header.keys()].filter(
    (i) => i !== column && (header[i] !== '' || rows.some(({ cells }) => cells[i]?.trim())),
  );
  return distinctNames(used.map((i) => header[i] || `field_${i + 1}`)).map((name, k) => {
    const declared = types[used[k]];
    const doubt = (reason: string) =>
      source.warn(
        `has a column ${JSON.stringify(name)} that was read as text, since ${reason}. A .csvt file can declare its type`,
      );
    const cells = rows.map((row) => row.cells[used[k]] ?? '');
    const values = valuesOf(cells, { declared, mayHaveDecimalComma: delimiter === ';', doubt });
    const isReal = cells.some((cell, r) => Number.isInteger(values[r]) && /[.,]/.test(cell));
    return { name, type: declared ?? (isReal ? 'real' : undefined), values };
  });
}

function declaredTypes(source: Source, columns: number): (ColumnType | undefined)[] {
  const words = textBeside(source, 'csvt')
    ?.replaceAll('"', '')
    .split(/[,;](?![^(]*\))/);
  if (words?.length === columns) return words.map(typeNamed);
  if (words)
    source.warn(
      `has ${columns} columns, so the ${words.length} types of its .csvt file were not used`,
    );
  return [];
}

/** The delimiter is the one under which a cell is a geometry. The header is the last row to name its column. */
function readTable(source: Source): Table {
  const text = source.text();
  const { delimiter, column, first } = findGeometry(source, text);
  const rows = readRows(text, delimiter, (line, fault) =>
    source.fail(`is malformed: line ${line} ${fault}`),
  );
  const headerAt = rows
    .slice(0, first)
    .findLastIndex(({ cells }) => !MISSING.test(cells[column] ?? ''));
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
  return { header, rows: body, column, delimiter };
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
  if (MISSING.test(cell)) return null;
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
