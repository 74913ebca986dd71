import { CorefineError, describeValue } from '../../base/errors.js';
import { copy } from '../expression/term.js';
import { isValue, mismatch, type ValueInput, writeValue } from '../map/values.js';
import type { Scheme } from '../scheme/scheme.js';

/** Values for a rule's parameters, by name. */
export type Params = Readonly<Record<string, ValueInput | undefined>>;

/** Puts the values, or else the defaults, where the rule's expressions read them. */
export function bindParameters(scheme: Scheme, params: Params | undefined | null): void {
  if (params != null) checkNames(scheme, params);
  for (const { name, type, initial, term } of scheme.parameters) {
    const value = params != null && Object.hasOwn(params, name) ? params[name] : undefined;
    if (value === undefined) {
      if (!initial) throw invalid(`Rule ${scheme.name} needs a value for ${name}, a ${type}.`);
      copy(initial, 0, term.out, 0, initial.length);
    } else if (isValue(type, value)) writeValue(value, term.out, 0);
    else throw invalid(`Parameter ${name} of ${scheme.name} ${mismatch(type, value)}.`);
  }
}

/** Refuses parameters that the rule does not have. */
export function checkNames({ name: rule, parameters }: Scheme, params: object): void {
  if (typeof params !== 'object') {
    throw invalid(`The parameters of ${rule} go in an object, not ${describeValue(params)}.`);
  }
  for (const key in params) {
    if (parameters.some(({ name }) => name === key)) continue;
    const known = parameters.map(({ name }) => name).join(', ') || 'none';
    throw invalid(`Rule ${rule} has no parameter ${describeValue(key)}. It has: ${known}.`);
  }
}

function invalid(sentence: string): CorefineError {
  return new CorefineError('INVALID_PARAMETER', sentence);
}
