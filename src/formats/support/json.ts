import { describeValue } from '../../base/errors.js';
import { lineAt, type Source } from './source.js';

/** A JSON object whose members are yet to be checked. */
export type JsonObject = Record<string, unknown>;

/** White space, and the marks that stand between the values of a sequence. */
const BETWEEN_VALUES = /[\s\p{Cc},\u200b]*/uy;
const LONG_INTEGER = /\s*(-?\d{16,})\s*(?=[,}])/y;

/** Whether a value is an object, and no array. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects and arrays of a text, one after another: on lines, after RS marks, or alone. */
export function parseJsonSequence(source: Source): unknown[] {
  const text = source.text();
  const values: unknown[] = [];
  for (let at = 0; ; ) {
    BETWEEN_VALUES.lastIndex = at;
    BETWEEN_VALUES.test(text);
    const start = BETWEEN_VALUES.lastIndex;
    if (start === text.length) return values;
    if (!'{['.includes(text[start])) {
      const found = describeValue(text.slice(start, start + 20).split(/[\r\n]/)[0]);
      source.fail(`is not JSON: line ${lineAt(text, start)} has ${found}, where "{" should be`);
    }
    const { end, longIntegers } = measureValue(source, text, start);
    const value = parseValue(source, text, start, end);
    const quoted = longIntegers.length > 0 && withQuotes(text, [start, ...longIntegers, end]);
    if (quoted) source.warn('has whole numbers too long for a double, which were kept as text');
    values.push(quoted ? JSON.parse(quoted) : value);
    at = end;
  }
}

/**
 * Where a value ends, and where each member starts and ends that parsing would round, such as a
 * 64-bit id. Refuses deep nesting before anything is built.
 */
function measureValue(source: Source, text: string, start: number) {
  const longIntegers: number[] = [];
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) at = closingQuote(text, at);
    else if (code === 58) noteLongInteger(text, at + 1, longIntegers);
    else if (code === 91 || code === 123) source.limit('nesting', ++depth);
    else if ((code === 93 || code === 125) && --depth === 0) return { end: at + 1, longIntegers };
  }
  return { end: Infinity, longIntegers };
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== 34) at += text.charCodeAt(at) === 92 ? 2 : 1;
  return at;
}

function noteLongInteger(text: string, at: number, bounds: number[]): void {
  LONG_INTEGER.lastIndex = at;
  const digits = LONG_INTEGER.exec(text)?.[1];
  if (!digits || String(Number(digits)) === digits) return;
  const start = text.indexOf(digits, at);
  bounds.push(start, start + digits.length);
}

/** The text from the first bound to the last, with a quotation mark at each of the others. */
function withQuotes(text: string, bounds: number[]): string {
  return bounds
    .slice(1)
    .map((end, i) => text.slice(bounds[i], end))
    .join('"');
}

function parseValue(source: Source, text: string, start: number, end: number): unknown {
  const json = text.slice(start, end);
  try {
    return JSON.parse(json);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = offsetOfFault(message, json);
    if (end === Infinity && offset >= json.trimEnd().length) {
      source.cutOff(`the bracket on line ${lineAt(text, start)} is never closed`);
    }
    const cause = message.replace(/( in JSON at position.*| is not valid JSON)$/s, '');
    const line = lineAt(text, start + offset);
    source.fail(`is not valid JSON near line ${line}: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/** V8 gives either a position, or an excerpt that starts ten characters before the fault. */
function offsetOfFault(message: string, json: string): number {
  if (/^Unexpected end/.test(message)) return json.length;
  const excerpt = /, \.\.\."(.*)"\.* is not valid JSON$/s.exec(message)?.[1];
  return excerpt ? json.indexOf(excerpt) + 10 : Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
}
