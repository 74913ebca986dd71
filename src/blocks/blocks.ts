// From surfaces to blocks: seal, divide, apply the geology, name, and remesh.
import {
  type Assembly,
  checkOperandList,
  insideLists,
  load,
  refineMap,
  requireClosed,
  titleOf,
} from '../spatial/index.js';
import { boundsOf, containerOf } from './container.js';
import { extendBorders } from './extend.js';
import { erodeAbove, stopAt } from './geology.js';
import { type BlockNames, Blocks } from './model.js';
import type { Gap } from './near-misses.js';
import {
  type BlocksOptions,
  checkBlocksOptions,
  type Geology,
  type SurfaceInput,
} from './options.js';
import { regionsOf } from './regions.js';
import { absorbSlivers, clipToLast, keepVolumes, type Partition } from './regroup.js';
import { sealGaps } from './seal/index.js';
import { unitsOf, upByAge } from './units.js';

/** Near misses count up to this share of the box's diagonal. */
const REACH = 1 / 200;

/**
 * Divides a box into the blocks that some surfaces cut out of it. The surfaces may be open, and may
 * reach beyond the box. In sources, the box counts as one more operand after them.
 */
export function blocks(surfaces: readonly SurfaceInput[], options: BlocksOptions = {}): Blocks {
  checkOperandList(surfaces);
  const geology = checkBlocksOptions(surfaces, options);
  const { minVolume } = options;
  const container = containerOf(surfaces, options);
  const loaded = loadSurfaces([...surfaces, container], options);
  const bounds = boundsOf([container]);
  const sides = [0, 1, 2].map((k) => bounds[k + 3] - bounds[k]);

  const [partition, sealed] = divide(loaded, bounds, options);
  const up = upOf(partition, surfaces, geology, sides[2], options);
  applyGeology(partition, geology, up * sides[2], options);
  dropGhosts(partition, surfaces);
  if (minVolume) absorbSlivers(partition, minVolume);
  const names = namesOf(partition, surfaces, geology, up);
  const horizons = geology.horizons.map((horizon) => geology.names[horizon]);
  const findings = { names, horizons, sealed, reach: REACH * Math.hypot(...sides) };
  return new Blocks(partition, options, findings);
}

/** Loads the surfaces and, last, their container. */
function loadSurfaces(operands: SurfaceInput[], options: BlocksOptions): Assembly {
  const last = operands.length - 1;
  const titles = operands.map((_, i) => titleOf(i, options.names));
  titles[last] = options.names?.[last] ?? 'The mesh given as within';
  const loaded = load(operands, { ...options, names: titles });
  requireClosed(loaded, titles, last);
  return loaded;
}

function divide(loaded: Assembly, bounds: number[], options: BlocksOptions): [Partition, Gap[]] {
  const { extend, seal, fillRule, onProgress } = options;
  const refine = ({ map }: Assembly): Partition => {
    // Growth may cut its own surface, whatever was promised.
    const refinement = refineMap(
      map,
      extend || seal ? { ...options, assumeClean: false } : options,
    );
    const partition = { ...refinement, inside: insideLists(map, refinement.volumes, fillRule) };
    clipToLast(partition);
    return partition;
  };
  const surfaces = extend ? extendBorders(loaded, extend) : loaded;
  if (!seal) return [refine(surfaces), []];
  onProgress?.({ phase: 'seal', done: 0, total: 1 });
  return sealGaps(surfaces, seal, bounds, refine);
}

/** 1 if z is elevation, and -1 if it is depth. */
function upOf(
  partition: Partition,
  surfaces: readonly SurfaceInput[],
  { horizons }: Geology,
  height: number,
  options: BlocksOptions,
): number {
  const declared = surfaces.find(({ axes }) => axes?.zPositive)?.axes?.zPositive;
  const depth = options.depth ?? (declared && declared === 'Depth');
  const byAge = horizons.length > 1 ? upByAge(partition, horizons, height) : 0;
  if (depth === undefined) return byAge || 1;
  const up = depth ? -1 : 1;
  if (byAge === -up)
    options.onWarning?.('The later horizons lie above the earlier ones. Give the youngest first.');
  return up;
}

function applyGeology(
  partition: Partition,
  { names, stops, unconformities }: Geology,
  rise: number,
  { onWarning }: BlocksOptions,
): void {
  const remedy = 'If a gap is in the way, seal it.';
  for (const [surface, other] of stops) {
    if (stopAt(partition, surface, other)) continue;
    onWarning?.(
      `${names[other]} does not cut ${names[surface]} in two, so none of it is removed. ${remedy}`,
    );
  }
  for (const unconformity of unconformities) {
    for (const surface of erodeAbove(partition, unconformity, rise))
      onWarning?.(
        `${names[surface]} passes round the border of ${names[unconformity]}, and is not eroded there. ${remedy}`,
      );
  }
}

/** Drops the space between a sealed model's own boundary and the box. */
function dropGhosts(partition: Partition, surfaces: readonly SurfaceInput[]): void {
  if (!surfaces.some(({ regions }) => regions)) return;
  const regions = regionsOf(partition, surfaces);
  keepVolumes(partition, (volume) => regions[volume] !== null);
}

function namesOf(
  partition: Partition,
  surfaces: readonly SurfaceInput[],
  { names, horizons }: Geology,
  up: number,
): BlockNames[] {
  const regions = surfaces.some((surface) => surface.regions) ? regionsOf(partition, surfaces) : [];
  const units = horizons.length > 0 ? unitsOf(partition, horizons, up) : [];
  return partition.inside.map((_, volume) => {
    const [name, unit] = [regions[volume], names[horizons[units[volume]]]];
    return { ...(typeof name === 'string' && { name }), ...(unit !== undefined && { unit }) };
  });
}
