import { describe, expect, test } from 'vitest';
import { difference, inspect, intersection, union, xor } from '../../../src/3d.js';
import { area, cross, dot, minus, normalOf, refusal, solidVolume } from '../support/measure.js';
import {
  box,
  circle,
  cube,
  insideOut,
  mesh,
  prism,
  scaled,
  shifted,
  soup,
  sphere,
  tetrahedron,
  together,
  torus,
  trianglesOf,
  triangulated,
  turned,
} from '../support/shapes.js';

const near = (value, digits = 9) => expect.closeTo(value, digits);
const [a, b] = [cube(0, 0, 0, 2), cube(1, 1, 1, 2)];

test('the four operations', () => {
  expect([union, intersection, difference, xor].map((op) => solidVolume(op(a, b)))).toEqual(
    [15, 1, 7, 14].map((v) => near(v)),
  );
});

test('operands are unchanged, and equal input gives equal output', () => {
  const operands = [turned(a, 0.3, 0.2), b];
  const copies = structuredClone(operands);
  expect(xor(...operands)).toEqual(xor(...copies, {}));
  expect(operands).toEqual(copies);
});

test('an empty mesh is an operand, and a result', () => {
  const empty = xor(a, a);
  expect(empty.indices).toHaveLength(0);
  expect([union(empty, a), intersection(a, empty), union(empty)].map(solidVolume)).toEqual([
    8, 0, 0,
  ]);
});

test('a call from inside a callback disturbs nothing', () => {
  const tool = turned(b, 0.1, 0.2);
  expect(xor(a, tool, { onStep: () => union(turned(a, 1), b) })).toEqual(xor(a, tool));
});

test('every triangle lies on its source, and says which way', () => {
  const operands = [a, turned(b, 0.2, 0.1), cube(0, 0, 2)];
  for (const options of [{}, { rounding: 'float32' }]) {
    const result = xor(...operands, options);
    for (const [t, corners] of trianglesOf(result).entries()) {
      const source = trianglesOf(operands[result.sourceOperand[t]])[result.sourceFace[t]];
      const normal = normalOf(source);
      expect(dot(normal, normalOf(corners)) < 0).toBe(result.sourceReversed[t] === 1);
      for (const p of corners) {
        expect(dot(normal, minus(p, source[0]))).toEqual(near(0, 4));
        for (const k of [0, 1, 2])
          expect(
            dot(normal, cross(minus(source[k], p), minus(source[(k + 1) % 3], p))),
          ).toBeGreaterThan(-1e-4);
      }
    }
  }
});

describe('solids that touch themselves are manifold by index', () => {
  test('at a vertex, and along an edge', () => {
    expect(
      [cube(1, 1, 1), cube(1, 1, 0)].map(
        (other) => union(cube(0, 0, 0), other).positions.length / 3,
      ),
    ).toEqual([16, 16]);
  });

  test('along an edge whose ends are both in one piece', () => {
    const slabs = [box([0, 0, -1], [2, 2, 0]), box([0, 0, 1], [2, 2, 2])];
    expect(solidVolume(union(cube(0, 0, 0), cube(1, 1, 0), ...slabs))).toEqual(near(10));
  });

  test('at the tip of a cavity', () => {
    expect(
      solidVolume(
        difference(cube(0, 0, 0, 4), tetrahedron([0, 0, 0], [2, 1, 1], [1, 2, 1], [1, 1, 2])),
      ),
    ).toEqual(near(64 - 2 / 3));
  });
});

describe('dirty solids', () => {
  const [first, ...others] = trianglesOf(a);
  const middle = first[0].map((x, k) => (x + first[1][k]) / 2);
  const halves = [
    [first[0], middle, first[2]],
    [middle, first[1], first[2]],
  ];
  test.each([
    ['inside out', insideOut(a), 8],
    ['overlapping shells', together(a, b), 15],
    ['a shell twice', together(a, a), 8],
    ['shells that cancel', together(a, insideOut(b)), 14],
    ['a T-junction', soup(...halves, ...others), 8],
    [
      'a T-junction closed by a flat triangle',
      soup(...halves, [first[0], first[1], middle], ...others),
      8,
    ],
    [
      'a fin of two faces',
      soup(first, ...others, [first[0], first[1], [9, 8, 7]], [first[1], first[0], [9, 8, 7]]),
      8,
    ],
  ])('%s', (_, operand, size) => {
    expect(solidVolume(union(operand))).toEqual(near(size));
  });

  test('fill rules', () => {
    const shells = together(a, b, insideOut(cube(5, 5, 5)));
    const sizes = ['nonzero', 'evenodd', 'positive', 'negative'].map((fillRule) =>
      solidVolume(union(shells, { fillRule })),
    );
    expect(sizes).toEqual([16, 15, 15, 1].map((v) => near(v)));
  });

  test('faces that are not convex, or reach a hole by a slit, are split without overlap', () => {
    const comb = [
      [0, 0],
      [100, 0],
      ...Array.from({ length: 101 }, (_, i) => [100 - i, i % 2 ? 1 : 3]),
    ];
    const keyhole = [
      [0, 0],
      [3, 0],
      [3, 3],
      [0, 3],
      [0, 0],
      [1, 1],
      [1, 2],
      [2, 2],
      [2, 1],
      [1, 1],
    ];
    expect(inspect(prism(comb, 0, 1))).toMatchObject({
      volume: near(200),
      selfIntersections: 0,
      degenerateTriangles: 0,
    });
    expect(inspect(prism(keyhole, 0, 1)).area).toEqual(near(2 * 8 + 12 + 4 + 2 * Math.SQRT2));
  });

  test('solids that share a warped face leave no gap', () => {
    const ring = [
      [0, 0, 0],
      [1, 0, 0.3],
      [1, 1, 0],
      [0, 1, 0.3],
    ];
    const pyramid = (base, z) =>
      mesh(
        [...base, [0.5, 0.5, z]],
        [
          [3, 2, 1, 0],
          [0, 1, 4],
          [1, 2, 4],
          [2, 3, 4],
          [3, 0, 4],
        ],
      );
    expect(union(pyramid(ring, 2), pyramid(ring.toReversed(), -2)).indices).toHaveLength(3 * 8);
  });
});

describe('seams', () => {
  const gapped = soup(
    ...trianglesOf(a).map((corners, t) => corners.map((p) => p.map((x) => x + t * 1e-4))),
  );

  test('a rounding error is joined unasked', () => {
    expect(solidVolume(union(sphere(1, 16)))).toEqual(near(4.12, 2));
  });

  test('a wider gap needs weld', () => {
    expect(refusal(() => union(gapped))).toMatch(
      /OPEN_MESH: Operand a is not closed: 36 edges have a face on one side only/,
    );
    expect(solidVolume(union(gapped, { weld: 0.01 }))).toEqual(near(8, 1));
  });

  test('a small open surface far from the origin is not crushed shut', () => {
    expect(
      refusal(() => union(shifted(soup(...trianglesOf(a).slice(1)), [5e6, 5e6, 5e6]))),
    ).toMatch(/OPEN_MESH/);
  });

  test('a flipped face is named as the cause', () => {
    const [first, ...others] = trianglesOf(a);
    expect(
      refusal(() => union(a, soup(first.toReversed(), ...others), { names: ['x', 'y.stl'] })),
    ).toMatch(/y.stl is not closed: 3 edges .* flipped/);
  });
});

describe('mergeCoplanar', () => {
  const triangles = (...args) => union(...args, { mergeCoplanar: true }).indices.length / 3;
  test('two boxes side by side are one box', () => {
    expect(triangles(cube(0, 0, 0), cube(1, 0, 0))).toBe(12);
    expect(triangles(a, box([1, 0, 0], [3, 2, 2]))).toBe(12);
  });

  test('a drilled plate keeps the corners of its hole and no more', () => {
    const plate = difference(box([-2, -2, 0], [2, 2, 1]), prism(circle(0.1, 0.2, 1, 9), -1, 2), {
      mergeCoplanar: true,
    });
    expect(plate.positions).toHaveLength(3 * (8 + 18));
  });

  test('a point where the solid touches a flat face stays', () => {
    expect(triangles(a, tetrahedron([0.5, 1, 2], [0, 0, 3], [0, 2, 3], [2, 0, 3]))).toBe(14 + 4);
  });
});

describe('rounding', () => {
  test.each(['float64', 'float32'])(
    '%s frees a sliver at survey coordinates of self-intersection',
    (rounding) => {
      const drum = triangulated(prism(circle(0, 0, 100, 12), 0, 50));
      const operands = [drum, turned(drum, 1e-9, 1e-11)].map((shape) =>
        shifted(shape, [5e5, 4e6, 0]),
      );
      const result = union(...operands, { rounding });
      expect(inspect(union(...operands)).selfIntersections).toBeGreaterThan(0);
      expect(inspect(result)).toMatchObject({ selfIntersections: 0, degenerateTriangles: 0 });
      expect(solidVolume(result) / 1.5e6).toEqual(near(1, rounding === 'float32' ? 2 : 6));
      expect(result.positions.every((x) => x === Math.fround(x))).toBe(rounding === 'float32');
    },
  );

  test('single precision refuses what it cannot hold', () => {
    expect(refusal(() => union(scaled(a, 1e60), { rounding: 'float32' }))).toMatch(/OUT_OF_RANGE/);
  });
});

describe('range', () => {
  const tool = turned(b, 0.3, 0.2);
  test.each([-996, -500, -160, 160, 296])('scaling by 2^%i scales the result', (exponent) => {
    const result = xor(scaled(a, 2 ** exponent), scaled(tool, 2 ** exponent));
    expect(result.indices).toHaveLength(xor(a, tool).indices.length);
    expect(solidVolume(scaled(result, 2 ** -exponent))).toEqual(near(solidVolume(xor(a, tool))));
  });

  test('a speck on the corner of a giant', () => {
    const result = intersection(
      box([-0, -0, -0], [1e90, 1e90, 1e90]),
      scaled(cube(-1, -1, -1, 2), 1e-300),
    );
    expect(solidVolume(scaled(result, 1e300))).toEqual(near(1));
  });
});

describe('a result fed back in, with a tool turned a little more each time', () => {
  const block = cube(-1, -1, -1, 2);
  const chain = (steps, step) =>
    Array.from({ length: steps }).reduce((part, _, i) => step(part, i + 1), block);

  test.each([1e-15, 1e-11, 1e-6])('a hundred notches, %d apart, leave a small mesh', (angle) => {
    const part = chain(100, (last, i) =>
      difference(last, turned(box([0, 0, -2], [2, 2, 2]), i * angle, (i % 3) * angle)),
    );
    expect(solidVolume(part)).toEqual(near(6 - 99 * angle, angle > 1e-9 ? 5 : 9));
    expect(part.indices.length / 3).toBeLessThan(512);
  });

  test('unions grow only with the corners that they add', () => {
    const part = chain(12, (last, i) => union(last, turned(block, i * 1e-6)));
    expect(solidVolume(part)).toEqual(near(8 + 4 * 12e-6, 7));
    expect(part.indices.length / 3).toBeLessThan(12 * 100);
  });
});

test('assumeClean changes nothing for clean operands', () => {
  const rings = [torus(2, 0.5, 12), turned(shifted(torus(2, 0.5, 12), [1, 0, 0]), 0.1, 1)];
  expect(area(union(...rings, { assumeClean: true }))).toEqual(near(area(union(...rings))));
});

test.each([
  [[], /NO_OPERAND/],
  [
    [
      a,
      [
        [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      ],
    ],
    /BAD_MESH: Operand b is an array, as polygons are/,
  ],
  [[a, { position: [0, 1, 2] }], /BAD_MESH: Operand b/],
  [[a, Promise.resolve(b)], /BAD_MESH: Operand b/],
  [[{ positions: [0, 0, NaN] }], /BAD_COORDINATE: .* NaN as z of vertex 0/],
  [[{ positions: [0, 1e91, 0] }], /OUT_OF_RANGE: .* 1e\+91 as y/],
  [[{ positions: [0, 0] }], /BAD_MESH: .* 2 positions/],
  [[{ ...a, indices: [0, 1, 8] }], /BAD_INDEX: .* 8 as indices\[2\]/],
  [[{ ...a, indices: [0, 1] }], /BAD_MESH: .* 2 corners/],
  [[{ ...a, faceSizes: [4] }], /BAD_MESH: .* add up to 4/],
  [[a, { rounding: 'up' }], /BAD_OPTION: .* rounding is "up"/],
  [[a, { weld: -1 }], /BAD_OPTION: .* weld is -1/],
])('bad input %# is refused with its cause', (args, sentence) => {
  expect(refusal(() => union(...args))).toMatch(sentence);
});

test('merging faces ends under a false promise, and keeps the volume', () => {
  const operands = [
    together(box([2, 2, 3], [0, 1, 1]), tetrahedron([2, 2, 1], [3, 1, 1], [3, 3, 1], [3, 2, 0])),
    tetrahedron([0, 2, 0], [2, 2, 0], [3, 1, 1], [3, 0, 2]),
  ];
  const volumeOf = (options) => inspect(xor(...operands, { assumeClean: true, ...options })).volume;
  expect(volumeOf({ mergeCoplanar: true })).toBeCloseTo(volumeOf({}), 9);
});
