import { describeValue } from '../../base/errors.js';
import { lineAt, type Source } from './source.js';

/** A JSON object whose members are yet to be checked. */
export type JsonObject = Record<string, unknown>;

const [QUOTE, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '",:[]{}',
  (mark) => mark.charCodeAt(0),
);
/** White space, and the marks that stand between the values of a sequence. */
const BETWEEN_VALUES = /[\s\p{Cc},\u200b]*/uy;
/** The values of members that `JSON.parse` would round, and those of Python that it refuses. */
const AWKWARD_NUMBER = /(\s*)(-?\d{16,}|NaN|-?Infinity)(?=\s*[,}\]])/y;
const BEFORE_PROPERTIES = /(?<="properties"\s*):/y;

/** Whether a value is an object, and no array. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects and arrays of a text, one after another: on lines, after RS marks, or alone. */
export function parseJsonSequence(
  source: Source,
  text = source.text(),
  linesBefore = 0,
): unknown[] {
  const values: unknown[] = [];
  for (let at = 0; ; ) {
    BETWEEN_VALUES.lastIndex = at;
    BETWEEN_VALUES.test(text);
    const start = BETWEEN_VALUES.lastIndex;
    if (start === text.length) return values;
    if (!'{['.includes(text[start])) {
      const found = describeValue(text.slice(start, start + 20).split(/[\r\n]/)[0]);
      source.fail(
        `is not JSON: line ${linesBefore + lineAt(text, start)} has ${found}, where "{" should be`,
      );
    }
    const [json, end] = cutValue(source, text, start);
    values.push(
      parseValue(
        source,
        json,
        end === undefined,
        (at) => linesBefore + lineAt(text, start) - 1 + lineAt(json, at),
      ),
    );
    at = end ?? text.length;
  }
}

/**
 * The text of one value, with its awkward numbers mended, and where it ends if it does. In arrays
 * they are mended only among properties: a coordinate must stay a number. Refuses deep nesting
 * before anything is built.
 */
function cutValue(source: Source, text: string, start: number): [json: string, end?: number] {
  let [json, copied, depth] = ['', start, 0];
  let propertiesDepth = Infinity;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) source.limit('nesting', ++depth);
    else if ((code === CLOSE_ARRAY || code === CLOSE_OBJECT) && --depth === 0)
      return [json + text.slice(copied, at + 1), at + 1];
    if (code === COLON && depth <= propertiesDepth) {
      BEFORE_PROPERTIES.lastIndex = at;
      propertiesDepth = BEFORE_PROPERTIES.test(text) ? depth : Infinity;
    }
    if (code === COLON || (depth > propertiesDepth && (code === COMMA || code === OPEN_ARRAY))) {
      AWKWARD_NUMBER.lastIndex = at + 1;
      const awkward = AWKWARD_NUMBER.exec(text);
      if (!awkward) continue;
      json += text.slice(copied, at + 1) + awkward[1] + mended(source, awkward[2]);
      copied = AWKWARD_NUMBER.lastIndex;
    }
  }
  return [json + text.slice(copied)];
}

function mended(source: Source, number: string): string {
  if (!/\d/.test(number)) {
    source.warn(`has ${number} as a value, which JSON does not allow: it was read as null`);
    return 'null';
  }
  if (String(Number(number)) === number) return number;
  source.warn('has whole numbers too long for a double, which were kept as text');
  return `"${number}"`;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE)
    at += text.charCodeAt(at) === 92 ? 2 : 1;
  return at;
}

function parseValue(
  source: Source,
  json: string,
  isOpen: boolean,
  lineOf: (at: number) => number,
): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = offsetOfFault(message, json);
    if (isOpen && offset >= json.trimEnd().length) {
      source.cutOff(`the bracket on line ${lineOf(0)} is never closed`);
    }
    const cause = message.replace(/( in JSON at position.*| is not valid JSON)$/s, '');
    source.fail(`is not valid JSON near line ${lineOf(offset)}: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/** V8 gives either a position, or an excerpt that starts ten characters before the fault. */
function offsetOfFault(message: string, json: string): number {
  if (/^Unexpected end/.test(message)) return json.length;
  const excerpt = /, \.\.\."(.*)"\.* is not valid JSON$/s.exec(message)?.[1];
  return excerpt ? json.indexOf(excerpt) + 10 : Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
}
