import { MAX_COORDINATE } from '../../base/limits.js';
import { refuseOption } from '../../base/options.js';
import { parseDecimal } from '../numbers/decimal.js';
import { roundedQuotient } from '../numbers/dyadic.js';
import { UNIT } from '../numbers/error-free.js';
import { orientRational } from './homogeneous.js';
import type { Points } from './points.js';

/** Cell numbers up to this are doubles with room to spare, and distinct cells print distinctly. */
export const MAX_CELL = 2 ** 50;

/** The finest decimal grid whose size is a normal double. */
const LEAST_SIZE = 1e-300;

/**
 * Square cells about the multiples of a rational size. Cell k runs from k - ½, included, to k + ½,
 * excluded.
 */
export class Grid {
  /** The nearest double to the size of a cell. */
  readonly size: number;
  /** At least the spacing of subnormal numbers, in cells. */
  private readonly underflow: number;
  private readonly numerator: bigint;
  private readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.size = roundedQuotient(numerator, denominator);
    this.underflow = Math.max(Number.MIN_VALUE / this.size, UNIT);
  }

  /** The cell of a point along an axis: 0 for x, 1 for y. */
  cellOf(points: Points, p: number, axis: number): number {
    const stored = points.xy[2 * p + axis];
    const estimate = stored / this.size;
    const cell = Math.round(estimate) + 0;
    // The point, the size and the quotient are each rounded once.
    const error = 4 * UNIT * (Math.abs(estimate) + 1) + this.underflow;
    if (Math.abs(estimate - cell) + error < 0.5) return cell;
    const { x, y, w, exponent } = points.rational(p);
    const top = ((axis === 0 ? x : y) * this.denominator) << BigInt(Math.max(exponent, 0));
    const bottom = (w * this.numerator) << BigInt(Math.max(-exponent, 0));
    return Number(floorQuotient(2n * top + bottom, 2n * bottom));
  }

  /** The nearest double to the centre of a cell. */
  centre(cell: number): number {
    const product = cell * Number(this.numerator);
    const divisor = Number(this.denominator);
    if (Number.isSafeInteger(product) && Number.isSafeInteger(divisor)) return product / divisor;
    return roundedQuotient(BigInt(cell) * this.numerator, this.denominator);
  }

  /**
   * Whether the line from the input point a to the input point b, which is neither level nor
   * vertical and runs towards greater x, passes through the cell (i, j).
   */
  isOnLine(points: Points, a: number, b: number, i: number, j: number): boolean {
    // A cell owns its lower left corner and no other.
    const side = (di: number, dj: number): number => this.cornerSide(points, a, b, i + di, j + dj);
    const rises = points.xy[2 * b + 1] > points.xy[2 * a + 1];
    return rises ? side(0, 1) > 0 && side(1, 0) < 0 : side(1, 1) > 0 && side(0, 0) <= 0;
  }

  /** The side of the line ab on which the lower left corner of the cell (i, j) lies. */
  private cornerSide(points: Points, a: number, b: number, i: number, j: number): number {
    const x = (2n * BigInt(i) - 1n) * this.numerator;
    const y = (2n * BigInt(j) - 1n) * this.numerator;
    const corner = { x, y, w: 2n * this.denominator, exponent: 0 };
    return orientRational(points.rational(a), points.rational(b), corner);
  }
}

function floorQuotient(n: bigint, d: bigint): bigint {
  return n >= 0n ? n / d : (n - d + 1n) / d;
}

/**
 * The grid of the `grid` option, such as `'0.001'`. A number stands for the decimal it prints as.
 */
export function decimalGrid(option: unknown): Grid {
  const text = typeof option === 'string' || typeof option === 'number' ? String(option) : '';
  const isInRange = Number(text) >= LEAST_SIZE && Number(text) <= MAX_COORDINATE;
  const size = isInRange && parseDecimal(text);
  if (!size) {
    refuseOption(
      'grid',
      option,
      `a decimal from ${LEAST_SIZE} to ${MAX_COORDINATE}, such as '0.001'`,
    );
  }
  return new Grid(size.numerator, size.denominator);
}

/**
 * The finest power-of-two grid that has at most `MAX_CELL` cells up to `magnitude`, times
 * 2^coarser.
 */
export function binaryGrid(magnitude: number, coarser: number): Grid {
  const exponent = Math.max(Math.ceil(Math.log2(magnitude / MAX_CELL)), -1074) + coarser;
  const power = 1n << BigInt(Math.abs(exponent));
  return exponent < 0 ? new Grid(1n, power) : new Grid(power, 1n);
}
