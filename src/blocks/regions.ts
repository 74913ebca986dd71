// The regions that a sealed model declares, such as those of a GOCAD Model3d.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { BACK, FRONT, OUTSIDE, type Refinement } from '../spatial/index.js';
import type { SurfaceInput } from './options.js';
import { areaOfFaces } from './pieces.js';
import { keepVolumes, type Partition } from './regroup.js';

/** Drops the space between a sealed model's own boundary and the box. */
export function dropGhosts(partition: Partition, surfaces: readonly SurfaceInput[]): void {
  const regions = regionsOf(partition, surfaces);
  if (regions.includes(null, OUTSIDE + 1))
    keepVolumes(partition, (volume) => regions[volume] !== null);
}

/**
 * For each volume, the name of its region: `null` outside them all, and `undefined` if no face tells.
 * Volumes that only other surfaces part are in one region, and the faces round them vote by area.
 */
export function regionsOf(
  { map, volumes }: Refinement,
  surfaces: readonly SurfaceInput[],
): (string | null | undefined)[] {
  if (!surfaces.some(({ regions }) => regions)) return [];
  const groups = singletons(volumes.count);
  const ballots: [volume: number, name: string | null, area: number][] = [];
  for (const face of map.liveFaces()) {
    const sides = [volumes.beside(face, FRONT), volumes.beside(face, BACK)];
    const before = ballots.length;
    for (let equal = face; equal >= 0; equal = map.nextEqual(equal)) {
      const origin = map.origin(equal);
      const regions = surfaces[map.input.operand[origin]]?.regions;
      if (!regions) continue;
      const ids = [regions.front, regions.back].map((side) => side[map.input.sourceFace[origin]]);
      if (map.agreement(face, equal) < 0) ids.reverse();
      for (const [k, id] of ids.entries())
        ballots.push([sides[k], regions.names[id] ?? null, areaOfFaces(map, [face])]);
    }
    if (ballots.length === before && !sides.includes(OUTSIDE)) unite(groups, sides[0], sides[1]);
  }
  const tallies = Array.from(groups, () => new Map<string | null, number>());
  for (const [volume, name, area] of ballots) {
    const tally = tallies[findRoot(groups, volume)];
    tally.set(name, area + (tally.get(name) ?? 0));
  }
  return tallies.map(
    (_, volume) => [...tallies[findRoot(groups, volume)]].sort((a, b) => b[1] - a[1])[0]?.[0],
  );
}
