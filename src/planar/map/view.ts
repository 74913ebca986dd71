import { CorefineError, describeValue } from '../../base/errors.js';
import { refuseOption } from '../../base/options.js';
import { type Fraction, formatDecimal, lowestTerms } from '../../exact/numbers/decimal.js';
import type { Position } from '../types.js';
import { eulerCharacteristic, genus, liveDarts, orbit, phi } from './orbits.js';
import { alpha0, type PlanarMap } from './planar-map.js';

/** More decimal places than this are taken for a mistake. */
const MAX_PLACES = 1e4;

const CELLS = ['vertex', 'edge', 'face'];

/** A read-only view of a 2-map: its darts, their links and their points. */
export class MapView {
  readonly #map: PlanarMap;

  constructor(map: PlanarMap) {
    this.#map = map;
  }

  /** Every dart. The numbers need not be consecutive. */
  darts(): number[] {
    return liveDarts(this.#map);
  }

  /** α0: the other dart of the edge. */
  alpha0(dart: number): number {
    return alpha0(this.#checked(dart));
  }

  /** α1: the next dart counter-clockwise round the vertex. */
  alpha1(dart: number): number {
    return this.#map.alpha1(this.#checked(dart));
  }

  /** φ = α1 ∘ α0: the next dart round the face on the dart's right. */
  phi(dart: number): number {
    return phi(this.#map, this.#checked(dart));
  }

  /** The darts of a dart's vertex, edge or oriented face, starting with the dart itself. */
  orbit(dart: number, cell: 'vertex' | 'edge' | 'face'): number[] {
    if (!CELLS.includes(cell)) refuseOption('cell', cell, `one of ${CELLS.join(', ')}`);
    const link = cell === 'vertex' ? this.alpha1 : cell === 'edge' ? this.alpha0 : this.phi;
    return orbit(link.bind(this), dart);
  }

  /** A number that darts share if they are at the same point. */
  vertex(dart: number): number {
    return this.#map.vertex(this.#checked(dart));
  }

  /** The doubles nearest to the point of a dart. */
  point(dart: number): Position {
    return this.#map.points.position(this.#map.vertex(this.#checked(dart)));
  }

  /** The exact x and y of a dart, in their lowest terms. */
  exactPoint(dart: number): [Fraction, Fraction] {
    const { x, y, w, exponent } = this.#map.points.rational(this.#map.vertex(this.#checked(dart)));
    const up = BigInt(Math.max(exponent, 0));
    const denominator = w << BigInt(Math.max(-exponent, 0));
    return [lowestTerms(x << up, denominator), lowestTerms(y << up, denominator)];
  }

  /** The exact x and y of a dart as decimal text, rounded to at most this many places. */
  decimalPoint(dart: number, places = 40): [string, string] {
    if (!(Number.isInteger(places) && places >= 0 && places <= MAX_PLACES)) {
      refuseOption('places', places, `a whole number up to ${MAX_PLACES}`);
    }
    const [x, y] = this.exactPoint(dart).map((fraction) => formatDecimal(fraction, places));
    return [x, y];
  }

  /** Vertices, less edges, plus oriented faces: 2 for each connected component. */
  eulerCharacteristic(): number {
    return eulerCharacteristic(this.#map);
  }

  /** The genus, which is 0 for a planar map. */
  genus(): number {
    return genus(this.#map);
  }

  #checked(dart: number): number {
    const isInRange = Number.isInteger(dart) && dart >= 0 && dart < 2 * this.#map.edgeCount;
    if (isInRange && this.#map.has(dart)) return dart;
    throw new CorefineError(
      'BAD_INPUT',
      `The map has no dart ${describeValue(dart)}. Take one from darts().`,
    );
  }
}
