import { describe, expect, test } from 'vitest';
import { overlay } from '../../src/2d.js';
import { box, layer, ring } from '../planar/support/shapes.js';
import { declaring, listening, shapes, summary, withIds } from './support.js';

describe('overlay', () => {
  const parcels = layer(
    [box(0, 0, 2, 2), { name: 'west', owner: 'A' }],
    [box(2, 0, 4, 2), { name: 'east' }],
  );
  const flood = layer([box(1, 1, 3, 4), { name: 'zone' }]);

  test('gives a feature for each set of covering features, with their properties', () => {
    expect(summary(overlay([parcels, flood]))).toEqual([
      [{ a_name: 'west', owner: 'A', b_name: null, sources: [[0], []] }, 3],
      [{ a_name: 'west', owner: 'A', b_name: 'zone', sources: [[0], [0]] }, 1],
      [{ a_name: 'east', owner: null, b_name: null, sources: [[1], []] }, 3],
      [{ a_name: 'east', owner: null, b_name: 'zone', sources: [[1], [0]] }, 1],
      [{ a_name: null, owner: null, b_name: 'zone', sources: [[], [0]] }, 4],
    ]);
  });

  test.each([
    ['intersection', [1, 1]],
    ['difference', [3, 3]],
    ['identity', [3, 1, 3, 1]],
    ['xor', [3, 3, 4]],
  ])('%s keeps the parts of area %j', (how, areas) => {
    expect(summary(overlay([parcels, flood], { how })).map(([, size]) => size)).toEqual(areas);
  });

  test('takes any number of layers, in any form, whose own features may overlap', () => {
    const doubled = layer([box(0, 0, 2, 1), { n: 1 }], [box(1, 0, 3, 1), { n: 2 }]);
    const result = overlay([doubled, box(1, 0, 9, 9), parcels.features.slice(0, 1)], {
      how: 'intersection',
    });
    expect(summary(result)).toEqual([
      [{ n: 1, name: 'west', owner: 'A', sources: [[0, 1], [0], [0]] }, 1],
    ]);
  });

  test('loses no property to a clash of names', () => {
    const odd = JSON.parse('{"sources": 1, "v": 2, "a_v": 3, "__proto__": {"x": 4}}');
    const [{ properties }] = overlay([
      layer([box(0, 0, 1, 1), odd]),
      layer([box(0, 0, 1, 1), { v: 5 }]),
    ]).features;
    expect(JSON.stringify(properties)).toBe(
      '{"a_sources":1,"a_a_v":2,"a_v":3,"__proto__":{"x":4},"b_v":5,"sources":[[0],[0]]}',
    );
  });

  test('gives a straight border the vertex where two neighbours part', () => {
    const [wide] = shapes(
      overlay([layer([box(0, 0, 2, 1)], [box(0, 1, 1, 2)], [box(1, 1, 2, 2)])]),
    );
    expect(wide).toEqual([[ring(0, 0, 2, 0, 2, 1, 1, 1, 0, 1)]]);
  });

  test('carries a declared coordinate system, however it is spelled, and refuses two', () => {
    const british = declaring('EPSG:27700', parcels);
    expect(overlay([flood, british, declaring('urn:ogc:def:crs:EPSG::27700', flood)]).crs).toEqual(
      british.crs,
    );
    expect(overlay([parcels, flood])).not.toHaveProperty('crs');
    expect(() => overlay([british, declaring('EPSG:4326', flood)])).toThrow(
      /Layer a .*EPSG:27700.*Layer b .*EPSG:4326/,
    );
  });

  test('names the layer and the feature of bad input', () => {
    expect(() => overlay([flood, layer([box(0, 0, 1, 1)], [box(0, 0, Number.NaN, 1)])])).toThrow(
      'Layer b, in feature 1, has [NaN, 0]',
    );
    expect(() => overlay([flood, null])).toThrow('Layer b');
    expect(() => overlay(flood)).toThrow('Give an array');
    expect(() => overlay([flood], { how: 'merge' })).toThrow('union, intersection');
  });

  test('by pairs, features that overlap within a layer do not cut each other', () => {
    const doubled = layer([box(0, 0, 2, 1)], [box(1, 0, 3, 1)]);
    const rows = (options) =>
      summary(overlay([doubled, box(0.5, 0, 9, 1)], { pairs: true, ...options })).map(
        ([{ sources }, size]) => [sources, size],
      );
    const expected = [
      [[[0], [0]], 1.5],
      [[[1], [0]], 2],
      [[[0], []], 0.5],
      [[[], [0]], 6],
    ];
    expect(rows({})).toEqual(expected);
    expect(rows({ sliverWidth: 0.01 })).toEqual(expected);
    expect(rows({ how: 'intersection' })).toEqual(expected.slice(0, 2));
  });

  test('a sliver joins the neighbour with the longest border, and a ditch stays', () => {
    const fields = layer([box(0, 0, 1, 1)], [box(1, 0, 1.001, 1)], [box(1.001, 0, 3, 1)]);
    const zones = layer([box(0, 0, 2.998, 1)], [box(2.998, 0, 5, 1)]);
    const result = overlay([fields, zones], { how: 'intersection', sliverWidth: 0.01 });
    expect(summary(result).map(([{ sources }, size]) => [sources.flat(), size])).toEqual([
      [[0, 0], 1],
      [[1, 0], expect.closeTo(0.001, 12)],
      [[2, 0], expect.closeTo(1.999, 12)],
    ]);
    expect(result.slivers).toEqual({ count: 1, area: expect.closeTo(0.002, 12) });
  });

  test('keeps ids: as the id of a feature with one source, and as properties', () => {
    const { features } = overlay([withIds(parcels, 'w', 'e'), withIds(flood, 7)]);
    expect(features.map(({ id, properties }) => [id, properties.a_id, properties.b_id])).toEqual([
      ['w', 'w', null],
      [undefined, 'w', 7],
      ['e', 'e', null],
      [undefined, 'e', 7],
      [7, null, 7],
    ]);
  });

  test('lists every id where a layer overlaps itself', () => {
    const nested = withIds(layer([box(0, 0, 3, 3)], [box(1, 1, 2, 2)]), 'park', 'pond');
    expect(overlay([nested]).features.map(({ properties }) => properties.a_ids)).toEqual([
      ['park'],
      ['park', 'pond'],
    ]);
  });

  test('by pairs, three layers come in one order, whether or not borders may move', () => {
    const layers = [parcels, flood, layer([box(0, 1.5, 9, 3)], [box(8, 0, 9, 9)])];
    const rows = (options) => summary(overlay(layers, { pairs: true, ...options }));
    expect(rows({})).toHaveLength(12);
    expect(rows({})).toEqual(rows({ grid: 0.5 }));
  });

  test.each([
    [{ grid: 1 }, 'grid'],
    [{ tolerance: 0.1 }, 'tolerance'],
  ])('says which feature %j collapsed', (options, cause) => {
    const thin = withIds(
      layer([box(0, 0, 2, 2)], [box(2, 0, 2.01, 2)], [box(3, 3, 3, 4)]),
      'a',
      'b',
    );
    const [result, warnings] = listening((onWarning) => overlay([thin], { ...options, onWarning }));
    expect(result.lost).toEqual([
      { layer: 0, feature: 1, id: 'b', cause },
      { layer: 0, feature: 2, cause: 'empty' },
    ]);
    expect(warnings[0]).toContain(`lost feature 1 (id b): collapsed by the ${cause}`);
    expect(Object.keys(result)).toEqual(['type', 'features']);
  });

  test('a tolerance joins a vertex to the edge that it is meant to be on, and says so', () => {
    const strips = layer([box(0, 0, 0.1 + 0.2, 1)], [box(0.3, 0, 1, 1)]);
    expect(overlay([strips]).features).toHaveLength(3);
    const { features, snapped } = overlay([strips], { tolerance: 'auto' });
    expect([features.length, snapped.vertices]).toEqual([2, 2]);
  });

  test('warns of the antimeridian in degrees alone, and not along a pole', () => {
    const warningsOf = (input) => listening((onWarning) => overlay([input], { onWarning }))[1];
    const fiji = layer([box(177, -19, -178, -16)]);
    expect(warningsOf(fiji)).toEqual([expect.stringContaining('from longitude 177 to -178')]);
    expect(warningsOf(declaring('EPSG:27700', fiji))).toEqual([]);
    expect(warningsOf(box(0, 0, 500, 500))).toEqual([]);
    expect(warningsOf(box(-180, -90, 180, 90))).toEqual([]);
  });

  test('refuses a misspelt option', () => {
    expect(() => overlay([flood], { sliverwidth: 1 })).toThrow('Did you mean sliverWidth?');
  });
});
