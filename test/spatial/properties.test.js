// With COREFINE_LONG=1 in the environment, these run on 150 times as many cases, all fresh.
import fc from 'fast-check';
import { expect } from 'vitest';
import { difference, inspect, intersection, refine, union, xor } from '../../src/3d.js';
import { seededRandom } from '../../src/base/random.js';
import { property } from '../property.js';
import { solidVolume, sum, winding } from './support/measure.js';
import { box, shifted, soup, tetrahedron, together, turned } from './support/shapes.js';

const whole = fc.integer({ min: 0, max: 3 });
const point = fc.tuple(whole, whole, whole);
const shell = fc.oneof(
  fc.tuple(point, point).map(([low, high]) => box(low, high)),
  fc.tuple(point, point, point, point).map((corners) => tetrahedron(...corners)),
);
/** Shells on a small grid: they may be flat, inside out, or overlap. */
const gridSolid = fc
  .array(shell, { minLength: 1, maxLength: 2 })
  .map((shells) => together(...shells));
const angle = fc.constantFrom(0, 0, 0, 1e-16, 1e-15, 1e-12, 1e-9, 1e-6, 0.3);
const solid = fc.tuple(gridSolid, angle, angle).map(([shape, a, b]) => turned(shape, a, b));
const offset = fc.constantFrom([0, 0, 0], [0, 0, 0], [0.1, 0.2, 0.3], [5e5, 4.1e6, -1000]);
const sceneOf = (most) =>
  fc
    .tuple(fc.array(solid, { minLength: 2, maxLength: most }), angle, offset)
    .map(([shapes, a, by]) => ({
      operands: shapes.map((shape) => shifted(turned(shape, a, a), by)),
      by,
    }));
const scene = sceneOf(3);
const sheets = fc.array(fc.tuple(point, point, point), { maxLength: 7 });

const expectNear = (a, b, slack = 1e-7) => expect(Math.abs(a - b)).toBeLessThanOrEqual(slack);

const OPERATIONS = [
  [union, (inside) => inside.some(Boolean)],
  [intersection, (inside) => inside.every(Boolean)],
  [difference, ([first, ...rest]) => first && !rest.some(Boolean)],
  [xor, (inside) => inside.filter(Boolean).length % 2 === 1],
];

property(
  'results are manifold, and hold the points that they should',
  25,
  scene,
  ({ operands, by }) => {
    const random = seededRandom(1);
    const samples = Array.from({ length: 8 }, () => by.map((x) => x + 3 * random()));
    const insides = samples.map((p) => operands.map((operand) => winding(operand, p) !== 0));
    for (const [operation, keeps] of OPERATIONS) {
      const result = operation(...operands);
      solidVolume(result);
      expect(samples.map((p) => winding(result, p))).toEqual(
        insides.map((inside) => +keeps(inside)),
      );
    }
  },
);

property(
  'volumes obey the set identities, in either order',
  25,
  sceneOf(2),
  ({ operands: [a, b] }) => {
    const [both, either] = [solidVolume(intersection(a, b)), solidVolume(union(b, a))];
    expectNear(either + both, solidVolume(union(a)) + solidVolume(union(b)));
    expectNear(solidVolume(xor(a, b)), either - both);
    expectNear(solidVolume(difference(a, b)) + solidVolume(difference(b, a)), either - both);
  },
);

property('a refinement is well embedded, and its volumes are closed', 20, scene, ({ operands }) => {
  const subdivision = refine(operands);
  expect(subdivision.check()).toEqual([]);
  const sizes = subdivision.volumes().map((cell) => solidVolume(cell.mesh()));
  expectNear(sum(sizes), solidVolume(subdivision.select(() => true)));
});

property(
  'any order of the rules ends, in the same cells',
  12,
  fc.tuple(shell, shell, angle, sheets, fc.nat()),
  ([a, b, turn, triangles, seed]) => {
    const operands = [a, turned(b, turn), soup(...triangles.slice(0, 2))];
    const [fast, naive] = [{}, { strategy: 'naive', seed }].map((options) =>
      refine(operands, options),
    );
    expect(naive.check()).toEqual([]);
    expect(naive.counts).toEqual(fast.counts);
    expectNear(solidVolume(naive.select('a ^ b')), solidVolume(fast.select('a ^ b')));
  },
);

property(
  'loose triangles are well embedded, in space and in one plane',
  60,
  sheets,
  (triangles) => {
    const tilted = triangles.map((corners) =>
      corners.map(([x, y, z]) => [x + z, y, 3 * y - x - z]),
    );
    for (const list of [triangles, tilted]) expect(refine([soup(...list)]).check()).toEqual([]);
  },
);

property(
  'merging coplanar faces keeps the solid, with no more triangles',
  25,
  scene,
  ({ operands }) => {
    const [plain, merged] = [false, true].map((mergeCoplanar) =>
      xor(...operands, { mergeCoplanar }),
    );
    expectNear(solidVolume(merged), solidVolume(plain));
    expect(merged.indices.length).toBeLessThanOrEqual(plain.indices.length);
  },
);

property(
  'safe rounding leaves nothing that cuts or collapses, or says that it did not settle',
  15,
  scene,
  ({ operands, by }) => {
    const exact = solidVolume(xor(...operands));
    for (const [rounding, slack] of [
      ['float64', 1e-4],
      ['float32', by[0] > 1 ? 100 : 0.01],
    ]) {
      const result = xor(...operands, { rounding });
      // The seeded cases all settle. In the long run, some at survey coordinates do not.
      if (!result.settled && process.env.COREFINE_LONG) continue;
      expect(inspect(result)).toMatchObject({
        closed: true,
        selfIntersections: 0,
        degenerateTriangles: 0,
      });
      expectNear(solidVolume(result), exact, slack);
    }
  },
);

property(
  'a false promise of cleanliness still gives a closed mesh, or says so',
  25,
  scene,
  ({ operands }) => {
    for (const options of [{}, { mergeCoplanar: true }, { rounding: 'float32' }]) {
      try {
        expect(inspect(xor(...operands, { ...options, assumeClean: true })).closed).toBe(true);
      } catch (error) {
        if (error.code !== 'NOT_CLEAN') throw error;
      }
    }
  },
);
