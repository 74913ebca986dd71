// Between doubles and BigInt. Every double is an integer times a power of two.

const bits = new DataView(new ArrayBuffer(8));

/** The exponent given to zero, above that of any other double. */
export const EXPONENT_OF_ZERO = 1024;

/** The greatest e for which x is a whole multiple of 2^e. */
export function lowestBit(x: number): number {
  if (x === 0) return EXPONENT_OF_ZERO;
  bits.setFloat64(0, x);
  const high = bits.getInt32(0);
  const low = bits.getInt32(4);
  const last = Math.max((high >>> 20) & 0x7ff, 1) - 1075;
  return last + (low !== 0 ? trailingZeros(low) : 32 + trailingZeros(high | 0x100000));
}

function trailingZeros(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** 2^e, for a whole e from -1022 to 1023. */
function powerOfTwo(e: number): number {
  bits.setInt32(0, (e + 1023) << 20);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** x · 2^e, for any whole e; exact whenever the result is a double. */
export function timesPowerOfTwo(x: number, e: number): number {
  if (e > 1000) return timesPowerOfTwo(x * 2 ** 1000, e - 1000);
  if (e < -1000) return timesPowerOfTwo(x * 2 ** -1000, e + 1000);
  return x * powerOfTwo(e);
}

/** The integer x / 2^e, where e is at most `lowestBit(x)`. */
export function inUnits(x: number, e: number): bigint {
  const scaled = timesPowerOfTwo(x, -e);
  if (Number.isFinite(scaled)) return BigInt(scaled);
  const own = lowestBit(x);
  return BigInt(timesPowerOfTwo(x, -own)) << BigInt(own - e);
}

/** -1, 0 or 1. */
export function signOf(n: bigint): number {
  return n > 0n ? 1 : n < 0n ? -1 : 0;
}

/** The number of binary digits of a positive n, or one more. */
function roughBitLength(n: bigint): number {
  const near = Number(n);
  if (near === Number.POSITIVE_INFINITY) return 1000 + roughBitLength(n >> 1000n);
  bits.setFloat64(0, near);
  return (bits.getInt32(0) >>> 20) - 1022;
}

/** The double nearest to (n / d) · 2^e, ties to even, subnormal results included. Never -0. */
export function roundedQuotient(n: bigint, d: bigint, e = 0): number {
  if (d < 0n) return roundedQuotient(-n, -d, e);
  if (n <= 0n) return n === 0n ? 0 : 0 - roundedQuotient(-n, d, e);
  // The quotient keeps two bits or more beyond those of the result; a remainder sets the last.
  const shift = Math.min(58 + roughBitLength(d) - roughBitLength(n), e + 1076);
  const dividend = shift > 0 ? n << BigInt(shift) : n;
  const divisor = shift < 0 ? d << BigInt(-shift) : d;
  const floor = dividend / divisor;
  const quotient = floor * divisor === dividend ? floor : floor | 1n;
  if (quotient >= 1n << 55n) return timesPowerOfTwo(Number(quotient), e - shift);
  // The result has the spacing of subnormal numbers, which is four units of the quotient.
  const whole = (quotient + 1n + ((quotient >> 2n) & 1n)) >> 2n;
  return Number(whole) * Number.MIN_VALUE;
}

/** Whether the double x is exactly (n / d) · 2^e. */
export function equalsQuotient(x: number, n: bigint, d: bigint, e = 0): boolean {
  if (x === 0) return n === 0n;
  const unit = Math.min(lowestBit(x), e);
  return inUnits(x, unit) * d === n << BigInt(e - unit);
}
