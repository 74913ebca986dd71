import type { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';

/** An edge of one operand that `surplus` more faces run from `from` to `to` than the other way. */
export interface BorderEdge {
  from: number;
  to: number;
  surplus: number;
  /** How many of the operand's faces have it. */
  faces: number;
}

/**
 * The border edges that are truly open. Those of a T-junction are not: they overlap along one line,
 * and cancel. The edges of a line cancel if, at every vertex, those that start make up for those
 * that end; so nothing has to be searched for.
 */
export function openEdges(points: Points, border: BorderEdge[]): BorderEdge[] {
  const edgesAt = new Map<number, BorderEdge[]>();
  for (const edge of border) {
    for (const end of [edge.from, edge.to]) {
      const edges = edgesAt.get(end);
      if (edges) edges.push(edge);
      else edgesAt.set(end, [edge]);
    }
  }
  const open = new Set<BorderEdge>();
  for (const [vertex, edges] of edgesAt) {
    for (const line of byLine(points, vertex, edges)) {
      const jump = line.reduce((sum, e) => sum + (e.from === vertex ? e.surplus : -e.surplus), 0);
      if (jump !== 0) for (const edge of line) open.add(edge);
    }
  }
  return border.filter((edge) => open.has(edge));
}

function byLine(points: Points, vertex: number, edges: BorderEdge[]): BorderEdge[][] {
  const far = (edge: BorderEdge): number => edge.from + edge.to - vertex;
  const lines: BorderEdge[][] = [];
  for (const edge of edges) {
    const line = lines.find(([first]) => areCollinear(points, vertex, far(first), far(edge)));
    if (line) line.push(edge);
    else lines.push([edge]);
  }
  return lines;
}
