import { CorefineError, describeValue } from './errors.js';

/** Members that mark an object as an operand, or as a promise of one. */
const OPERAND_KEYS = ['positions', 'type', 'coordinates', 'geometry', 'features', 'length', 'then'];

/**
 * The operands of a boolean, and the options that may follow them, not yet checked.
 * The first `fewest` arguments are operands whatever they look like.
 */
export function splitArguments(
  given: readonly unknown[],
  fewest = 1,
): [operands: unknown[], options: object] {
  const hasOptions = given.length > fewest && isOptions(given.at(-1));
  return hasOptions ? [given.slice(0, -1), given.at(-1) ?? {}] : [[...given], {}];
}

/**
 * Whether the last argument of a boolean is its options. Geometry, however malformed, must never
 * pass for them and be left out. It has a member that marks it, or lists other than `names`.
 */
function isOptions(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined;
  const isData = ([key, member]: [string, unknown]): boolean =>
    key !== 'names' && typeof member === 'object' && member !== null;
  return !OPERAND_KEYS.some((key) => key in value) && !Object.entries(value).some(isData);
}

/** Refuses anything but an array as the operands or layers of a call. */
export function checkList(list: readonly unknown[], call: string): void {
  if (Array.isArray(list)) return;
  throw new CorefineError(
    'BAD_INPUT',
    `The first argument of ${call} is ${describeValue(list)}. Give an array: ${call}([a, b]).`,
  );
}
