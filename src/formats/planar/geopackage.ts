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
      return (chosen.length > 0 ? chosen : tables).map((table) =>
        readTable(source, database, table),
      );
    } catch (error) {
      if (error instanceof CorefineError) throw error;
      return source.fail(`is not a sound GeoPackage: ${(error as Error).message ?? error}`);
    }
  });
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
  if (source.bytes[18] !== 2) return source.bytes;
  const log = source.sibling(`${source.name.replace(/^.*[/\\]/s, '')}-wal`);
  if (log?.bytes.length)
    source.warn(
      'is open in another program, whose latest edits were not read. Close it there first',
    );
  return new Uint8Array(source.bytes).fill(1, 18, 20);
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
  const query =
    'SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?';
  const [[organization, code, definition] = []] = [...rowsOf(database, query, id)];
  const isDefined =
    typeof definition === 'string' && /^\s*\w+\s*\[(?!\s*"Undefined)/.test(definition);
  const wkt = isDefined ? definition.trim() : undefined;
  if (id <= 0) return undefined;
  if (/^EPSG$/i.test(String(organization)) && Number(code) > 0) return crsOfCode(Number(code), wkt);
  return wkt ? crsNamed(wkt) : undefined;
}
