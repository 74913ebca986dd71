// Turf, with corefine in place of polyclip-ts: see the alias in vitest.config.js.
import { difference } from '@turf/difference';
import { dissolve } from '@turf/dissolve';
import { intersect } from '@turf/intersect';
import { mask } from '@turf/mask';
import { union } from '@turf/union';
import { expect, test } from 'vitest';
import { area } from '../src/2d.js';

const square = (x, y, size, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [x, y],
        [x + size, y],
        [x + size, y + size],
        [x, y + size],
        [x, y],
      ],
    ],
  },
});
const layer = (...features) => ({ type: 'FeatureCollection', features });
const areaOf = ({ geometry: { type, coordinates } }) =>
  area(type === 'Polygon' ? [coordinates] : coordinates);
const pair = layer(square(0, 0, 2), square(1, 1, 2));

test('Turf reaches corefine, and not the package that it names', () => {
  expect(() => union(layer(square(0, 0, 1), square(NaN, 0, 1)))).toThrow(
    expect.objectContaining({ name: 'CorefineError' }),
  );
});

test('union, intersect and difference', () => {
  expect([union, intersect, difference].map((operation) => areaOf(operation(pair)))).toEqual([
    7, 1, 3,
  ]);
});

test('an empty result is null', () => {
  expect(intersect(layer(square(0, 0, 1), square(5, 5, 1)))).toBeNull();
});

test('dissolve', () => {
  const plots = layer(
    square(0, 0, 1, { use: 'farm' }),
    square(1, 0, 1, { use: 'farm' }),
    square(2, 0, 1, { use: 'wood' }),
  );
  const { features } = dissolve(plots, { propertyName: 'use' });
  expect(features.map((feature) => [feature.properties.use, areaOf(feature)])).toEqual([
    ['farm', 2],
    ['wood', 1],
  ]);
});

test('mask', () => {
  expect(areaOf(mask(pair, square(-1, -1, 10)))).toBe(93);
});
