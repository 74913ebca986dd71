// Plain BigInt geometry that shares no code with the engine.

/** A double as [n, e], for n · 2^e. */
function dyadic(x) {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, x);
  const bits = view.getBigUint64(0);
  const field = Number((bits >> 52n) & 0x7ffn);
  const digits = (bits & (2n ** 52n - 1n)) + (field > 0 ? 2n ** 52n : 0n);
  return [x < 0 ? -digits : digits, Math.max(field, 1) - 1075];
}

/** Turns doubles into integers, in a unit that divides all of `numbers` twice over. */
export function integerScale(numbers) {
  const unit =
    numbers.reduce((least, x) => (x === 0 ? least : Math.min(least, dyadic(x)[1])), 971) - 1;
  return (x) => (x === 0 ? 0n : dyadic(x)[0] << BigInt(dyadic(x)[1] - unit));
}

export const sign = (n) => (n > 0n ? 1 : n < 0n ? -1 : 0);

export const cross = (a, b, c, d) => (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);

export const orient = (a, b, c) => sign(cross(a, b, a, c));

export const compare = (a, b) => sign(a[0] - b[0]) || sign(a[1] - b[1]);

export const isOnSegment = (a, b, p) => compare(a, p) * compare(p, b) >= 0 && orient(a, b, p) === 0;

/** The winding number of a ring, open or closed, about a point that is not on it. */
export function winding(ring, p) {
  let turns = 0;
  for (const [i, b] of ring.entries()) {
    const a = ring.at(i - 1);
    if (a[1] <= p[1] && b[1] > p[1] && orient(a, b, p) > 0) turns++;
    if (a[1] > p[1] && b[1] <= p[1] && orient(a, b, p) < 0) turns--;
  }
  return turns;
}
