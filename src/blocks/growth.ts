// Adds faces to loaded surfaces.

import { areCollinear } from '../exact/spatial/projection.js';
import { type Assembly, assemble, type SpatialMap } from '../spatial/index.js';

/** A new triangle, and the input face that it grows from. */
export interface Grown {
  face: number;
  corners: number[];
}

/** The operands with more faces, and for each input face the growth that it is, if any. */
export function withGrowth<T extends Grown>(
  map: SpatialMap,
  growth: readonly T[],
): [Assembly, (T | undefined)[]] {
  const { input, points } = map;
  const byOperand = map.operands.map((): T[] => []);
  for (const grown of growth) {
    const [a, b, c] = grown.corners;
    if (!areCollinear(points, a, b, c)) byOperand[input.operand[grown.face]].push(grown);
  }
  const corners: number[] = [];
  const parents: number[] = [];
  const grownAs: (T | undefined)[] = [];
  const add = (face: number, three: Iterable<number>, grown?: T): void => {
    corners.push(...three);
    parents.push(face);
    grownAs.push(grown);
  };
  for (const [i, { start, end }] of map.operands.entries()) {
    for (let face = start; face < end; face++)
      add(face, map.corners.subarray(3 * face, 3 * face + 3));
    for (const grown of byOperand[i]) add(grown.face, grown.corners, grown);
  }
  const triangles = {
    count: parents.length,
    corners: Int32Array.from(corners),
    operand: Int32Array.from(parents, (face) => input.operand[face]),
    sourceFace: Int32Array.from(parents, (face) => input.sourceFace[face]),
  };
  return [assemble(points, triangles, map.operands.length), grownAs];
}
