import { CorefineError, describeValue } from './errors.js';
import { nearestWord } from './spelling.js';

/** One firing of a rule. */
export interface Step {
  /** The rule's name. */
  rule: string;
  /** The darts that matched. */
  darts: number[];
}

/** How far a phase of long work has come. */
export interface Progress {
  phase: string;
  done: number;
  total: number;
}

/** Options of every refinement and boolean, in both dimensions. */
export interface CommonOptions {
  /** The order in which the naive control tries its rules. */
  seed?: number;
  /** What expressions and errors call the operands, in place of `a`, `b`, … */
  names?: readonly string[];
  /** Called before each rule is applied. */
  onStep?: (step: Step) => void;
  /** Called now and then in long work. */
  onProgress?: (progress: Progress) => void;
  /** Called with a sentence for each thing that was lost or is in doubt. */
  onWarning?: (sentence: string) => void;
}

/** What an option takes: a test of its value, and the words that ask for a good one. */
export type OptionKind = readonly [accepts: (value: unknown) => boolean, wanted: string];

/** The kind of every option of a call. */
export type OptionTable<T> = { readonly [Name in keyof Required<T>]: OptionKind };

/** An option that is checked where it is used. */
export const ANY: OptionKind = [() => true, 'any value'];
/** A finite number. */
export const NUMBER: OptionKind = [Number.isFinite, 'a number'];
/** A distance, an area or a volume. */
export const SIZE: OptionKind = [
  (value) => Number.isFinite(value) && (value as number) >= 0,
  'a finite number, zero or more',
];
/** `true` or `false`. */
export const FLAG: OptionKind = oneOf([true, false]);
/** A function. */
export const CALLBACK: OptionKind = [(value) => typeof value === 'function', 'a function'];
/** A string. */
export const TEXT: OptionKind = [(value) => typeof value === 'string', 'a string'];
/** An array of strings. */
export const TEXTS: OptionKind = [
  (value) => Array.isArray(value) && value.every(TEXT[0]),
  'an array of strings',
];

/** One of some values. */
export function oneOf(choices: readonly unknown[]): OptionKind {
  return [(value) => choices.includes(value), `one of ${choices.join(', ')}`];
}

/** The kinds of the common options. */
export const COMMON_OPTIONS: OptionTable<CommonOptions> = {
  seed: NUMBER,
  names: TEXTS,
  onStep: CALLBACK,
  onProgress: CALLBACK,
  onWarning: CALLBACK,
};

/**
 * Refuses options that are no object, a malformed value, and a key that is a near miss of a real one.
 * Other unknown keys are ignored, so that one object can serve several calls, unless it is `strict`.
 */
export function checkOptions<T>(
  options: T,
  table: Readonly<Record<string, OptionKind>>,
  strict = false,
): T {
  if (typeof options !== 'object' || options === null) {
    refuseOption('options', options, 'an object');
  }
  for (const name in options) {
    const value = options[name];
    if (!Object.hasOwn(table, name)) checkUnknownKey(name, Object.keys(table), strict);
    else if (value !== undefined && !table[name][0](value))
      refuseOption(name, value, table[name][1]);
  }
  return options;
}

/** Refuses the value of an option. */
export function refuseOption(name: string, value: unknown, wanted: string): never {
  throw new CorefineError(
    'BAD_OPTION',
    `The value of ${name} is ${describeValue(value)}. Give ${wanted}.`,
  );
}

function checkUnknownKey(key: string, names: readonly string[], strict: boolean): void {
  const meant = nearestWord(key, names);
  if (!meant && !strict) return;
  const remedy = meant ? `Did you mean ${meant}?` : `There are: ${names.join(', ')}.`;
  throw new CorefineError('BAD_OPTION', `There is no option ${describeValue(key)}. ${remedy}`);
}
