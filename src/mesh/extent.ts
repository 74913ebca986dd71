// Where a mesh lies, and how precisely.
import { autoTolerance, type Tolerance } from '../base/tolerance.js';
import type { Vector } from '../base/vectors.js';
import type { MeshInput } from './types.js';

/** The bounding box of some points. */
export interface Extent {
  low: Vector;
  high: Vector;
  /** Its diagonal. */
  size: number;
  /** The largest magnitude of a coordinate. */
  largest: number;
}

/** The extent of flat x, y and z. That of no points is the origin. */
export function extentOfPoints(xyz: ArrayLike<number>): Extent {
  const low: Vector = [xyz[0] ?? 0, xyz[1] ?? 0, xyz[2] ?? 0];
  const high: Vector = [...low];
  for (let k = 0; k < 3; k++) {
    for (let at = k; at < xyz.length; at += 3) {
      if (xyz[at] < low[k]) low[k] = xyz[at];
      else if (xyz[at] > high[k]) high[k] = xyz[at];
    }
  }
  const size = Math.hypot(...high.map((value, k) => value - low[k]));
  return { low, high, size, largest: Math.max(...[...low, ...high].map(Math.abs)) };
}

/** Whether the positions of a mesh were rounded to single precision. */
export function isSingle({ positions, precision }: MeshInput): boolean {
  return precision ? precision === 'float32' : positions instanceof Float32Array;
}

/** The distance that a tolerance stands for, among some extents. */
export function distanceFor(
  tolerance: Tolerance | undefined,
  extents: readonly Extent[],
  single: boolean,
): number {
  if (tolerance !== 'auto') return tolerance ?? 0;
  const largest = Math.max(...extents.map((extent) => extent.largest));
  return autoTolerance(largest, Math.min(...extents.map(({ size }) => size)), single);
}
