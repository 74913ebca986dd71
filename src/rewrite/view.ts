import { CorefineError, describeValue } from '../base/errors.js';
import { refuseOption } from '../base/options.js';
import { type Fraction, formatDecimal } from '../exact/numbers/decimal.js';

/** More decimal places than this are taken for a mistake. */
const MAX_PLACES = 1e4;

/** A kind of cell that maps of both dimensions have. */
export type CellKind = 'vertex' | 'edge' | 'face';

/** A link from each dart to another. */
export type Link = (dart: number) => number;

/** What the read-only views of a 2-map and of a 3-map have in common. */
export abstract class DartView<Point extends Fraction[]> {
  /** The darts of a dart's vertex, edge or face, starting with the dart itself. */
  orbit(dart: number, cell: CellKind): number[] {
    const links = this.linksOfCells();
    if (!Object.hasOwn(links, cell))
      refuseOption('cell', cell, `one of ${Object.keys(links).join(', ')}`);
    const darts = new Set([dart]);
    for (const x of darts) for (const link of links[cell]) darts.add(link.call(this, x));
    return [...darts];
  }

  /** The exact coordinates of a dart's point, in their lowest terms. */
  abstract rationalPoint(dart: number): Point;

  /** The exact coordinates of a dart's point as decimal text, rounded to at most this many places. */
  decimalPoint(dart: number, places = 40): { -readonly [Axis in keyof Point]: string } {
    if (!(Number.isInteger(places) && places >= 0 && places <= MAX_PLACES))
      refuseOption('places', places, `a whole number up to ${MAX_PLACES}`);
    return this.rationalPoint(dart).map((fraction) => formatDecimal(fraction, places)) as never;
  }

  /** For each kind of cell, the links that it is an orbit of. */
  protected abstract linksOfCells(): Record<CellKind, Link[]>;

  /** Whether a whole number, zero or more, is a dart of the map. */
  protected abstract has(dart: number): boolean;

  protected checked(dart: number): number {
    if (Number.isInteger(dart) && dart >= 0 && this.has(dart)) return dart;
    throw new CorefineError(
      'BAD_INPUT',
      `The map has no dart ${describeValue(dart)}. Take one from darts().`,
    );
  }
}
