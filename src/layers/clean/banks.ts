// The edges that have a feature on one side and uncovered ground on the other.

import { grown } from '../../base/arrays.js';
import { leftDart, NONE, type Position, rightDart, type Workspace } from '../../planar/index.js';
import { type Faces, UNBOUNDED } from '../faces.js';

// The record of a bank, whose uncovered ground is on the left of the way from its start to its end.
/** The vertices of the map at its ends. */
const START = 0;
const END = 1;
/** The face on its left, and the label of the face on its right. */
const GAP = 2;
const COVER = 3;
const BANK_SIZE = 4;

/** The banks of the gaps that may need bridges. */
export class Banks {
  count = 0;
  private records = new Int32Array(0);
  private readonly points: Workspace['map']['points'];

  /** A narrow gap between just two features needs none: it can go whole to either. */
  constructor({ map }: Workspace, faces: Faces, width: number) {
    this.points = map.points;
    const { labels } = faces;
    const covers = faces.countNeighbours();
    const needsBridges = (face: number): boolean =>
      labels[face] === NONE &&
      (face === UNBOUNDED || covers[face] > 2 || faces.width(face) >= width);
    faces.forEachBorder((left, right, _p, _q, edge) => {
      const from = map.vertex(leftDart(edge));
      const to = map.vertex(rightDart(edge));
      if (needsBridges(left)) this.add(from, to, left, labels[right]);
      else if (needsBridges(right)) this.add(to, from, right, labels[left]);
    });
  }

  /** The start of a bank and its end. */
  ends(bank: number): [Position, Position] {
    return [this.position(bank, START), this.position(bank, END)];
  }

  /**
   * Whether the start (0) or the end (1) of a bank is exactly its doubles, so that a line can start
   * there.
   */
  isCorner(bank: number, end: number): boolean {
    return this.points.rounding(this.records[BANK_SIZE * bank + end]) === 0;
  }

  /** Whether two banks are of one gap, and of different features. */
  shareGap(a: number, b: number): boolean {
    const { records } = this;
    return (
      records[BANK_SIZE * a + GAP] === records[BANK_SIZE * b + GAP] &&
      records[BANK_SIZE * a + COVER] !== records[BANK_SIZE * b + COVER]
    );
  }

  private position(bank: number, end: number): Position {
    return this.points.position(this.records[BANK_SIZE * bank + end]);
  }

  private add(start: number, end: number, gap: number, cover: number): void {
    const at = BANK_SIZE * this.count++;
    this.records = grown(this.records, at + BANK_SIZE);
    this.records[at + START] = start;
    this.records[at + END] = end;
    this.records[at + GAP] = gap;
    this.records[at + COVER] = cover;
  }
}
