import { describe, expect, test } from 'vitest';
import { compileSelection, operandName } from '../../src/labels/expression.js';
import { fills } from '../../src/labels/fill-rule.js';
import { selects } from '../../src/labels/operations.js';

const CELLS = [[], [0], [1], [0, 1], [2], [0, 2], [1, 2], [0, 1, 2]];
const table = (test) => CELLS.map((inside) => Number(test(inside))).join('');

describe('expressions', () => {
  test.each([
    ['(a | b) - c', '01110000'],
    ['a | b - c', '01110101'],
    ['a - b - c', '01000000'],
    ['a ^ b & c', '01010110'],
    ['a|b^c', '01111101'],
  ])('%s keeps the cells %s', (text, cells) => {
    expect(table(compileSelection(text, 3))).toBe(cells);
  });

  test('names replace letters, and quotes allow any name', () => {
    const names = ['forêt', 'flood zone', 'c'];
    expect(table(compileSelection('forêt & "flood zone"', 3, names))).toBe('00010001');
  });

  test('operands after z have two letters', () => {
    expect([0, 25, 26, 701, 702].map((i) => operandName(i))).toEqual(['a', 'z', 'aa', 'zz', 'aaa']);
  });

  test('deep brackets do not overflow the stack', () => {
    const text = `${'('.repeat(20000)}a${')'.repeat(20000)}`;
    expect(table(compileSelection(text, 3))).toBe('01010101');
  });

  test.each([
    ['', /ends where/],
    ['a |', /ends where/],
    ['a + b', /"\+" at column 3/],
    ['a | d', /the operands are a, b, c/],
    ['(a', /never closed/],
    ['a)', /closes nothing/],
    ['-a', /name should be/],
    [7, /selection is 7/],
  ])('%j is refused', (text, message) => {
    expect(() => compileSelection(text, 3)).toThrow(message);
  });

  test('a name that two operands share is refused', () => {
    expect(() => compileSelection('x', 2, ['x', 'x'])).toThrow(/two operands share/);
  });
});

test.each([
  ['union', '01111111'],
  ['intersection', '00000001'],
  ['difference', '01000000'],
  ['xor', '01101001'],
])('%s keeps the cells %s', (operation, cells) => {
  expect(table((inside) => selects(operation, inside.length, inside[0] === 0, 3))).toBe(cells);
});

test.each([
  ['evenodd', [-1, 1]],
  ['nonzero', [-2, -1, 1, 2]],
  ['positive', [1, 2]],
  ['negative', [-2, -1]],
])('%s fills the windings %j', (rule, windings) => {
  expect([-2, -1, 0, 1, 2].filter((w) => fills(rule, w))).toEqual(windings);
});
