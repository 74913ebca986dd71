// The modeller's tasks. The page owns the model as text, so a cancelled task loses nothing.
import { type Written, write } from '../../formats/index.js';
import {
  checkRules,
  parseRules,
  type RuleInfo,
  surfaceRules,
  type Value,
  volumeRules,
} from '../../gmap/index.js';
import { isWholeFile } from '../../gmap/kernel.js';
import {
  type Evaluation,
  type Formula,
  Model,
  type ModelOptions,
  type Step,
  type StepInput,
  type StepReport,
} from '../../parametric/index.js';
import { type BodyDrawing, drawingOf } from './darts.js';

type Editor = 'add' | 'update' | 'remove' | 'move' | 'setParameter' | 'setRules';

/** A method of `Model`, and its arguments. */
export type Edit = { [Method in Editor]: [Method, ...Parameters<Model[Method]>] }[Editor];

/** All that the page shows of a model. */
export interface ModelState {
  /** The model file. */
  text: string;
  dimension: number;
  ownRules: string;
  rules: RuleInfo[];
  parameters: Readonly<Record<string, Formula>>;
  steps: readonly Step[];
  report: Pick<StepReport, 'status' | 'reason' | 'warnings' | 'snapped'>[];
  /** If the history is rolled back: how many of its steps `bodies` come from. */
  upTo: number | undefined;
  bodies: BodyDrawing[];
}

/** A model, and how far it is rolled back. */
export type Moment = Pick<ModelState, 'text' | 'upTo'>;

/** What is wrong with rule text; or if nothing is, its rules. */
export interface Verdict {
  errors: { line: number; column: number; criterion: string; reason: string }[];
  rules: RuleInfo[];
}

const LIBRARIES = { surface: surfaceRules, volume: volumeRules };

/** Values to try a rule with, where it has no defaults. */
const TRIAL_VALUES: Record<string, Value> = {
  number: 1,
  bool: true,
  vec3: [0, 0, 1],
  color: [1, 0, 0],
};

let last: { text: string; model: Model } | undefined;
let lastSeen: (Moment & { evaluation: Evaluation }) | undefined;

/** The model of a text. The last one is kept, with all that it has worked out. */
export function modelOf(text: string): Model {
  if (last?.text !== text) last = { text, model: Model.load(text) };
  return last.model;
}

/** The text of a new model. */
export function startModel(options: ModelOptions, steps: StepInput[] = []): string {
  const model = new Model(options);
  for (const step of steps) model.add(step);
  return model.save();
}

/** The text of an empty model that could take these rules, even if they still have errors. */
export function modelForRules(text: string): string {
  if (isWholeFile(text)) return startModel({ rules: 'dimension 2' });
  const [asSurface, asVolume] = [surfaceRules, volumeRules].map((base) => checkRules(text, base));
  return startModel({ library: asVolume.length < asSurface.length ? 'volume' : 'surface' });
}

/** A model after an edit, or as it is. With `upTo`, it is rolled back to that many steps. */
export function editModel(before: string, edit?: Edit, upTo?: number): ModelState {
  const model = modelOf(before);
  last = undefined;
  if (edit) Reflect.apply(model[edit[0]], model, edit.slice(1));
  const { rules, ownRules, parameters, steps } = model;
  last = { text: model.save(), model };
  const { report } = evaluationOf(last.text, undefined);
  return {
    text: last.text,
    dimension: rules.dimension,
    ownRules,
    rules: rules.names.map((name) => withDefaults(rules.describe(name))),
    parameters,
    steps,
    report: report.map(({ status, reason, warnings, snapped }) => ({
      status,
      reason,
      warnings,
      snapped,
    })),
    upTo,
    bodies: Array.from(evaluationOf(last.text, upTo).bodies, ([name, map]) => drawingOf(name, map)),
  };
}

/** Some bodies as a file of meshes. */
export function exportBodies({ text, upTo }: Moment, bodies: string[], name: string): Written {
  const evaluation = evaluationOf(text, upTo);
  const warnings = [...evaluation.warnings];
  const parts = bodies.map((body) => {
    const onWarning = (sentence: string) => warnings.push(`Body "${body}": ${sentence}`);
    if (evaluation.map(body).dartCount === 0) onWarning('It is empty.');
    return { ...evaluation.mesh(body, { onWarning }), name: body };
  });
  const written = write(name, parts);
  return { ...written, warnings: [...warnings, ...written.warnings] };
}

/** For each rule with as many hooks as there are darts, why it refuses them, or null. */
export function offers(
  { text, upTo }: Moment,
  body: string,
  darts: number[],
): [string, string | null][] {
  const model = modelOf(text);
  const rules = model.rules.names.map((name) => withDefaults(model.rules.describe(name)));
  return rules
    .filter(({ hooks }) => hooks.length === darts.length)
    .map(({ name, parameters }) => {
      if (darts.length === 0) return [name, null];
      const values = Object.fromEntries(parameters.map((entry) => [entry.name, entry.default]));
      return [name, evaluationOf(text, upTo).map(body).refusal(name, darts, values) ?? null];
    });
}

/** Checks text that is to be a model's own rules. */
export function checkText(model: string, text: string): Verdict {
  const { library } = modelOf(model);
  const base = library && LIBRARIES[library];
  const errors = checkRules(text, base).map(({ line, column, criterion, reason }) => ({
    line,
    column,
    criterion,
    reason,
  }));
  if (errors.length > 0) return { errors, rules: [] };
  const rules = base ? base.extend(text) : parseRules(text);
  const own = rules.names.filter((name) => !base?.has(name));
  return { errors, rules: own.map((name) => rules.describe(name)) };
}

/** The last one is kept, since every pick asks which rules apply to it. */
function evaluationOf(text: string, upTo: number | undefined): Evaluation {
  if (lastSeen?.text !== text || lastSeen.upTo !== upTo)
    lastSeen = { text, upTo, evaluation: modelOf(text).evaluate({ upTo }) };
  return lastSeen.evaluation;
}

function withDefaults(rule: RuleInfo): RuleInfo {
  const parameters = rule.parameters.map((entry) => ({
    default: TRIAL_VALUES[entry.type],
    ...entry,
  }));
  return { ...rule, parameters };
}
