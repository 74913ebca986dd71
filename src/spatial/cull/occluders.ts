import type { Operation } from '../../labels/operations.js';
import { BoxFinder, type Finder, HolderFinder } from '../../mesh/box-tree.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { Approximations, type InnerApproximation } from './approximations.js';
import type { OperandIndex } from './operands.js';
import type { Polytope } from './polytope.js';

/** One question tries this many operands at most, so that a crowd costs no quadratic time. */
const PATIENCE = 256;

/**
 * The open region where one operand alone settles the answer: the inner approximation of any operand of a union, or of
 * one that is taken away; and all beyond the outer approximation of one that must hold the result. Whatever lies there
 * is occluded. A yes from here is proved, and a no means only that there was no proof.
 */
export class Occluders {
  /** The operands before this one must hold the result, and so have outer approximations. The rest have inner ones. */
  private readonly outerCount: number;
  private readonly approximations: Approximations;
  private readonly spare: number;
  /** The operand that occluded the last thing is the first to be tried on the next. */
  private latest = 0;
  private tries = 0;
  /** What is asked about: its corners, its box, and up to two operands on whose surfaces it lies. */
  private readonly xyz = new Float64Array(9);
  private readonly box = new Float64Array(6);
  private owner = -1;
  private partner = -1;
  /** The range of a segment that is not yet known to be occluded, and ranges of it that are. */
  private low = 0;
  private high = 1;
  private readonly spans: number[] = [];
  private readonly overFace = new HolderFinder(this.box, (i) => this.tryInner(i, this.holdsFace));
  private readonly overSegment = new BoxFinder(this.box, (i) => this.tryInner(i, this.coversRest));

  constructor(
    private readonly map: SpatialMap,
    private readonly index: OperandIndex,
    operation: Operation,
  ) {
    const count = map.operands.length;
    this.outerCount = operation === 'union' ? 0 : operation === 'difference' ? 1 : count;
    this.approximations = new Approximations(map, index);
    this.spare = map.points.addSpare();
  }

  /** Whether a triangle is occluded. It has its corners at `at` in a list, and lies on an operand. */
  hidesTriangle(corners: Float64Array, at: number, owner: number): boolean {
    for (let k = 0; k < 9; k++) this.xyz[k] = corners[at + k];
    this.start(owner, -1, 3);
    return this.isOutside(this.missesFace) || this.isInside(this.overFace);
  }

  /** Whether the segment between two points is occluded. It may be known to lie on two operands. */
  hidesSegment(from: number, to: number, owner = -1, partner = -1): boolean {
    this.place(0, from);
    this.place(3, to);
    this.start(owner, partner, 2);
    this.low = 0;
    this.high = 1;
    this.spans.length = 0;
    return this.isOutside(this.leavesNothing) || this.isInside(this.overSegment);
  }

  /** Whether the middle of any face is occluded. */
  hidesMiddle(face: number): boolean {
    this.map.placeAtMean(this.spare, face, face + 1);
    return this.hidesSegment(this.spare, this.spare);
  }

  private place(at: number, point: number): void {
    for (let k = 0; k < 3; k++) this.xyz[at + k] = this.map.points.xyz[3 * point + k];
  }

  private start(owner: number, partner: number, corners: number): void {
    const { xyz, box } = this;
    this.owner = owner;
    this.partner = partner;
    this.tries = 0;
    for (let k = 0, last = 3 * corners - 3; k < 3; k++) {
      box[k] = Math.min(xyz[k], xyz[3 + k], xyz[last + k]);
      box[3 + k] = Math.max(xyz[k], xyz[3 + k], xyz[last + k]);
    }
  }

  private isOutside(isBeyond: (outer: Polytope) => boolean): boolean {
    const { outerCount, latest } = this;
    for (let i = 0; i < Math.min(outerCount, PATIENCE); i++) {
      const operand = (latest + i) % outerCount;
      const outer = this.liesOn(operand) ? null : this.approximations.outer(operand);
      if (outer === null || !isBeyond(outer)) continue;
      this.latest = operand;
      return true;
    }
    return false;
  }

  private isInside(search: Finder): boolean {
    if (this.outerCount === this.map.operands.length) return false;
    const isOver = search.takes(this.latest) || this.index.tree.some(0, search);
    return isOver && this.tries <= PATIENCE;
  }

  private readonly missesFace = (outer: Polytope): boolean => outer.misses(this.xyz);
  private readonly holdsFace = (inner: InnerApproximation): boolean => inner.holds(this.xyz);

  private readonly leavesNothing = (outer: Polytope): boolean => {
    if (!outer.clips(this.xyz)) return true;
    this.low = Math.max(this.low, outer.entry);
    this.high = Math.min(this.high, outer.exit);
    return this.low > this.high;
  };

  /** Tests an operand's inner approximation, and says whether the search is over. */
  private tryInner(operand: number, test: (inner: InnerApproximation) => boolean): boolean {
    if (++this.tries > PATIENCE) return true;
    const inner =
      operand < this.outerCount || this.liesOn(operand) ? null : this.approximations.inner(operand);
    if (inner === null || !test(inner)) return false;
    this.latest = operand;
    return true;
  }

  private readonly coversRest = (inner: InnerApproximation): boolean => {
    const { spans } = this;
    const known = spans.length;
    inner.addSpans(this.xyz, spans);
    for (let i = known; i < spans.length; i += 2) {
      if (spans[i] > this.low || spans[i + 1] < this.low) continue;
      if (spans[i + 1] >= this.high) return true;
      if (spans[i + 1] === this.low) continue;
      this.low = spans[i + 1];
      // Earlier spans may now be in reach.
      i = -2;
    }
    return false;
  };

  private liesOn(operand: number): boolean {
    return operand === this.owner || operand === this.partner;
  }
}
