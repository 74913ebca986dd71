// Copies of one solid in one place would all be cut against each other, for no change in the result.
import type { Operation } from '../../labels/operations.js';
import { assemble, someTriangles } from '../load/assemble.js';
import type { LoadedOperand, SpatialMap } from '../map/spatial-map.js';

/** The operands that count in an operation: all but those that repeat the triangles of an earlier one. */
export function distinctOperands(
  { operands, corners }: SpatialMap,
  operation: Operation,
): number[] {
  const latestAt = new Map<number, LoadedOperand>();
  return [...operands.keys()].filter((i) => {
    const { start, end } = operands[i];
    if (start === end || operation === 'xor' || (operation === 'difference' && i === 0))
      return true;
    const key = corners[3 * start] * corners.length + corners[3 * end - 1];
    const earlier = latestAt.get(key);
    latestAt.set(key, operands[i]);
    return !earlier || !areEqual(corners, earlier, operands[i]);
  });
}

function areEqual(corners: Int32Array, a: LoadedOperand, b: LoadedOperand): boolean {
  if (a.end - a.start !== b.end - b.start) return false;
  return corners.subarray(3 * a.start, 3 * a.end).every((p, i) => p === corners[3 * b.start + i]);
}

/** A map of some of the operands, in which operand i is `kept[i]`. */
export function mapOfOperands({ points, input, operands }: SpatialMap, kept: number[]): SpatialMap {
  const places = new Int32Array(operands.length).fill(-1);
  for (const [place, operand] of kept.entries()) places[operand] = place;
  const operand = input.operand.map((i) => places[i]);
  return assemble(
    points,
    someTriangles({ ...input, operand }, (f) => operand[f] >= 0),
    kept.length,
  ).map;
}
