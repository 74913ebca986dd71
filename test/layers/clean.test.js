import { expect, test } from 'vitest';
import { area, clean, inspect, union } from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { box, layer, line, ring, times } from '../planar/support/shapes.js';
import { listening, randomLayers, shapes, summary } from './support.js';

const areas = (result) => summary(result).map(([, size]) => size);

test('a crack that is open at both ends is closed, if it is narrower than the width', () => {
  const apart = layer([box(0, 0, 1, 1)], [box(1.125, 0, 2, 1)]);
  const closed = clean(apart, { gapWidth: 0.13 });
  expect(union(closed)).toEqual([box(0, 0, 2, 1)]);
  expect(closed.report).toMatchObject({
    overlapArea: 0,
    gapArea: 0.125,
    changed: [{ gained: 0.125, lost: 0 }],
  });
  expect(shapes(clean(apart, { gapWidth: 0.12 }))).toEqual(shapes(apart).map((rings) => [rings]));
});

test('a valid coverage, with a ditch, a lake and a finely drawn shore, stays as it was', () => {
  const shore = times(200, (i) => [i / 200, 0.001 * (i % 2)]);
  const west = [
    [...shore, [1, 0], [1, 1], [0, 1], [0, 0]],
    box(0.2, 0.2, 0.4, 0.4)[0].toReversed(),
  ];
  const coverage = layer([west], [box(1, 0, 1.001, 1)], [box(1.001, 0, 2, 1)]);
  const cleaned = clean(coverage, { gapWidth: 0.01 });
  expect(shapes(cleaned)).toEqual(shapes(coverage).map((rings) => [rings]));
  expect(cleaned.report.changed).toEqual([]);
});

test('an enclave stays whole, and neighbours share their vertices', () => {
  const cleaned = clean(layer([box(0, 0, 4, 4)], [box(1, 1, 2, 2)], [box(4, 1, 5, 2)]));
  expect(areas(cleaned)).toEqual([15, 1, 1]);
  expect(shapes(cleaned)[0][0][0]).toEqual(ring(0, 0, 4, 0, 4, 1, 4, 2, 4, 4, 0, 4));
});

test('every feature has its place in the result, and a repeated one is named', () => {
  const { features } = layer([box(0, 0, 1, 1), { n: 0 }], [box(0, 0, 1, 1), { n: 1 }]);
  const [cleaned, warnings] = listening((onWarning) =>
    clean([...features, line(0, 0, 3, 3)], { onWarning }),
  );
  expect(cleaned.features.map(({ geometry }) => geometry?.type)).toEqual([
    'MultiPolygon',
    undefined,
    'LineString',
  ]);
  expect(warnings).toEqual([expect.stringContaining('lost feature 1: wholly covered')]);
});

test('cells that were drawn apart become one piece, each in its own place', () => {
  const next = seededRandom(3);
  const cells = times(64, (i) => [
    [
      box(i % 8, i >> 3, (i % 8) + 1, (i >> 3) + 1)[0]
        .slice(1)
        .map((p) => p.map((x) => x + 0.004 * next())),
    ],
  ]);
  const cleaned = clean(layer(...cells), { gapWidth: 0.01 });
  expect(union(cleaned).map((rings) => rings.length)).toEqual([1]);
  for (const [i, polygons] of shapes(cleaned).entries()) {
    const reach = ([x, y]) => Math.max(Math.abs(x - (i % 8) - 0.5), Math.abs(y - (i >> 3) - 0.5));
    expect([polygons.length, Math.max(...polygons.flat(2).map(reach)) < 0.52]).toEqual([1, true]);
  }
});

test('any layer becomes a valid coverage of all that it covered', () => {
  for (const [i, features] of randomLayers(150, 4).entries()) {
    const gapWidth = [0, 0.3][i % 2];
    const cleaned = clean(features, { gapWidth });
    const { invalid, overlaps, gaps, area: size } = inspect(cleaned);
    expect([invalid, overlaps, gaps.filter(({ width }) => width < gapWidth / 2)]).toEqual([
      [],
      [],
      [],
    ]);
    expect(size).toBeCloseTo(area(union(...features)) + cleaned.report.gapArea, 10);
    expect(cleaned.lost).toHaveLength(areas(cleaned).filter((own) => own === 0).length);
  }
});
