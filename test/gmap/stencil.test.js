import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { GMap, surfaceRules, volumeRules, writeMap } from '../../src/gmap/index.js';
import { baseRules, pick, randomMap, randomRule, upTo } from './random-rules.js';

/** More applications than go by before a stencil is made. */
const RUN = 132;

/** Applies a rule to one map throughout, and to a new clone each time, which never has a stencil. */
function expectAlike(map, rule, places, paramsAt = () => ({})) {
  let plain = map.clone();
  for (const [k, hooks] of places.entries()) {
    plain = plain.clone();
    for (const each of [map, plain]) each.apply(rule, hooks, paramsAt(k));
  }
  expect(map.check()).toEqual([]);
  expect(writeMap(map), map.rules.describe(rule).text).toBe(writeMap(plain));
}

test.each([2, 3])('a run of a random rule gives what single steps do, in dimension %i', (n) => {
  const random = seededRandom(n);
  for (let runs = 0; runs < 8; ) {
    const rules = randomRule(baseRules(n, random), random);
    const seed = Math.floor(1e6 * random());
    const map = randomMap(rules, seededRandom(seed));
    const darts = map.darts();
    const hooks = upTo(40)
      .map(() => rules.describe('r').hooks.map(() => pick(darts, random)))
      .find((choice) => !map.refusal('r', choice, { fresh: 0 }));
    if (!hooks) continue;
    for (let copy = 1; copy < RUN; copy++) randomMap(rules, seededRandom(seed), map);
    const places = upTo(RUN).map((copy) => hooks.map((dart) => dart + copy * darts.length));
    expectAlike(map, 'r', places, (k) => ({ fresh: -2 - k }));
    runs++;
  }
});

test.each([
  ['triangulate', 2, volumeRules],
  ['insertVertex', 1, volumeRules],
  ['growPrism', 2, volumeRules],
  ['roundVertex', 0, surfaceRules],
])('%s on every cell gives what single steps do, as the shapes change', (rule, i, rules) => {
  const map = new GMap(rules);
  map.apply('createSquare');
  map.apply('extrudeFace', [0]);
  for (let round = 0; round < 3; round++) map.apply('subdivideQuad', [0]);
  for (const face of map.cells(2)) map.set('color', face, [face / map.dartCount, 0, 0]);
  for (const face of map.cells(2).filter((_, k) => k % 5 === 0)) map.apply('triangulate', [face]);
  expectAlike(
    map,
    rule,
    map.cells(i).map((dart) => [dart]),
  );
});
