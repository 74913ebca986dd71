import type { FillRule } from '../../labels/fill-rule.js';
import { type Operation, selects } from '../../labels/operations.js';
import { Windings } from '../../labels/windings.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { FRONT, OUTSIDE, type Volumes } from './volumes.js';

/**
 * Calls back for each bounded volume with the winding numbers there. The walk applies a
 * patch's winding deltas on the way in and undoes them on the way out, so it is linear for any number
 * of operands.
 */
export function walkVolumes(
  map: SpatialMap,
  volumes: Volumes,
  fillRule: FillRule,
  visit: (volume: number, windings: Windings) => void,
): void {
  const { volumeOf } = volumes;
  const windings = new Windings();
  windings.clear(map.operands.length, fillRule);
  for (let operand = 0; operand < map.operands.length; operand++) windings.addShell(operand);

  const leaveThrough = (side: number): void => {
    const first = volumes.faces[volumes.starts[side >> 1]];
    for (let face = first; face >= 0; face = map.nextEqual(face)) {
      const operand = map.input.operand[map.origin(face)];
      if (!map.operands[operand].solid) continue;
      windings.step(operand, ((side & 1) === FRONT ? 1 : -1) * map.agreement(first, face));
    }
  };

  const { first: untried, following } = sidesByVolume(volumes);
  const seen = new Uint8Array(volumes.count);
  const path: number[] = [];
  seen[OUTSIDE] = 1;
  for (let volume = OUTSIDE; untried[volume] >= 0 || path.length > 0; ) {
    const isNew = untried[volume] >= 0;
    const side = isNew ? untried[volume] : (path.pop() as number) ^ 1;
    if (isNew) untried[volume] = following[side];
    if (isNew && seen[volumeOf[side ^ 1]]) continue;
    leaveThrough(side);
    volume = volumeOf[side ^ 1];
    if (!isNew) continue;
    seen[volume] = 1;
    path.push(side);
    visit(volume, windings);
  }
}

/** 1 for each volume that an operation keeps. */
export function selectVolumes(
  map: SpatialMap,
  volumes: Volumes,
  operation: Operation,
  fillRule: FillRule = 'nonzero',
): Uint8Array {
  const selected = new Uint8Array(volumes.count);
  const count = map.operands.length;
  walkVolumes(map, volumes, fillRule, (volume, windings) => {
    selected[volume] = +selects(operation, windings.insideCount, windings.isInside(0), count);
  });
  return selected;
}

/** The sides of patches that bound each volume, as linked lists that end in -1. */
export function sidesByVolume({ volumeOf, count }: Volumes): {
  first: Int32Array;
  following: Int32Array;
} {
  const first = new Int32Array(count).fill(-1);
  const following = new Int32Array(volumeOf.length);
  for (let side = volumeOf.length - 1; side >= 0; side--) {
    following[side] = first[volumeOf[side]];
    first[volumeOf[side]] = side;
  }
  return { first, following };
}

/** For each volume, the operands that it is inside of, in ascending order. */
export function insideLists(
  map: SpatialMap,
  volumes: Volumes,
  fillRule: FillRule = 'nonzero',
): number[][] {
  const lists = Array.from({ length: volumes.count }, (): number[] => []);
  walkVolumes(map, volumes, fillRule, (volume, windings) => {
    lists[volume] = windings.inside();
  });
  return lists;
}

/**
 * Whether the borders of a part give each volume one winding number of that operand. They do not if a shell
 * is not joined to them, or if a layer that rounding has turned inside out reaches beyond the part.
 */
export function partHasWindings(map: SpatialMap, volumes: Volumes): boolean {
  const { volumeOf, faces, starts } = volumes;
  const deltaOf = (side: number): number => {
    const first = faces[starts[side >> 1]];
    let delta = 0;
    for (let face = first; face >= 0; face = map.nextEqual(face)) {
      if (map.input.operand[map.origin(face)] === map.partAt) delta += map.agreement(first, face);
    }
    return (side & 1) === FRONT ? delta : -delta;
  };
  const { first, following } = sidesByVolume(volumes);
  const windings = new Map([[OUTSIDE, 0]]);
  for (const [volume, winding] of windings) {
    for (let side = first[volume]; side >= 0; side = following[side]) {
      const beyond = winding + deltaOf(side);
      if ((windings.get(volumeOf[side ^ 1]) ?? beyond) !== beyond) return false;
      windings.set(volumeOf[side ^ 1], beyond);
    }
  }
  return windings.size === volumes.count;
}
