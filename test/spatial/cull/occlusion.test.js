// A boolean of a heap leaves out what is occluded. `refine` never does, and so gives the right answer.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { difference, inspect, intersection, refine, union } from '../../../src/3d.js';
import { seededRandom } from '../../../src/base/random.js';
import { property } from '../../property.js';
import { area, solidVolume } from '../support/measure.js';
import {
  box,
  cube,
  insideOut,
  prism,
  scaled,
  shifted,
  sphere,
  tetrahedron,
  together,
  torus,
  triangulated,
  turned,
} from '../support/shapes.js';

const OPERATIONS = [
  [union, (inside) => inside.length > 0],
  [intersection, (inside, count) => inside.length === count],
  [difference, (inside) => inside.length === 1 && inside[0] === 0],
];

function verticesOf({ positions }) {
  return Array.from({ length: positions.length / 3 }, (_, v) =>
    positions.subarray(3 * v, 3 * v + 3).join(),
  ).sort();
}

/** Checks the three operations, and returns the rules that each fired as a share of `refine`'s. */
function compare(operands) {
  let all = 0;
  const whole = refine(operands, { onStep: () => all++ });
  return OPERATIONS.map(([operation, keeps]) => {
    let fired = 0;
    const result = operation(...operands, { mergeCoplanar: false, onStep: () => fired++ });
    const right = whole.select((inside) => keeps(inside, operands.length), {
      mergeCoplanar: false,
    });
    expect([...new Set(verticesOf(result))]).toEqual([...new Set(verticesOf(right))]);
    // The two may triangulate a face differently, which rounding makes felt.
    for (const measure of [solidVolume, area]) {
      const slack = 1e-6 * Math.abs(measure(right)) + 1e-9;
      expect(Math.abs(measure(result) - measure(right))).toBeLessThanOrEqual(slack);
    }
    return fired / all;
  });
}

function scattered(count, shape, reach) {
  const random = seededRandom(7);
  return Array.from({ length: count }, () =>
    shifted(
      turned(shape, 6 * random(), 6 * random()),
      [0, 1, 2].map(() => reach * random()),
    ),
  );
}

const spun = scattered(10, cube(-1, -1, -1, 2), 0.2);

describe('a heap gives the same solid for less work', () => {
  test.each([
    ['turned cubes', spun],
    ['spheres', scattered(10, sphere(1, 12), 1)],
    ['cubes that are inside out', spun.map(insideOut)],
    ['cubes at survey coordinates', spun.map((shape) => shifted(shape, [5e5, 4.1e6, -1000]))],
    ['huge cubes', spun.map((shape) => scaled(shape, 2 ** 200))],
  ])('%s', (_, operands) => {
    for (const share of compare(operands)) expect(share).toBeLessThan(0.7);
  });

  test('tori, which have no convex inner', () => {
    const [share] = compare(scattered(8, torus(1, 0.8, 20), 0.6));
    expect(share).toBeLessThan(0.7);
  });
});

describe('a hollow that no rule links to the outside', () => {
  const walls = [0, 1, 2].flatMap((axis) =>
    [0, 3].map((from) => box([0, 0, 0].with(axis, from), [5, 5, 5].with(axis, from + 2))),
  );
  const grit = [...Array(12).keys()].map((i) =>
    cube(0.25 + i / 16, 0.5 + i / 32, 0.125 + i / 8, 0.5),
  );

  test('stays in a union', () => {
    expect(solidVolume(union(...walls, ...grit))).toBeCloseTo(124, 9);
  });

  test('is filled by an operand that it lies in', () => {
    expect(solidVolume(union(...walls, ...grit, cube(1, 1, 1, 3)))).toBeCloseTo(125, 9);
  });

  test('is all that a difference leaves', () => {
    expect(solidVolume(difference(cube(1, 1, 1, 3), ...walls, ...grit))).toBeCloseTo(1, 9);
  });
});

test('an empty operand, and operands with nothing in common, leave an intersection empty', () => {
  expect(intersection(...spun, { positions: [] }).indices).toHaveLength(0);
  expect(intersection(...spun, shifted(spun[0], [2.5, 2.5, 2.5])).indices).toHaveLength(0);
  expect(difference({ positions: [] }, ...spun).indices).toHaveLength(0);
});

test('coplanar faces that are cut differently where occluded keep their order round an open edge', () => {
  const boxes = [
    box([2, 1, 1], [3, 4, 3]),
    box([2, 1, 1], [5, 4, 4]),
    box([1, 0, 0], [4, 3, 5]),
    box([2, 1, 2], [3, 3, 5]),
    box([1, 1, 1], [4, 4, 5]),
  ];
  const random = seededRandom(3);
  const corner = (from) => [0, 1, 2].map(() => from + Math.floor(3 * random()));
  for (let round = 0; round < 12; round++) {
    compare([
      ...boxes,
      box(corner(0), corner(3)),
      tetrahedron(corner(0), corner(3), corner(1), corner(4)),
    ]);
  }
});

test('a heap can be merged and rounded safely', () => {
  const result = union(...spun, { mergeCoplanar: true, rounding: 'float32' });
  expect(inspect(result)).toMatchObject({ closed: true, selfIntersections: 0 });
  expect(solidVolume(result)).toBeCloseTo(solidVolume(union(...spun, { fillRule: 'positive' })), 4);
});

const low = fc.integer({ min: 0, max: 2 });
const high = fc.integer({ min: 3, max: 5 });
const any = fc.integer({ min: -1, max: 6 });
const triple = (value) => fc.tuple(value, value, value);
const block = fc.tuple(triple(low), triple(high)).map(([from, to]) => box(from, to));
const ELL = [
  [0, 0],
  [4, 0],
  [4, 2],
  [2, 2],
  [2, 4],
  [0, 4],
];
const shell = fc.oneof(
  { weight: 5, arbitrary: block },
  block.map(insideOut),
  fc.tuple(triple(any), triple(any)).map(([from, to]) => box(from, to)),
  fc.array(triple(any), { minLength: 4, maxLength: 4 }).map((corners) => tetrahedron(...corners)),
  triple(low).map((by) => shifted(prism(ELL, 0, 3), by)),
  triple(low).map((by) => shifted(sphere(3, 8), by)),
);
const angle = fc.constantFrom(0, 0, 0, 0, 1e-16, 1e-13, 1e-9, 0.3);
const solid = fc
  .tuple(
    fc.oneof(
      { weight: 6, arbitrary: shell },
      fc
        .tuple(shell, shell)
        .map((two) =>
          together(...two.map((shape) => (shape.faceSizes ? triangulated(shape) : shape))),
        ),
    ),
    angle,
  )
  .map(([shape, a]) => turned(shape, a, a));

const heap = fc.array(solid, { minLength: 4, maxLength: 8 });

property(
  'overlapping operands that touch, coincide and cut themselves give what a whole refinement does',
  8,
  heap,
  angle,
  (operands, a) => void compare(operands.map((shape) => turned(shape, a))),
);

property('merging coplanar faces keeps the solid of a heap', 4, heap, (operands) => {
  for (const [operation] of OPERATIONS) {
    const [plain, merged] = [false, true].map((mergeCoplanar) =>
      solidVolume(operation(...operands, { mergeCoplanar })),
    );
    expect(merged).toBeCloseTo(plain, 7);
  }
});

property(
  'a heap that is falsely promised clean gives a closed mesh, or says so',
  4,
  heap,
  (operands) => {
    for (const [operation] of OPERATIONS) {
      for (const options of [{}, { mergeCoplanar: true }, { rounding: 'float32' }]) {
        try {
          expect(inspect(operation(...operands, { ...options, assumeClean: true })).closed).toBe(
            true,
          );
        } catch (error) {
          if (error.code !== 'NOT_CLEAN') throw error;
        }
      }
    }
  },
);
