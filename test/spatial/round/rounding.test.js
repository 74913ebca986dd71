import { expect, test } from 'vitest';
import { difference, inspect, union } from '../../../src/3d.js';
import { solidVolume } from '../support/measure.js';
import { box, circle, prism, triangulated, turned } from '../support/shapes.js';

const single = (shape) => ({
  ...shape,
  positions: Float32Array.from(turned(shape, 0.4, 0.7).positions),
});
const VALID = { closed: true, selfIntersections: 0, degenerateTriangles: 0 };

test('lids thinner than single precision settle in the first attempt', () => {
  const hub = triangulated(prism(circle(0, 0, 20, 120), 0, 5));
  const teeth = [0, 1, 2, 3, 4, 5].map((i) => turned(box([19, -1, 0], [22, 1, 5]), i / 6));
  const operands = [hub, ...teeth].map(single);
  const attempts = [];
  const onProgress = ({ phase, done, total }) =>
    phase === 'round' && done < total && attempts.push(done);
  const result = union(...operands, { rounding: 'float32', mergeCoplanar: false, onProgress });
  expect(attempts).toEqual([0]);
  expect(inspect(result)).toMatchObject(VALID);
  expect(solidVolume(result)).toBeCloseTo(solidVolume(union(...operands)), 2);
});

test('a fan of needles less a copy that is turned by a hair settles', () => {
  const drum = triangulated(prism(circle(0, 0, 1, 200), 0, 0.1));
  const result = difference(single(drum), single(turned(drum, 1e-6, 1e-6)), {
    rounding: 'float32',
  });
  expect(result.settled).toBe(true);
  expect(inspect(result)).toMatchObject(VALID);
  expect(Math.abs(solidVolume(result))).toBeLessThan(1e-4);
});
