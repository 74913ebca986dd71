// Decimal text to and from exact fractions.
import Big from 'big.js';

/** A rational number, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** The value of an unsigned decimal such as `0.25` or `25e-2`. The caller bounds its exponent. */
export function parseDecimal(text: string): Fraction | undefined {
  const value = toBig(text);
  if (value === undefined || value.s < 0) return undefined;
  const places = value.c.length - 1 - value.e;
  return lowestTerms(
    BigInt(value.c.join('')) * 10n ** BigInt(Math.max(-places, 0)),
    10n ** BigInt(Math.max(places, 0)),
  );
}

function toBig(text: string): Big | undefined {
  try {
    return new Big(text);
  } catch {
    return undefined;
  }
}

/** A fraction with at most this many places. A half is rounded away from zero. */
export function formatDecimal({ numerator, denominator }: Fraction, places: number): string {
  // A constructor of our own, since the settings of the shared one are the application's.
  const Decimal = Big();
  Decimal.DP = places;
  return new Decimal(String(numerator)).div(String(denominator)).toFixed();
}

/** The fraction of two integers, of which the second is positive, in its lowest terms. */
export function lowestTerms(numerator: bigint, denominator: bigint): Fraction {
  let divisor = denominator;
  let rest = magnitude(numerator);
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}
