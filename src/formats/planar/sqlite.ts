// SQLite, as WebAssembly: it needs no native build, and is loaded when a GeoPackage first needs it.
import type { Database } from 'sql.js';
import { lazy } from '../support/lazy.js';

const sqlite = lazy('GeoPackage', async () =>
  (await import('sql.js/dist/sql-wasm-inline.js')).default(),
);

/** A value in a database. Every integer is a BigInt. */
export type SqlValue = bigint | number | string | Uint8Array | null;

/** Runs a task on a database in memory, new or of these bytes, and frees it. */
export function withDatabase<T>(bytes: Uint8Array | undefined, task: (database: Database) => T): T {
  const database = new (sqlite().Database)(bytes);
  try {
    return task(database);
  } finally {
    database.close();
  }
}

/** The rows of a query. */
export function* rowsOf(
  database: Database,
  query: string,
  ...values: (string | number)[]
): Generator<SqlValue[]> {
  const statement = database.prepare(query, values);
  // The package's types lack the second parameter.
  const row = statement.get.bind(statement) as (values: null, options: object) => SqlValue[];
  while (statement.step()) yield row(null, { useBigInt: true });
  statement.free();
}

/** A name as an identifier of SQL, whatever it holds. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
