import { CorefineError } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import { ANY, checkOptions, type OptionTable, SIZE } from '../base/options.js';
import { faceOf } from '../mesh/darts.js';
import type { MeshInput } from '../mesh/types.js';
import { validateMesh } from '../mesh/validate.js';
import { checkOperandList, Subdivision } from '../spatial/api/subdivision.js';
import { load, requireClosed, titleOf } from '../spatial/load/load.js';
import { type Refinement, refineMap } from '../spatial/refine.js';
import { insideLists } from '../spatial/select/windings.js';
import { type Options, SPATIAL_OPTIONS } from '../spatial/types.js';
import { extendBorders } from './extend.js';
import { type NearMiss, nearMissesOf } from './near-misses.js';
import { absorbSlivers, clipToLast } from './regroup.js';

/** Options of `blocks`. */
export interface BlocksOptions extends Options {
  /** `[xmin, ymin, zmin, xmax, ymax, zmax]` of the space to divide: by default, the surfaces' bounds. */
  box?: ArrayLike<number>;
  /** A closed mesh to divide, in place of a box. An entry of `names` after the surfaces' names it. */
  within?: MeshInput;
  /** First grows each free border outward by this distance. */
  extend?: number;
  /** Joins each smaller block to the neighbour that it touches most. */
  minVolume?: number;
}

const BLOCKS_OPTIONS: OptionTable<BlocksOptions> = {
  ...SPATIAL_OPTIONS,
  box: ANY,
  within: ANY,
  extend: [
    (value) => SIZE[0](value) && (value as number) <= MAX_COORDINATE,
    `a number from 0 to ${MAX_COORDINATE}`,
  ],
  minVolume: SIZE,
};

/**
 * Divides a box into the blocks that some surfaces cut out of it. The surfaces may be open, and may
 * reach beyond the box. In sources, the box counts as one more operand after them.
 */
export function blocks(surfaces: readonly MeshInput[], options: BlocksOptions = {}): Blocks {
  checkOperandList(surfaces);
  const { names, extend, minVolume } = checkOptions(options, BLOCKS_OPTIONS);
  const container = containerOf(surfaces, options);
  const titles = surfaces.map((_, i) => titleOf(i, names));
  titles.push(names?.[surfaces.length] ?? 'The mesh given as within');
  const loaded = load([...surfaces, container], { ...options, names: titles });
  requireClosed(loaded, titles, surfaces.length);

  const { map } = extend ? extendBorders(loaded, extend) : loaded;
  // The strips that `extend` adds may cut their own surface, whatever was promised.
  const refinement = refineMap(map, extend ? { ...options, assumeClean: false } : options);
  const clipped = clipToLast(refinement, insideLists(map, refinement.volumes, options.fillRule));
  const tips = map.freeDarts();
  const inside = minVolume ? absorbSlivers(refinement, clipped, minVolume) : clipped;
  const bounds = boundsOf([container]);
  const diagonal = Math.hypot(...[0, 1, 2].map((k) => bounds[k + 3] - bounds[k]));
  return new Blocks(
    refinement,
    options,
    inside,
    [...tips].filter((dart) => !map.gone[faceOf(dart)]),
    diagonal,
  );
}

/** The subdivision that `blocks` makes. */
export class Blocks extends Subdivision {
  /**
   * The free borders that stop just short of another surface or of the box, widest first. `reach` is the
   * widest gap that counts: by default, a two-hundredth of the box's diagonal.
   */
  readonly nearMisses: (reach?: number) => NearMiss[];

  constructor(
    refinement: Refinement,
    options: Options,
    inside: number[][],
    tips: number[],
    diagonal: number,
  ) {
    super(refinement, options, inside);
    this.nearMisses = (reach = diagonal / 200) => {
      checkOptions({ reach }, { reach: SIZE });
      return nearMissesOf(refinement, tips, reach);
    };
  }
}

function containerOf(
  surfaces: readonly MeshInput[],
  { box, within, names }: BlocksOptions,
): MeshInput {
  if (box !== undefined && within !== undefined) {
    throw new CorefineError('BAD_OPTION', 'Both box and within are given. Give one of them.');
  }
  if (within !== undefined) return within;
  const bounds =
    box === undefined
      ? boundsOf(surfaces.map((s, i) => validateMesh(s, titleOf(i, names))[0]))
      : Array.from(box ?? []);
  const isNumber = (value: number): boolean =>
    typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
  if (
    bounds.length !== 6 ||
    !bounds.every(isNumber) ||
    [0, 1, 2].some((k) => bounds[k] >= bounds[k + 3])
  ) {
    const fault =
      box === undefined
        ? 'The bounds of the surfaces enclose no space'
        : `The box is [${bounds.slice(0, 8).map(String).join(', ')}]`;
    throw new CorefineError(
      'BAD_OPTION',
      `${fault}. Give a box as xmin, ymin, zmin, xmax, ymax, zmax, each least below its greatest.`,
    );
  }
  return {
    positions: Array.from(
      { length: 24 },
      (_, i) => bounds[(i % 3) + 3 * (((i / 3) >> (i % 3)) & 1)],
    ),
    indices: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
    faceSizes: [4, 4, 4, 4, 4, 4],
  };
}

/** Of the vertices that faces use. */
function boundsOf(meshes: MeshInput[]): number[] {
  const bounds = [0, 0, 0, 0, 0, 0].map((_, k) => (k < 3 ? 1 : -1) * Number.POSITIVE_INFINITY);
  for (const { positions, indices } of meshes) {
    for (let i = 0; i < (indices?.length ?? positions.length / 3); i++) {
      for (let k = 0; k < 3; k++) {
        const value = positions[3 * (indices ? indices[i] : i) + k];
        bounds[k] = Math.min(bounds[k], value);
        bounds[k + 3] = Math.max(bounds[k + 3], value);
      }
    }
  }
  return bounds;
}
