// From the volumes of a refinement to blocks: some are dropped, and some are joined.
import TinyQueue from 'tinyqueue';
import { findRoot, singletons, unite } from '../base/union-find.js';
import type { Refinement } from '../spatial/refine.js';
import { type Cell, cellsOf } from '../spatial/select/cells.js';
import { BACK, FRONT, OUTSIDE } from '../spatial/select/volumes.js';

/**
 * Removes what is outside the last operand, and those of its own faces that are inside it. Returns
 * the `inside` lists of the volumes that remain, without that operand.
 */
export function clipToLast(refinement: Refinement, inside: number[][]): number[][] {
  const { map, volumes } = refinement;
  const last = map.operands.length - 1;
  const groups = singletons(volumes.count);
  const isKept = inside.map((operands) => operands.at(-1) === last);
  for (let volume = 0; volume < volumes.count; volume++)
    if (!isKept[volume]) groups[volume] = OUTSIDE;
  for (const face of map.liveFaces()) {
    const [front, back] = [volumes.beside(face, FRONT), volumes.beside(face, BACK)];
    // Of equal faces the earliest stays, so a face from the last operand is from no other.
    const isInnerWall =
      isKept[front] && isKept[back] && map.input.operand[map.origin(face)] === last;
    if (isInnerWall) unite(groups, front, back);
    if (isInnerWall || !(isKept[front] || isKept[back])) map.removeFace(face);
  }
  return volumes
    .regroup(groups)
    .map((volume) => inside[volume].filter((operand) => operand !== last));
}

/**
 * Joins each volume below a size to the neighbour that it touches most, smallest first, and removes the
 * faces between them. Returns the new `inside` lists: a joined volume takes that of its neighbour.
 */
export function absorbSlivers(
  { map, volumes }: Refinement,
  inside: number[][],
  minVolume: number,
): number[][] {
  const cells: Cell[] = [{ volume: 0, neighbours: [], sides: [] }, ...cellsOf(map, volumes)];
  const groups = singletons(volumes.count);
  const small = cells
    .map((cell, v) => [cell.volume, v])
    .filter(([size, v]) => v !== OUTSIDE && size < minVolume);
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
    if (cells[host].volume >= minVolume) continue;
    cells[host].neighbours = cells[host].neighbours.concat(cells[sliver].neighbours);
    queue.push([cells[host].volume, host]);
  }
  for (const face of map.liveFaces()) {
    const [front, back] = [volumes.beside(face, FRONT), volumes.beside(face, BACK)];
    if (front !== back && findRoot(groups, front) === findRoot(groups, back)) map.removeFace(face);
  }
  return volumes.regroup(groups).map((volume) => inside[volume]);
}
