// The speed workloads. Each builds a list of calls [op, operands, options]; `expected` is the
// summed area or volume of their results.
import { createRequire } from 'node:module';
import { loadGeos } from './geos.mjs';
import { random, ringArea } from './measure.mjs';
import {
  box,
  cylinder,
  disc,
  mapPoints,
  rotation,
  single,
  sphere,
  square,
  transform,
} from './shapes.mjs';

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** One MultiPolygon per feature of a TopoJSON atlas, shells counter-clockwise. */
export async function atlas(file, object) {
  const { feature } = (await import('topojson-client')).default;
  const topology = createRequire(import.meta.url)(file);
  const oriented = (ring, i) => (ringArea(ring) > 0 === (i === 0) ? ring : ring.toReversed());
  return feature(topology, topology.objects[object])
    .features.map(({ geometry: { type, coordinates } }) =>
      type === 'Polygon' ? [coordinates] : coordinates,
    )
    .map((polygons) =>
      polygons.filter((rings) => ringArea(rings[0]) !== 0).map((rings) => rings.map(oriented)),
    );
}

/** The atlases hold a few invalid polygons, which some peers refuse; these workloads leave them out. */
async function validOnly(features) {
  const geos = await loadGeos();
  return features
    .map((polygons) => polygons.filter((rings) => !geos.invalidity([rings])))
    .filter((polygons) => polygons.length > 0);
}

export const planar = {
  'counties-dissolve': {
    about: 'union of the US counties: shared borders',
    expected: 1093.95983285,
    build: async () => [
      ['union', await validOnly(await atlas('us-atlas/counties-10m.json', 'counties'))],
    ],
  },
  'coast-overlap': {
    about: "the world's land at 1:10m against a slightly turned copy: long rings",
    expected: 4346.32596454,
    async build() {
      const geos = await loadGeos();
      const land = geos.run(
        'union',
        await validOnly(await atlas('world-atlas/countries-10m.json', 'countries')),
      );
      const turned = mapPoints(land, ([x, y]) => [
        0.9999 * x - 0.01 * y + 0.3,
        0.01 * x + 0.9999 * y + 0.2,
      ]);
      return [['intersection', [land, geos.run('union', await validOnly([turned]))]]];
    },
  },
  'tile-clips': {
    about: 'one detailed country cut by each of 200 small tiles: most input is far away',
    expected: 242.284060364,
    async build() {
      const countries = await validOnly(await atlas('world-atlas/countries-10m.json', 'countries'));
      const size = (polygons) => polygons.flat(2).length;
      const largest = countries.reduce((a, b) => (size(a) > size(b) ? a : b));
      const points = largest.flat(2);
      return times(200, (i) => points[Math.floor((i * points.length) / 200)]).map(([x, y]) => [
        'intersection',
        [largest, square(x - 1.01, y - 1.01, 2)],
      ]);
    },
  },
  'buffer-union': {
    about: 'union of 3,000 discs of 64 sides: many crossings',
    expected: 640635.761386,
    build(next = random(1)) {
      return [
        ['union', times(3000, () => disc(1000 * next(), 1000 * next(), 5 + 10 * next(), 64))],
      ];
    },
  },
  checkerboard: {
    about: 'xor of two grids of 16,384 squares: axis-parallel edges, touching corners',
    expected: 9855950,
    build() {
      const grid = (offset) =>
        times(128 * 128, (i) => square(30 * (i % 128) + offset, 30 * (i >> 7) + offset, 20)[0]);
      return [['xor', [grid(0), grid(15)]]];
    },
  },
  'small-pairs': {
    about: '10,000 intersections of two small polygons: the cost of a call',
    expected: 18808.8093603,
    build(next = random(2)) {
      return times(10000, () => [
        'intersection',
        [disc(next(), next(), 1, 12, next()), disc(next(), next(), 1, 7, next())],
      ]);
    },
  },
};

const ripple = (angle, height) => 1 + 0.05 * Math.sin(24 * angle) * Math.sin(30 * height);
export const call = (op, operands) => [op, operands.map(single)];

export const solids = {
  'two-spheres': {
    about: 'difference of two spheres of 100,000 triangles: a short curve on large meshes',
    expected: 1.8750759,
    build: () => [
      call('difference', [
        sphere([0, 0, 0], 1, 316),
        transform(sphere([0.5, 0.3, 0.2], 1, 316), rotation(0.3, 0.4)),
      ]),
    ],
  },
  'rough-overlap': {
    about:
      'intersection of two rippled spheres of 25,000 triangles, almost in the same place: curves everywhere',
    expected: 4.08022458,
    build: () => [
      call('intersection', [
        sphere([0, 0, 0], 1, 160, ripple),
        transform(sphere([0.01, 0, 0], 1, 160, ripple), rotation(0.3, 0.4)),
      ]),
    ],
  },
  'drilled-plate': {
    about: 'a plate less 400 cylinders: two faces take all the cuts',
    expected: 287.627979,
    build: () => [
      call('difference', [
        box([0, 0, 0], [20, 20, 1]),
        ...times(400, (i) => cylinder([(i % 20) + 0.5, Math.floor(i / 20) + 0.5, -1], 0.3, 3, 32)),
      ]),
    ],
  },
  menger: {
    about: 'a cube less the 219 bars of a level-3 Menger sponge: coplanar faces',
    expected: 8000,
    build() {
      const bars = [];
      for (const size of [9, 3, 1])
        for (let u = size; u < 27; u += 3 * size)
          for (let v = size; v < 27; v += 3 * size) {
            if (
              [3, 9].some(
                (s) => s > size && Math.floor(u / s) % 3 === 1 && Math.floor(v / s) % 3 === 1,
              )
            )
              continue;
            const [U, V] = [u + size, v + size];
            bars.push(
              box([0, u, v], [27, U, V]),
              box([u, 0, v], [U, 27, V]),
              box([u, v, 0], [U, V, 27]),
            );
          }
      return [call('difference', [box([0, 0, 0], [27, 27, 27]), ...bars])];
    },
  },
  'sphere-cloud': {
    about: 'union of 200 spheres of 1,000 triangles: many operands',
    expected: 540.906347,
    build: (next = random(3)) => [
      call(
        'union',
        times(200, () => sphere([10 * next(), 10 * next(), 10 * next()], 0.6 + 0.6 * next(), 32)),
      ),
    ],
  },
  'small-parts': {
    about: '500 times a cube less a tilted cylinder: the cost of a call',
    expected: 3135.085307,
    build: (next = random(4)) =>
      times(500, () =>
        call('difference', [
          box([-1, -1, -1], [1, 1, 1]),
          transform(cylinder([0, 0, -2], 0.5, 4, 24), rotation(next(), next())),
        ]),
      ),
  },
};

export const workloads = { planar, solids };
