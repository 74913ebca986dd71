import { CorefineError, describeValue, within } from '../../base/errors.js';
import { TOLERANCE, type Tolerance } from '../../base/tolerance.js';
import { checkHistory, rulesOf } from '../check.js';
import { FEATURES } from '../features/table.js';
import {
  type BooleanStep,
  type FeatureName,
  type FeatureStep,
  type History,
  invalid,
  MAIN_BODY,
  type Name,
  type RuleStep,
  type Step,
} from '../history.js';
import { appendKey } from '../naming/runs.js';
import { readMesh, readSketch } from './features.js';
import { asChoice, asFormulas, asKey, asList, asObject, asText, unexpected } from './fields.js';
import { NameReader } from './names.js';
import { FORMAT, needsVersion2, VERSION } from './write.js';

const RULE_FIELDS = ['key', 'note', 'body', 'rule', 'params', 'on'];
const BOOLEAN_FIELDS = ['key', 'note', 'body', 'boolean', 'with', 'tolerance'];
const FEATURE_FIELDS = ['key', 'note', 'body', 'feature', 'params'];
const FILE_FIELDS = ['format', 'version', 'library', 'rules', 'parameters', 'steps', 'faces'];

/** The history in a model file, given as text, as bytes or as parsed JSON. */
export function readHistory(source: unknown): History {
  const data = source instanceof Uint8Array ? new TextDecoder().decode(source) : source;
  const json = asObject(typeof data === 'string' ? parseJson(data) : data, 'A model');
  if (json.format !== FORMAT)
    throw invalid(`This is not a model: its "format" is not "${FORMAT}".`);
  if (json.version !== 1 && json.version !== VERSION) {
    const versions = `version ${describeValue(json.version)}, and this corefine reads versions 1 to ${VERSION}`;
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
    if (json.version === 1 && needsVersion2(step))
      throw invalid(
        `Step ${key}: features and "tolerance" are not in version 1. Set "version" to 2.`,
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

/** Turns an item of a step's `on` into a name. */
type NameOf = (item: unknown, index: number) => Name;

/** A step. */
export function readStep(json: unknown, key: number, nameOf: NameOf): Step {
  const fields = asObject(json, 'A step');
  const body = asText(fields.body ?? MAIN_BODY, '"body"');
  const note =
    fields.note === undefined || fields.note === '' ? undefined : asText(fields.note, '"note"');
  if ('boolean' in fields) return { key, note, body, ...readBoolean(fields) };
  if ('feature' in fields) return { key, note, body, ...readFeature(fields, nameOf) };
  return { key, note, body, ...readRule(fields, nameOf) };
}

function readRule(json: object, nameOf: NameOf): Omit<RuleStep, 'key' | 'body'> {
  const { rule, params, on } = asObject(json, 'A rule step', RULE_FIELDS);
  return {
    rule: asText(rule, '"rule"'),
    params: asFormulas(params, '"params"'),
    on: asList(on ?? [], '"on"').map(nameOf),
  };
}

function readBoolean(json: object): Omit<BooleanStep, 'key' | 'body'> {
  const fields = asObject(json, 'A boolean step', BOOLEAN_FIELDS);
  return {
    boolean: asChoice(fields.boolean, '"boolean"', ['union', 'intersection', 'difference', 'xor']),
    with: asList(fields.with, '"with"').map((name) => asText(name, 'An item of "with"')),
    ...readTolerance(fields.tolerance),
  };
}

function readFeature(
  json: Record<string, unknown>,
  nameOf: NameOf,
): Omit<FeatureStep, 'key' | 'body'> {
  const feature = asChoice(json.feature, '"feature"', Object.keys(FEATURES) as FeatureName[]);
  const { kind, needs = 'on' } = FEATURES[feature];
  const isExact = kind === 'solid' || kind === 'transform';
  const known = new Set([...FEATURE_FIELDS, 'on', needs, ...(isExact ? [] : ['tolerance'])]);
  const { params, on, sketch, mesh, tolerance } = asObject(json, `A ${feature} step`, [...known]);
  return {
    feature,
    params: asFormulas(params, '"params"'),
    on: asList(on ?? [], '"on"').map(nameOf),
    ...(needs === 'sketch' && { sketch: readSketch(sketch) }),
    ...(needs === 'mesh' && { mesh: readMesh(mesh) }),
    ...readTolerance(tolerance),
  };
}

function readTolerance(value: unknown): { tolerance?: Tolerance } {
  if (value === undefined) return {};
  const [accepts, wanted] = TOLERANCE;
  return accepts(value)
    ? { tolerance: value as Tolerance }
    : unexpected('"tolerance"', wanted, value);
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
