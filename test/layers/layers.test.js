import { describe, expect, test } from 'vitest';
import { area, dissolve, inspect, overlay, split } from '../../src/2d.js';
import { box, layer, line, ring } from '../planar/support/shapes.js';

const summary = ({ features }) =>
  features.map(({ properties, geometry }) => [properties, area(geometry.coordinates)]);
const shapes = ({ features }) => features.map(({ geometry }) => geometry.coordinates);
const declaring = (name, collection) => ({
  ...collection,
  crs: { type: 'name', properties: { name } },
});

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
});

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
    expect(shapes(result)).toEqual([[box(0, 0, 2, 1)], [box(0, 1, 2, 2)], [box(5, 5, 6, 6)]]);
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
});

describe('split', () => {
  const halves = [box(0, 0, 1, 2), box(1, 0, 2, 2)];
  const cut = line(1, -1, 1, 3);

  test('takes lines in any form', () => {
    const forms = [
      cut,
      cut.coordinates,
      [cut.coordinates],
      { type: 'Feature', geometry: cut },
      layer([box(1, -1, 5, 5)]),
    ];
    for (const form of forms) expect(split(box(0, 0, 2, 2), form)).toEqual(halves);
  });

  test('cuts along lines alone: not at loose ends, inner borders, or in holes', () => {
    expect(split(halves, line(-1, 1, 0.5, 1))).toEqual([box(0, 0, 2, 2)]);
    expect(split(halves, cut)).toEqual(halves);
    const pieces = split([...box(-2, -2, 4, 4), ...box(0, 0, 2, 2)], line(1, -5, 1, 5));
    expect(pieces.map((piece) => area([piece]))).toEqual([16, 16]);
  });
});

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
});
