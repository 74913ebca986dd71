// Decimation of creases: a vertex with only two edges goes, if the joined edge stays within the tolerance
// of it and of all that went before it.
import type { Borders } from './borders.js';
import { keyOf } from './noding.js';
import type { SnapMesh } from './snap-mesh.js';

const NONE = -1;
/** In place of a vertex's neighbours: it has more than two, or is a corner of a fixed triangle. */
const NEEDED = -2;

/** The vertices that an edge has replaced, and a bound on their distance from it. */
interface Dropped {
  vertices: number[];
  error: number;
}

/** Drops the vertices inside straight creases, as far as `mayDrop` allows. */
export function decimate(
  mesh: SnapMesh,
  borders: Borders,
  mayDrop: (vertex: number) => boolean,
): void {
  const neighbours = neighboursOf(mesh, borders);
  const droppedOn = new Map<number, Dropped>();
  const key = (a: number, b: number): number => keyOf(Math.min(a, b), Math.max(a, b));
  const relink = (vertex: number, old: number, other: number): void => {
    if (neighbours[2 * vertex] !== NEEDED) neighbours[neighbours.indexOf(old, 2 * vertex)] = other;
  };
  for (let v = 0; v < mesh.vertexCount; v++) {
    const a = neighbours[2 * v];
    const b = neighbours[2 * v + 1];
    if (
      a < 0 ||
      b < 0 ||
      !mayDrop(v) ||
      mesh.distanceToEdge(a, b, v) > mesh.tolerance ||
      borders.has(a, b)
    )
      continue;
    const dropped = joined(mesh, [a, v, b], droppedOn.get(key(a, v)), droppedOn.get(key(v, b)));
    if (!dropped) continue;
    droppedOn.set(key(a, b), dropped);
    borders.straighten(a, v, b);
    relink(a, v, b);
    relink(b, v, a);
  }
}

/** Two entries for each vertex. */
function neighboursOf(mesh: SnapMesh, borders: Borders): Int32Array {
  const neighbours = new Int32Array(2 * mesh.vertexCount).fill(NONE);
  const link = (vertex: number, other: number, isFixed: boolean): void => {
    const at = 2 * vertex;
    if (isFixed) neighbours[at] = NEEDED;
    if (neighbours[at] === NEEDED || neighbours[at] === other || neighbours[at + 1] === other)
      return;
    if (neighbours[at] === NONE) neighbours[at] = other;
    else if (neighbours[at + 1] === NONE) neighbours[at + 1] = other;
    else neighbours[at] = NEEDED;
  };
  const { low, high, weight } = borders;
  for (let edge = 0; edge < weight.length; edge++) {
    if (weight[edge] === 0) continue;
    link(low[edge], high[edge], borders.isFixed(edge));
    link(high[edge], low[edge], borders.isFixed(edge));
  }
  return neighbours;
}

/** What the edge a, b would replace, if all of that is within the tolerance. The bound spares most measuring. */
function joined(
  mesh: SnapMesh,
  [a, v, b]: number[],
  ...halves: (Dropped | undefined)[]
): Dropped | undefined {
  const [short, long] = halves
    .map((half) => half ?? { vertices: [], error: 0 })
    .sort((p, q) => p.vertices.length - q.vertices.length);
  const farthest = (vertices: number[]): number =>
    vertices.reduce((most, vertex) => Math.max(most, mesh.distanceToEdge(a, b, vertex)), 0);
  let error = farthest([v]) + Math.max(short.error, long.error);
  if (error > mesh.tolerance)
    error = Math.max(farthest([v]), farthest(short.vertices), farthest(long.vertices));
  if (error > mesh.tolerance) return undefined;
  for (const vertex of [v, ...short.vertices]) long.vertices.push(vertex);
  return { vertices: long.vertices, error };
}
