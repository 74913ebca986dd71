// Short lines across the cracks between features. They close a crack that is open at its ends, and
// cut a network of cracks into cells, each of which can go to a feature beside it.

import { leftDart, NONE, type Position, rightDart, type Workspace } from '../../planar/index.js';
import { BoxIndex, boxOfPath, padded } from '../box.js';
import type { Faces } from '../faces.js';
import { distanceBetween, distanceToSegment, isSamePlace, nearestShare } from '../segments.js';

/** Two edges are the banks of a crack if they are within 30° of parallel. Wider is a notch. */
const OPPOSED = Math.cos(Math.PI / 6);
/** A bridge to the inside of an edge is longer by this share of the gap width, so as to cross it. */
const OVERSHOOT = 1 / 16;

/** An edge with uncovered ground on the left of the way from its start to its end. */
interface Bank {
  ends: [Position, Position];
  /** Those of its ends that are exactly their doubles, so that a line can start there. */
  corners: Position[];
  /** The label of the face on its right, and the face on its left. */
  cover: number;
  gap: number;
}

/** From each corner of a bank to the nearest bank that faces it across less than `width`. */
export function findBridges(workspace: Workspace, faces: Faces, width: number): Position[][] {
  const banks = findBanks(workspace, faces);
  const index = new BoxIndex(banks.map(({ ends }) => boxOfPath(ends)));
  const bridges: Position[][] = [];
  for (const bank of banks) {
    const opposite = index
      .search(padded(boxOfPath(bank.ends), width))
      .map((other) => banks[other])
      .filter((other) => areOpposed(bank, other));
    for (const corner of bank.corners) {
      const target = nearestBank(corner, opposite, width);
      if (target) bridges.push([corner, landing(corner, target, width)]);
    }
  }
  return bridges.filter(([from, to]) => !isSamePlace(from, to));
}

function findBanks({ map }: Workspace, faces: Faces): Bank[] {
  const banks: Bank[] = [];
  faces.forEachBorder((left, right, p, q, edge) => {
    if (faces.labels[left] !== NONE && faces.labels[right] !== NONE) return;
    const ends: Bank['ends'] = [[...p], [...q]];
    const darts = [leftDart(edge), rightDart(edge)];
    const corners = ends.filter((_, i) => map.points.rounding(map.vertex(darts[i])) === 0);
    const [gap, covered] = faces.labels[left] === NONE ? [left, right] : [right, left];
    if (gap === right) ends.reverse();
    banks.push({ ends, corners, cover: faces.labels[covered], gap });
  });
  return banks;
}

function areOpposed(bank: Bank, other: Bank): boolean {
  if (bank.gap !== other.gap || bank.cover === other.cover) return false;
  const [[a, b], [c, d]] = [bank.ends, other.ends];
  const dot = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]);
  return dot < -OPPOSED * distanceBetween(a, b) * distanceBetween(c, d);
}

function nearestBank(corner: Position, banks: Bank[], width: number): Bank | undefined {
  let [nearest, least]: [Bank | undefined, number] = [undefined, width];
  for (const bank of banks) {
    const distance = distanceToSegment(corner, ...bank.ends);
    if (distance < least && heightAbove(corner, bank) >= 0) [nearest, least] = [bank, distance];
  }
  return nearest;
}

/** How far a point is from the line of a bank, on its uncovered side. */
function heightAbove(p: Position, { ends: [a, b] }: Bank): number {
  return ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / distanceBetween(a, b);
}

/** A corner of the bank if one is near, which makes no new vertex; or else straight across it. */
function landing(from: Position, bank: Bank, width: number): Position {
  const [a, b] = bank.ends;
  const nearer = nearestShare(from, a, b) < 0.5 ? a : b;
  if (distanceBetween(from, nearer) < width && bank.corners.includes(nearer)) return nearer;
  const reach = (heightAbove(from, bank) + OVERSHOOT * width) / distanceBetween(a, b);
  return [from[0] + reach * (b[1] - a[1]), from[1] - reach * (b[0] - a[0])];
}
