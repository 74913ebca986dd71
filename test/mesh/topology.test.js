import { expect, test } from 'vitest';
import { difference, union } from '../../src/3d.js';
import { topologyOf } from '../../src/mesh/index.js';
import { box, torus, translate } from '../../src/shapes/index.js';

const soupOf = ({ positions, indices }) => ({
  positions: [...indices].flatMap((v) => [...positions.subarray(3 * v, 3 * v + 3)]),
});
const ring = torus({ radius: 3, tubeRadius: 1, segments: 6 });

test('a cavity is a shell, and a hole through is a handle', () => {
  expect(topologyOf(box(1))).toEqual({ shells: 1, genus: 0 });
  expect(topologyOf(ring)).toEqual({ shells: 1, genus: 1 });
  expect(topologyOf(difference(box(20, { center: true }), ring))).toEqual({ shells: 2, genus: 1 });
  expect(topologyOf({ positions: [] })).toEqual({ shells: 0, genus: 0 });
});

test('loose triangles, open borders and solids that touch count as they look', () => {
  expect(topologyOf(soupOf(ring))).toEqual({ shells: 1, genus: 1 });
  expect(topologyOf({ ...ring, indices: ring.indices.slice(6) })).toEqual({ shells: 1, genus: 1 });
  const touching = union(box(1), translate(box(1), [1, 1, 0]));
  expect(topologyOf(touching)).toEqual({ shells: 2, genus: 0 });
  expect(topologyOf(soupOf(touching))).toEqual({ shells: 2, genus: 0 });
});
