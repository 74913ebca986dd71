import { CorefineError, describeValue } from './errors.js';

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
}

/** Members that mark an object as an operand, or as a promise of one. */
const OPERAND_KEYS = ['positions', 'type', 'coordinates', 'geometry', 'features', 'length', 'then'];

/**
 * Whether the last argument of a boolean is its options. Geometry, however malformed, must never
 * pass for them and be left out. It has a member that marks it, or lists other than `names`.
 */
export function isOptions(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined;
  const isData = ([key, member]: [string, unknown]): boolean =>
    key !== 'names' && typeof member === 'object' && member !== null;
  return !OPERAND_KEYS.some((key) => key in value) && !Object.entries(value).some(isData);
}

/** Refuses options that are no object, and common options that are malformed. */
export function checkCommonOptions(options: CommonOptions): void {
  if (typeof options !== 'object' || options === null)
    refuseOption('options', options, 'an object');
  const { seed, names } = options;
  if (seed !== undefined && !Number.isFinite(seed)) refuseOption('seed', seed, 'a number');
  if (names !== undefined && !(Array.isArray(names) && names.every(isText))) {
    refuseOption('names', names, 'an array of strings');
  }
  checkCallback('onStep', options.onStep);
  checkCallback('onProgress', options.onProgress);
}

/** Refuses a value that is given and is none of the choices. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  refuseOption(name, value, `one of ${choices.join(', ')}`);
}

/** Refuses the value of an option. */
export function refuseOption(name: string, value: unknown, wanted: string): never {
  throw new CorefineError(
    'BAD_OPTION',
    `The value of ${name} is ${describeValue(value)}. Give ${wanted}.`,
  );
}

function checkCallback(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') refuseOption(name, value, 'a function');
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}
