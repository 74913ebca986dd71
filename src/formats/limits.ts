import { checkOptions, type OptionKind } from '../base/options.js';

/** Bounds on what one file may ask of memory and time. */
export interface Limits {
  /** The size of a file, or of a zip entry, that is read as text. */
  textBytes: number;
  /** The total size of the zip entries that are inflated. */
  inflatedBytes: number;
  /** The depth of brackets, XML elements, components and scene nodes. */
  nesting: number;
  /** The points or face corners made by expanding shared arcs, components and scene nodes. */
  expandedPoints: number;
  /** The placements of components and scene nodes. */
  instances: number;
}

/** The limits that hold unless the `limits` option of `read` gives others. */
export const LIMITS: Readonly<Limits> = {
  textBytes: 500_000_000,
  inflatedBytes: 1_000_000_000,
  nesting: 200,
  expandedPoints: 100_000_000,
  instances: 1_000_000,
};

const BOUND: OptionKind = [
  (value) => typeof value === 'number' && value >= 0,
  'a number, zero or more',
];

/** The kind of the option `limits`. */
export const LIMITS_OPTION: OptionKind = [
  (value) =>
    typeof value === 'object' &&
    Boolean(
      checkOptions(value, Object.fromEntries(Object.keys(LIMITS).map((name) => [name, BOUND]))),
    ),
  'an object such as { nesting: 50 }',
];
