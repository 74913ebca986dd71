import { describe, expect, test } from 'vitest';
import { area, dissolve, union, xor } from '../../src/2d.js';
import { box, layer, ring } from '../planar/support/shapes.js';
import { faultOf } from '../planar/support/validity.js';
import { listening, raised, randomLayers, shapes, summary, withIds } from './support.js';

describe('dissolve', () => {
  const counties = layer(
    [box(0, 0, 1, 1), { state: 'B', coast: true }],
    [box(0, 1, 2, 2), { state: 'A', coast: true }],
    [box(1, 0, 2, 1), { state: 'B', coast: false }],
    [box(5, 5, 6, 6)],
  );

  test('joins the features of equal value, in order of appearance', () => {
    const result = dissolve(counties, { by: 'state' });
    expect(result.features.map(({ properties }) => properties)).toEqual([
      { state: 'B' },
      { state: 'A' },
      { state: null },
    ]);
    expect(shapes(result)).toEqual([
      [[ring(0, 0, 1, 0, 2, 0, 2, 1, 1, 1, 0, 1)]],
      [[ring(0, 1, 1, 1, 2, 1, 2, 2, 0, 2)]],
      [box(5, 5, 6, 6)],
    ]);
  });

  test('groups by several fields, or by none, and tells 1 from "1"', () => {
    expect(dissolve(counties, { by: ['state', 'coast'] }).features).toHaveLength(4);
    expect(summary(dissolve(counties))).toEqual([[{}, 5]]);
    const values = [1, '1', 1n, null, Number.NaN].map((v) => [box(0, 0, 1, 1), { v }]);
    expect(dissolve(layer(...values), { by: 'v' }).features).toHaveLength(5);
  });

  test('leaves each of two overlapping groups whole', () => {
    const result = dissolve(layer([box(0, 0, 2, 2), { g: 1 }], [box(1, 1, 3, 3), { g: 2 }]), {
      by: 'g',
    });
    expect(shapes(result)[0]).toEqual([[ring(0, 0, 2, 0, 2, 1, 2, 2, 1, 2, 0, 2)]]);
    expect(summary(result)).toEqual([
      [{ g: 1 }, 4],
      [{ g: 2 }, 4],
    ]);
  });

  test('refuses a field that no feature has', () => {
    expect(() => dissolve(counties, { by: 'STATE' })).toThrow(
      'no field "STATE". Use one of state, coast.',
    );
  });

  test('sums up fields, and passes over missing values', () => {
    const towns = layer(
      ...[4, null, 1, 7].map((pop, i) => [box(i, 0, i + 1, 1), { pop, name: `t${i}` }]),
    );
    const pop = ['sum', 'mean', 'min', 'max', 'count', 'first', 'last'];
    expect(dissolve(towns, { aggregate: { pop, name: 'max' } }).features[0].properties).toEqual({
      pop_sum: 12,
      pop_mean: 4,
      pop_min: 1,
      pop_max: 7,
      pop_count: 3,
      pop_first: 4,
      pop_last: 7,
      name: 't3',
    });
    expect(() => dissolve(towns, { aggregate: { name: 'sum' } })).toThrow('in feature 0, has "t0"');
    expect(() => dissolve(towns, { aggregate: { pop: 'median' } })).toThrow('sum, mean');
    expect(() => dissolve(towns, { aggregate: { Pop: 'sum' } })).toThrow('no field "Pop"');
  });

  test('goes by id, and lists the ids of a group that has several', () => {
    const named = withIds(counties, 'x', 'y', 'x', 'z');
    expect(dissolve(named, { by: 'id' }).features.map(({ id }) => id)).toEqual(['x', 'y', 'z']);
    expect(dissolve(named).features[0].properties).toEqual({ ids: ['x', 'y', 'z'] });
  });

  test('keeps heights if asked, and otherwise says that they went', () => {
    const sloping = layer([raised(box(0, 0, 1, 1))], [raised(box(1, 0, 2, 1))]);
    expect(shapes(dissolve(sloping, { keepZ: true }))).toEqual([
      [raised([ring(0, 0, 1, 0, 2, 0, 2, 1, 1, 1, 0, 1)])],
    ]);
    expect(listening((onWarning) => dissolve(sloping, { onWarning }))[1]).toEqual([
      expect.stringContaining('has heights'),
    ]);
  });

  test('cancels shared edges without changing any group', () => {
    for (const features of randomLayers(80)) {
      const result = dissolve(features, { by: 'group' });
      for (const { properties, geometry } of result.features) {
        const members = features.filter((one) => one.properties.group === properties.group);
        expect(faultOf(geometry.coordinates, { mayBeCollinear: true })).toBeUndefined();
        expect(area(xor(geometry, union(...members)))).toBeLessThan(1e-12);
      }
    }
  });
});
