// Writing an OGC GeoPackage 1.2, with one table of features.
import type { Database, Statement } from 'sql.js';
import { CorefineError } from '../../base/errors.js';
import { crsOfCode, describeCrs, epsgCode } from '../../crs/index.js';
import { ByteWriter } from '../support/byte-writer.js';
import type { Target } from '../support/format.js';
import { boundsOfFeatures, boundsOfPaths, hasHeights, pathsOf, shapesOf } from './geometry.js';
import type { ColumnType, Crs, Feature, Geometry, Layer } from './model.js';
import { quoted, withDatabase } from './sqlite.js';
import { definitionToWrite } from './systems.js';
import { type Column, columnsOf, type TableValue, withFittingNames } from './table.js';
import { writeWkb } from './wkb.js';

type Row = (string | number | Uint8Array | null)[];
/** A row of gpkg_spatial_ref_sys. */
type System = [name: string, id: number, organization: string, code: number, definition: string];

/** The tables that the standard asks for. The application id spells "GPKG". */
const SCHEMA = `
  PRAGMA application_id = 1196444487;
  PRAGMA user_version = 10200;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));`;

const UNDEFINED_PLANE: System = ['Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined'];
const UNDEFINED_GLOBE: System = ['Undefined geographic SRS', 0, 'NONE', 0, 'undefined'];
/** The id of a system that has no EPSG code: above all that have. */
const OWN_SYSTEM = 100000;
/** A fixed time, so that equal data gives equal bytes. */
const LAST_CHANGE = '2000-01-01T00:00:00.000Z';
/** SQLite's 2,000, less the id and the geometry. */
const MOST_COLUMNS = 1998;

const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  boolean: 'BOOLEAN',
  integer: 'INTEGER',
  real: 'REAL',
  date: 'DATE',
  datetime: 'DATETIME',
  text: 'TEXT',
};

/** What the table of features is made of. */
interface Table {
  name: string;
  system: System;
  /** The name of the geometries' column, and their type. */
  geometry: [column: string, type: string];
  columns: Column[];
  /** Whether the features' ids are the key. */
  isKeyed: boolean;
}

/** A table named for the layer, or else for the file. Ids that are rising integers become its key. */
export function writeGeoPackage(layer: Layer, target: Target): Uint8Array {
  const table = tableOf(layer, target);
  const wgs84 = systemRow(crsOfCode(4326), target) as System;
  for (const log of ['wal', 'shm']) target.outdate(`${target.stem}.gpkg-${log}`);
  return withDatabase(undefined, (database) => {
    database.run(`${SCHEMA} BEGIN;`);
    addSystems(database, [table.system, UNDEFINED_PLANE, UNDEFINED_GLOBE, wgs84]);
    createTable(database, table, layer.features);
    insert(database, table.name, rowsFor(table, layer.features));
    database.run('COMMIT');
    return database.export();
  });
}

function tableOf(layer: Layer, target: Target): Table {
  const isKeyed = layer.features.every(
    ({ id }, i, all) =>
      Number.isSafeInteger(id) && (id as number) > ((all[i - 1]?.id as number) ?? -1),
  );
  const columns = withFittingNames(columnsOf(layer, target, !isKeyed), target, []);
  if (columns.length > MOST_COLUMNS) {
    const sentence = `${target.name} cannot hold ${columns.length} fields. Write .geojson or .csv.`;
    throw new CorefineError('LIMIT_EXCEEDED', sentence);
  }
  return {
    name: (layer.name || target.stem)
      .replaceAll('\0', '')
      .replace(/^(?=gpkg|sqlite_|$)/i, 'layer_'),
    system: (layer.crs && systemRow(layer.crs, target)) ?? UNDEFINED_PLANE,
    geometry: [freeName('geom', columns), commonType(layer.features)],
    columns,
    isKeyed,
  };
}

/** Creates the table, and lists it in the two that describe the contents. */
function createTable(database: Database, table: Table, features: Feature[]): void {
  const {
    name,
    columns,
    system: [, system],
  } = table;
  const [column, type] = [table.geometry[0], table.geometry[1].toUpperCase()];
  const bounds = boundsOfFeatures(features).map((bound) => (Number.isFinite(bound) ? bound : null));
  insert(database, 'gpkg_contents', [[name, 'features', name, '', LAST_CHANGE, ...bounds, system]]);
  insert(database, 'gpkg_geometry_columns', [
    [name, column, type, system, heightFlag(features), 0],
  ]);
  const fields = [
    `${freeName('fid', columns)} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL`,
    `${column} ${type}`,
    ...columns.map((field) => `${quoted(field.name)} ${SQL_TYPES[field.type]}`),
  ];
  database.run(`CREATE TABLE ${quoted(name)} (${fields.join(', ')})`);
}

function* rowsFor(table: Table, features: Feature[]): Generator<Row> {
  const {
    isKeyed,
    columns,
    system: [, system],
    geometry: [, type],
  } = table;
  for (const [i, { id, geometry }] of features.entries()) {
    yield [
      isKeyed ? (id as number) : i + 1,
      geometry && geometryBlob(promoted(geometry, type), system),
      ...columns.map((column) => sqlValue(column.cells[i], column.type)),
    ];
  }
}

/** The standard asks for the milliseconds of a time. */
function sqlValue(cell: TableValue, type: ColumnType): string | number | null {
  if (typeof cell === 'boolean') return Number(cell);
  return type === 'datetime' && typeof cell === 'string'
    ? cell.replace(/(T\d\d:\d\d:\d\d)(?!\.)/, '$1.000')
    : cell;
}

function insert(database: Database, table: string, rows: Iterable<Row>): void {
  let statement: Statement | undefined;
  for (const row of rows) {
    statement ??= database.prepare(`INSERT INTO ${quoted(table)} VALUES (${row.map(() => '?')})`);
    statement.run(row);
  }
  statement?.free();
}

function addSystems(database: Database, systems: System[]): void {
  const distinct = systems.filter(
    ([, id], i) => systems.findIndex((other) => other[1] === id) === i,
  );
  insert(
    database,
    'gpkg_spatial_ref_sys',
    distinct.map((system) => [...system, null]),
  );
}

function systemRow(crs: Crs, { warn }: Target): System | undefined {
  const [name, code, wkt] = [describeCrs(crs), epsgCode(crs), definitionToWrite(crs)];
  if (code) return [name, code, 'EPSG', code, wkt ?? 'undefined'];
  if (wkt) return [name, OWN_SYSTEM, 'NONE', OWN_SYSTEM, wkt];
  warn(`declares no coordinate system, as no definition of ${name} is known`);
  return undefined;
}

/** The user's fields keep their names, and the key and the geometry give way. */
function freeName(wanted: string, columns: Column[]): string {
  return columns.some(({ name }) => name.toLowerCase() === wanted)
    ? freeName(`${wanted}_`, columns)
    : wanted;
}

/** The type of every geometry, with single ones counted as multiple where both occur. */
function commonType(features: Feature[]): string {
  const types = new Set(features.flatMap(({ geometry }) => geometry?.type ?? []));
  if (types.size === 1) return [...types][0];
  const multiple = [...types].find(
    (type) => types.has(type.replace('Multi', '') as typeof type) && type.startsWith('Multi'),
  );
  return types.size === 2 && multiple ? multiple : 'Geometry';
}

function promoted(geometry: Geometry, type: string): Geometry {
  if (type !== `Multi${geometry.type}` || !('coordinates' in geometry)) return geometry;
  return {
    type,
    coordinates: geometry.coordinates.length > 0 ? [geometry.coordinates] : [],
  } as Geometry;
}

/** 0 if no geometry has heights, 1 if all have, and 2 if some have. */
function heightFlag(features: Feature[]): number {
  const flags = new Set(features.flatMap(({ geometry }) => (geometry ? hasHeights(geometry) : [])));
  return flags.has(true) ? flags.size : 0;
}

function geometryBlob(geometry: Geometry, system: number): Uint8Array {
  const [left, bottom, right, top] = boundsOfPaths(shapesOf(geometry).flatMap(pathsOf));
  const [littleEndian, withEnvelope, empty] = [1, 2, 16];
  const out = new ByteWriter();
  out.uint8(0x47, 0x50, 0, littleEndian | (left <= right ? withEnvelope : empty));
  out.int32(system);
  if (left <= right) for (const bound of [left, right, bottom, top]) out.float64(bound);
  writeWkb(out, geometry, hasHeights(geometry));
  return out.bytes;
}
