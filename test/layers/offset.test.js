import { expect, test } from 'vitest';
import { area, erase, offset, union } from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { distanceToSegment } from '../../src/layers/segments.js';
import { box, layer, line, ring, times } from '../planar/support/shapes.js';
import { faultOf } from '../planar/support/validity.js';
import { declaring, listening, summary, withIds } from './support.js';

const square = box(0, 0, 2, 2);
const point = { type: 'Point', coordinates: [3, 4] };

test.each([
  ['a mitered square', square, 1, { join: 'miter' }, 16],
  ['a bevelled square', square, 1, { join: 'bevel' }, 14],
  ['a square with two edges in each arc', square, 1, { segments: 2 }, 12 + 2 * Math.SQRT2],
  [
    'a square whose miters are cut',
    square,
    1,
    { join: 'miter', miterLimit: 1 },
    16 - 4 * (Math.SQRT2 - 1) ** 2,
  ],
  ['a shrunk square', square, -0.5, {}, 1],
  ['a square shrunk away', square, -1, {}, 0],
  [
    'a square whose hole closes',
    [...square, ...box(0.5, 0.5, 1, 1)],
    0.25,
    { join: 'miter' },
    6.25,
  ],
  ['a bow tie, as it is', [ring(0, 0, 2, 2, 2, 0, 0, 2)], 0, {}, 2],
  ['a line with butt ends', line(0, 0, 4, 0, 4, 3), 0.5, { join: 'miter', cap: 'butt' }, 7],
  ['a line with square ends', line(0, 0, 4, 0, 4, 0), 0.5, { cap: 'square' }, 5],
  ['a closed line', line(...square[0].flat()), 0.5, { join: 'miter' }, 8],
  ['a line shrunk', line(0, 0, 4, 0), -1, {}, 0],
  ['a round point', point, 1, { segments: 3 }, 3],
  ['a square point', point, 1, { cap: 'square' }, 4],
])('%s has its area', (_, operand, distance, options, expected) => {
  expect(area(offset(operand, distance, options))).toBeCloseTo(expected, 12);
});

test('the border is at the distance from any ring or line, whose vertices are inside', () => {
  const next = seededRandom(7);
  for (let i = 0; i < 90; i++) {
    let at = [0, 0];
    const path = times(3 + (i % 30), () => {
      const step = next() ** 3;
      at = at.map((x) => x + step * (next() - 0.5));
      return at;
    });
    const isLine = i % 3 === 0;
    const operand = isLine
      ? line(...path.flat())
      : union([...(i % 3 === 1 ? [] : box(-9, -9, 9, 9)), path]);
    const paths = isLine ? [path] : operand.flat();
    const distance = 0.01 + next() ** 2;
    const reach = (p) =>
      Math.min(
        ...paths.flatMap((own) => own.slice(1).map((b, k) => distanceToSegment(p, own[k], b))),
      ) / distance;
    const result = offset(operand, distance, { segments: 4 });
    expect(faultOf(result)).toBeUndefined();
    expect(
      result
        .flat(2)
        .map(reach)
        .filter((share) => share < 0.98 || share > 1.0013),
    ).toEqual([]);
    const wells = { type: 'MultiPoint', coordinates: paths.flat() };
    expect(erase(wells, result).features).toEqual([]);
  }
});

test('each feature of a layer is offset by itself if asked, and those that vanish are named', () => {
  const plots = withIds(
    declaring('EPSG:27700', layer([square, { n: 1 }], [box(2, 0, 3, 1)])),
    'a',
    'b',
  );
  const [result, warnings] = listening((onWarning) =>
    offset(plots, -0.5, { keepProperties: true, onWarning }),
  );
  expect([summary(result), result.features[0].id, result.crs]).toEqual([
    [[{ n: 1 }, 1]],
    'a',
    plots.crs,
  ]);
  expect(warnings).toEqual(['The layer lost feature 1 (id b): the offset left no area.']);
});

test('degrees get a warning', () => {
  const warningsOf = (operand) => listening((onWarning) => offset(operand, 100, { onWarning }))[1];
  expect(warningsOf(declaring('EPSG:4326', point))).toEqual([
    expect.stringContaining('is in degrees'),
  ]);
  expect(warningsOf(point)).toEqual([expect.stringContaining('may be in degrees')]);
  expect(warningsOf(box(0, 0, 500, 500))).toEqual([]);
});

test.each([
  [Number.NaN, {}, 'BAD_ARGUMENT'],
  ['1', {}, 'BAD_ARGUMENT'],
  [1, { segments: 0.5 }, 'BAD_OPTION'],
  [1, { join: 'mitre' }, 'BAD_OPTION'],
  [1, { miterLimit: 0 }, 'BAD_OPTION'],
])('the distance %j with %j is refused', (distance, options, code) => {
  expect(() => offset(square, distance, options)).toThrow(expect.objectContaining({ code }));
});
