import { describe, expect, test } from 'vitest';
import { area, clip, difference, erase, intersection, union, xor } from '../../src/2d.js';
import { box, layer, line, ring, times } from '../planar/support/shapes.js';
import { raised, randomLayers, shapes, summary, withIds } from './support.js';

const mask = box(0, 0, 4, 4);
const points = (...coordinates) => ({ type: 'MultiPoint', coordinates });
const flower = [
  times(2000, (i) => {
    const [angle, reach] = [(i * Math.PI) / 1000, 2.5 + Math.sin((i * Math.PI) / 40)];
    return [2.5 + reach * Math.cos(angle), 2.5 + reach * Math.sin(angle)];
  }),
  ...box(2, 2, 3, 3),
];

describe('polygons', () => {
  test('are cut one by one, with their ids and properties, and empty ones go', () => {
    const plots = withIds(
      layer([box(2, 2, 6, 6), { n: 1 }], [box(4, 0, 5, 1), { n: 2 }], [box(1, 1, 3, 3), { n: 3 }]),
      'a',
      'b',
      'c',
    );
    expect(summary(clip(plots, mask))).toEqual([
      [{ n: 1 }, 4],
      [{ n: 3 }, 4],
    ]);
    expect(erase(plots, mask).features.map(({ id }) => id)).toEqual(['a', 'b']);
    expect(clip(plots, mask).lost).toEqual([]);
  });

  test('keep collinear vertices, and heights on cut edges and at new corners', () => {
    const roof = raised([ring(-2, -2, 2, -2, 2, 1, 2, 2, -2, 2)]);
    expect(shapes(clip(roof, mask, { keepZ: true }))).toEqual([
      [
        raised([ring(0, 0, 2, 0, 2, 1, 2, 2, 0, 2)]).map((r) =>
          r.map((p) => p.map((x) => expect.closeTo(x, 12))),
        ),
      ],
    ]);
  });

  test('agree with the booleans, under a mask of many vertices and any fill rule', () => {
    for (const [i, features] of randomLayers(12).entries()) {
      const options = { fillRule: [undefined, 'evenodd', 'negative'][i % 3] };
      const masks = [i % 2 ? flower : union(flower)[0].map((r) => r.toReversed()), features[1]];
      for (const masking of masks) {
        const filled = union(masking, options);
        const own = union(features[0], options);
        expect(
          area(xor(clip(features[0], masking, options), intersection(own, filled))),
        ).toBeLessThan(1e-12);
        expect(
          area(xor(erase(features[0], masking, options), difference(own, filled))),
        ).toBeLessThan(1e-12);
      }
    }
  });

  test.each([
    [{ grid: 1 }, 'grid'],
    [{ tolerance: 0.1 }, 'tolerance'],
  ])('that %j collapses are listed', (options, cause) => {
    expect(clip(layer([box(1, 1, 1.01, 2)], [box(7, 7, 7.01, 8)]), mask, options).lost).toEqual([
      { layer: 0, feature: 0, cause },
    ]);
  });
});

describe('lines and points', () => {
  test('a line keeps its direction and heights, and the border is inside', () => {
    const road = {
      type: 'LineString',
      coordinates: [
        [6, 4, 0],
        [2, 4, 4],
        [2, 6, 4],
        [2, -2, 12],
      ],
    };
    expect(shapes(clip(road, mask, { keepZ: true }))).toEqual([
      [
        [
          [4, 4, 2],
          [2, 4, 4],
        ],
        [
          [2, 4, 6],
          [2, 0, 10],
        ],
      ],
    ]);
    expect(shapes(erase(road, mask))).toEqual([
      [
        [
          [6, 4],
          [4, 4],
        ],
        [
          [2, 4],
          [2, 6],
          [2, 4],
        ],
        [
          [2, 0],
          [2, -2],
        ],
      ],
    ]);
  });

  test('a line that only touches a corner stays whole outside', () => {
    expect(clip(line(3, 5, 5, 3), mask).features).toEqual([]);
    expect(erase(line(3, 5, 5, 3), mask).features[0].geometry).toEqual(line(3, 5, 5, 3));
  });

  test('each stretch of a line is on the side that a point of it is on', () => {
    const samples = (result) =>
      result.features
        .flatMap(({ geometry }) => geometry.coordinates)
        .flatMap((path) =>
          path.slice(1).map((q, i) => [0, 1].map((k) => q[k] + (path[i][k] - q[k]) / Math.E)),
        );
    for (const [{ geometry }, ...others] of randomLayers(100, 2)) {
      const lines = { ...geometry, type: 'MultiLineString' };
      const near = { tolerance: 1e-9 };
      expect(erase(points(...samples(clip(lines, others))), others, near).features).toEqual([]);
      const outside = samples(erase(lines, others, near));
      expect(erase(points(...outside), others).features[0]?.geometry.coordinates ?? []).toEqual(
        outside,
      );
    }
  });

  test('under a tolerance, a road and a well that are on the border in decimals are inside', () => {
    const field = [ring(0, 0, 0.9, 0.3, 0, 0.3)];
    const things = [line(0.3, 0.1 - 1e-16, 0.6, 0.2 - 1e-16), points([0.6, 0.2 - 1e-16])];
    expect(erase(things, field).features).toHaveLength(2);
    expect(erase(things, field, { tolerance: 'auto' }).features).toEqual([]);
    expect(
      clip(things, field, { tolerance: 'auto' }).features.map(({ geometry }) => geometry),
    ).toEqual(things);
  });

  test('a collection keeps each kind', () => {
    const geometries = [
      points([4, 4], [5, 5]),
      line(1, 1, 9, 1),
      layer([box(3, 3, 5, 5)]).features[0].geometry,
    ];
    expect(
      clip({ type: 'GeometryCollection', geometries }, mask).features[0].geometry.geometries,
    ).toEqual([
      { type: 'MultiPolygon', coordinates: [box(3, 3, 4, 4)] },
      line(1, 1, 4, 1),
      { type: 'Point', coordinates: [4, 4] },
    ]);
  });
});

test.each([
  [
    layer([box(9, 9, Number.NaN, 10)]),
    mask,
    'BAD_COORDINATE',
    'The layer, in feature 0, has [NaN, 9]',
  ],
  [points([1]), mask, 'BAD_INPUT', 'has [1] as a point'],
  [{ type: 'LineString' }, mask, 'BAD_INPUT', 'Give an array of positions'],
  [mask, undefined, 'BAD_INPUT', 'The mask'],
])('bad input is refused, even far from the mask: %#', (input, masking, code, words) => {
  expect(() => clip(input, masking)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
});
