// Blocks on a grid, whose vertices are off by about the tolerance. COREFINE_LONG=1 runs many fresh cases.
import fc from 'fast-check';
import { expect } from 'vitest';
import { difference, inspect, intersection, union, xor } from '../../../src/3d.js';
import { seededRandom } from '../../../src/base/random.js';
import { property } from '../../property.js';
import { area, solidVolume } from '../support/measure.js';
import { box, mapped, turned } from '../support/shapes.js';

const TOLERANCE = 1e-4;

const whole = (max) => fc.integer({ min: 0, max });
const block = fc
  .tuple(whole(2), whole(2), whole(2), whole(1), whole(1), whole(1))
  .map(([x, y, z, dx, dy, dz]) => box([x, y, z], [x + dx + 1, y + dy + 1, z + dz + 1]));
const angle = fc.constantFrom(0, 0.3, 1e-7, 1, Math.PI / 2);
const scene = (noises) =>
  fc.record({
    blocks: fc.array(block, { minLength: 2, maxLength: 5 }),
    operation: fc.constantFrom(union, difference, intersection, xor),
    angles: fc.tuple(angle, angle),
    noise: fc.constantFrom(...noises),
    rounding: fc.constantFrom('nearest', 'float32'),
    isChain: fc.boolean(),
    seed: fc.nat(),
  });

/** The result of the shaken blocks, and the exact result of the true ones. */
function resultsOf({ blocks, operation, angles, noise, rounding, isChain, seed }) {
  const random = seededRandom(seed);
  const shaken = blocks.map((shape) =>
    mapped(turned(shape, ...angles), (p) => p.map((x) => x + noise * TOLERANCE * (random() - 0.5))),
  );
  const options = { tolerance: TOLERANCE, rounding };
  const result = isChain
    ? shaken.reduce((a, b) => operation(a, b, options))
    : operation(...shaken, options);
  return [result, operation(...blocks)];
}

property(
  'noise of about the tolerance gives a valid solid nearby',
  30,
  scene([0.5, 1, 2, 5]),
  (given) => {
    const [result, meant] = resultsOf(given);
    expect(result.settled).toBe(true);
    expect(inspect(result)).toMatchObject({
      closed: true,
      selfIntersections: 0,
      degenerateTriangles: 0,
    });
    const surfaces = given.blocks.reduce((total, shape) => total + area(shape), 0);
    const reach = (given.noise + 2) * TOLERANCE;
    expect(Math.abs(solidVolume(result) - solidVolume(meant))).toBeLessThan(surfaces * reach);
  },
);

property(
  'noise well below the tolerance leaves no lid and no crack',
  30,
  scene([0, 0.01, 0.1]),
  (given) => {
    const [result, meant] = resultsOf(given);
    expect(area(result)).toBeCloseTo(area(meant), 2);
    // Blocks that touch along an edge may keep a vertex where the noise crosses it.
    expect(result.indices.length).toBeLessThanOrEqual(1.5 * meant.indices.length);
    expect(result.snapped.maxDistance).toBeLessThanOrEqual(TOLERANCE);
  },
);
