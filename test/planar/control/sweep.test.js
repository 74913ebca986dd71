// Growth is measured in rules fired, which does not depend on the machine.
import { expect, test } from 'vitest';
import { area, intersection, refine, union, xor } from '../../../src/2d.js';
import { box, line, ring, times } from '../support/shapes.js';

const polar = (angle, radius) => [radius * Math.cos(angle), radius * Math.sin(angle)];

function stepsOf(call, operands, options) {
  let steps = 0;
  call(...operands, { ...options, onStep: () => steps++ });
  return steps;
}

test.each([
  [
    'share a vertex',
    (n, i) => [ring(0, 0, ...polar((6 * i) / n, 1), ...polar((6 * i + 3) / n, 1))],
  ],
  ['share an edge', (_, i) => [ring(0, 0, 2, 0, 1, i + 1)]],
  ['overlap along a line', (n, i) => box(i, 0, i + n, 1)],
  ['nest in a corner', (_, i) => box(0, 0, i + 1, i + 1)],
])('the rules fired for polygons that %s grow in proportion', (_, make) => {
  const [few, many] = [100, 1000].map((n) =>
    stepsOf(
      xor,
      times(n, (i) => make(n, i)),
    ),
  );
  expect(many / few).toBeLessThan(11);
});

test('leaving out what is beyond the envelope does not make rings cross', () => {
  const circles = times(200, (i) => [times(16, (k) => polar((k * Math.PI) / 8, i + 1))]);
  expect(
    stepsOf(intersection, [circles, box(-60, 0, 200, 2)], { fillRule: 'evenodd' }),
  ).toBeLessThan(3000);
});

test('a small envelope leaves out most of a long ring, and changes nothing', () => {
  const zigzag = [
    [...times(2000, (i) => [i / 2, i % 2]), ...times(2000, (i) => [(1999 - i) / 2, 1 - (i % 2)])],
  ];
  const tile = box(100.3, -1, 102.7, 0.9);
  expect(intersection(zigzag, tile)).toEqual(refine([zigzag, tile]).select('a & b'));
  expect(stepsOf(intersection, [zigzag, tile])).toBeLessThan(200);
});

test('a thousand lines through a point that no double can hold meet in one vertex', () => {
  const lines = times(1000, (i) => line(-i, -1, 2 * i + 1, 2));
  expect(refine(lines).counts).toEqual({ vertices: 2001, edges: 2000, faces: 0 });
});

test('deep nesting and thousands of operands need no recursion', () => {
  const nested = times(20_000, (i) => box(-i - 1, -i - 1, i + 1, i + 1));
  expect(xor(...nested).map((rings) => rings.length)).toEqual(times(10_000, () => 2));
  expect(area(union(...nested))).toBe(40_000 ** 2);
});
