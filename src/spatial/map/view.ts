import { type Fraction, lowestTerms } from '../../exact/numbers/decimal.js';
import { next, previous } from '../../mesh/darts.js';
import { type CellKind, DartView, type Link } from '../../rewrite/view.js';
import type { SpatialMap } from './spatial-map.js';

/**
 * The 3-map of a subdivision, in the terms of Cazier and Dufourd. A dart is one end of one edge of
 * one face. α0 and α1 are involutions, α2 is a permutation, and α2 ∘ α0 is an involution. A vertex is
 * an orbit of ⟨α1, α2⟩, an edge of ⟨α0, α2⟩, and a face of ⟨α0, α1⟩.
 */
export class MapView extends DartView<[Fraction, Fraction, Fraction]> {
  constructor(private readonly map: SpatialMap) {
    super();
  }

  /** Every dart. Darts 6f to 6f + 5 are those of one face, and the even ones run its way round. */
  darts(): number[] {
    const darts: number[] = [];
    for (let x = 0; x < 6 * this.map.faceCount; x++) if (this.has(x)) darts.push(x);
    return darts;
  }

  /** The dart at the other end of the edge, in the same face. */
  alpha0(x: number): number {
    return this.checked(x) ^ 1;
  }

  /** The other dart of the same corner of the face. */
  alpha1(x: number): number {
    return this.checked(x) & 1 ? 2 * next(x >> 1) : 2 * previous(x >> 1) + 1;
  }

  /** The dart of the next face, counter-clockwise about the edge as it leaves x's vertex. */
  alpha2(x: number): number {
    const { radial, corners } = this.map;
    const vertex = this.vertex(x);
    let other = radial[x >> 1];
    if (vertex > this.vertex(x ^ 1)) while (radial[other] !== x >> 1) other = radial[other];
    return 2 * other + (corners[other] === vertex ? 0 : 1);
  }

  /** A number that darts share if they are at the same point. */
  vertex(x: number): number {
    return this.checked(x) & 1 ? this.map.head(x >> 1) : this.map.corners[x >> 1];
  }

  /** The doubles nearest to a dart's point. */
  point(x: number): [number, number, number] {
    return this.map.points.at(this.vertex(x));
  }

  /** The exact x, y and z of a dart, in their lowest terms. */
  rationalPoint(dart: number): [Fraction, Fraction, Fraction] {
    const [x, y, z, w] = this.map.points.exact(this.vertex(dart));
    return [lowestTerms(x, w), lowestTerms(y, w), lowestTerms(z, w)];
  }

  /** @deprecated Use `rationalPoint`, which has the same shape in 2D. This is (x / w, y / w, z / w), not reduced. */
  exactPoint(x: number): { x: bigint; y: bigint; z: bigint; w: bigint } {
    const exact = this.map.points.exact(this.vertex(x));
    return { x: exact[0], y: exact[1], z: exact[2], w: exact[3] };
  }

  /** The input face that a dart's face lies on. */
  source(x: number): { operand: number; face: number } {
    const origin = this.map.origin((this.checked(x) / 6) | 0);
    return { operand: this.map.input.operand[origin], face: this.map.input.sourceFace[origin] };
  }

  protected linksOfCells(): Record<CellKind, Link[]> {
    const { alpha0, alpha1, alpha2 } = this;
    return { vertex: [alpha1, alpha2], edge: [alpha0, alpha2], face: [alpha0, alpha1] };
  }

  protected has(dart: number): boolean {
    return dart < 6 * this.map.faceCount && !this.map.gone[(dart / 6) | 0];
  }
}
