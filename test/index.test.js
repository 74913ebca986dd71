import { expect, test } from 'vitest';
import * as planar from '../src/2d.js';
import * as spatial from '../src/3d.js';
import operations, { difference, intersection, setPrecision, union, xor } from '../src/index.js';
import { box, refusal, square, volumeOf } from './formats/samples.js';

const squares = [[square(0, 0, 2)], [square(1, 1, 2)]];
const boxes = [box([0, 0, 0], [2, 2, 2]), box([1, 1, 1], [3, 3, 3])];

test('the operands decide the dimension', () => {
  const all = [union, intersection, difference, xor];
  expect(Object.values(operations)).toEqual(all);
  expect(all.map((operate) => planar.area(operate(...squares, {})))).toEqual([7, 1, 3, 6]);
  expect(all.map((operate) => volumeOf(operate(...boxes, {})))).toEqual(
    [15, 1, 7, 14].map((size) => expect.closeTo(size, 9)),
  );
});

test('[] is the empty operand in both', () => {
  expect([union([]), intersection(squares[0], [])]).toEqual([[], []]);
  expect(volumeOf(union([], boxes[0]))).toBe(8);
  expect(intersection(boxes[0], []).indices).toHaveLength(0);
});

test('polygons among meshes are refused, in either order', () => {
  expect(refusal(() => union(squares[0], boxes[0]))).toMatch(/Operand a .* polygons/);
  expect(refusal(() => union(boxes[0], squares[0]))).toMatch(/Operand b .* polygons/);
});

const strips = (gap) => [[square(0, 0, 1)], [square(1 + gap, 0, 1)]];

test('a gap of roundoff is closed, unless the call asks to be exact', () => {
  expect(union(...strips(2 ** -52))).toHaveLength(1);
  expect(union(...strips(2 ** -52), { tolerance: undefined }).snapped.vertices).toBe(2);
  expect(union(...strips(2 ** -52), { tolerance: 0 })).toHaveLength(2);
  expect(union(...strips(1e-9))).toHaveLength(2);
  const walls = [box([0, 0, 0], [0.3, 1, 1]), box([0.1 + 0.2, 0, 0], [1, 1, 1])];
  expect(spatial.inspect(union(...walls)).shells).toBe(1);
});

test('setPrecision sets the default tolerance until it is reset', () => {
  setPrecision(0.01);
  const counts = [{}, { tolerance: 0.001 }].map((given) => union(...strips(0.005), given).length);
  setPrecision();
  expect([...counts, union(...strips(0.005)).length]).toEqual([1, 2, 2]);
  for (const bad of [-1, Number.NaN, '0.1', null])
    expect(refusal(() => setPrecision(bad))).toMatch(/precision .* finite distance/);
});

test.each([
  ['polygons', planar, squares, 'faces', [2, 6]],
  ['solids', spatial, boxes, 'volumes', [4, 6]],
])('subdivisions of %s answer to the same names', (_, engine, operands, cells, orbitSizes) => {
  const subdivision = engine.refine(operands, { strategy: 'fast' });
  const all = subdivision[cells]();
  const common = all.find(({ inside }) => inside.length === 2);
  expect(common.adjacent).toEqual(all.filter((cell) => cell !== common).map(({ id }) => id));
  const { map } = subdivision;
  const dart = map.darts().find((x) => map.point(x).every((value) => value === 3));
  const point = map.point(dart);
  expect(map.rationalPoint(dart)).toEqual(point.map(() => ({ numerator: 3n, denominator: 1n })));
  expect(map.decimalPoint(dart)).toEqual(point.map(String));
  const atPoint = map.darts().filter((x) => map.vertex(x) === map.vertex(dart));
  expect(new Set(map.orbit(dart, 'vertex'))).toEqual(new Set(atPoint));
  expect(['edge', 'face'].map((cell) => map.orbit(dart, cell).length)).toEqual(orbitSizes);
  for (const ask of ['alpha0', 'alpha1', 'point'])
    expect(refusal(() => map[ask](1e6))).toMatch(/no dart 1000000/);
});
