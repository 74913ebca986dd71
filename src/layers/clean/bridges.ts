// Short lines across the cracks between features. They close a crack that is open at its ends, and
// cut a network of cracks into cells, each of which can go to a feature beside it.

import type { Position, Workspace } from '../../planar/index.js';
import { BoxIndex, boxOfPath, padded } from '../box.js';
import type { Faces } from '../faces.js';
import { distanceBetween, distanceToSegment, isSamePlace, nearestShare } from '../segments.js';
import { Banks } from './banks.js';

/** Two edges are the banks of a crack if they are within 30° of parallel. Wider is a notch. */
const OPPOSED = Math.cos(Math.PI / 6);
/**
 * A bridge to the inside of an edge is longer by this share of the gap width, so as to cross it.
 */
const OVERSHOOT = 1 / 16;

type Segment = [Position, Position];

/** From each corner of a bank to the nearest bank that faces it across less than `width`. */
export function findBridges(workspace: Workspace, faces: Faces, width: number): Segment[] {
  const banks = new Banks(workspace, faces, width);
  const index = new BoxIndex(banks.count, (bank) => boxOfPath(banks.ends(bank)));
  const bridges: Segment[] = [];
  for (let bank = 0; bank < banks.count; bank++) {
    const ends = banks.ends(bank);
    const opposite = index.search(
      padded(boxOfPath(ends), width),
      (other) => banks.shareGap(bank, other) && areOpposed(ends, banks.ends(other)),
    );
    for (const end of opposite.length > 0 ? [0, 1] : []) {
      if (!banks.isCorner(bank, end)) continue;
      const corner = ends[end];
      const target = nearestBank(corner, banks, opposite, width);
      const foot = target === undefined ? corner : landing(corner, banks, target, width);
      if (!isSamePlace(corner, foot)) bridges.push([corner, foot]);
    }
  }
  return bridges;
}

function areOpposed([a, b]: Segment, [c, d]: Segment): boolean {
  const dot = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]);
  return dot < -OPPOSED * distanceBetween(a, b) * distanceBetween(c, d);
}

function nearestBank(
  corner: Position,
  banks: Banks,
  among: number[],
  width: number,
): number | undefined {
  let nearest: number | undefined;
  let least = width;
  for (const bank of among) {
    const ends = banks.ends(bank);
    const distance = distanceToSegment(corner, ...ends);
    if (distance < least && heightAbove(corner, ends) >= 0) [nearest, least] = [bank, distance];
  }
  return nearest;
}

/** How far a point is from the line of a bank, on its uncovered side. */
function heightAbove(p: Position, [a, b]: Segment): number {
  return ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / distanceBetween(a, b);
}

/** A corner of the bank if one is near, which makes no new vertex; or else straight across it. */
function landing(from: Position, banks: Banks, bank: number, width: number): Position {
  const ends = banks.ends(bank);
  const [a, b] = ends;
  const nearer = nearestShare(from, a, b) < 0.5 ? 0 : 1;
  if (distanceBetween(from, ends[nearer]) < width && banks.isCorner(bank, nearer))
    return ends[nearer];
  const reach = (heightAbove(from, ends) + OVERSHOOT * width) / distanceBetween(a, b);
  return [from[0] + reach * (b[1] - a[1]), from[1] - reach * (b[0] - a[0])];
}
