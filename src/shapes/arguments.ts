// What the shapes take, and the refusal of anything else.
import { CorefineError, describeValue } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import { checkOptions, type OptionKind, refuseOption } from '../base/options.js';
import type { Vector } from '../base/vectors.js';

/** Edges in a full turn, unless told: a circle then has 99.4% of its area. */
export const DEFAULT_SEGMENTS = 32;

/** More would take gigabytes, so it is surely a slip. */
const MAX_TRIANGLES = 2 ** 26;

/** A size that is more than zero. */
export const LENGTH: OptionKind = [
  (value) => typeof value === 'number' && value > 0 && value <= MAX_COORDINATE,
  'a finite number above zero',
];

/** The number of edges in a full turn. */
export const SEGMENTS: OptionKind = [
  (value) => Number.isInteger(value) && (value as number) >= 3,
  'a whole number, three or more',
];

/** Checks options, of which some must be given. Any unknown key is refused: it would change the shape. */
export function checkDimensions<T>(
  options: T,
  table: Readonly<Record<string, OptionKind>>,
  required: readonly (keyof T & string)[] = [],
): T {
  checkOptions(options, table, true);
  for (const name of required) {
    if (options[name] === undefined) refuseOption(name, undefined, table[name][1]);
  }
  return options;
}

/** Refuses a shape that would not fit in memory. */
export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new CorefineError(
    'LIMIT_EXCEEDED',
    `The shape would have ${count} triangles, and the limit is ${MAX_TRIANGLES}. Give fewer segments.`,
  );
}

/** Three finite numbers, from an array or a typed array. */
export function readVector(value: unknown, name: string): Vector {
  const list = value as ArrayLike<number> | undefined;
  if (typeof list !== 'object' || list?.length !== 3) {
    refuseArgument(name, describeValue(value), 'three numbers, as [x, y, z]');
  }
  const vector: Vector = [list[0], list[1], list[2]];
  if (vector.every(Number.isFinite)) return vector;
  refuseArgument(name, `[${vector.map(describeValue).join(', ')}]`, 'three finite numbers');
}

/** Refuses an argument that is not an option. */
export function refuseArgument(name: string, given: string, wanted: string): never {
  throw new CorefineError('BAD_ARGUMENT', `The ${name} is ${given}. Give ${wanted}.`);
}
