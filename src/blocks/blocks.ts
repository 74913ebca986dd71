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
import type { BlockNames } from './conforming.js';
import { boundsOf, containerOf, diagonalOf } from './container.js';
import { dropExtendedFins, extendBorders } from './extend.js';
import type { Gap } from './gaps.js';
import { applyGeology } from './geology.js';
import { Blocks } from './model.js';
import {
  type BlocksOptions,
  checkBlocksOptions,
  type NamedSurface,
  type SurfaceInput,
} from './options.js';
import { reachOf } from './reach.js';
import { dropGhosts, regionsOf } from './regions.js';
import { absorbSlivers, clipToLast, type Partition } from './regroup.js';
import { absorbFilms, checkSizeOfWalls, remeshPartition } from './remeshing.js';
import { sealGaps } from './seal/index.js';
import { unitsOf, upOf, warnOfLeaks } from './units.js';

/**
 * Divides a box into the blocks that some surfaces cut out of it. The surfaces may be open, and may
 * reach beyond the box. In sources, the box counts as one more operand after them.
 */
export function blocks(surfaces: readonly SurfaceInput[], options: BlocksOptions = {}): Blocks {
  checkOperandList(surfaces);
  const geology = checkBlocksOptions(surfaces, options);
  const { names, horizons } = geology;
  const { minVolume, size } = options;
  const container = containerOf(surfaces, options);
  const loaded = loadSurfaces([...surfaces, container], options);
  const bounds = boundsOf([container]);
  if (size) checkSizeOfWalls(loaded.map, size);
  const reach = reachOf(loaded, bounds);

  const [partition, sealed] = divide(loaded, bounds, names, options);
  const up = upOf(partition, surfaces, horizons, options);
  applyGeology(partition, geology, up, options);
  dropGhosts(partition, surfaces);
  warnOfLeaks(partition, horizons, options);
  if (minVolume) absorbSlivers(partition, () => minVolume);
  if (size) absorbFilms(partition, diagonalOf(bounds), options);

  const operands = {
    surfaces: names,
    container: options.within && (options.names?.[names.length] ?? 'boundary'),
  };
  const findings = {
    exact: partition,
    blocks: namesOf(partition, surfaces, horizons, up),
    operands,
    horizons: horizons.map(({ name }) => name),
    seal: options.seal ?? 0,
    sealed,
    reach,
  };
  if (!size) return new Blocks(partition, options, findings);
  const [remeshed, fins] = remeshPartition(partition, operands, { ...options, size });
  // Snapping would rebuild the flat faces of each block, and so undo the remeshing there.
  return new Blocks(remeshed, { ...options, tolerance: 0 }, { ...findings, fins });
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

function divide(
  loaded: Assembly,
  bounds: number[],
  names: string[],
  options: BlocksOptions,
): [Partition, Gap[]] {
  const { extend, seal, size, fillRule } = options;
  // Growth may cut its own surface, whatever was promised.
  const refining = extend || seal ? { ...options, assumeClean: false } : options;
  const refine = ({ map }: Assembly): Partition => {
    const refinement = refineMap(map, refining);
    const partition = { ...refinement, inside: insideLists(map, refinement.volumes, fillRule) };
    clipToLast(partition);
    return partition;
  };
  const [surfaces, isRim] = extend ? extendBorders(loaded, bounds, extend) : [loaded];
  const [partition, sealed] = seal
    ? sealGaps(
        surfaces,
        { ...options, distance: Math.min(seal, diagonalOf(bounds)), bounds, names },
        refine,
      )
    : [refine(surfaces), []];
  if (size && isRim) dropExtendedFins(partition, isRim);
  return [partition, sealed];
}

function namesOf(
  partition: Partition,
  surfaces: readonly SurfaceInput[],
  horizons: NamedSurface[],
  up: number,
): BlockNames[] {
  const regions = regionsOf(partition, surfaces);
  const units = horizons.length > 0 ? unitsOf(partition, horizons, up) : [];
  return Array.from({ length: partition.volumes.count - 1 }, (_, id) => {
    const [name, unit] = [regions[id + 1], units[id + 1]];
    return { ...(typeof name === 'string' && { name }), ...(unit !== undefined && { unit }) };
  });
}
