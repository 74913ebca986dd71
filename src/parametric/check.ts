// What makes a history sound. Whether its names match is no part of that: a report tells.
import { CorefineError, describeValue, within } from '../base/errors.js';
import type { ValueType } from '../gmap/kernel.js';
import {
  bindParameters,
  checkNames,
  isName,
  isValue,
  mismatch,
  parseRules,
  pointsOf,
  type Rules,
  readValue,
  Store,
  surfaceRules,
  type Value,
  volumeRules,
} from '../gmap/kernel.js';
import { FEATURES } from './features/table.js';
import { Formulas, NO_VALUE } from './formulas.js';
import {
  type BooleanStep,
  type FeatureStep,
  type Formula,
  type History,
  invalid,
  type Library,
  type RuleStep,
  type Step,
  verbOf,
} from './history.js';

/** The rules of a model. */
export function rulesOf(library: Library | undefined, ownRules: string): Rules {
  return within('In the rules', () => {
    if (!library) return parseRules(ownRules);
    const rules = library === 'surface' ? surfaceRules : volumeRules;
    return ownRules ? rules.extend(ownRules) : rules;
  });
}

/** Refuses a history that is not sound, and gives the values of its parameters. */
export function checkHistory({ rules, parameters, steps }: History): Formulas {
  const odd = Object.keys(parameters).find((name) => !isName(name));
  if (odd !== undefined) {
    throw invalid(
      `${describeValue(odd)} cannot name a parameter. Use a letter, then letters, digits or "_", and no reserved word.`,
    );
  }
  const formulas = new Formulas(parameters);
  const keys = new Set<number>();
  for (const step of steps) {
    if (keys.has(step.key)) throw invalid(`Two steps have the key ${step.key}. Give each its own.`);
    keys.add(step.key);
    checkStep(step, rules, formulas);
  }
  return formulas;
}

/** Refuses a step that could never be applied. */
export function checkStep(step: Step, rules: Rules, formulas: Formulas): void {
  within(`Step ${step.key} (${verbOf(step)})`, () => {
    if ('rule' in step) return checkRuleStep(step, rules, formulas);
    pointsOf(new Store(rules.dimension, rules.declarations));
    return 'feature' in step ? checkFeatureStep(step, formulas) : checkBooleanStep(step);
  });
}

function checkRuleStep(step: RuleStep, rules: Rules, formulas: Formulas): void {
  const scheme = rules.scheme(step.rule);
  const hooks = scheme.shape.hooks.length;
  if (step.on.length !== hooks) {
    throw invalid(`"on" needs an item for each hook of the rule: ${hooks}, not ${step.on.length}.`);
  }
  checkNames(scheme, step.params);
  const given = scheme.parameters.filter(({ name }) => Object.hasOwn(step.params, name));
  const values = given.map(({ name, type }) => [
    name,
    valueOrZero(formulas, step.params[name], type),
  ]);
  bindParameters(scheme, Object.fromEntries(values));
}

function checkFeatureStep(
  { feature, params, on, sketch = [] }: FeatureStep,
  formulas: Formulas,
): void {
  const { parameters, needs } = FEATURES[feature];
  if ((needs === 'on') !== on.length > 0)
    throw invalid(needs === 'on' ? '"on" needs an edge, or several.' : `${feature} takes no "on".`);
  const names = parameters.map(({ name }) => name);
  const odd = Object.keys(params).find((name) => !names.includes(name));
  if (odd !== undefined)
    throw badParameter(
      `${feature} has no parameter ${describeValue(odd)}. It has: ${names.join(', ')}.`,
    );
  for (const { name, type, default: initial } of parameters) {
    const value = Object.hasOwn(params, name) ? valueOrZero(formulas, params[name], type) : initial;
    if (value === undefined) throw badParameter(`${feature} needs a value for ${name}, a ${type}.`);
    if (!isValue(type, value))
      throw badParameter(`Parameter ${name} of ${feature} ${mismatch(type, value)}.`);
  }
  for (const [name, point] of sketch.flatMap((ring) => Object.entries(ring)))
    for (const formula of point)
      within(`Point ${name}`, () => valueOrZero(formulas, formula, 'number'));
}

function badParameter(sentence: string): CorefineError {
  return new CorefineError('INVALID_PARAMETER', sentence);
}

/** A formula that has no value only gets its step skipped, and the others must still be checked. */
function valueOrZero(formulas: Formulas, formula: Formula, type: ValueType): Value {
  try {
    return formulas.valueOf(formula, type);
  } catch (error) {
    if (!(error instanceof CorefineError && error.code === NO_VALUE)) throw error;
    return readValue(typeof formula === 'object' ? 'vec3' : type, new Float64Array(3), 0);
  }
}

function checkBooleanStep(step: BooleanStep): void {
  if (new Set([step.body, ...step.with]).size <= step.with.length) {
    throw invalid('A boolean can take each body only once.');
  }
}
