// Writing CSV (RFC 4180) in UTF-8, with the geometry as WKT in the first column, as GDAL does.
import Papa from 'papaparse';
import type { Target } from '../support/format.js';
import { chunksOfLines, encodeLines } from '../support/output.js';
import { CSVT_TYPES, guarded } from './csv-cells.js';
import type { Feature, Layer } from './model.js';
import { addPrj } from './systems.js';
import { type Column, columnsOf, type TableValue, withFittingNames } from './table.js';
import { geometryText } from './wkt.js';

const GEOMETRY_COLUMN = 'WKT';

/** The table. Its siblings are a .csvt file with the types of its columns, and a .prj. */
export function writeCsv(layer: Layer, target: Target): Iterable<Uint8Array> {
  const columns = withFittingNames(columnsOf(layer, target), target, [GEOMETRY_COLUMN]);
  // GDAL takes a file of one column for no CSV, and a row with no geometry would be a blank line.
  if (columns.length === 0)
    columns.push({ name: 'FID', type: 'integer', cells: layer.features.map((_, i) => i) });
  const risky = columns.filter(({ name, cells }) =>
    [name, ...cells].some((cell) => typeof cell === 'string' && guarded(cell) !== cell),
  );
  if (risky.length > 0) {
    const names = risky.map(({ name }) => JSON.stringify(name)).join(', ');
    target.warn(
      `has an apostrophe before text in ${names} that a spreadsheet would run as a formula`,
    );
  }
  target.addSibling(
    `${target.stem}.csvt`,
    encodeLines([[GEOMETRY_COLUMN, ...columns.map(declaredType)].join(',')]),
  );
  addPrj(target, layer.crs);
  return chunksOfLines(linesOf(layer.features, columns));
}

function declaredType({ type, cells }: Column): string {
  const isLong = type === 'integer' && cells.some((cell) => Math.abs(Number(cell)) >= 2 ** 31);
  return CSVT_TYPES[type] + (isLong ? '64' : '');
}

function* linesOf(features: Feature[], columns: Column[]): Generator<string> {
  yield lineOf([GEOMETRY_COLUMN, ...columns.map(({ name }) => name)]);
  for (const [i, { geometry }] of features.entries()) {
    yield lineOf([geometry && geometryText(geometry), ...columns.map(({ cells }) => cells[i])]);
  }
}

/** Where spreadsheets split at semicolons or tabs, those need quotes too. */
function lineOf(cells: TableValue[]): string {
  const row = cells.map((cell) => (typeof cell === 'string' ? guarded(cell) : cell));
  return Papa.unparse([row], { quotes: (cell) => typeof cell === 'string' && /[;\t]/.test(cell) });
}
