import { describe, expect, test } from 'vitest';
import { area, CorefineError, difference, intersection, union, xor } from '../../../src/2d.js';
import { box, layer, line, mapPoints, ring, times } from '../support/shapes.js';
import { faultOf } from '../support/validity.js';

const a = box(0, 0, 2, 2);
const b = box(1, 1, 3, 3);

test('two squares give the four results in their fixed form', () => {
  const [onlyA, onlyB] = [
    ring(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2),
    ring(1, 2, 2, 2, 2, 1, 3, 1, 3, 3, 1, 3),
  ];
  expect(union(a, b)).toEqual([[ring(0, 0, 2, 0, 2, 1, 3, 1, 3, 3, 1, 3, 1, 2, 0, 2)]]);
  expect(intersection(a, b)).toEqual([box(1, 1, 2, 2)]);
  expect(difference(a, b)).toEqual([[onlyA]]);
  expect(xor(a, b)).toEqual([[onlyA], [onlyB]]);
});

test('a hole that touches its shell is a ring of its own, and adds no vertex to the shell', () => {
  expect(difference(box(0, 0, 4, 4), [ring(2, 0, 3, 2, 1, 2)])).toEqual([
    [...box(0, 0, 4, 4), ring(1, 2, 3, 2, 2, 0)],
  ]);
});

test('empty operands, lines and points have no inside', () => {
  for (const empty of [
    [],
    [[]],
    [[[]]],
    [[[1, 1]]],
    line(0, 0, 1, 3, 2, 0),
    { type: 'Point', coordinates: [1, 1] },
  ]) {
    expect([union(a, empty), intersection(a, empty), difference(empty, a)]).toEqual([[a], [], []]);
  }
  expect([union(), intersection({})]).toEqual([[], []]);
});

test('an operand may be in any form, open, reversed, with repeats or a third ordinate', () => {
  const geometry = { type: 'Polygon', coordinates: a };
  const forms = [
    [a],
    geometry,
    layer([a]),
    { type: 'GeometryCollection', geometries: [{ type: 'MultiPolygon', coordinates: [a] }] },
    [a[0].slice(1).reverse()],
    [a[0].flatMap((p) => [p, p])],
    [a[0].map((p) => Float32Array.of(...p, 7))],
    [ring(-0, 0, 1, -0, 2, 0, 2, 2, 0, 2)],
  ];
  for (const form of forms) expect(union(form, undefined)).toEqual([a]);
});

test('operands are not changed, and share no array with the result', () => {
  const frozen = Object.freeze([Object.freeze(a[0].map((p) => Object.freeze([...p])))]);
  const [[shell]] = union(frozen);
  expect(new Set([...shell, ...frozen[0]]).size).toBe(10);
});

test('by default a polygon is its first ring less the others; a fill rule counts them together', () => {
  const rings = [...box(0, 0, 4, 4), ...box(1, 1, 2, 2), box(3, 0, 6, 1)[0].toReversed()];
  const areas = [undefined, 'evenodd', 'nonzero', 'positive', 'negative'].map((fillRule) =>
    area(union(rings, { fillRule })),
  );
  expect(areas).toEqual([14, 16, 17, 15, 2]);
});

test('any operand has an area, in which what is covered twice counts once', () => {
  const bowtie = { type: 'Polygon', coordinates: [ring(0, 0, 2, 2, 2, 0, 0, 2)] };
  const forms = [a, [a, b], bowtie, layer([a], [b]), line(0, 0, 1, 1), []];
  expect(forms.map(area)).toEqual([4, 7, 2, 7, 0, 0]);
});

test('0.3 and 0.1 + 0.2 stay apart, unless there is a grid', () => {
  const sides = [box(0, 0, 0.3, 1), box(0.1 + 0.2, 0, 1, 1)];
  expect(union(...sides)).toHaveLength(2);
  expect(union(...sides, { grid: 1e-9 })).toEqual([box(0, 0, 1, 1)]);
});

test.each([2 ** -1074, 2 ** -997, 2 ** -530, 2 ** 296])(
  'a power of two, %d, only scales the result',
  (scale) => {
    const operands = [[[ring(0, 0, 4, 4, 0, 4)]], [[ring(0, 4, 4, 0, 0, 0)]]];
    const scaled = (polygons) => mapPoints(polygons, (p) => p.map((x) => x * scale));
    expect(xor(...operands.map(scaled))).toEqual(scaled(xor(...operands)));
  },
);

test('a feature of 1e-300 survives beside one of 1e90', () => {
  const speck = box(1e-300, 1e-300, 2e-300, 2e-300);
  const result = difference([ring(-1e90, -1e90, 1e90, -1e89, 0, 1e90)], speck, [
    ring(0, 3e89, 1e90, 1e89, 1e90, 7e89),
  ]);
  expect(faultOf(result)).toBeUndefined();
  expect(result[0][1]).toEqual(speck[0].toReversed());
});

test('a call from inside a callback, or after one that threw, is safe', () => {
  const expected = xor(a, b);
  const inner = [];
  expect(xor(a, b, { onStep: () => inner.push(intersection(a, b)) })).toEqual(expected);
  expect(inner).toEqual(times(2, () => [box(1, 1, 2, 2)]));
  expect(() => xor(a, b, { onStep: () => JSON.parse('') })).toThrow(SyntaxError);
  expect(xor(a, b)).toEqual(expected);
});

test('large calls report progress, and leave nothing behind for the next', () => {
  const circle = [times(100_000, (i) => [Math.cos(i * 6.28e-5), Math.sin(i * 6.28e-5)])];
  const reports = [];
  const first = union(circle, b, { onProgress: ({ done, total }) => reports.push(done / total) });
  expect(reports.length).toBeGreaterThan(2);
  expect(reports).toEqual(reports.toSorted((x, y) => x - y));
  expect(reports.at(-1)).toBe(1);
  expect(area(xor(circle, a))).toBeCloseTo(4 + Math.PI / 2, 6);
  const onProgress = () => expect(intersection(a, b)).toEqual([box(1, 1, 2, 2)]);
  expect(String(union(circle, b, { onProgress })) === String(first)).toBe(true);
});

describe('bad input is refused by name and place', () => {
  const loop = { type: 'GeometryCollection', geometries: [] };
  loop.geometries.push(loop);
  const endless = [];
  endless.push(endless);
  test.each([
    [
      'BAD_COORDINATE',
      'Operand b has [NaN, 1] at position 1 of ring 0 of polygon 0',
      [ring(0, 0, Number.NaN, 1, 1, 1)],
    ],
    [
      'BAD_COORDINATE',
      'Operand b, in feature 1, has [0, Infinity]',
      layer([a], [box(0, 1 / 0, 1, 1)]),
    ],
    ['OUT_OF_RANGE', 'at most 1e+90', box(0, 0, 1e91, 1)],
    ['BAD_INPUT', 'has ["0", 0] at position 0', [[['0', 0]]]],
    ['BAD_INPUT', 'has null at position 1', [[[0, 0], null]]],
    ['BAD_INPUT', 'has [1] at position 1', [[[0, 0], [1]]]],
    ['BAD_INPUT', 'has 7 as ring 1 of polygon 0', [a[0], 7]],
    ['BAD_INPUT', 'a bare ring', a[0]],
    ['BAD_INPUT', 'deeper than a MultiPolygon', [[a]]],
    ['BAD_INPUT', 'deeper than a MultiPolygon', endless],
    ['BAD_INPUT', 'Operand b is null', null],
    ['BAD_INPUT', 'a mesh', { positions: [] }],
    ['BAD_INPUT', 'with no type', { coordinates: a }],
    ['BAD_INPUT', 'with no type', { rings: a }],
    ['BAD_INPUT', 'with no type', Promise.resolve(a)],
    ['BAD_INPUT', 'unknown type "Circle"', { type: 'Circle' }],
    ['BAD_INPUT', 'undefined where an array of rings should be', { type: 'Polygon' }],
    ['BAD_INPUT', 'nests more than 64', loop],
    ['BAD_OPTION', 'fillRule is "odd". Give one of evenodd', { fillRule: 'odd' }],
    ['BAD_OPTION', 'strategy', { strategy: 'boxes' }],
    ['BAD_OPTION', 'onStep', { onStep: 1 }],
    ['BAD_OPTION', 'grid is "fine"', { grid: 'fine' }],
    ['BAD_OPTION', 'grid is 0', { grid: 0 }],
    ['BAD_OPTION', 'finer than doubles can hold at 2', { grid: '1e-20' }],
  ])('%s: %s', (code, words, last) => {
    const call = () => union(a, last);
    expect(call).toThrow(CorefineError);
    expect(call).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  });

  test('by the name that the caller gave, even where the envelope would leave it out', () => {
    const far = [ring(9, 9, 10, 9, Number.NaN, 10)];
    expect(() => intersection(a, far, { names: ['land', 'lake'] })).toThrow('Operand lake has');
  });
});

test('thousands of rings keep their operands and their holes when they are reordered', () => {
  const frames = times(2500, (i) => [
    ...box(-4 * i, 0, 3 - 4 * i, 3),
    ...box(1 - 4 * i, 1, 2 - 4 * i, 2),
  ]);
  const tools = times(2500, (i) => box(-4 * i, 0, 1 - 4 * i, 1));
  expect(area(xor(frames, tools))).toBe(7 * 2500);
});
