// What all the jobs share: the tolerance, the losses and `mapFeature`.
import { describe, expect, test } from 'vitest';
import { clean, clip, dissolve, erase, inspect, offset, overlay, split } from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { box, layer, line } from '../planar/support/shapes.js';
import { listening, randomLayers, withIds } from './support.js';

const away = box(20, 20, 21, 21);
const JOBS = {
  clip: (input, options) => clip(input, box(-9, -9, 9, 9), options),
  erase: (input, options) => erase(input, away, options),
  overlay: (input, options) => overlay([input], options),
  pairs: (input, options) => overlay([input, away], { how: 'identity', pairs: true, ...options }),
  dissolve: (input, options) => dissolve(input, { by: 'id', ...options }),
  clean: (input, options) => clean(input, { gapWidth: 0.001, ...options }),
  split: (input, options) => split(input, line(8, 8, 9, 9), { keepProperties: true, ...options }),
  offset: (input, options) => offset(input, 0, { keepProperties: true, ...options }),
};

describe.each(Object.entries(JOBS))('%s', (name, job) => {
  const fields = withIds(layer([box(0, 0, 2, 2)], [box(3, 0, 3.01, 2)]), 'field', 'ditch');

  test.each([
    ['tolerance', 0.1],
    ['grid', 1],
  ])('names the feature that the %s collapsed', (cause, size) => {
    const [result, warnings] = listening((onWarning) => job(fields, { [cause]: size, onWarning }));
    expect(result.lost).toEqual([{ layer: 0, feature: 1, id: 'ditch', cause }]);
    expect(warnings).toEqual([expect.stringContaining(`(id ditch): collapsed by the ${cause}`)]);
    expect(result.snapped?.vertices).toBe(cause === 'tolerance' ? 2 : undefined);
  });

  test('stores what mapFeature gives', () => {
    const mapFeature = (feature) => ({ ...feature, geometry: null });
    expect(job(fields, { mapFeature }).features).toMatchObject([
      { id: 'field', geometry: null },
      { id: 'ditch', geometry: null },
    ]);
  });

  test('gives valid polygons on noise of about the tolerance', () => {
    const next = seededRandom(2);
    for (const features of randomLayers(15, 6)) {
      for (const [id, feature] of features.entries()) {
        feature.id = id;
        for (const p of feature.geometry.coordinates.flat())
          for (const axis of [0, 1]) p[axis] += 0.02 * next();
      }
      const { invalid, overlaps } = inspect(job(features, { tolerance: 0.01 }));
      expect(invalid).toEqual([]);
      if (name === 'overlay' || name === 'clean') expect(overlaps).toEqual([]);
    }
  });
});

test.each([
  ['The mask lost feature 0', (thin, options) => clip(box(0, 0, 500, 500), thin, options)],
  ['The operand lost feature 0', (thin, options) => offset(thin, 1, options)],
  ['Operand a is nowhere wider', (thin, options) => split(thin, line(0, 0, 9, 9), options)],
])('a tolerance that swallows an operand says: %s', (sentence, call) => {
  const thin = box(400, 0, 400.01, 2);
  const [, warnings] = listening((onWarning) => call(thin, { tolerance: 0.1, onWarning }));
  expect(warnings).toEqual([expect.stringContaining(sentence)]);
});
