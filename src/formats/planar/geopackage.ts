// Reading OGC GeoPackages: each table of features is a layer.
import type { Database } from 'sql.js';
import { CorefineError } from '../../base/errors.js';
import { crsNamed, crsOfCode } from '../../crs/index.js';
import type { Source } from '../support/source.js';
import type { Refusal } from './geojson.js';
import { featureOf } from './geometry.js';
import type { ColumnType, Crs, Feature, Geometry, Layer } from './model.js';
import { quoted, rowsOf, type SqlValue, withDatabase } from './sqlite.js';
import { WkbReader } from './wkb.js';

interface Table {
  name: string;
  geometryColumn: string;
  system: number;
}

interface Field {
  name: string;
  type?: ColumnType;
  /** Its place in a row. */
  index: number;
}

const COLUMN_TYPES: readonly [RegExp, ColumnType][] = [
  [/^BOOL/i, 'boolean'],
  [/INT/i, 'integer'],
  [/^(REAL|DOUBLE|FLOAT)/i, 'real'],
  [/^DATETIME/i, 'datetime'],
  [/^DATE/i, 'date'],
  [/TEXT|CHAR/i, 'text'],
];
/** The bytes of the envelope before a geometry, by its code in the flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const HEADER_BYTES = 8;

/** The layers of a GeoPackage, or only the wanted one if it has that. */
export function readGeoPackage(source: Source, wanted?: string): Layer[] {
  checkWhole(source);
  return withDatabase(withoutWriteAheadLog(source), (database) => {
    try {
      const tables = featureTables(source, database);
      const chosen = tables.filter(({ name }) => name === wanted);
      if (chosen.length > 0) return [readTable(source, database, chosen[0])];
      if (tables.length === 1) return [readTable(source, database, tables[0])];
      return tables.map((table) => readAmongOthers(source, database, table));
    } catch (error) {
      throw refusalOf(source, error);
    }
  });
}

/** The names of all that a GeoPackage holds: features, tiles and plain tables. None if it is no GeoPackage. */
export function tablesOfGeoPackage(bytes: Uint8Array): string[] {
  return withDatabase(inRollbackMode(bytes), (database) => {
    try {
      const query = "SELECT table_name FROM gpkg_contents WHERE table_name != 'layer_styles'";
      return Array.from(rowsOf(database, query), ([name]) => String(name));
    } catch {
      return [];
    }
  });
}

/** One layer that cannot be read need not keep the user from the others. */
function readAmongOthers(source: Source, database: Database, table: Table): Layer {
  try {
    return readTable(source, database, table);
  } catch (error) {
    const refusal = refusalOf(source, error);
    refusal.message += ` That is in its layer ${JSON.stringify(table.name)}: choose another with the layer option.`;
    throw refusal;
  }
}

function refusalOf({ name }: Source, error: unknown): CorefineError {
  if (error instanceof CorefineError) return error;
  const fault = String((error as Error).message ?? error);
  if (!/^no such (function|module)/.test(fault))
    return new CorefineError('BAD_FILE', `${name} is not a sound GeoPackage: ${fault}.`);
  const sentence = `${name} has a view that needs an extension of SQLite (${fault}). Copy it to a table with ogr2ogr.`;
  return new CorefineError('UNSUPPORTED_FORMAT', sentence);
}

/** The header counts the pages, and that count holds if its two change counters agree. */
function checkWhole(source: Source): void {
  const { view } = source;
  source.need(100, 'its header');
  const pageBytes = view.getUint16(16) === 1 ? 65536 : view.getUint16(16);
  if (view.getUint32(24) === view.getUint32(92))
    source.need(pageBytes * view.getUint32(28), 'its pages');
}

/** A GIS keeps the latest edits in a file beside the database, until it closes it. */
function withoutWriteAheadLog(source: Source): Uint8Array {
  const log = source.sibling(`${source.name.replace(/^.*[/\\]/s, '')}-wal`);
  if (log?.bytes.length)
    source.warn(
      'is open in another program, whose latest edits were not read. Close it there first',
    );
  return inRollbackMode(source.bytes);
}

/** A database in memory can have no write-ahead log, which bytes 18 and 19 ask for by a 2. */
function inRollbackMode(bytes: Uint8Array): Uint8Array {
  return bytes[18] === 2 ? new Uint8Array(bytes).fill(1, 18, 20) : bytes;
}

function featureTables(source: Source, database: Database): Table[] {
  const has = (table: string) =>
    [...rowsOf(database, 'SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE', table)]
      .length > 0;
  if (!has('gpkg_contents'))
    source.unsupported('is an SQLite database that is no GeoPackage', 'Convert it with ogr2ogr');
  const query = 'SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY rowid';
  const rows = has('gpkg_geometry_columns') ? [...rowsOf(database, query)] : [];
  if (rows.length === 0)
    source.fail('has no table of features: only tiles or attributes, if anything', 'NO_GEOMETRY');
  const tables = rows.map(([name, column, system]) => ({
    name: String(name),
    geometryColumn: String(column),
    system: Number(system),
  }));
  return tables.filter(({ name }) => {
    if (!has(name)) source.warn(`lists the layer ${JSON.stringify(name)}, but has no such table`);
    return has(name);
  });
}

function readTable(source: Source, database: Database, table: Table): Layer {
  const { key, geometry, fields } = layoutOf(source, database, table);
  const features: Feature[] = [];
  const refuse: Refusal = (fault) =>
    source.fail(
      `is malformed: feature ${features.length} of ${JSON.stringify(table.name)} ${fault}`,
    );
  for (const row of rowsOf(database, `SELECT * FROM ${quoted(table.name)} NOT INDEXED`)) {
    const properties = Object.fromEntries(
      fields.map((field) => [field.name, propertyOf(source, field, row[field.index])]),
    );
    const feature = featureOf(readGeometryBlob(source, row[geometry], refuse), properties);
    if (key && row[key.index] !== null)
      feature.id = propertyOf(source, key, row[key.index]) as number | string;
    features.push(feature);
  }
  const crs = systemOf(database, table.system);
  const columnTypes = Object.fromEntries(
    fields.flatMap(({ name, type }) => (type ? [[name, type]] : [])),
  );
  return {
    type: 'FeatureCollection',
    name: table.name,
    ...(crs && { crs }),
    columnTypes,
    features,
  };
}

/** The integer primary key is the feature's id. A view has none. */
function layoutOf(source: Source, database: Database, { name, geometryColumn }: Table) {
  const rows = [...rowsOf(database, 'SELECT name, type, pk FROM pragma_table_xinfo(?)', name)];
  const all: Field[] = rows.map(([name, declared], index) => ({
    name: String(name),
    type: COLUMN_TYPES.find(([pattern]) => pattern.test(String(declared)))?.[1],
    index,
  }));
  const geometry = all.findIndex(
    (field) => field.name.toLowerCase() === geometryColumn.toLowerCase(),
  );
  if (geometry < 0)
    source.fail(
      `is malformed: its table ${JSON.stringify(name)} has no column ${JSON.stringify(geometryColumn)}`,
    );
  const keys = all.filter(({ index }) => rows[index][2]);
  const key = keys.length === 1 && keys[0].type === 'integer' ? keys[0] : undefined;
  return {
    key,
    geometry,
    fields: all.filter((field) => field !== key && field.index !== geometry),
  };
}

function propertyOf(source: Source, { name, type }: Field, value: SqlValue): unknown {
  if (typeof value === 'bigint') {
    if (type === 'boolean') return value !== 0n;
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (typeof value === 'string' && value.includes('\ufffd'))
    source.warn(`has text in ${JSON.stringify(name)} that is not sound UTF-8, and holds U+FFFD`);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    source.warn(`has infinite values in ${JSON.stringify(name)}, which were read as null`);
    return null;
  }
  if (!(value instanceof Uint8Array)) return value;
  source.warn(`has binary values in ${JSON.stringify(name)}, which were read as hexadecimal text`);
  return Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** "GP", a version, flags, the id of the system, perhaps an envelope, and then well-known binary. */
function readGeometryBlob(source: Source, blob: SqlValue, refuse: Refusal): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50)
    refuse('has a geometry without the header of a GeoPackage');
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? refuse('has an envelope of no known kind');
  return new WkbReader(source, blob.subarray(HEADER_BYTES + envelope), refuse).geometry();
}

/** The ids 0 and -1 mean that no system is declared, and so do GDAL's "Undefined" ones. */
function systemOf(database: Database, id: number): Crs | undefined {
  if (id <= 0) return undefined;
  const query =
    'SELECT organization, organization_coordsys_id, * FROM gpkg_spatial_ref_sys WHERE srs_id = ?';
  const [[organization, code, ...definitions] = []] = [...rowsOf(database, query, id)];
  // What the first edition of WKT cannot define is in a further column, in the second.
  const wkt = definitions
    .map((value) => String(value).trim())
    .find((text) => /^\w+\s*\[\s*"(?!Undefined)/.test(text));
  if (/^EPSG$/i.test(String(organization)) && Number(code) > 0) return crsOfCode(Number(code), wkt);
  return wkt ? crsNamed(wkt) : undefined;
}
