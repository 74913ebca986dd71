/** The unit roundoff: one operation on doubles errs by at most this share of its result. */
export const UNIT = 2 ** -53;

const SPLITTER = 2 ** 27 + 1;

/** Exactly `a + b - sum`, where `sum` is the rounded `a + b` (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const shareOfB = sum - a;
  return a - (sum - shareOfB) + (b - shareOfB);
}

/**
 * Exactly `a * b - product`, where `product` is the rounded `a * b` (Dekker), provided that the
 * factors are below 2^996 and the product is zero or above 2^-969.
 */
export function productError(a: number, b: number, product: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

function highHalf(a: number): number {
  const spread = SPLITTER * a;
  return spread - (spread - a);
}
