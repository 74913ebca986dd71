import { TripleTable } from '../../base/triple-table.js';
import type { Points } from '../../exact/spatial/points.js';
import { faceOf } from '../../mesh/darts.js';
import type { Triangles } from '../../mesh/types.js';
import type { BorderEdge } from './border.js';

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
  points: Points,
  border: BorderEdge[],
  reach: number,
): Map<number, number> {
  const moves = new Map<number, number>();
  const cells = new TripleTable();
  const staying: number[][] = [];
  for (const vertex of new Set(border.flatMap((edge) => [edge.from, edge.to]))) {
    const point = points.at(vertex);
    // Far cells may share a key, which costs time and nothing else.
    const [x, y, z] = point.map((value) => Math.floor(value / reach) | 0);
    let nearest = reach;
    for (let i = 0; i < 27; i++) {
      const cell = cells.get(
        (x + (i % 3) - 1) | 0,
        (y + (((i / 3) | 0) % 3) - 1) | 0,
        (z + ((i / 9) | 0) - 1) | 0,
      );
      for (const other of cell < 0 ? [] : staying[cell]) {
        const distance = Math.hypot(...points.at(other).map((value, k) => value - point[k]));
        if (distance > nearest) continue;
        nearest = distance;
        moves.set(vertex, other);
      }
    }
    if (moves.has(vertex)) continue;
    if (cells.get(x, y, z) < 0) cells.set(x, y, z, staying.push([]) - 1);
    staying[cells.get(x, y, z)].push(vertex);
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
