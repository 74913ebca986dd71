import type { Points } from '../../exact/spatial/points.js';
import { faceOf } from '../../mesh/darts.js';
import { Leaders } from '../../mesh/leaders.js';
import type { Triangles } from '../../mesh/types.js';

/**
 * How wide a seam rounding can have left in each operand, at a precision given as a share of the greatest
 * coordinate. A small part far from the origin must not be crushed, so a thousandth of its size is the most.
 */
export function seamWidths(
  { xyz }: Points,
  triangles: Triangles,
  count: number,
  share: number,
): number[] {
  const magnitudes = new Float64Array(count);
  const extents = new Float64Array(count);
  for (let i = 0, first = 0; i < 3 * triangles.count; i++) {
    const operand = triangles.operand[faceOf(i)];
    if (operand !== triangles.operand[faceOf(first)]) first = i;
    for (let k = 0; k < 3; k++) {
      const value = xyz[3 * triangles.corners[i] + k];
      magnitudes[operand] = Math.max(magnitudes[operand], Math.abs(value));
      extents[operand] = Math.max(
        extents[operand],
        Math.abs(value - xyz[3 * triangles.corners[first] + k]),
      );
    }
  }
  return Array.from(magnitudes, (magnitude, i) => Math.min(share * magnitude, extents[i] / 1000));
}

/**
 * For the border vertices that are to move, where to: each joins the nearest vertex within `reach`
 * that stays. One that has moved attracts no other, so no vertex moves by more than `reach`.
 */
export function seamMoves(
  { xyz, count }: Points,
  border: Iterable<number>,
  reach: number,
): Map<number, number> {
  const moves = new Map<number, number>();
  const isSeen = new Uint8Array(count);
  const staying = new Leaders(xyz, count, reach);
  for (const vertex of border) {
    if (isSeen[vertex]) continue;
    isSeen[vertex] = 1;
    const nearest = staying.nearest(vertex);
    if (nearest < 0) staying.add(vertex);
    else moves.set(vertex, nearest);
  }
  return moves;
}

/** The triangles after each operand's moves. */
export function moved(triangles: Triangles, moves: (Map<number, number> | undefined)[]): Triangles {
  const corners = triangles.corners.slice(0, 3 * triangles.count);
  for (let i = 0; i < corners.length; i++) {
    corners[i] = moves[triangles.operand[faceOf(i)]]?.get(corners[i]) ?? corners[i];
  }
  return { ...triangles, corners };
}
