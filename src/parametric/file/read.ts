import { CorefineError, describeValue } from '../../base/errors.js';
import { checkHistory, rulesOf } from '../check.js';
import { type History, invalid, MAIN_BODY, type Name, type Step, within } from '../history.js';
import { appendKey } from '../naming/runs.js';
import { asChoice, asFormulas, asKey, asList, asObject, asText, unexpected } from './fields.js';
import { NameReader } from './names.js';
import { FORMAT, VERSION } from './write.js';

const RULE_FIELDS = ['key', 'note', 'body', 'rule', 'params', 'on'];
const BOOLEAN_FIELDS = ['key', 'note', 'body', 'boolean', 'with'];
const FILE_FIELDS = ['format', 'version', 'library', 'rules', 'parameters', 'steps', 'faces'];

/** The history in a model file, given as text, as bytes or as parsed JSON. */
export function readHistory(source: unknown): History {
  const data = source instanceof Uint8Array ? new TextDecoder().decode(source) : source;
  const json = asObject(typeof data === 'string' ? parseJson(data) : data, 'A model');
  if (json.format !== FORMAT)
    throw invalid(`This is not a model: its "format" is not "${FORMAT}".`);
  if (json.version !== VERSION) {
    const versions = `version ${describeValue(json.version)}, and this corefine reads version ${VERSION}`;
    throw new CorefineError('UNKNOWN_VERSION', `The model has format ${versions}.`);
  }
  const { steps: list, faces, ...heading } = asObject(json, 'A model', FILE_FIELDS);
  const empty = readHeading(heading);
  const names = new NameReader(empty.rules.dimension, faces);
  const before: number[] = [];
  const steps = asList(list, '"steps"').map((item, index) => {
    const key = within(`Item ${index + 1} of "steps"`, () =>
      asKey(asObject(item, 'A step').key, '"key"'),
    );
    const step = within(`Step ${key}`, () =>
      readStep(item, key, (name) => names.name(name, before)),
    );
    appendKey(before, key);
    return step;
  });
  const history = { ...empty, steps };
  checkHistory(history);
  return history;
}

/** A history with no steps. */
export function readHeading({ library, rules = '', parameters }: Record<string, unknown>): History {
  const lines = [rules].flat();
  if (lines.some((line) => typeof line !== 'string'))
    unexpected('"rules"', 'text, or an array of lines', rules);
  const ownRules = lines.join('\n');
  const chosen =
    library === undefined && ownRules
      ? undefined
      : asChoice(library, '"library"', ['surface', 'volume']);
  return {
    library: chosen,
    ownRules,
    rules: rulesOf(chosen, ownRules),
    parameters: asFormulas(parameters, '"parameters"'),
    steps: [],
  };
}

/** A step. `nameOf` turns an item of its `on` into a name. */
export function readStep(
  json: unknown,
  key: number,
  nameOf: (item: unknown, hook: number) => Name,
): Step {
  const isBoolean = 'boolean' in asObject(json, 'A step');
  const fields = asObject(
    json,
    isBoolean ? 'A boolean step' : 'A rule step',
    isBoolean ? BOOLEAN_FIELDS : RULE_FIELDS,
  );
  const body = asText(fields.body ?? MAIN_BODY, '"body"');
  const note =
    fields.note === undefined || fields.note === '' ? undefined : asText(fields.note, '"note"');
  if (isBoolean) {
    const boolean = asChoice(fields.boolean, '"boolean"', [
      'union',
      'intersection',
      'difference',
      'xor',
    ]);
    const tools = asList(fields.with, '"with"').map((name) => asText(name, 'An item of "with"'));
    return { key, note, body, boolean, with: tools };
  }
  const rule = asText(fields.rule, '"rule"');
  const params = asFormulas(fields.params, '"params"');
  return { key, note, body, rule, params, on: asList(fields.on ?? [], '"on"').map(nameOf) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const lineAt = (_: string, at: string) =>
      `on line ${text.slice(0, Number(at)).split('\n').length}`;
    const fault = (error as Error).message.replace(/in JSON at position (\d+).*/, lineAt);
    throw invalid(`A model is JSON, and this is not: ${fault}.`);
  }
}
