import fc from 'fast-check';
import { expect } from 'vitest';
import { refine } from '../../../src/2d.js';
import { seededRandom } from '../../../src/base/random.js';
import { property } from '../../property.js';
import { gridOperands, operands, operation } from '../support/arbitraries.js';
import { BOOLEANS, expectSameSet, samples } from '../support/sets.js';
import { mapPoints } from '../support/shapes.js';
import { faultOf } from '../support/validity.js';

/** Grid operands, turned, with each coordinate then moved by up to `noise`. */
function shaken(list, noise, seed) {
  const random = seededRandom(seed);
  const angle = seed % 3 === 0 ? 0 : 7 * random();
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const shake = (x) => x + noise * (2 * random() - 1);
  const move = ([x, y]) => [cos * x - sin * y, sin * x + cos * y].map(shake);
  return list.map((operand) => mapPoints(operand, move));
}

const isPoint = (ring) => new Set(ring.map(String)).size === 1;

const seed = fc.noBias(fc.integer({ min: 1, max: 1e9 }));
const tolerance = fc.constantFrom(1e-13, 1e-9, 1e-3, 0.03, 0.3);
const share = fc.constantFrom(0.02, 0.15, 0.5, 1, 1.5, 10);

property(
  'under noise of about the tolerance, a result is valid and near the exact one, and so is the next',
  100,
  gridOperands,
  fc.tuple(operation, operation),
  fc.record({ tolerance, share, seed }),
  (grid, names, { tolerance, share, seed }) => {
    const all = shaken([...grid, ...grid], share * tolerance, seed);
    let list = all.slice(0, grid.length);
    for (const name of names) {
      const result = BOOLEANS[name](...list, { tolerance });
      expect(faultOf(result)).toBeUndefined();
      expect(result.snapped.maxDistance).toBeLessThanOrEqual(2.1 * tolerance);
      expectSameSet(result, list, name, undefined, samples(list, 4, 4 * tolerance + 1e-11));
      list = [all.at(-1), result];
    }
  },
);

property(
  'noise well below the tolerance changes no count of cells',
  100,
  gridOperands.filter((list) => list.flat(4).every((x) => x <= 7) && !list.flat(2).some(isPoint)),
  fc.constantFrom(['auto', 0], [1e-7, 1e-12]),
  seed,
  (grid, [tolerance, noise], seed) => {
    expect(refine(shaken(grid, noise, seed), { tolerance }).counts).toEqual(refine(grid).counts);
  },
);

property("'auto' gives a valid result at any scale", 100, operands, operation, (list, name) => {
  const result = BOOLEANS[name](...list, { tolerance: 'auto' });
  expect(faultOf(result)).toBeUndefined();
  expectSameSet(result, list, name, undefined, samples(list, 4));
});
