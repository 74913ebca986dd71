// How time and memory grow with ten times the input, on adverse shapes; and the two largest jobs.
import { timeEngines } from './child.mjs';
import { printTable } from './kernel-timing.mjs';
import { area, volume } from './measure.mjs';
import { box, cylinder, disc, rotation, sphere, square, transform } from './shapes.mjs';
import { times } from './workloads.mjs';

const cube = (x, y, z, size) => box([x, y, z], [x + size, y + size, z + size]);
const spoke = (i, n) => [Math.cos((2 * Math.PI * i) / n), Math.sin((2 * Math.PI * i) / n)];
const tetrahedron = (...corners) => ({
  positions: corners.flat(),
  indices: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2],
});
const cell = (i, n) => [i % Math.ceil(Math.sqrt(n)), Math.floor(i / Math.ceil(Math.sqrt(n)))];
const sum = (shapes, size) => shapes.reduce((total, shape) => total + size(shape), 0);

// Each case gives an operation, its operands, and the size of the result by other means.
const apart = (shapes, size) => ['union', shapes, sum(shapes, size)];
const pierced = (whole, holes, size, share) => [
  'difference',
  [whole, ...holes],
  size(whole) - share * sum(holes, size),
];
const nested = (shapes, size) => [
  'xor',
  shapes,
  shapes.reduce((inner, shape) => size(shape) - inner, 0),
];

const PLANAR = {
  'deep nesting': (n) =>
    nested(
      times(n, (i) => square(-i - 1, -i - 1, 2 * i + 2)),
      area,
    ),
  'holes in one face': (n) =>
    pierced(
      square(-1, -1, n),
      times(n, (i) => square(...cell(i, n), 0.5)),
      area,
      1,
    ),
  'one shared vertex': (n) =>
    apart(
      times(n, (i) => [[[[0, 0], spoke(i, n), spoke(i + 0.5, n)]]]),
      area,
    ),
  'long thin triangles': (n) =>
    apart(
      times(n, (i) => [
        [
          [
            [i, 0],
            [i + 0.5, 0],
            [i + n, n],
          ],
        ],
      ]),
      area,
    ),
  'a row of operands': (n) => [
    'union',
    times(n, (i) => square(i, (i % 2) / 2, 1.5)),
    2.25 * n - 0.5 * (n - 1),
  ],
};

const wedges = (n, top) =>
  times(n, (i) => tetrahedron([0, 0, 0], [...spoke(i, n), 0], [...spoke(i + 0.5, n), 0], top(i)));
const tilt = (mesh) => transform(mesh, rotation(0.4, 0.7));

const SOLIDS = {
  'deep nesting': (n) =>
    nested(
      times(n, (i) => tilt(cube(-i - 1, -i - 1, -i - 1, 2 * i + 2))),
      volume,
    ),
  'holes in one face': (n) =>
    pierced(
      box([-1, -1, 0], [n, n, 0.25]),
      times(n, (i) => cube(...cell(i, n), -0.1, 0.5)),
      volume,
      0.5,
    ),
  'one shared vertex': (n) =>
    apart(
      wedges(n, (i) => [...spoke(i, n), 1]),
      volume,
    ),
  'one shared edge': (n) =>
    apart(
      wedges(n, () => [0, 0, 1]),
      volume,
    ),
  // Equal cylinders that cross at right angles have 16/3 in common, less a little for their facets.
  'long thin triangles': (n) => [
    'intersection',
    [0, Math.PI / 2].map((a) =>
      tilt(transform(cylinder([0, 0, -2], 1, 4, 2 * n), rotation(0.1, a))),
    ),
    16 / 3,
  ],
  'a row of operands': (n) => [
    'union',
    times(n, (i) => cube(i, (i % 2) / 2, 0, 1.5)),
    1.5 * (2.25 * n - 0.5 * (n - 1)),
  ],
};

function run(kind, name, [op, operands, expected], limit) {
  const [row] = timeEngines(kind, [[op, operands]], ['corefine'], limit);
  if (row.failure || !(Math.abs(row.size / expected - 1) < 1e-4))
    throw new Error(`${name}: ${row.failure ?? `${row.size}, not ${expected}`}`);
  return row;
}

export function growth() {
  for (const [kind, cases, n] of [
    ['planar', PLANAR, 10_000],
    ['solids', SOLIDS, 1000],
  ]) {
    const rows = Object.entries(cases).map(([name, make]) => {
      const [small, large] = [n, 10 * n].map((count) => run(kind, name, make(count), 120_000));
      return [
        name,
        small.ms.toFixed(0),
        large.ms.toFixed(0),
        (large.ms / small.ms).toFixed(1),
        (large.added / small.added).toFixed(1),
      ];
    });
    printTable(`${kind}: from ${n} to ${10 * n} parts`, [
      ['shape', 'ms', 'ms', 'time', 'added memory'],
      ...rows,
    ]);
  }
}

/** Both run in Node's default heap. */
export function largest() {
  const discs = (offset) =>
    times(40_000, (i) => disc(...cell(i, 40_000).map((x) => 4 * x + offset), 1, 63)[0]);
  const balls = [0, 1].map((x) => transform(sphere([x, 0, 0], 1, 1002), rotation(0, 0.4 * x)));
  const [a, b] = [discs(0), discs(0.7)];
  // Every pair of discs is alike, so another engine need only be asked about one.
  const [pair] = timeEngines('planar', [['union', [[a[0]], [b[0]]]]], ['polygon-clipping']);
  const cases = [
    ['a union of 5 million edges', 'planar', ['union', [a, b], a.length * pair.size]],
    [
      'a union of two meshes of a million triangles',
      'solids',
      ['union', balls, (8 / 3 - 5 / 12) * Math.PI],
    ],
  ];
  const rows = cases.map(([name, kind, call]) => [name, run(kind, name, call, 300_000)]);
  printTable('The largest jobs', [
    ['job', 'ms', 'peak MB'],
    ...rows.map(([name, row]) => [name, row.cold.toFixed(0), row.megabytes.toFixed(0)]),
  ]);
}
