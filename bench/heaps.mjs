// Workloads of solids that overlap deeply, so that most of the input is occluded. Each `expected` is
// the volume that Manifold gives.
import { random } from './measure.mjs';
import { box, cylinder, rotation, sphere, torus, transform } from './shapes.mjs';
import { call, times } from './workloads.mjs';

const CUBE = box([-1, -1, -1], [1, 1, 1]);

/** Copies of a shape, each turned at random and then moved by up to `reach` along each axis. */
function scattered(count, shape, reach, next = random(5)) {
  return times(count, () => {
    const matrix = rotation(6 * next(), 6 * next());
    for (const at of [3, 7, 11]) matrix[at] = reach * next();
    return transform(shape, matrix);
  });
}

export const heaps = {
  spheres: {
    about: 'union of 100 spheres of 1,000 triangles, several deep',
    expected: 74.7126,
    build: () => [call('union', scattered(100, sphere([0, 0, 0], 1, 32), 3))],
  },
  tori: {
    about: 'union of 40 tori of 1,000 triangles: no operand is convex',
    expected: 48.18348,
    build: () => [call('union', scattered(40, torus(1, 0.5, 32), 2))],
  },
  cubes: {
    about: 'union of 200 turned cubes: large faces with many cuts',
    expected: 271.0973,
    build: () => [call('union', scattered(200, CUBE, 5))],
  },
  milling: {
    about: 'a block less 200 close positions of a ball',
    expected: 72.13658,
    build() {
      const ball = (t) => sphere([1 + 8 * t, 2 + Math.sin(9 * t), 2 - 0.3 * t], 0.6, 24);
      return [
        call('difference', [box([0, 0, 0], [10, 4, 2]), ...times(200, (i) => ball(i / 200))]),
      ];
    },
  },
  gem: {
    about: 'intersection of 30 turned cubes',
    expected: 4.120164,
    build: () => [call('intersection', scattered(30, CUBE, 0.1))],
  },
  lattice: {
    about: 'union of 108 rods that cross in threes: little is occluded, and many points coincide',
    expected: 107.9239,
    build() {
      const rods = times(36, (i) => cylinder([i % 6, Math.floor(i / 6), -1], 0.25, 7, 16));
      const cycled = (rod) => transform(rod, [0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0]);
      return [call('union', [...rods, ...rods.map(cycled), ...rods.map(cycled).map(cycled)])];
    },
  },
  copies: {
    about: 'union of 60 copies of one sphere in one place: nothing is occluded',
    expected: 4.121942,
    build: () => [call('union', Array(60).fill(sphere([0, 0, 0], 1, 32)))],
  },
};
