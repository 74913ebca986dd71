import { expect, test } from 'vitest';
import { qualityOf } from '../../../src/blocks/remesh/index.js';

const meshOf = (points, indices, surface) => ({
  positions: Float64Array.from(points.flat()),
  indices: Uint32Array.from(indices),
  surface,
  front: surface.map(() => 0),
  back: surface.map(() => 0),
});
const slope = (degrees) => Math.tan((degrees * Math.PI) / 180);

test('triangles are counted by their least angle', () => {
  const angles = [0.5, 3, 25, 26, 45];
  const points = angles.flatMap((angle, z) => [
    [0, 0, z],
    [1, 0, z],
    [1, slope(angle), z],
  ]);
  const { triangles, leastAngle, histogram } = qualityOf(
    meshOf(points, points.keys(), [0, 1, 2, 3, 4]),
  );
  expect(triangles).toBe(5);
  expect(leastAngle).toBeCloseTo(0.5, 9);
  expect(histogram.map(({ count }) => count)).toEqual([1, 1, 0, 0, 2, 0, 1]);
});

test('two surfaces are reported where they meet at under 5°, and not at more', () => {
  const book = (angle) =>
    meshOf(
      [
        [0, 0, 0],
        [0, 2, 0],
        [2, 1, 0],
        [2, 1, 2 * slope(angle)],
      ],
      [0, 1, 2, 0, 1, 3],
      [7, 4],
    );
  expect(qualityOf(book(2)).sharpJunctions).toEqual([
    { surfaces: [4, 7], angle: expect.closeTo(2, 9), at: [0, 1, 0] },
  ]);
  expect(qualityOf(book(6)).sharpJunctions).toEqual([]);
});
