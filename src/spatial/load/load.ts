import { CorefineError } from '../../base/errors.js';
import type { Points } from '../../exact/spatial/points.js';
import { operandName } from '../../labels/expression.js';
import { readTriangles } from '../../mesh/read.js';
import type { MeshInput, Triangles } from '../../mesh/types.js';
import { isSingle } from '../../mesh/validate.js';
import { type Assembly, assemble } from './assemble.js';
import type { BorderEdge } from './border.js';
import { moved, seamMoves, seamWidths } from './seams.js';

/** How operands are read. */
export interface LoadOptions {
  names?: readonly string[];
  weld?: number;
}

/**
 * Seams as shares of an operand's greatest coordinate: a few roundings of double precision, then of
 * single. The narrower is tried first, so that a fine mesh far from the origin keeps its detail.
 */
const SEAMS = [2 ** -46, 2 ** -21];

/** Loads the operands as they are: no vertex moves. */
export function loadExactly(operands: readonly unknown[]): Assembly {
  const [points, triangles] = readTriangles(operands, titleOf);
  return assemble(points, triangles, operands.length);
}

/**
 * Loads the operands, and joins the seams of each that is open, if that closes it. The operand at
 * `partAt` is a part of a solid, and its border is no seam.
 */
export function load(
  operands: readonly unknown[],
  { names, weld }: LoadOptions,
  partAt = -1,
): Assembly {
  const [points, triangles] = readTriangles(operands, (i) => titleOf(i, names));
  const assembled = (list: Triangles): Assembly => {
    const { map, open } = assemble(points, list, operands.length);
    map.hasSingleInput = (operands as MeshInput[]).some(isSingle);
    if (partAt < 0) return { map, open };
    map.partAt = partAt;
    map.operands[partAt].solid = true;
    return { map, open: open.with(partAt, []) };
  };
  const plain = assembled(triangles);
  if (plain.open.every((edges) => edges.length === 0)) return plain;

  const reaches = SEAMS.map((share) => seamWidths(points, triangles, operands.length, share));
  if (weld) reaches.push(reaches[0].map((narrowest) => Math.max(weld, narrowest)));
  const moves: (Map<number, number> | undefined)[] = [];
  let latest = plain;
  for (const reach of reaches) {
    for (const [i, edges] of latest.open.entries()) {
      if (edges.length > 0) moves[i] = seamMoves(points, endsOf(plain.open[i]), reach[i]);
    }
    if (!moves.some((list) => list?.size)) continue;
    latest = assembled(moved(triangles, moves));
    if (latest.open.every((edges) => edges.length === 0)) return latest;
  }
  if (weld || latest === plain) return latest;
  const closing = moves.map((list, i) => (latest.open[i].length === 0 ? list : undefined));
  return assembled(moved(triangles, closing));
}

function endsOf(edges: BorderEdge[]): number[] {
  return edges.flatMap(({ from, to }) => [from, to]);
}

/** Refuses the first operand that is open, from operand `start` on. */
export function requireClosed({ map, open }: Assembly, names?: readonly string[], start = 0): void {
  const operand = open.findIndex((edges, i) => i >= start && edges.length > 0);
  if (operand < 0) return;
  const fault = describeOpenEdges(map.points, open[operand]);
  throw new CorefineError('OPEN_MESH', `${titleOf(operand, names)} is not closed: ${fault}`);
}

function describeOpenEdges(points: Points, edges: BorderEdge[]): string {
  const free = edges.filter((edge) => edge.faces === 1);
  const shown = free.length > 0 ? free : edges;
  const subject = shown.length === 1 ? '1 edge has' : `${shown.length} edges have`;
  const place = `the first at (${points.at(shown[0].from).join(', ')})`;
  return free.length > 0
    ? `${subject} a face on one side only, ${place}. Mend it with repair (the command's --repair), or join the gap with the weld option.`
    : `${subject} faces that do not pair off, ${place}. Mend it with repair (the command's --repair), which turns flipped faces over and drops repeated ones.`;
}

/** What an error calls an operand. */
export function titleOf(operand: number, names?: readonly string[]): string {
  return names?.[operand] ?? `Operand ${operandName(operand)}`;
}
