// The options of `blocks`, and their checks.
import { CorefineError, describeValue } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import {
  ANY,
  checkOptions,
  FLAG,
  type OptionKind,
  type OptionTable,
  SIZE,
} from '../base/options.js';
import { nearestWord } from '../base/spelling.js';
import { operandName } from '../labels/expression.js';
import type { MeshInput } from '../mesh/index.js';
import { type Options, SPATIAL_OPTIONS } from '../spatial/index.js';

/** A fault or a horizon. A part that `corefine/formats` has read is one. */
export interface SurfaceInput extends MeshInput {
  readonly name?: string;
  readonly axes?: { readonly zPositive?: 'Elevation' | 'Depth' };
  /** In a sealed model, the regions on the two sides of each face: indices of `names`, or -1 outside. */
  readonly regions?: {
    readonly names: readonly string[];
    readonly front: ArrayLike<number>;
    readonly back: ArrayLike<number>;
  };
}

/** A surface, by its name or by its index. */
export type SurfaceId = string | number;

/** Options of `blocks`. */
export interface BlocksOptions extends Options {
  /** `[xmin, ymin, zmin, xmax, ymax, zmax]` of the space to divide: by default, the surfaces' bounds. */
  box?: ArrayLike<number>;
  /** A closed mesh to divide, in place of a box. An entry of `names` after the surfaces' names it. */
  within?: MeshInput;
  /** First grows each free border outward by this distance. */
  extend?: number;
  /** Closes gaps of up to this width between a free border and another surface, or the box. */
  seal?: number;
  /** Each `[a, b]` or `'a:b'` ends a at b: of the parts that b cuts a into, the largest stays. */
  stop?: string | readonly (string | readonly [SurfaceId, SurfaceId])[];
  /** Removes the other surfaces above this one, or above each of these in turn. */
  erode?: SurfaceId | readonly SurfaceId[];
  /** The horizons, youngest first. Each block gets the unit named for the horizon at its top. */
  horizons?: readonly SurfaceId[];
  /** Whether z grows downward. By default the surfaces' `axes` tell, or else the order of the horizons. */
  depth?: boolean;
  /** Joins each smaller block to the neighbour that it touches most. */
  minVolume?: number;
  /** Remeshes all surfaces together, with edges of about this length. */
  size?: number;
  /** How far remeshing may move a surface: by default, a fiftieth of `size`. */
  deviation?: number;
}

/** The geological options, with each surface as its index. */
export interface Geology {
  /** What each surface is called. */
  names: string[];
  stops: number[][];
  unconformities: number[];
  horizons: number[];
}

const isId = (value: unknown): boolean => typeof value === 'string' || Number.isInteger(value);
const isIds = (value: unknown): value is SurfaceId[] => Array.isArray(value) && value.every(isId);
const isStop = (value: unknown): boolean =>
  typeof value === 'string' || (isIds(value) && value.length === 2);
const DISTANCE: OptionKind = [
  (value) => SIZE[0](value) && (value as number) <= MAX_COORDINATE,
  `a number from 0 to ${MAX_COORDINATE}`,
];
const LENGTH: OptionKind = [(value) => SIZE[0](value) && value !== 0, 'a finite number above zero'];

const BLOCKS_OPTIONS: OptionTable<BlocksOptions> = {
  ...SPATIAL_OPTIONS,
  box: ANY,
  within: ANY,
  extend: DISTANCE,
  seal: DISTANCE,
  stop: [
    (value) => typeof value === 'string' || (Array.isArray(value) && value.every(isStop)),
    "an array of pairs of surfaces, such as [['splay', 'main']]",
  ],
  erode: [
    (value) => isId(value) || isIds(value),
    'the name or index of a surface, or an array of them',
  ],
  horizons: [isIds, 'an array of names or indices of surfaces'],
  depth: FLAG,
  minVolume: SIZE,
  size: LENGTH,
  deviation: LENGTH,
};

/** Checks all options before any long work, and finds the surfaces that they name. */
export function checkBlocksOptions(
  surfaces: readonly SurfaceInput[],
  options: BlocksOptions,
): Geology {
  const {
    stop = [],
    erode = [],
    horizons = [],
    size,
    deviation,
  } = checkOptions(options, BLOCKS_OPTIONS);
  if (deviation !== undefined && size === undefined)
    refuse('A deviation is given, but no size. Give the size to remesh to.');
  const names = surfaces.map((surface, i) => options.names?.[i] ?? surface?.name ?? operandName(i));
  const geology = {
    names,
    stops: (typeof stop === 'string' ? [stop] : stop).map((pair) =>
      (typeof pair === 'string' ? splitPair(pair, names) : pair).map((id) =>
        indexOf(id, names, 'stop'),
      ),
    ),
    unconformities: [erode].flat().map((id) => indexOf(id, names, 'erode')),
    horizons: horizons.map((id) => indexOf(id, names, 'horizons')),
  };
  const [looped] = geology.stops.find(([a, b]) => a === b) ?? [];
  if (looped !== undefined) refuse(`${names[looped]} cannot stop at itself. Give two surfaces.`);
  const twice = geology.horizons.find((one, i, all) => all.indexOf(one) < i);
  if (twice !== undefined) refuse(`${names[twice]} is among the horizons twice. Give each once.`);
  return geology;
}

/** A name may hold a colon itself: the pair is split where both halves are names. */
function splitPair(text: string, names: string[]): string[] {
  const splits = Array.from(text.matchAll(/:/g), ({ index }) => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  if (splits.length === 0)
    refuse(`The stop ${describeValue(text)} names one surface. Give two, as A:B.`);
  return splits.find((pair) => pair.every((name) => names.includes(name))) ?? splits[0];
}

function indexOf(id: SurfaceId, names: string[], option: string): number {
  const index = typeof id === 'string' ? names.indexOf(id) : id;
  if (index >= 0 && index < names.length) return index;
  const meant = typeof id === 'string' && nearestWord(id, names);
  const known = `${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}`;
  throw new CorefineError(
    'UNKNOWN_SURFACE',
    `There is no surface ${describeValue(id)} for ${option}. ${meant ? `Did you mean ${meant}?` : `There are: ${known}.`}`,
  );
}

function refuse(sentence: string): never {
  throw new CorefineError('BAD_OPTION', sentence);
}
