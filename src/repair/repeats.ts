import { TripleTable } from '../base/triple-table.js';
import { previous } from '../spatial/index.js';
import { REPEATED, type Soup, TWO_SIDED } from './soup.js';

/**
 * Drops the faces that have a corner twice, and keeps one of those on the same three corners. It
 * faces as most of them did, and is marked if they cancelled or added up.
 */
export function dropRepeats(soup: Soup): void {
  const { corners } = soup;
  soup.remove((face) => {
    const at = 3 * face;
    const a = corners[at];
    return a === corners[at + 1] || a === corners[at + 2] || corners[at + 1] === corners[at + 2];
  });
  const gone = new Uint8Array(soup.count);
  for (const faces of equalFaces(soup)) {
    const net = faces.reduce((sum, face) => sum + parityOf(corners, face), 0);
    const staying = faces.find((face) => net * parityOf(corners, face) >= 0) as number;
    for (const face of faces) gone[face] = +(face !== staying);
    if (Math.abs(net) !== 1) soup.marks[staying] |= net === 0 ? TWO_SIDED : REPEATED;
  }
  soup.remove((face) => gone[face] === 1);
}

function equalFaces({ corners, cycle, count }: Soup): number[][] {
  const groups: number[][] = [];
  const groupAt = new TripleTable();
  const mayRepeat = (dart: number): boolean =>
    cycle[dart] !== dart &&
    (cycle[cycle[dart]] !== dart || corners[previous(dart)] === corners[previous(cycle[dart])]);
  for (let face = 0; face < count; face++) {
    if (!mayRepeat(3 * face)) continue;
    const [a, b, c] = corners.slice(3 * face, 3 * face + 3).sort();
    if (groupAt.get(a, b, c) < 0) groupAt.set(a, b, c, groups.push([]) - 1);
    groups[groupAt.get(a, b, c)].push(face);
  }
  return groups.filter((faces) => faces.length > 1);
}

/** 1 if the corners of a face go round in ascending order, or else -1. */
function parityOf(corners: Int32Array, face: number): number {
  const [a, b, c] = corners.subarray(3 * face, 3 * face + 3);
  return Math.sign((b - a) * (c - b) * (c - a));
}
