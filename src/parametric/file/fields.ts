// Checks of untrusted data, for files and for callers alike.
import { describeValue, within } from '../../base/errors.js';
import { type Formula, invalid, MAX_KEY } from '../history.js';

/** Refuses a value. */
export function unexpected(what: string, wanted: string, value: unknown): never {
  throw invalid(
    value === undefined
      ? `${what} is missing. Give ${wanted}.`
      : `${what} must be ${wanted}, not ${describeValue(value)}.`,
  );
}

/** An object. If `fields` is given it may have no others: a misspelt one would be lost in silence. */
export function asObject(value: unknown, what: string, fields?: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    unexpected(what, 'an object', value);
  const odd = fields && Object.keys(value).find((key) => !fields.includes(key));
  if (odd === undefined) return value as Record<string, unknown>;
  throw invalid(
    `${what} has no field ${describeValue(odd)}. Its fields are: ${fields?.join(', ')}.`,
  );
}

/** An array. */
export function asList(value: unknown, what: string): unknown[] {
  return Array.isArray(value) ? value : unexpected(what, 'an array', value);
}

/** A string that is not empty. */
export function asText(value: unknown, what: string): string {
  return typeof value === 'string' && value !== '' ? value : unexpected(what, 'text', value);
}

/** One of some words. */
export function asChoice<T extends string>(value: unknown, what: string, choices: readonly T[]): T {
  return choices.includes(value as T)
    ? (value as T)
    : unexpected(what, `one of ${choices.join(', ')}`, value);
}

/** The key of a step. */
export function asKey(value: unknown, what: string): number {
  const isKey = Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MAX_KEY;
  return isKey ? (value as number) : unexpected(what, `a whole number from 1 to ${MAX_KEY}`, value);
}

/** Whether a value can be one number of a formula. */
export function isNumberOrText(value: unknown): boolean {
  return Number.isFinite(value) || typeof value === 'string';
}

/** A copy of a formula. */
function asFormula(value: unknown): Formula {
  if (isNumberOrText(value) || typeof value === 'boolean') return value as Formula;
  const parts =
    typeof value === 'object' && value !== null && (value as unknown[]).length === 3
      ? Array.from(value as number[])
      : [];
  if (parts.length === 3 && parts.every(isNumberOrText)) return parts;
  return unexpected(
    'The value',
    'a finite number, true, false, an expression, or three numbers or expressions',
    value,
  );
}

/** A copy of some formulas by name. */
export function asFormulas(value: unknown, what: string): Record<string, Formula> {
  const entries = Object.entries(asObject(value ?? {}, what)).filter(
    ([, formula]) => formula !== undefined,
  );
  return Object.fromEntries(
    entries.map(([name, formula]) => [name, within(`Parameter ${name}`, () => asFormula(formula))]),
  );
}
