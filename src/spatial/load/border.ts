import { findRoot, singletons, unite } from '../../base/union-find.js';
import type { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';

/** An edge of one operand that `surplus` more faces run from `from` to `to` than the other way. */
export interface BorderEdge {
  from: number;
  to: number;
  surplus: number;
  /** How many of the operand's faces have it. */
  faces: number;
  /** The dart of one of them. */
  dart: number;
}

/**
 * The border edges that are truly open. Those of a T-junction are not: they overlap along one line,
 * and cancel. The edges of a line cancel if, at every vertex, those that start make up for those
 * that end; so nothing has to be searched for.
 */
export function openEdges(points: Points, border: BorderEdge[]): BorderEdge[] {
  // Set 0 is what is open. Edge i is member i + 1, and shares the fate of those that continue it.
  const sets = singletons(border.length + 1);
  for (const [vertex, members] of edgesByVertex(border)) {
    const far = (i: number): number => border[i].from + border[i].to - vertex;
    for (const line of groupBy(members, (i, j) => areCollinear(points, vertex, far(i), far(j)))) {
      let jump = 0;
      for (const i of line)
        jump += border[i].from === vertex ? border[i].surplus : -border[i].surplus;
      for (const i of line) unite(sets, i + 1, jump === 0 ? line[0] + 1 : 0);
    }
  }
  return border.filter((_, i) => findRoot(sets, i + 1) === 0);
}

/** For each vertex of a border, the indices of the edges that it is an end of. */
export function edgesByVertex(border: Pick<BorderEdge, 'from' | 'to'>[]): Map<number, number[]> {
  const edgesAt = new Map<number, number[]>();
  for (const [i, { from, to }] of border.entries()) {
    for (const end of [from, to]) {
      if (!edgesAt.get(end)?.push(i)) edgesAt.set(end, [i]);
    }
  }
  return edgesAt;
}

function groupBy(items: number[], areAlike: (a: number, b: number) => boolean): number[][] {
  const groups: number[][] = [];
  for (const item of items) {
    const group = groups.find(([first]) => areAlike(first, item));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}
