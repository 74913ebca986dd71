import { coneVolume, triangleArea } from '../../mesh/measure.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { FRONT, OUTSIDE, type Volumes } from './volumes.js';
import { sidesByVolume } from './windings.js';

/** A volume that touches another across the faces of an operand. */
export interface Neighbour {
  id: number;
  operand: number;
  area: number;
}

/** The size and the surroundings of a bounded volume. */
export interface Cell {
  volume: number;
  neighbours: Neighbour[];
  /** The sides of patches that look out of it. Dangling patches are left out. */
  sides: number[];
}

/** The bounded volumes in order: cell i is volume i + 1. */
export function cellsOf(map: SpatialMap, volumes: Volumes): Cell[] {
  const { volumeOf } = volumes;
  const { first, following } = sidesByVolume(volumes);
  return Array.from(first.subarray(OUTSIDE + 1), (start) => {
    const sides: number[] = [];
    for (let side = start; side >= 0; side = following[side]) {
      if (volumeOf[side ^ 1] !== volumeOf[side]) sides.push(side ^ 1);
    }
    return {
      volume: sizeOf(map, volumes, sides),
      neighbours: neighboursOf(map, volumes, sides),
      sides,
    };
  });
}

function sizeOf({ points, corners }: SpatialMap, volumes: Volumes, sides: number[]): number {
  let size = 0;
  let apex: number[] | undefined;
  for (const side of sides) {
    for (const face of volumes.facesOf(side >> 1)) {
      apex ??= points.at(corners[3 * face]);
      size += ((side & 1) === FRONT ? 1 : -1) * coneVolume(points.xyz, corners, 3 * face, apex);
    }
  }
  return Math.max(size, 0);
}

function neighboursOf(map: SpatialMap, volumes: Volumes, sides: number[]): Neighbour[] {
  const found = new Map<number, Neighbour & { lastFace: number }>();
  for (const side of sides) {
    const id = volumes.volumeOf[side] - 1;
    for (const first of id < 0 ? [] : volumes.facesOf(side >> 1)) {
      const area = triangleArea(map.points.xyz, map.corners, 3 * first);
      for (let face = first; face >= 0; face = map.nextEqual(face)) {
        const operand = map.input.operand[map.origin(face)];
        const key = id * map.operands.length + operand;
        const entry = found.get(key) ?? { id, operand, area: 0, lastFace: -1 };
        if (entry.lastFace !== first) entry.area += area;
        entry.lastFace = first;
        found.set(key, entry);
      }
    }
  }
  const neighbours = Array.from(found.values(), ({ id, operand, area }) => ({ id, operand, area }));
  return neighbours.sort((a, b) => a.id - b.id || a.operand - b.operand);
}
