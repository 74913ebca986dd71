// From the volumes of a refinement to blocks: some are dropped, and some are joined.
import TinyQueue from 'tinyqueue';
import { findRoot, singletons, unite } from '../base/union-find.js';
import { BACK, type Cell, cellsOf, FRONT, OUTSIDE, type Refinement } from '../spatial/index.js';

/** A refinement on its way to blocks. */
export interface Partition extends Refinement {
  /** For each volume, the closed surfaces that it is inside of. */
  inside: number[][];
}

/** Removes faces, and joins the volumes that they lay between. */
export function removeFaces(partition: Partition, faces: Iterable<number>): void {
  const { map, volumes } = partition;
  const groups = singletons(volumes.count);
  for (const face of faces) {
    unite(groups, volumes.beside(face, FRONT), volumes.beside(face, BACK));
    map.removeFace(face);
  }
  regroup(partition, groups);
}

/** Gives up the volumes that fail a test, and the faces that then bound nothing. */
export function keepVolumes(partition: Partition, keeps: (volume: number) => boolean): void {
  const { map, volumes } = partition;
  const groups = singletons(volumes.count).map((volume) => (keeps(volume) ? volume : OUTSIDE));
  regroup(partition, groups);
  for (const face of map.liveFaces()) {
    if (volumes.beside(face, FRONT) === OUTSIDE && volumes.beside(face, BACK) === OUTSIDE)
      map.removeFace(face);
  }
}

/** Removes what is outside the last operand, and those of its own faces that are inside it. */
export function clipToLast(partition: Partition): void {
  const { map, volumes, inside } = partition;
  const last = map.operands.length - 1;
  keepVolumes(partition, (volume) => inside[volume].at(-1) === last);
  // Of equal faces the earliest stays, so a face from the last operand is from no other.
  const isInnerWall = (face: number): boolean =>
    map.input.operand[map.origin(face)] === last &&
    volumes.beside(face, FRONT) !== OUTSIDE &&
    volumes.beside(face, BACK) !== OUTSIDE;
  removeFaces(partition, map.liveFaces().filter(isInnerWall));
  partition.inside = partition.inside.map((operands) => operands.filter((one) => one !== last));
}

/**
 * Joins each volume below its least size to the neighbour that it touches most, smallest first, and
 * removes the faces between them. A joined volume is inside what its neighbour is. Returns how many went.
 */
export function absorbSlivers(
  partition: Partition,
  leastOf: (cell: Cell, volume: number) => number,
): number {
  const { map, volumes } = partition;
  const cells: Cell[] = [{ volume: 0, neighbours: [], sides: [] }, ...cellsOf(map, volumes)];
  const least = cells.map((cell, v) => (v === OUTSIDE ? 0 : leastOf(cell, v)));
  const groups = singletons(volumes.count);
  const small = cells.map((cell, v) => [cell.volume, v]).filter(([size, v]) => size < least[v]);
  const queue = new TinyQueue(small, (a, b) => a[0] - b[0] || a[1] - b[1]);
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const [size, sliver] = entry;
    if (groups[sliver] !== sliver || size !== cells[sliver].volume) continue;
    const contacts = new Map<number, number>();
    for (const { id, area } of cells[sliver].neighbours) {
      const other = findRoot(groups, id + 1);
      if (other !== sliver) contacts.set(other, area + (contacts.get(other) ?? 0));
    }
    if (contacts.size === 0) continue;
    const [host] = [...contacts].reduce((best, contact) => (contact[1] > best[1] ? contact : best));
    groups[sliver] = host;
    cells[host].volume += size;
    if (cells[host].volume >= least[host]) continue;
    cells[host].neighbours = cells[host].neighbours.concat(cells[sliver].neighbours);
    queue.push([cells[host].volume, host]);
  }
  for (const face of map.liveFaces()) {
    const [front, back] = [volumes.beside(face, FRONT), volumes.beside(face, BACK)];
    if (front !== back && findRoot(groups, front) === findRoot(groups, back)) map.removeFace(face);
  }
  regroup(partition, groups);
  return cells.length - volumes.count;
}

function regroup(partition: Partition, groups: Int32Array): void {
  partition.inside = partition.volumes.regroup(groups).map((volume) => partition.inside[volume]);
}
