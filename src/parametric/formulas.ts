import { CorefineError, describeValue, within } from '../base/errors.js';
import type { Vector } from '../base/vectors.js';
import type { Scheme, ValueType } from '../gmap/kernel.js';
import {
  compile,
  parseFormula,
  RowFrame,
  RuleError,
  readValue,
  Store,
  type Term,
  type Value,
  variable,
  writeValue,
} from '../gmap/kernel.js';
import type { FeatureParameter, Values } from './features/feature.js';
import { type Formula, invalid, type RuleStep } from './history.js';

/** The code of a formula that is sound, but has no value with these parameters. */
export const NO_VALUE = 'NO_VALUE';

/** How many parameters may wait, each for one that is defined after it. */
const MAX_WAITING = 100;

interface Typed {
  type: ValueType;
  value: Value;
}

/** The values of a model's parameters, and of formulas over them. */
export class Formulas {
  /** By name, in the model's order. */
  readonly values: Record<string, Value>;
  private readonly definitions: Map<string, Formula>;
  private readonly parameters = new Map<string, Typed | undefined>();
  private readonly expressions = new Map<string, Typed>();
  private waiting = 0;
  private readonly frame = new RowFrame(new Store(1, []));

  constructor(parameters: Readonly<Record<string, Formula>>) {
    this.definitions = new Map(Object.entries(parameters));
    const names = [...this.definitions.keys()];
    this.values = Object.fromEntries(names.map((name) => [name, this.parameter(name).value]));
  }

  /** The value of a formula. If `wanted` is given, an expression must have that type. */
  valueOf(formula: Formula, wanted?: ValueType): Value {
    if (typeof formula === 'string') return this.expression(formula, wanted).value;
    if (typeof formula !== 'object') return formula;
    return formula.map((part) => this.numberOf(part));
  }

  /** Puts the values of a step that has been checked where its rule's expressions read them. */
  bind({ parameters }: Scheme, params: RuleStep['params']): void {
    for (const { name, type, initial, term } of parameters) {
      const { out } = term;
      const formula = Object.hasOwn(params, name) ? params[name] : undefined;
      if (formula === undefined) out.set(initial as Float64Array);
      else if (typeof formula !== 'object') writeValue(this.valueOf(formula, type), out, 0);
      else for (let k = 0; k < formula.length; k++) out[k] = this.numberOf(formula[k]);
    }
  }

  /** The values of a feature's parameters, in a step that has been checked. */
  valuesOf(parameters: readonly FeatureParameter[], params: RuleStep['params']): Values {
    const values: Values = { numbers: {}, vectors: {} };
    for (const { name, type, default: initial } of parameters) {
      const value = Object.hasOwn(params, name) ? this.valueOf(params[name], type) : initial;
      if (type === 'number') values.numbers[name] = value as number;
      else values.vectors[name] = value as Vector;
    }
    return values;
  }

  private numberOf(part: number | string): number {
    return typeof part === 'number' ? part : (this.expression(part, 'number').value as number);
  }

  private parameter(name: string): Typed {
    let typed = this.parameters.get(name);
    if (typed) return typed;
    if (this.parameters.has(name)) throw invalid(`${name} is defined by itself.`);
    if (++this.waiting > MAX_WAITING)
      throw invalid(`Over ${MAX_WAITING} parameters wait for ${name}. Define it before them.`);
    this.parameters.set(name, undefined);
    const formula = this.definitions.get(name) as Formula;
    typed = within(`Parameter ${name}`, (): Typed => {
      if (typeof formula === 'string') return this.expression(formula);
      const type =
        typeof formula === 'object' ? 'vec3' : typeof formula === 'number' ? 'number' : 'bool';
      return { type, value: this.valueOf(formula) };
    });
    this.parameters.set(name, typed);
    this.waiting--;
    return typed;
  }

  private expression(text: string, wanted?: ValueType): Typed {
    const typed = this.expressions.get(text) ?? this.evaluate(text);
    // A parameter written as three numbers may stand for a colour.
    if (!wanted || typed.type === wanted || (typed.type === 'vec3' && wanted === 'color'))
      return typed;
    throw invalid(`${describeValue(text)} is a ${typed.type}, where a ${wanted} is needed.`);
  }

  private evaluate(text: string): Typed {
    const term = this.compile(text);
    this.frame.begin(this.frame.table, 1);
    const fault = this.frame.evaluate(term, 0);
    if (fault) throw new CorefineError(NO_VALUE, `In ${describeValue(text)}, ${fault}.`);
    const type = term.type as ValueType;
    const typed = { type, value: readValue(type, term.out, 0) };
    this.expressions.set(text, typed);
    return typed;
  }

  private compile(text: string): Term {
    const lookUp = ({ text: name }: { text: string }) => {
      if (!this.definitions.has(name)) return undefined;
      const { type, value } = this.parameter(name);
      const term = variable(type);
      writeValue(value, term.out, 0);
      return term;
    };
    try {
      return compile(parseFormula(text), { embeddings: [], lookUp });
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      throw invalid(`In ${describeValue(text)}, at column ${error.column}: ${error.reason}`);
    }
  }
}
