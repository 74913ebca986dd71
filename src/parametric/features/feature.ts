// What a feature is: a step that is no rule, because the values decide how many cells it makes.
import { CorefineError } from '../../base/errors.js';
import type { Vector } from '../../base/vectors.js';
import type { OrbitType, Rules, Value } from '../../gmap/kernel.js';
import type { Combination } from '../booleans/combination.js';
import type { BooleanResult } from '../booleans/result.js';
import type { Formulas } from '../formulas.js';
import type { FeatureStep, Runs } from '../history.js';
import type { Body } from '../naming/body.js';
import type { LabelFinder } from '../naming/resolver.js';

/** A parameter of a feature. One with no default must be given. */
export interface FeatureParameter {
  readonly name: string;
  readonly type: 'number' | 'vec3';
  readonly default?: Value;
}

/** What a feature does, and what it takes. */
export interface FeatureInfo {
  /** A solid starts a new body. The others change a body that is there. */
  readonly kind: 'solid' | 'transform' | 'pattern' | 'chamfer';
  readonly parameters: readonly FeatureParameter[];
  /** The field of the step that it needs beside `params`. */
  readonly needs?: 'sketch' | 'mesh' | 'on';
}

/** The values of a feature's parameters. */
export interface Values {
  numbers: Record<string, number>;
  vectors: Record<string, Vector>;
}

/** All that one application of a feature is given. */
export interface FeatureInput extends Values {
  step: FeatureStep;
  rules: Rules;
  formulas: Formulas;
  /** The step's body. That of a solid is empty. */
  body: Body;
  /** For each pick, a dart of each orbit that it matches. */
  matches: number[][];
  /** The steps applied before it. */
  before: Runs;
}

/** What a feature leaves: a body, or a boolean that will give one. */
export type Effect = { find?: LabelFinder } & (
  | { body: Body }
  | { combination: Combination; warningsAbout?(result: BooleanResult): string[] }
);

/** A feature, with its action. */
export interface Feature extends FeatureInfo {
  /** Throws a `CorefineError` before it has changed anything, or not at all. */
  apply(input: FeatureInput): Effect;
  /** The type of the orbit that one at a label is made from. Undefined if it has no such label. */
  sourceType?(label: string, type: OrbitType): OrbitType | undefined;
}

/** A parameter that is a number. */
export function number(name: string, initial?: number): FeatureParameter {
  return { name, type: 'number', ...(initial !== undefined && { default: initial }) };
}

/** A parameter that is three numbers. */
export function vector(name: string, initial?: Vector): FeatureParameter {
  return { name, type: 'vec3', ...(initial && { default: initial }) };
}

/** A count or an angle, without the roundoff that an expression such as `39 * (360 / 39)` leaves. */
export function withoutRoundoff(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 8 * Number.EPSILON * Math.abs(whole) ? whole : value;
}

/** Refuses the values of one application. The step is skipped, with this reason. */
export function refuse(reason: string): never {
  throw new CorefineError('RULE_REFUSED', `${reason}.`);
}
