import { expect, test } from 'vitest';
import { difference, intersection, union, xor } from '../../../src/3d.js';
import { solidVolume } from '../support/measure.js';
import { cube, insideOut, mapped } from '../support/shapes.js';

const [a, b] = [cube(0, 0, 0, 2), cube(1, 1, 1, 2)];
const copyOf = (shape) => structuredClone(shape);

test.each([
  [union, [a, a, b, b], 15, [0, 2]],
  [intersection, [a, a, b, a, b], 1, [0, 2]],
  [difference, [a, b, b], 7, [0, 1]],
  [difference, [a, b, a, a], 0, []],
  [xor, [a, b, a], 8, [0, 1]],
])('repeated operands, case %#', (operation, operands, volume, sources) => {
  const result = operation(...operands.map(copyOf));
  expect(solidVolume(result)).toBeCloseTo(volume, 9);
  expect(sources).toEqual(expect.arrayContaining([...new Set(result.sourceOperand)]));
  expect(result.sourceOperand.includes(sources.at(-1))).toBe(volume > 0);
});

test('copies fire no more rules than the original does', () => {
  const stepsOf = (...operands) => {
    let steps = 0;
    union(...operands, { onStep: () => steps++ });
    return steps;
  };
  expect(stepsOf(...Array(50).fill(a), ...Array(50).fill(b))).toBe(stepsOf(a, b));
});

test('operands that differ in one vertex, or only in the way they face, both count', () => {
  const peaked = mapped(a, (p) => (p.join() === '2,0,2' ? [2, 0, 5] : p));
  expect(solidVolume(union(a, peaked))).toBeCloseTo(solidVolume(union(peaked)), 9);
  expect(solidVolume(union(peaked))).toBeGreaterThan(9);
  expect(solidVolume(union(insideOut(a), a, { fillRule: 'positive' }))).toBeCloseTo(8, 9);
});
