// `refine` culls nothing, so its selections are what the booleans must give.
import { expect, test } from 'vitest';
import { area, clip, difference, intersection, refine, union, xor } from '../../../src/2d.js';
import { seededRandom } from '../../../src/base/random.js';
import { box, ring, times } from '../support/shapes.js';

/** The result of a boolean, and the number of points that reached the sweep. */
function run(operation, operands, options) {
  let swept = 0;
  const onProgress = ({ total }) => {
    swept = total;
  };
  return { result: operation(...operands, { ...options, onProgress }), swept };
}

const inAny = (operands) => refine(operands).select((inside) => inside.length > 0);

const tiles = (side) =>
  times(side * side, (i) => {
    const [x, y] = [i % side, Math.floor(i / side)];
    const [shell] = box(x, y, x + 1, y + 1);
    return [i % 3 === 0 ? shell.reverse() : shell];
  });

const wavy = (x, y, radius, count, turns = 1) =>
  times(count, (i) => {
    const angle = (2 * Math.PI * turns * i) / count;
    const reach = radius * (1 + 0.2 * Math.sin((7 * angle) / turns));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });

test('of a coverage, only the outline is swept, whichever way its rings turn', () => {
  expect(run(union, tiles(20))).toEqual({ result: [box(0, 0, 20, 20)], swept: 80 });
  const { result, swept } = run(difference, [box(-1, -1, 21, 21), ...tiles(20)]);
  expect([area(result), swept]).toEqual([84, 84]);
});

test('a gap in a coverage stays, and a tile given twice makes none', () => {
  const operands = [...tiles(20).filter((_, i) => i !== 45), box(9, 9, 10, 10)];
  expect(union(...operands)).toEqual([[...box(0, 0, 20, 20), ring(5, 2, 5, 3, 6, 3, 6, 2)]]);
});

test('a ring that winds both ways, or has a hole, is not summed with its neighbours', () => {
  const bowTie = [ring(2, 2, 8, 6, 8, 2, 2, 6)];
  const frame = [...box(20, 0, 24, 4), ...box(21, 1, 23, 3)];
  expect(area(union(...tiles(20), bowTie, frame))).toBe(412);
});

test('borders cancel within an operand of an intersection or an xor, and not between two', () => {
  const [left, right] = [tiles(20), [box(20, 0, 21, 1), box(19, 0, 20, 1)]];
  expect(intersection(left, right)).toEqual([box(19, 0, 20, 1)]);
  expect(area(xor(left, right))).toBe(400);
});

test('most of what a union hides is not swept', () => {
  const random = seededRandom(1);
  const blobs = times(60, () => [wavy(20 * random(), 20 * random(), 6, 100)]);
  const { result, swept } = run(union, blobs);
  expect(result).toEqual(inAny(blobs));
  expect(swept).toBeLessThan(3000);
});

test('two polygons that occlude each other do not both give way', () => {
  const twins = [[wavy(0, 0, 9, 900)], [wavy(0.01, 0, 9, 900)], [wavy(0, 0, 3, 300)]];
  expect(union(...twins)).toEqual(inAny(twins));
});

test.each([
  [intersection, 'a & b'],
  [difference, 'a - b'],
  [union, 'a | b'],
])('holes and rings that wind twice occlude as they fill: %o', (operation, expression) => {
  const operands = [
    [wavy(0, 0, 10, 800), wavy(2, 0, 4, 300), wavy(9, 3, 3, 200)],
    [[wavy(5, 1, 8, 900, 2)], [wavy(-6, -6, 3, 200)]],
  ];
  const { result, swept } = run(operation, operands);
  expect(result).toEqual(refine(operands).select(expression));
  expect(swept).toBeLessThan(2000);
});

test("under 'auto', what is hidden is left out too, and a crack still closes", () => {
  const blob = [wavy(0, 0, 10, 2000)];
  const hidden = [wavy(1, 1, 3, 2000)];
  const operands = [blob, hidden, box(20, 0, 20.1 + 0.2, 1), box(20.3 + 4e-15, 0, 21, 1)];
  const { result, swept } = run(union, operands, { tolerance: 'auto' });
  expect(result).toEqual([...union(blob), box(20, 0, 21, 1)]);
  expect(swept).toBe(2008);
});

test('thousands of copies of one ring, and of empty rings, are only one square', () => {
  const operands = times(5000, (i) => (i % 2 ? box(0, 0, 1, 1) : [[]]));
  expect(union(operands)).toEqual([box(0, 0, 1, 1)]);
});

test('a job that keeps vertices keeps those of shared borders', () => {
  const feature = { type: 'MultiPolygon', coordinates: tiles(20) };
  const { features } = clip(feature, box(-1, -1, 5, 21), { tolerance: 0 });
  const [[shell]] = features[0].geometry.coordinates;
  expect(shell.filter(([x]) => x === 5)).toHaveLength(21);
});
