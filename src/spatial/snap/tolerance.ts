// What the option `tolerance` comes to for given operands.
import { autoTolerance, type Tolerance } from '../../base/tolerance.js';
import { dot, normalOf, type Vector } from '../../base/vectors.js';
import { triangleArea } from '../../mesh/measure.js';
import type { MeshInput } from '../../mesh/types.js';
import { isSingle } from '../../mesh/validate.js';
import type { SpatialMap } from '../map/spatial-map.js';

/** The sizes of the operands that roundoff follows. */
export interface Scale {
  /** The largest coordinate. */
  largest: number;
  /** The longest side of the box of the smallest operand. */
  smallestSize: number;
  /** Whether an operand has single precision. */
  isSingle: boolean;
}

/** The scale of some meshes, which have been validated. */
export function scaleOf(meshes: readonly Pick<MeshInput, 'positions' | 'precision'>[]): Scale {
  const scale = { largest: 0, smallestSize: Number.POSITIVE_INFINITY, isSingle: false };
  for (const { positions, precision } of meshes) {
    let size = 0;
    for (let k = 0; k < 3 && positions.length > 0; k++) {
      let low = positions[k];
      let high = low;
      for (let i = k; i < positions.length; i += 3) {
        if (positions[i] < low) low = positions[i];
        if (positions[i] > high) high = positions[i];
      }
      size = Math.max(size, high - low);
      scale.largest = Math.max(scale.largest, -low, high);
    }
    if (size > 0) scale.smallestSize = Math.min(scale.smallestSize, size);
    scale.isSingle ||= size > 0 && isSingle({ positions, precision });
  }
  return scale;
}

/** The scale of the operands of a map. */
export function scaleOfMap({ operands, corners, points, hasSingleInput }: SpatialMap): Scale {
  const meshes = operands.map(({ start, end }) => ({
    positions: new Float64Array(9 * (end - start)).map(
      (_, i) => points.xyz[3 * corners[3 * start + ((i / 3) | 0)] + (i % 3)],
    ),
  }));
  return { ...scaleOf(meshes), isSingle: hasSingleInput };
}

/** The distance that a tolerance stands for. Planes cannot be told apart below the roundoff of doubles. */
export function distanceOf(tolerance: Tolerance, scale: Scale, isSingleResult: boolean): number {
  if (tolerance !== 'auto') return Math.max(tolerance, roundoffOf(scale) / 16);
  return autoTolerance(scale.largest, scale.smallestSize, scale.isSingle || isSingleResult);
}

/** The roundoff of a result at a scale, whatever the precision of its operands. */
export function roundoffOf({ largest, smallestSize }: Scale, isSingleResult = false): number {
  return autoTolerance(largest, smallestSize, isSingleResult);
}

/** The operands that fit between two planes the tolerance apart, parallel to their largest face. */
export function thinOperandsOf(
  { operands, corners, points }: SpatialMap,
  tolerance: number,
): number[] {
  return [...operands.keys()].filter((operand) => {
    const { start, end } = operands[operand];
    if (start === end) return false;
    let largest = 3 * start;
    for (let dart = largest, most = 0; dart < 3 * end; dart += 3) {
      const area = triangleArea(points.xyz, corners, dart);
      if (area > most) [largest, most] = [dart, area];
    }
    const [a, b, c] = [0, 1, 2].map((k): Vector => points.at(corners[largest + k]));
    const normal = normalOf(a, b, c);
    const level = dot(normal, a);
    return corners
      .subarray(3 * start, 3 * end)
      .every((p) => Math.abs(dot(normal, points.at(p)) - level) <= tolerance);
  });
}
