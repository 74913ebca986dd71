// What the page shows of blocks, beyond their cells.
import type { Block, Blocks, Facets, Gap, Volume } from '../../3d.js';
import type { CellsJob, Geology } from './jobs.js';
import { patchesOf, shapesByGroup } from './outlines.js';

/** The name of a block's unit: its region in a sealed model, or else the horizon over it. */
export function unitNameOf({ name, unit }: Volume & Partial<Block>): string {
  return name ?? (unit === undefined ? 'no horizon on top' : `below ${unit}`);
}

/** The surfaces, the units and the gaps of some blocks. */
export function geologyOf(blocks: Blocks, facets: Facets, job: CellsJob): Geology {
  const { sourceOperand, front, back } = facets;
  const isWall = (face: number) => front[face] < 0 !== back[face] < 0;
  const groups = shapesByGroup(facets, (face) => (isWall(face) ? undefined : sourceOperand[face]));
  const located = (gap: Gap) => ({ ...gap, cell: blocks.locate(gap.point) ?? -1 });
  return {
    walls: patchesOf(outward(facets), (face) =>
      isWall(face) ? Math.max(front[face], back[face]) : undefined,
    ),
    surfaces: groups.map(([operand, shape]) => ({ operand, shape })),
    units: unitsOf(blocks),
    nearMisses: blocks.nearMisses(job.blocks?.reach).map(located),
    sealed: blocks.sealed.map(located),
    suggestedSeal: blocks.suggestedSeal(job.blocks?.reach),
  };
}

/** The facets, with those turned over that have the outside behind them. */
function outward(facets: Facets): Facets {
  const indices = facets.indices.slice();
  for (const [face, volume] of facets.back.entries()) {
    if (volume < 0) indices.subarray(3 * face, 3 * face + 3).reverse();
  }
  return { ...facets, indices };
}

function unitsOf(blocks: Blocks): Geology['units'] {
  const all = blocks.volumes();
  const horizons = blocks.units().map(({ name }) => name);
  if (horizons.length === 0 && all.every(({ name }) => name === undefined)) return [];
  const rankOf = ({ unit }: Block) => (unit === undefined ? -1 : horizons.indexOf(unit));
  const volumes = new Map<string, number>();
  for (const block of all.sort((a, b) => rankOf(a) - rankOf(b))) {
    const name = unitNameOf(block);
    volumes.set(name, (volumes.get(name) ?? 0) + block.volume);
  }
  return Array.from(volumes, ([name, volume]) => ({ name, volume }));
}
