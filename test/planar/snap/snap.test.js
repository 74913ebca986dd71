import { describe, expect, test } from 'vitest';
import { area, difference, intersection, refine, union } from '../../../src/2d.js';
import { box, line, mapPoints, ring, times } from '../support/shapes.js';

const auto = { tolerance: 'auto' };
const wide = { tolerance: 0.01 };

test('a vertex moves to the earlier one, and the report says so', () => {
  const result = union(box(0, 0, 1, 1), box(1.004, 0, 2, 1), wide);
  expect(result).toEqual([box(0, 0, 2, 1)]);
  expect(result.snapped).toEqual({
    tolerance: 0.01,
    vertices: 2,
    edges: 0,
    maxDistance: expect.closeTo(0.004, 12),
    swallowed: [],
  });
  expect(Object.keys(result)).toEqual(['0']);
  expect(union(box(0, 0, 1, 1)).snapped).toBeUndefined();
});

test('an edge is bent through a vertex that is on it in decimals', () => {
  const pair = [[ring(0, 0, 0.9, 0.3, 0, 0.3)], [ring(0, 0, 0.9, 0, 0.9, 0.3, 0.3 + 1e-16, 0.1)]];
  expect(union(...pair)).not.toEqual([box(0, 0, 0.9, 0.3)]);
  expect(union(...pair, auto)).toEqual([box(0, 0, 0.9, 0.3)]);
  expect(union(...pair, auto).snapped).toMatchObject({ vertices: 0, edges: 1 });
});

test('a near miss is found just outside the box of an intersection', () => {
  expect(intersection(box(0, 0, 1, 1), box(0.995, 0.2, 2, 0.8), wide)).toEqual([]);
  expect(area(difference(box(0, 0, 1, 1), box(0.005, -1, 2, 2), wide))).toBe(0);
});

test('three lines that almost meet, meet', () => {
  const lines = [line(-1, 0, 1, 0), line(0, -1, 0, 1), line(-1, -0.996, 1, 1.004)];
  expect(refine(lines).counts.faces).toBe(1);
  expect(refine(lines, wide).counts).toEqual({ vertices: 7, edges: 6, faces: 0 });
});

test('joining three lines at one place does not part those that meet at another', () => {
  const rings = [
    ring(2, 4, 0, 0, 1, 0),
    ring(2, 0, 0, 0, 2, 2),
    ring(1, 4, 2, 0, 1, 2, 0, 0),
    ring(3, 1, 0, 3, 0, 0, 1, 1, 4, 3),
  ];
  const [cos, sin] = [-0.47077360221818454, -0.8822540538045232];
  const upright = rings.map((one) => [one]);
  const turned = mapPoints(upright, ([x, y]) => [cos * x - sin * y, sin * x + cos * y]);
  expect(refine(turned, auto).counts).toEqual(refine(upright).counts);
});

test.each([3, 1500])('%i cracks of roundoff in a row of boxes all close', (count) => {
  const row = times(count + 1, (i) => box(i * (1 + 2 ** -51), 0, i + 1, 1));
  expect(union(...row)).toHaveLength(count + 1);
  expect(union(...row, auto)).toEqual([box(0, 0, count + 1, 1)]);
});

test("'auto' follows the precision of the positions", () => {
  const pair = [box(0, 0, 1, 1), box(1 + 2 ** -23, 0, 2, 1)];
  expect(union(...pair, auto)).toHaveLength(2);
  expect(union(...mapPoints(pair, (p) => Float32Array.from(p)), auto)).toHaveLength(1);
});

test('an operand that the tolerance swallows gets a warning', () => {
  const warnings = [];
  const options = { ...wide, names: ['field', 'fence'], onWarning: (text) => warnings.push(text) };
  const result = union(box(0, 0, 1, 1), box(2, 0, 2.005, 1), options);
  expect([result, result.snapped.swallowed]).toEqual([[box(0, 0, 1, 1)], [1]]);
  expect(warnings).toEqual([expect.stringMatching(/fence is nowhere wider .* 0.01/)]);
});

test.each([-1, Number.NaN, Number.POSITIVE_INFINITY, '0.1'])(
  'a tolerance of %s is refused',
  (bad) => {
    expect(() => union(box(0, 0, 1, 1), { tolerance: bad })).toThrow(
      /tolerance .* finite distance/,
    );
  },
);

test('a selection may have a tolerance of its own', () => {
  const subdivision = refine([box(0, 0, 1, 1), box(1.004, 0, 2, 1)]);
  expect(subdivision.select('a | b', wide)).toEqual([box(0, 0, 2, 1)]);
  expect(subdivision.select('a | b')).toHaveLength(2);
});

describe('a chain does not drift', () => {
  const extent = (result, axis) => result.flat(2).map((p) => p[axis]);

  test('after a tool that comes first and advances by less than the tolerance', () => {
    let swept = [box(0, 0, 1, 1)];
    for (let i = 1; i <= 100; i++) swept = union(box(0.006 * i, 0, 1 + 0.006 * i, 1), swept, wide);
    expect(Math.min(...extent(swept, 0))).toBeLessThan(0.01);
    expect(Math.max(...extent(swept, 0))).toBeGreaterThan(1.59);
  });

  test('after the tip of a tool that leaves an edge at a shallow angle', () => {
    let part = [box(0, -1, 100, 0)];
    for (let i = 1; i <= 100; i++) {
      const [x, y] = [0.05 * i, 0.005 * i];
      part = difference(part, [ring(x, y, x + 0.1, y + 1, x - 0.1, y + 1)], wide);
    }
    expect(Math.max(...extent(part, 1))).toBeLessThan(0.03);
  });

  test('after a flat tool that ramps out of an edge, or into it', () => {
    for (const rise of [0.005, -0.005]) {
      let part = [box(0, -1, 100, 0)];
      for (let i = 1; i <= 100; i++)
        part = difference(part, box(0.05 * i, rise * i, 0.05 * i + 1, 2), wide);
      expect(Math.max(...extent(part, 1))).toBeLessThan(0.03);
      expect(area(intersection(part, box(7, -0.04, 8, -0.03)))).toBeCloseTo(0.01, 9);
    }
  });

  test('while the next tool still snaps to it', () => {
    const part = union(box(0, 0, 1, 1), box(1.004, 0, 2, 1), wide);
    const joined = union(box(0.5, 1.004, 1.5, 2), part, wide);
    expect([joined.length, joined[0].length, joined.snapped.edges]).toEqual([1, 1, 2]);
  });

  test('even to an edge that may move no further', () => {
    const tip = (x, y) => [ring(x, y, x + 0.1, 1, x - 0.1, 1)];
    let part = [box(0, -1, 100, 0)];
    for (const [x, y] of [
      [1, 0.009],
      [2, 0.017],
    ])
      part = difference(part, tip(x, y), wide);
    const joined = union(part, [ring(3, 0.025, 4, 0.025, 4, 1, 3, 1)], wide);
    expect([joined.length, joined.snapped.vertices]).toEqual([1, 2]);
    expect(joined[0][0].filter(([, y]) => y > 0.017 && y < 1)).toEqual([]);
  });

  test('but a result is snapped anew under a wider tolerance, or once it has been changed', () => {
    const part = union(box(0, 0, 1, 1), box(0, 1.004, 1, 2), box(1.05, 0, 2, 2), wide);
    expect([part.length, union(part, { tolerance: 0.1 }).length]).toEqual([2, 1]);
    for (const position of part[1][0]) position[0] -= 0.045;
    expect(union(part, wide)).toHaveLength(1);
  });
});
