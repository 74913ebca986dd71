/**
 * Chains directed edges into loops that pass no vertex twice, as lists of edges. Edge i runs from
 * `ends[2i]` to `ends[2i + 1]`, and as many must leave each vertex as reach it. Where there is a
 * choice, the way on is the one of least `cost`.
 */
export function loopsOf(
  ends: readonly number[],
  cost?: (arrival: number, exit: number) => number,
): number[][] {
  const exits = new Map<number, number[]>();
  for (let edge = 0; 2 * edge < ends.length; edge++) {
    if (!exits.get(ends[2 * edge])?.push(edge)) exits.set(ends[2 * edge], [edge]);
  }
  const loops: number[][] = [];
  const path: number[] = [];
  const placeOf = new Map<number, number>();
  for (const [start, unused] of exits) {
    for (let vertex = start; path.length > 0 || unused.length > 0; ) {
      const edge = takeExit(exits.get(vertex) as number[], path.at(-1), cost);
      placeOf.set(vertex, path.push(edge) - 1);
      vertex = ends[2 * edge + 1];
      const place = placeOf.get(vertex);
      if (place === undefined) continue;
      const loop = path.splice(place);
      for (const passed of loop) placeOf.delete(ends[2 * passed]);
      loops.push(loop);
    }
  }
  return loops;
}

function takeExit(
  exits: number[],
  arrival: number | undefined,
  cost?: (arrival: number, exit: number) => number,
): number {
  if (!cost || arrival === undefined || exits.length === 1) return exits.pop() as number;
  const costs = exits.map((exit) => cost(arrival, exit));
  const best = costs.reduce((least, value, i) => (value < costs[least] ? i : least), 0);
  return exits.splice(best, 1)[0];
}
