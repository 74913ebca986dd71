import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/2d.js';
import { box, layer, ring } from '../planar/support/shapes.js';

describe('inspect', () => {
  const shell = ring(0, 0, 4, 0, 4, 4, 0, 4);
  const reasons = (polygons) => inspect(polygons).invalid.map(({ reason }) => reason);

  test('counts, measures, and finds flaws and overlaps', () => {
    const bowTie = [ring(5, 0, 7, 2, 7, 0, 5, 2)];
    const { features } = layer([box(0, 0, 2, 2)], [box(1, 1, 3, 3)], [bowTie], [box(2, 0, 3, 1)]);
    expect(inspect([...features, { type: 'Feature', geometry: null }])).toEqual({
      features: 5,
      area: 11,
      invalid: [{ feature: 2, reason: 'two edges cross', at: [6, 1] }],
      overlaps: [{ features: [0, 1], area: 1, at: [1, 1] }],
      gaps: [],
    });
  });

  test.each([
    ['a ring is not closed', [shell.slice(1)]],
    ['a ring has too few points', [ring(0, 0, 1, 1)]],
    ['two edges overlap', [[shell], box(4, 0, 5, 1)]],
    ['a ring touches itself', [ring(0, 0, 4, 0, 4, 4, 2, 0, 0, 4)]],
    ['two polygons overlap', [[shell], box(1, 1, 2, 2)]],
    ['a hole is outside its shell, or in another hole', [shell, ...box(5, 5, 6, 6)]],
    ['holes cut the interior apart', [shell, ring(0, 2, 2, 1, 4, 2, 2, 3)]],
  ])('finds that %s', (reason, polygons) => {
    expect(reasons(polygons)).toEqual([reason]);
  });

  test('accepts rings that touch at a point, turn either way, or repeat a point', () => {
    expect(reasons([[shell.toReversed(), ring(0, 2, 2, 1, 2, 1, 2, 3)], box(4, 4, 5, 5)])).toEqual(
      [],
    );
  });

  test('finds the holes between features, narrowest first, and not the lake of one', () => {
    const rungs = [
      [0, 1],
      [3, 4],
      [4.25, 5],
    ].map(([x0, x1]) => [box(x0, 1, x1, 3)]);
    const lake = [[...box(7, 0, 10, 3), ...box(8, 1, 9, 2)]];
    const ladder = layer([box(0, 0, 5, 1)], [box(0, 3, 5, 4)], ...rungs, lake);
    expect(inspect(ladder).gaps).toEqual([
      { area: 0.5, width: 0.25, at: [4, 1] },
      { area: 4, width: 2, at: [1, 1] },
    ]);
    expect(inspect(ladder, { withPolygons: true }).gaps[1].polygons).toEqual([box(1, 1, 3, 3)]);
  });
});
