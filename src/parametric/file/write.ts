import { type History, MAIN_BODY, type Step } from '../history.js';
import { NameWriter } from './names.js';

/** What a model file calls itself. */
export const FORMAT = 'corefine-model';

/** The version of the format. */
export const VERSION = 1;

const LINE_WIDTH = 100;

/** A history as JSON data. */
export function historyToJson({ library, ownRules, parameters, steps }: History): object {
  const names = new NameWriter();
  const list = steps.map((step) => stepToJson(step, names));
  return {
    format: FORMAT,
    version: VERSION,
    ...(library && { library }),
    ...(ownRules && { rules: ownRules.split('\n') }),
    parameters: structuredClone(parameters),
    steps: list,
    ...(Object.keys(names.faces).length > 0 && { faces: names.faces }),
  };
}

function stepToJson(step: Step, names: NameWriter): object {
  const { key, note, body } = step;
  const base = { key, ...(note && { note }), ...(body !== MAIN_BODY && { body }) };
  if ('boolean' in step) return { ...base, boolean: step.boolean, with: [...step.with] };
  return {
    ...base,
    rule: step.rule,
    ...(Object.keys(step.params).length > 0 && { params: structuredClone(step.params) }),
    ...(step.on.length > 0 && { on: step.on.map((name) => names.name(name)) }),
  };
}

/** JSON text in which whatever fits on a line stays on one. `used` is the room taken before it. */
export function layOut(value: unknown, indent = '', used = 0): string {
  const line = oneLine(value);
  if (typeof value !== 'object' || (indent && used + line.length < LINE_WIDTH)) return line;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value as object).map(([key, item]) => {
    const start = isList ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + layOut(item, inner, start.length);
  });
  return `${isList ? '[' : '{'}\n${items.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

function oneLine(value: unknown): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const items = Object.entries(value as object).map(
    ([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`,
  );
  return items.length > 0 ? `{ ${items.join(', ')} }` : '{}';
}
