import { grown } from '../../base/arrays.js';
import { TripleTable } from '../../base/triple-table.js';

/** Where a point is in a face: bit k is set if it is on the face's dart k. Zero is inside. */
export type BorderMask = number;

/** The borders of corner k. */
export const atCorner = (k: number): BorderMask => (1 << k) | (1 << ((k + 2) % 3));

/**
 * What a cut lies on, besides its face: the plane of another input face, or, written ~dart, the
 * line of an input edge. Crossings of cuts are built from their supports.
 */
export type Support = number;

const FROM = 0;
const TO = 1;
const BORDERS = 2;
const SUPPORT = 3;
const FOLLOWING = 4;
const SIZE = 5;

/** The segments and points along which input faces are yet to be subdivided. Cut 0 is none. */
export class Cuts {
  private readonly latest: Int32Array;
  private cells = new Int32Array(0);
  private end = SIZE;
  private readonly pairs = new TripleTable();

  constructor(faceCount: number) {
    this.latest = new Int32Array(faceCount);
  }

  get count(): number {
    return this.end / SIZE - 1;
  }

  /** Whether the contact of two faces has been recorded. */
  hasPair(f: number, g: number): boolean {
    return this.pairs.get(Math.min(f, g), Math.max(f, g), 0) >= 0;
  }

  addPair(f: number, g: number): void {
    this.pairs.set(Math.min(f, g), Math.max(f, g), 0, 0);
  }

  /** Records a segment on a face, or a point if its ends are equal. */
  add(
    face: number,
    from: number,
    fromBorders: BorderMask,
    to: number,
    toBorders: BorderMask,
    support: Support,
  ): void {
    const cut = this.end;
    this.end += SIZE;
    if (this.end > this.cells.length) this.cells = grown(this.cells, 3 * cut + 1280);
    const { cells } = this;
    cells[cut + FROM] = from;
    cells[cut + TO] = to;
    cells[cut + BORDERS] = fromBorders | (toBorders << 3);
    cells[cut + SUPPORT] = support;
    cells[cut + FOLLOWING] = this.latest[face];
    this.latest[face] = cut;
  }

  /** Takes cut `at(i)` off its face wherever mark i is set. */
  forget(marks: Uint8Array): void {
    const { cells, latest } = this;
    for (let face = 0; face < latest.length; face++) {
      for (let cut = latest[face], kept = 0; cut !== 0; cut = cells[cut + FOLLOWING]) {
        if (marks[cut / SIZE - 1] === 0) kept = cut;
        else if (kept === 0) latest[face] = cells[cut + FOLLOWING];
        else cells[kept + FOLLOWING] = cells[cut + FOLLOWING];
      }
    }
  }

  haveEqualEnds(a: number, b: number): boolean {
    return this.from(a) === this.from(b) && this.to(a) === this.to(b);
  }

  /** Cut i of the `count` that have been recorded. */
  at(i: number): number {
    return SIZE * (i + 1);
  }

  first(face: number): number {
    return this.latest[face];
  }

  following(cut: number): number {
    return this.cells[cut + FOLLOWING];
  }

  from(cut: number): number {
    return this.cells[cut + FROM];
  }

  to(cut: number): number {
    return this.cells[cut + TO];
  }

  fromBorders(cut: number): BorderMask {
    return this.cells[cut + BORDERS] & 7;
  }

  toBorders(cut: number): BorderMask {
    return this.cells[cut + BORDERS] >> 3;
  }

  support(cut: number): Support {
    return this.cells[cut + SUPPORT];
  }
}
