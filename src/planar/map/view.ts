import { type Fraction, lowestTerms } from '../../exact/numbers/decimal.js';
import { type CellKind, DartView, type Link } from '../../rewrite/view.js';
import type { Position } from '../types.js';
import { eulerCharacteristic, genus, liveDarts, phi } from './orbits.js';
import { alpha0, type PlanarMap } from './planar-map.js';

/** A read-only view of a 2-map: its darts, their links and their points. */
export class MapView extends DartView<[Fraction, Fraction]> {
  readonly #map: PlanarMap;

  constructor(map: PlanarMap) {
    super();
    this.#map = map;
  }

  /** Every dart. The numbers need not be consecutive. */
  darts(): number[] {
    return liveDarts(this.#map);
  }

  /** α0: the other dart of the edge. */
  alpha0(dart: number): number {
    return alpha0(this.checked(dart));
  }

  /** α1: the next dart counter-clockwise round the vertex. */
  alpha1(dart: number): number {
    return this.#map.alpha1(this.checked(dart));
  }

  /** φ = α1 ∘ α0: the next dart round the face on the dart's right. */
  phi(dart: number): number {
    return phi(this.#map, this.checked(dart));
  }

  /** A number that darts share if they are at the same point. */
  vertex(dart: number): number {
    return this.#map.vertex(this.checked(dart));
  }

  /** The doubles nearest to the point of a dart. */
  point(dart: number): Position {
    return this.#map.points.position(this.#map.vertex(this.checked(dart)));
  }

  /** The exact x and y of a dart, in their lowest terms. */
  rationalPoint(dart: number): [Fraction, Fraction] {
    const { x, y, w, exponent } = this.#map.points.rational(this.#map.vertex(this.checked(dart)));
    const up = BigInt(Math.max(exponent, 0));
    const denominator = w << BigInt(Math.max(-exponent, 0));
    return [lowestTerms(x << up, denominator), lowestTerms(y << up, denominator)];
  }

  /** @deprecated Use `rationalPoint`, which has the same shape in 3D. */
  exactPoint(dart: number): [Fraction, Fraction] {
    return this.rationalPoint(dart);
  }

  /** Vertices, less edges, plus oriented faces: 2 for each connected component. */
  eulerCharacteristic(): number {
    return eulerCharacteristic(this.#map);
  }

  /** The genus, which is 0 for a planar map. */
  genus(): number {
    return genus(this.#map);
  }

  protected linksOfCells(): Record<CellKind, Link[]> {
    return { vertex: [this.alpha1], edge: [this.alpha0], face: [this.phi] };
  }

  protected has(dart: number): boolean {
    return dart < 2 * this.#map.edgeCount && this.#map.has(dart);
  }
}
