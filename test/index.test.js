import { expect, test } from 'vitest';
import { area } from '../src/2d.js';
import operations, { difference, intersection, union, xor } from '../src/index.js';
import { box, refusal, square, volumeOf } from './formats/samples.js';

const squares = [[square(0, 0, 2)], [square(1, 1, 2)]];
const boxes = [box([0, 0, 0], [2, 2, 2]), box([1, 1, 1], [3, 3, 3])];

test('the operands decide the dimension', () => {
  const all = [union, intersection, difference, xor];
  expect(Object.values(operations)).toEqual(all);
  expect(all.map((operate) => area(operate(...squares, {})))).toEqual([7, 1, 3, 6]);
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
