import { CorefineError, describeValue } from './errors.js';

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
  if (isMarkedAsOperand(value)) return false;
  for (const key of Object.keys(value)) {
    const member = (value as Record<string, unknown>)[key];
    if (key !== 'names' && typeof member === 'object' && member !== null) return false;
  }
  return true;
}

/** Whether an object has a member of an operand, or of a promise of one. A loop over names is far slower. */
function isMarkedAsOperand(value: object): boolean {
  return (
    'length' in value ||
    'positions' in value ||
    'type' in value ||
    'coordinates' in value ||
    'geometry' in value ||
    'features' in value ||
    'then' in value
  );
}

/** Refuses anything but an array as the operands or layers of a call. */
export function checkList(list: readonly unknown[], call: string): void {
  if (Array.isArray(list)) return;
  throw new CorefineError(
    'BAD_INPUT',
    `The first argument of ${call} is ${describeValue(list)}. Give an array: ${call}([a, b]).`,
  );
}
