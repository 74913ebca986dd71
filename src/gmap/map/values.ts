import { describeValue } from '../../base/errors.js';
import type { ValueType } from '../language/syntax.js';
import { internText, textAt } from './texts.js';

/** A value as callers see it. A `vec3` or a `color` is an array of three numbers. */
export type Value = number | boolean | string | number[];

/** A value as callers may give it. */
export type ValueInput = number | boolean | string | ArrayLike<number>;

const WANTED: Record<ValueType, string> = {
  number: 'a finite number',
  bool: 'true or false',
  vec3: 'three finite numbers',
  color: 'three finite numbers',
  text: 'a string',
};

/** How many doubles a value takes. */
export function widthOf(type: ValueType): number {
  return type === 'vec3' || type === 'color' ? 3 : 1;
}

/** The value stored at an offset. */
export function readValue(type: ValueType, data: Float64Array, at: number): Value {
  if (type === 'number') return data[at];
  if (type === 'text') return textAt(data[at]);
  return type === 'bool' ? data[at] !== 0 : [data[at], data[at + 1], data[at + 2]];
}

/** Whether a caller's value is of the type. */
export function isValue(type: ValueType, value: unknown): value is ValueInput {
  if (type === 'number') return Number.isFinite(value);
  if (type === 'bool') return typeof value === 'boolean';
  if (type === 'text') return typeof value === 'string';
  const v = value as ArrayLike<unknown> | undefined;
  return v?.length === 3 && Number.isFinite(v[0]) && Number.isFinite(v[1]) && Number.isFinite(v[2]);
}

/** Stores a value that has passed `isValue`. */
export function writeValue(value: ValueInput, data: Float64Array, at: number): void {
  if (typeof value === 'string') data[at] = internText(value);
  else if (typeof value !== 'object') data[at] = Number(value);
  else for (let k = 0; k < 3; k++) data[at + k] = value[k];
}

/** The end of a sentence about a value that has failed `isValue`. */
export function mismatch(type: ValueType, value: unknown): string {
  const short = Array.isArray(value) && value.length <= 4;
  const given = short ? `[${value.map(describeValue).join(', ')}]` : describeValue(value);
  return `is a ${type} and needs ${WANTED[type]}, not ${given}`;
}
