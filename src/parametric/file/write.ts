import { type History, MAIN_BODY, type Step } from '../history.js';
import { NameWriter } from './names.js';

/** What a model file calls itself. */
export const FORMAT = 'corefine-model';

/** The newest version of the format. Version 2 added features, and `tolerance`. */
export const VERSION = 2;

const LINE_WIDTH = 100;

/** A history as JSON data, in the oldest version that holds it, so that older releases can read it. */
export function historyToJson({ library, ownRules, parameters, steps }: History): object {
  const names = new NameWriter();
  const list = steps.map((step) => stepToJson(step, names));
  return {
    format: FORMAT,
    version: names.hasLabels || steps.some(needsVersion2) ? 2 : 1,
    ...(library && { library }),
    ...(ownRules && { rules: ownRules.split('\n') }),
    parameters: structuredClone(parameters),
    steps: list,
    ...(Object.keys(names.faces).length > 0 && { faces: names.faces }),
  };
}

/** Whether version 1 cannot hold a step. */
export function needsVersion2(step: Step): boolean {
  return 'feature' in step || 'tolerance' in step;
}

function stepToJson(step: Step, names: NameWriter): object {
  const { key, note, body } = step;
  const base = { key, ...(note && { note }), ...(body !== MAIN_BODY && { body }) };
  const tolerance = 'tolerance' in step && { tolerance: step.tolerance };
  if ('boolean' in step)
    return { ...base, boolean: step.boolean, with: [...step.with], ...tolerance };
  return {
    ...base,
    ...('rule' in step ? { rule: step.rule } : { feature: step.feature }),
    ...(Object.keys(step.params).length > 0 && { params: structuredClone(step.params) }),
    ...tolerance,
    ...('sketch' in step && { sketch: structuredClone(step.sketch) }),
    ...('mesh' in step && { mesh: structuredClone(step.mesh) }),
    ...(step.on.length > 0 && { on: step.on.map((name) => names.name(name)) }),
  };
}

/** JSON text in which whatever fits on a line stays on one. `used` is the room taken before it. */
export function layOut(value: unknown, indent = '', used = 0): string {
  const line = oneLine(value);
  if (typeof value !== 'object' || (indent && used + line.length < LINE_WIDTH)) return line;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  if (isList && value.every(Number.isFinite)) return `[\n${wrapped(value, inner)}\n${indent}]`;
  const items = Object.entries(value as object).map(([key, item]) => {
    const start = isList ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + layOut(item, inner, start.length);
  });
  return `${isList ? '[' : '{'}\n${items.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** Numbers, as many to a line as fit. */
function wrapped(numbers: number[], indent: string): string {
  const lines = [''];
  for (const word of numbers.map((x) => `${x}, `)) {
    if (indent.length + (lines.at(-1) as string).length + word.length > LINE_WIDTH) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines
    .map((line) => indent + line.trimEnd())
    .join('\n')
    .slice(0, -1);
}

function oneLine(value: unknown): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const items = Object.entries(value as object).map(
    ([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`,
  );
  return items.length > 0 ? `{ ${items.join(', ')} }` : '{}';
}
