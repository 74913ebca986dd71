import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  equalsQuotient,
  inUnits,
  lowestBit,
  roundedQuotient,
} from '../../../src/exact/numbers/dyadic.js';
import { productError, sumError } from '../../../src/exact/numbers/error-free.js';

const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 3000 });
const whole = (x) => inUnits(x, -1074);

test('the lowest bit of a double is its last binary digit', () => {
  expect([1, 6, 0.75, -40, Number.MIN_VALUE, 2 ** -1022].map(lowestBit)).toEqual([
    0, 1, -2, 3, -1074, -1022,
  ]);
});

test('a quotient rounds as the division of doubles does, down to subnormal results', () => {
  check(anyDouble, anyDouble, (a, b) => {
    fc.pre(b !== 0 && Number.isFinite(a / b));
    expect(roundedQuotient(whole(a), whole(b))).toBe(a / b + 0);
  });
});

test('ties go to the even neighbour', () => {
  expect([1n, 3n].map((odd) => roundedQuotient(2n ** 53n + odd, 1n) - 2 ** 53)).toEqual([0, 4]);
  expect([1n, 3n, 5n].map((n) => roundedQuotient(n, 2n, -1074) / 5e-324)).toEqual([0, 2, 2]);
});

test('a double equals a quotient only when nothing was rounded', () => {
  expect(equalsQuotient(0.375, 3n, 2n, -2)).toBe(true);
  expect(equalsQuotient(1 / 3, 1n, 3n)).toBe(false);
});

test('the errors of a sum and of a product are exact', () => {
  const moderate = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
  check(moderate, moderate, (a, b) => {
    expect(whole(a - b) + whole(sumError(a, -b, a - b))).toBe(whole(a) - whole(b));
    expect((whole(a * b) + whole(productError(a, b, a * b))) << 1074n).toBe(whole(a) * whole(b));
  });
});
