// Decimal text to and from exact fractions.

/** A rational number, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The value of an unsigned decimal such as `0.25` or `25e-2`. The caller bounds its exponent. */
export function parseDecimal(text: string): Fraction | undefined {
  const [isDecimal, whole, part = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (!isDecimal) return undefined;
  const places = part.length - Number(exponent);
  return lowestTerms(
    BigInt(whole + part) * 10n ** BigInt(Math.max(-places, 0)),
    10n ** BigInt(Math.max(places, 0)),
  );
}

/** A fraction with at most this many places. A half is rounded away from zero. */
export function formatDecimal({ numerator, denominator }: Fraction, places: number): string {
  const unit = 10n ** BigInt(places);
  const size = (2n * magnitude(numerator) * unit + denominator) / (2n * denominator);
  const sign = numerator < 0n && size > 0n ? '-' : '';
  const part = String((size % unit) + unit).slice(1);
  return sign + size / unit + `.${part}`.replace(/\.?0*$/, '');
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
