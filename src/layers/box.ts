// Boxes about geometry, and an index of them.

import Flatbush from 'flatbush';
import type { PathInput } from '../planar/index.js';

/** Least x and y, then greatest x and y. */
export type Box = [number, number, number, number];

/** The box of nothing, which meets no other. */
export function emptyBox(): Box {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

/** Whether a box holds no point. */
export function isEmptyBox(box: Box): boolean {
  return box[0] > box[2] || box[1] > box[3];
}

/** The box of the positions of a path from `from` up to, and not including, `to`. */
export function boxOfPath(path: PathInput, from = 0, to = path.length): Box {
  const box = emptyBox();
  for (let i = from; i < to; i++) enclosePoint(box, path[i][0], path[i][1]);
  return box;
}

/** Widens a box to hold a point. */
export function enclosePoint(box: Box, x: number, y: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (x > box[2]) box[2] = x;
  if (y > box[3]) box[3] = y;
}

/** Widens a box to hold another. */
export function encloseBox(box: Box, other: Box): void {
  if (isEmptyBox(other)) return;
  enclosePoint(box, other[0], other[1]);
  enclosePoint(box, other[2], other[3]);
}

/** A box with a margin on every side. */
export function padded(box: Box, margin: number): Box {
  return [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
}

/** Several times what `'auto'` can move a point, as a share of the largest coordinate. */
const ROUNDOFF_MARGIN = 2 ** -40;

/**
 * A box with a margin for what `'auto'` may move, when coordinates are as large as those of
 * `scale`.
 */
export function withRoundoff(box: Box, scale = box): Box {
  if (isEmptyBox(box)) return box;
  return padded(box, ROUNDOFF_MARGIN * Math.max(-scale[0], -scale[1], scale[2], scale[3]));
}

/** What two boxes have in common. */
export function commonBox(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** Whether two boxes have a point in common. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** Up to this many boxes are searched one by one, which costs less than building a tree. */
const FEW = 16;

/** Finds the boxes that meet a box, by a packed Hilbert R-tree. */
export class BoxIndex {
  private readonly tree: Flatbush | undefined;
  /** The boxes that are not empty. */
  private readonly items: number[] = [];
  private readonly few: Box[] = [];

  /** `boxOf` is asked for each box twice, so that none need be stored. */
  constructor(count: number, boxOf: (item: number) => Box) {
    for (let item = 0; item < count; item++) if (!isEmptyBox(boxOf(item))) this.items.push(item);
    if (this.items.length <= FEW) {
      this.few = this.items.map(boxOf);
      return;
    }
    this.tree = new Flatbush(this.items.length);
    for (const item of this.items) this.tree.add(...boxOf(item));
    this.tree.finish();
  }

  /** The indices of the boxes that meet a box, and perhaps pass a test, in rising order. */
  search(box: Box, test?: (item: number) => boolean): number[] {
    const { tree, items, few } = this;
    if (!tree)
      return items.filter((item, place) => boxesMeet(few[place], box) && (!test || test(item)));
    const found = tree.search(
      box[0],
      box[1],
      box[2],
      box[3],
      test && ((place) => test(items[place])),
    );
    for (let i = 0; i < found.length; i++) found[i] = items[found[i]];
    return found.length > 1 ? found.sort((a, b) => a - b) : found;
  }

  /** The index of a box near a point: the nearest, unless there are few. There must be one. */
  near(x: number, y: number): number {
    return this.items[this.tree?.neighbors(x, y, 1)[0] ?? 0];
  }
}
