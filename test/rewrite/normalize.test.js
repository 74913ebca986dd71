import { expect, test } from 'vitest';
import { naiveControl } from '../../src/rewrite/naive.js';
import { normalize } from '../../src/rewrite/normalize.js';

/** Sorts a list of numbers, and makes them positive. */
const sorting = {
  dartRules: [
    {
      name: 'negate',
      when: (list, x) => list[x] < 0,
      apply: (list, x) => list.splice(x, 1, -list[x]),
    },
  ],
  pairRules: [
    {
      name: 'swap',
      when: (list, x, z) => x + 1 === z && list[x] > list[z],
      apply: (list, x, z) => list.splice(x, 2, list[z], list[x]),
    },
  ],
  darts: (list) => [...list.keys()],
  has: () => true,
};

function run(seed, options) {
  const list = [3, -5, 1, -2, 4];
  const steps = [];
  const count = normalize(list, naiveControl(sorting, seed), {
    onStep: (step) => steps.push(step),
    ...options,
  });
  return { list, steps, count };
}

test('every order reaches the normal form, and reports each step', () => {
  for (const seed of [1, 2, 3]) {
    const { list, steps, count } = run(seed);
    expect([list, steps.length]).toEqual([[1, 2, 3, 4, 5], count]);
    expect(steps.filter(({ rule }) => rule === 'negate')).toHaveLength(2);
  }
});

test('the seed fixes the order', () => {
  expect(run(1).steps).toEqual(run(1).steps);
  expect(
    new Set([1, 2, 3, 4, 5].map((seed) => JSON.stringify(run(seed).steps))).size,
  ).toBeGreaterThan(1);
});

test('a step limit stops the run, and names the rule', () => {
  expect(() => run(1, { maxSteps: 2 })).toThrow(/Rule \w+ still applies after 2 steps/);
});
