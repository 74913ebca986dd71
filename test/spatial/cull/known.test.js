import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { difference, intersection, prepare, union, xor } from '../../../src/3d.js';
import { seededRandom } from '../../../src/base/random.js';
import { property } from '../../property.js';
import { area, refusal, solidVolume } from '../support/measure.js';
import {
  box,
  circle,
  cube,
  insideOut,
  prism,
  scaled,
  shifted,
  together,
  torus,
  trianglesOf,
  triangulated,
  turned,
} from '../support/shapes.js';

const ring = torus(3, 1, 10);
const copyOf = ({ positions, indices }) => ({ positions: [...positions], indices: [...indices] });

/** How many times the rules fire in a call. */
function stepsOf(call) {
  let steps = 0;
  call({ onStep: () => steps++ });
  return steps;
}

const place = fc.integer({ min: -10, max: 8 }).map((x) => x / 2);
const tool = fc
  .tuple(
    place,
    place,
    fc.constantFrom(-2, -0.5, 0),
    fc.constantFrom(0.2, 1, 3, 12),
    fc.constantFrom(0, 0.3),
  )
  .map(([x, y, z, size, angle]) => turned(cube(x, y, z, size), angle, angle));
const hollow = together(ring, insideOut(torus(3, 0.5, 8)), cube(-0.3, -0.3, -0.3, 0.6));

property(
  'a prepared solid gives what the plain mesh does, as either operand',
  30,
  fc.tuple(tool, fc.constantFrom(union, difference, intersection, xor), fc.boolean()),
  ([cutter, operation, isFirst]) => {
    const [known, plain] = [prepare(hollow), hollow].map((solid) =>
      isFirst ? operation(solid, cutter) : operation(cutter, solid),
    );
    expect(solidVolume(known)).toBeCloseTo(solidVolume(plain), 9);
    expect(area(known)).toBeCloseTo(area(plain), 9);
  },
);

property(
  'a chain gives what its copies do',
  10,
  fc.array(tool, { minLength: 3, maxLength: 5 }),
  (tools) => {
    const [known, plain] = [(part) => part, copyOf].map((pass) =>
      tools.reduce((part, cutter) => xor(pass(part), cutter), ring),
    );
    expect(solidVolume(known)).toBeCloseTo(solidVolume(plain), 8);
  },
);

test('a chain keeps its volume where rounding has folded faces onto each other', () => {
  const [c, s] = [Math.cos(Math.PI / 18), Math.sin(Math.PI / 18)];
  const sector = triangulated(
    prism(
      [
        [8, 0],
        [10, 0],
        [10 * c, 10 * s],
        [8 * c, 8 * s],
      ],
      0,
      3,
    ),
  );
  for (const tilt of [0.1, Math.PI / 6, 1]) {
    const sectors = Array.from({ length: 36 }, (_, i) =>
      turned(sector, (10 * i * Math.PI) / 180, tilt),
    );
    const whole = sectors.reduce((part, next) => union(part, next));
    expect(solidVolume(whole)).toBeCloseTo(36 * 54 * s, 8);
  }
});

test.each([62, 164, 165])(
  'a chain of turned blocks that touch gives what its copies do, from seed %i',
  (seed) => {
    const random = seededRandom(seed);
    const below = (count) => Math.floor(random() * count);
    const pick = (choices) => choices[below(choices.length)];
    for (let unused = 0; unused < 2; unused++) random();
    const angles = [pick([0, 0, 0.3, Math.PI / 2, 1]), pick([0, Math.PI / 6, 0.4, Math.PI / 4])];
    const unit = pick([1, 0.1, 0.7]);
    const single = { rounding: 'float32' };
    const options = pick([
      {},
      {},
      {},
      { tolerance: 'auto' },
      single,
      { ...single, tolerance: 'auto' },
    ]);
    const block = () => {
      const [x, y, z, kind] = [below(9), below(4), below(3), random()];
      if (kind < 0.25)
        return triangulated(prism(circle(x, y, 1, 8 + 4 * below(2)), z, z + 1 + below(2)));
      if (kind < 0.4) return turned(box([3, 0, z], [5, 1, z + 1]), (below(12) * Math.PI) / 6);
      return box([x, y, z], [x + 1 + below(2), y + 1 + below(2), z + 1 + below(2)]);
    };
    const placed = () => turned(scaled(block(), unit), ...angles);
    let part = union(placed(), options);
    for (let step = 0; step < 30; step++) {
      const [cutter, operation] = [
        placed(),
        pick([union, union, union, difference, difference, xor]),
      ];
      const isSecond = operation !== difference && random() < 0.3;
      const [known, plain] = [part, { ...copyOf(part), precision: part.precision }].map((solid) =>
        isSecond ? operation(cutter, solid, options) : operation(solid, cutter, options),
      );
      expect(solidVolume(known)).toBeCloseTo(solidVolume(plain), 3);
      part = known;
    }
  },
);

describe('a prepared mesh', () => {
  test('does not follow later changes to the original', () => {
    const original = copyOf(ring);
    const prepared = prepare(original);
    original.positions.fill(0);
    expect(solidVolume(union(prepared))).toBeCloseTo(solidVolume(union(ring)), 12);
  });

  test('keeps the numbers of its faces as sources', () => {
    const result = difference(prepare(ring), cube(3.5, -0.2, -0.2));
    const faces = trianglesOf(ring).map((corners) => corners.map(String).sort().join());
    const far = [...trianglesOf(result).entries()].filter(([, corners]) => corners[0][0] < 0);
    expect(far.length).toBeGreaterThan(100);
    for (const [t, corners] of far)
      expect(corners.map(String).sort().join()).toBe(faces[result.sourceFace[t]]);
  });

  test('is not cut against itself again', () => {
    const crossed = together(ring, turned(ring, 0, 1));
    const [known, plain] = [prepare(crossed), crossed].map((solid) =>
      stepsOf((options) => difference(solid, cube(-0.2, 3.7, -0.2, 0.4), options)),
    );
    expect(known).toBeLessThan(plain / 2);
  });

  test('that is open is refused by a boolean', () => {
    const open = prepare({ ...ring, indices: ring.indices.slice(3) });
    expect(refusal(() => union(open))).toMatch(/OPEN_MESH/);
  });
});

describe('a result that was changed in place is read afresh', () => {
  const cutter = cube(3.5, -0.2, -0.2);

  test('when it was moved', () => {
    const part = union(ring);
    part.positions.set(shifted(part, [0.3, 0, 0]).positions);
    const expected = difference(shifted(ring, [0.3, 0, 0]), cutter);
    expect(solidVolume(difference(part, cutter))).toBeCloseTo(solidVolume(expected), 10);
  });

  test('when it was torn', () => {
    const part = union(ring);
    part.indices.fill(0, 0, 3);
    expect(refusal(() => difference(part, cutter))).toMatch(/OPEN_MESH/);
  });
});
