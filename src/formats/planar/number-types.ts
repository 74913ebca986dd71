// JSON has one type of number, but GDAL and pandas write reals as 2.0, and integers of 64 bits in full.
import { jsonOf } from '../support/output.js';
import type { ColumnType, Feature } from './model.js';

/** A member whose value, once parsed, no longer shows its type. The name is read backwards from the colon. */
const TELLING_MEMBER = /:\s*-?(?:\d+(\.)0+|\d{16,})(?=\s*[,}])/g;
const NAME_BEFORE = /(?<=[{,]\s*("(?:[^"\\]|\\.)*")\s*):/y;

/** The types of columns that only the spelling of their numbers shows. */
export class NumberTypes {
  /** By the name as it is written, in quotes. */
  private readonly types = new Map<string, ColumnType>();

  /** Takes note of some JSON. */
  scan(text: string): void {
    for (const { 1: point, index } of text.matchAll(TELLING_MEMBER)) {
      NAME_BEFORE.lastIndex = index;
      const name = NAME_BEFORE.exec(text)?.[1];
      if (name && (point || !this.types.has(name)))
        this.types.set(name, point ? 'real' : 'integer');
    }
  }

  /** The types of those members that are properties of the features, if any is. */
  of(features: readonly Feature[]): Record<string, ColumnType> | undefined {
    if (this.types.size === 0) return undefined;
    const columns = new Map<string, ColumnType | undefined>();
    for (const { properties } of features) {
      for (const name in properties)
        if (!columns.has(name)) columns.set(name, this.types.get(JSON.stringify(name)));
    }
    const known = [...columns].filter((column): column is [string, ColumnType] => !!column[1]);
    return known.length > 0 ? Object.fromEntries(known) : undefined;
  }
}

/** Gives the JSON of a feature, with the whole numbers of real columns as 2.0. */
export function featureWriter(
  types: Record<string, ColumnType> = {},
): (feature: Feature) => string {
  const reals = new Set(Object.keys(types).filter((name) => types[name] === 'real'));
  const memberText = ([name, value]: [string, unknown]): string[] => {
    const text = jsonOf(value);
    if (text === undefined) return [];
    return [
      `${JSON.stringify(name)}:${text}${reals.has(name) && /^-?\d+$/.test(text) ? '.0' : ''}`,
    ];
  };
  const names = [...reals];
  return (feature) => {
    if (!names.some((name) => Number.isInteger(feature.properties?.[name]))) return jsonOf(feature);
    const { type, properties, ...rest } = feature;
    const members = Object.entries(properties ?? {}).flatMap(memberText);
    return `{"type":"${type}","properties":{${members}},${jsonOf(rest).slice(1)}`;
  };
}
