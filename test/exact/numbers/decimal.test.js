import { expect, test } from 'vitest';
import { formatDecimal, parseDecimal } from '../../../src/exact/numbers/decimal.js';

test.each([
  ['0.001', 1n, 1000n],
  ['.25', 1n, 4n],
  ['25e-2', 1n, 4n],
  ['5.', 5n, 1n],
  ['007.50', 15n, 2n],
  ['1.5E+3', 1500n, 1n],
  ['0.10000000000000000001', 10n ** 19n + 1n, 10n ** 20n],
])('%s is read exactly', (text, numerator, denominator) => {
  expect(parseDecimal(text)).toEqual({ numerator, denominator });
});

test.each(['', '.', 'e3', '.e3', '1e', '-1', '0x10', '1,5', '1.2.3', ' 1', '1\n', 'Infinity'])(
  '%j is no decimal',
  (text) => expect(parseDecimal(text)).toBeUndefined(),
);

test.each([
  [2n, 3n, 3, '0.667'],
  [-2n, 3n, 0, '-1'],
  [1n, 8n, 2, '0.13'],
  [-1n, 8n, 2, '-0.13'],
  [1n, 8n, 9, '0.125'],
  [-1n, 3000n, 2, '0'],
  [1n, 300n, 4, '0.0033'],
  [19999n, 200n, 2, '100'],
  [100n, 1n, 0, '100'],
])('%s/%s to %i places is %s', (numerator, denominator, places, text) => {
  expect(formatDecimal({ numerator, denominator }, places)).toBe(text);
});
