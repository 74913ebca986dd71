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
  /** Other names that options may call it by. Surfaces that share a name count there as one. */
  readonly aliases?: readonly string[];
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

/** A surface that an option names. It may come in several operands. */
export interface NamedSurface {
  name: string;
  operands: number[];
}

/** The geological options, with their surfaces found. */
export interface Geology {
  /** What each operand is called. */
  names: string[];
  stops: NamedSurface[][];
  unconformities: NamedSurface[];
  horizons: NamedSurface[];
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
  const { stop = [], erode = [], horizons = [] } = checkOptions(options, BLOCKS_OPTIONS);
  if (options.deviation !== undefined && options.size === undefined)
    refuse('A deviation is given, but no size. Give the size to remesh to.');
  const directory = new Directory(surfaces, options.names);
  const geology = {
    names: directory.names,
    stops: (typeof stop === 'string' ? [stop] : stop).map((pair) =>
      (typeof pair === 'string' ? directory.split(pair) : pair).map((id) =>
        directory.find(id, 'stop'),
      ),
    ),
    unconformities: [erode].flat().map((id) => directory.find(id, 'erode')),
    horizons: horizons.map((id) => directory.find(id, 'horizons')),
  };
  const looped = geology.stops.map(repeatIn).find(Boolean);
  if (looped) refuse(`${looped.name} cannot stop at itself. Give two surfaces.`);
  const twice = repeatIn(geology.horizons);
  if (twice) refuse(`${twice.name} is among the horizons twice. Give each once.`);
  return geology;
}

/** Finds surfaces by what they are called. */
class Directory {
  readonly names: string[];

  constructor(
    private readonly surfaces: readonly SurfaceInput[],
    given: readonly string[] = [],
  ) {
    this.names = Array.from(surfaces, (surface, i) => given[i] ?? surface?.name ?? operandName(i));
  }

  find(id: SurfaceId, option: string): NamedSurface {
    const { names } = this;
    const operands = this.operandsOf(id);
    if (operands.length > 0) return { name: typeof id === 'string' ? id : names[id], operands };
    const meant = typeof id === 'string' && nearestWord(id, names);
    const known = `${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}`;
    throw new CorefineError(
      'UNKNOWN_SURFACE',
      `There is no surface ${describeValue(id)} for ${option}. ${meant ? `Did you mean ${meant}?` : `There are: ${known}.`}`,
    );
  }

  /** A name may hold a colon itself: the pair is split where both halves are names. */
  split(text: string): string[] {
    const splits = Array.from(text.matchAll(/:/g), ({ index }) => [
      text.slice(0, index),
      text.slice(index + 1),
    ]);
    if (splits.length === 0)
      refuse(`The stop ${describeValue(text)} names one surface. Give two, as A:B.`);
    return (
      splits.find((pair) => pair.every((name) => this.operandsOf(name).length > 0)) ?? splits[0]
    );
  }

  /** An alias counts only where no surface has that name. */
  private operandsOf(id: SurfaceId): number[] {
    const all = [...this.names.keys()];
    const named = all.filter((i) => i === id || this.names[i] === id);
    if (named.length > 0 || typeof id !== 'string') return named;
    return all.filter((i) => [this.surfaces[i]?.aliases].flat().includes(id));
  }
}

/** The first surface that has an operand of an earlier one. */
function repeatIn(surfaces: NamedSurface[]): NamedSurface | undefined {
  return surfaces.find(({ operands }, i) =>
    surfaces.slice(0, i).some((earlier) => earlier.operands.some((one) => operands.includes(one))),
  );
}

function refuse(sentence: string): never {
  throw new CorefineError('BAD_OPTION', sentence);
}
