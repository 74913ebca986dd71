// The properties of features as typed columns, for the formats that hold a table.
import type { Target } from '../support/format.js';
import { jsonOf } from '../support/output.js';
import { parseDecimal } from '../support/scanner.js';
import type { ColumnType, Feature, Layer } from './model.js';

/** A value in a table. */
export type TableValue = string | number | boolean | null;

/** A column, with a cell for each feature. */
export interface Column {
  name: string;
  type: ColumnType;
  cells: TableValue[];
}

/** What a value must be for each type. A column gets the first type that suits all its values. */
const SUITS: Readonly<Record<ColumnType, (value: unknown) => boolean>> = {
  boolean: (value) => typeof value === 'boolean',
  integer: Number.isSafeInteger,
  real: (value) => typeof value === 'number',
  date: (value) => isTime(value, /^\d{4}-\d\d-\d\d$/),
  datetime: (value) => isTime(value, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,3})?Z?$/),
  text: (value) => typeof value === 'string',
};
/** Text that is plain text, unless its column is declared to be of the type. */
const SUITS_IF_DECLARED: Partial<typeof SUITS> = {
  integer: isInteger64,
  datetime: (value) => isTime(value, /^\d{4}-\d\d-\d\dT\d\d:\d\d(:[\d.]+)?(Z|[-+]\d\d:\d\d)?$/),
};
const TYPES = Object.keys(SUITS) as ColumnType[];

/** A column for each property that any feature has, after one for the ids if `withIds`. */
export function columnsOf(
  { features, columnTypes = {} }: Layer,
  target: Target,
  withIds = true,
): Column[] {
  const names = new Set(features.length > 0 ? [] : Object.keys(columnTypes));
  for (const { properties } of features) for (const name in properties) names.add(name);
  const columns = Array.from(names, (name) => {
    const values = features.map(({ properties }) =>
      properties && Object.hasOwn(properties, name) ? properties[name] : null,
    );
    return columnOf(
      name,
      values,
      Object.hasOwn(columnTypes, name) ? columnTypes[name] : undefined,
      target,
    );
  });
  if (!withIds || features.every(idAddsNothing)) return columns;
  const ids = features.map(({ id }) => id);
  const isTaken = columns.some(({ name }) => name.toLowerCase() === 'id');
  return [columnOf(isTaken ? 'feature_id' : 'id', ids, undefined, target), ...columns];
}

function idAddsNothing({ id, properties }: Feature): boolean {
  return id === undefined || id === properties?.id;
}

function columnOf(
  name: string,
  given: unknown[],
  declared: ColumnType | undefined,
  { warn }: Target,
): Column {
  const values = given.map(plainValue);
  const suitsAll = (test: (value: unknown) => boolean) =>
    values.every((value) => value === null || test(value));
  const candidates = [
    ...(declared && TYPES.includes(declared) ? [declared] : []),
    ...(suitsAll(() => false) ? ['text' as const] : TYPES),
  ];
  const type = candidates.find((type) =>
    suitsAll((type === declared && SUITS_IF_DECLARED[type]) || SUITS[type]),
  );
  if (type) return { name, type, cells: values as TableValue[] };
  const isNested = values.some((value) => typeof value === 'object' && value !== null);
  const what = isNested ? 'nested values, as JSON text' : 'values of several types, as text';
  warn(`holds ${JSON.stringify(name)}, which has ${what}`);
  const asText = (value: unknown) =>
    value === null || typeof value === 'string' ? value : jsonOf(value);
  return { name, type: 'text', cells: values.map(asText) };
}

/** As JSON has it: no value is undefined or infinite, and a `Date` is its text. */
function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Date) return value.toJSON();
  return value === undefined || (typeof value === 'number' && !Number.isFinite(value))
    ? null
    : value;
}

function isInteger64(value: unknown): boolean {
  if (typeof value !== 'string') return Number.isSafeInteger(value);
  return /^-?[1-9]\d{15,18}$/.test(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

/** `Date.parse` takes the 30th of February for a day in March. */
function isTime(value: unknown, pattern: RegExp): boolean {
  if (typeof value !== 'string' || !pattern.test(value) || Number.isNaN(Date.parse(value)))
    return false;
  const day = value.slice(0, 10);
  return new Date(day).toJSON().startsWith(day);
}

/**
 * The columns under names that a format can hold: different whatever their case, none of them
 * `reserved`, and each passed by `shorten`, which leaves room for a suffix. Says what it renamed.
 */
export function withFittingNames(
  columns: Column[],
  { warn }: Target,
  reserved: string[],
  shorten: (name: string, room: number) => string = (name) => name,
): Column[] {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  const claim = (name: string) =>
    !taken.has(name.toLowerCase()) && Boolean(taken.add(name.toLowerCase()));
  const plain = (name: string) => name.replaceAll('\0', '') || 'field';
  const keeps = columns.map(({ name }) => shorten(plain(name), 0) === name && claim(name));
  const changes: string[] = [];
  const fitted = columns.map((column, i) => {
    if (keeps[i]) return column;
    let name = shorten(plain(column.name), 0);
    for (let copy = 2; !claim(name); copy++)
      name = `${shorten(plain(column.name), `_${copy}`.length)}_${copy}`;
    changes.push(`${JSON.stringify(column.name)} is ${JSON.stringify(name)}`);
    return { ...column, name };
  });
  if (changes.length > 0) warn(`cannot hold every field name: ${changes.join(', ')}`);
  return fitted;
}

/** The number that a cell's text is. What a double cannot hold, such as a long id, stays text. */
export function numberOrText(text: string): number | string {
  const value = parseDecimal(text);
  const isRounded = /^-?\d+$/.test(text) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !isRounded ? value : text;
}

/** Names as they were read, with a number after each that an earlier one has. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((given) => {
    let name = given;
    for (let copy = 2; taken.has(name); copy++) name = `${given}_${copy}`;
    taken.add(name);
    return name;
  });
}
