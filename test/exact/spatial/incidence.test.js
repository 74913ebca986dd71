import { expect, test } from 'vitest';
import { meetLinePlane } from '../../../src/exact/spatial/constructions.js';
import { areInLineByDefinition } from '../../../src/exact/spatial/incidence.js';
import { Points } from '../../../src/exact/spatial/points.js';

/** Where the two sides and the diagonal of a wall pass through a slanted floor. */
function crossings(lean) {
  const points = new Points(0);
  const add = (list) => list.map((point) => points.add(...point));
  const floor = add([
    [0, 0, 1],
    [7, 0, 2],
    [0, 7, 3],
  ]);
  const [a, b, c, d] = add([
    [1, 1, 0],
    [1, 1, 9],
    [3, 2, 9],
    [3, 2 + lean, 0],
  ]);
  const edges = [
    [a, b],
    [a, c],
    [d, c],
  ];
  return [points, ...edges.map((edge) => meetLinePlane(points, ...edge, ...floor))];
}

test('a flat wall meets a floor in one line, and a wall that is bent by one bit does not', () => {
  expect(areInLineByDefinition(...crossings(0))).toBe(true);
  expect(areInLineByDefinition(...crossings(2 ** -51))).toBe(false);
});
