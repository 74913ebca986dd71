import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { compareMaps } from './brute-force.js';
import { allTypes, baseRules, pick, randomMap, randomRule, upTo } from './random-rules.js';

const RULES_PER_DIMENSION = Number(process.env.FUZZ_RULES ?? 70);
const FRESH = 1000;

/** Applications of random checked rules to random maps. */
function* applications(dimension) {
  const random = seededRandom(dimension);
  for (let count = 0; count < RULES_PER_DIMENSION; count++) {
    const rules = randomRule(baseRules(dimension, random), random);
    const rule = rules.describe('r');
    for (const before of upTo(4).map(() => randomMap(rules, random))) {
      const darts = before.darts();
      const hooks = upTo(40)
        .map(() => rule.hooks.map(() => pick(darts, random)))
        .find((choice) => !before.refusal('r', choice, { fresh: FRESH }));
      if (!hooks) continue;
      const after = before.clone();
      const { events } = after.apply('r', hooks, { fresh: FRESH }, { events: allTypes(dimension) });
      const { match } = after.application;
      const dartsOf = (name) =>
        upTo(match.rows).map((row) => match.dart(match.scheme.shape.names.indexOf(name), row));
      yield { rule, before, after, events, dartsOf };
    }
  }
}

const spell = ({ kind, before, after }) => `${kind} ${before.toSorted()} > ${after.toSorted()}`;

/** What is wrong with the events and the verdicts for one orbit type. */
function eventFaults({ before, after, events, dartsOf }, links) {
  const { events: truth, olds, news, changed } = compareMaps(before, after, links);
  const reported = events
    .filter(({ orbit }) => `${orbit}` === `${links}`)
    .map((e) => ({
      ...e,
      before: e.before.map((d) => olds.get(d)),
      after: e.after.map((d) => news.get(d)),
    }));
  const [got, wanted] = [reported, truth].map((list) => list.map(spell).sort().join('; '));
  const faults = got === wanted ? [] : [`<${links}>: ${got}, not ${wanted}`];
  const befalls = (kind, dart) => {
    if (kind === 'unchanged') return olds.has(dart) && !changed.has(olds.get(dart));
    const [side, names] =
      kind === 'created' || kind === 'merged' ? ['after', news] : ['before', olds];
    return truth.some((event) => event.kind === kind && event[side].includes(names.get(dart)));
  };
  for (const { orbit, nodes, source, ...verdicts } of after.rules.bulletinBoard('r', [links])) {
    for (const [kind, verdict] of Object.entries(verdicts)) {
      const wrong = (dart) =>
        verdict !== 'confirm' && befalls(kind, dart) !== (verdict === 'certain');
      if (nodes.flatMap(dartsOf).some(wrong)) faults.push(`<${links}>: ${kind} is not ${verdict}`);
    }
  }
  return faults;
}

/** An orbit holds the value of its `set`, or else that of its old darts, or else the default. */
function valueFaults({ rule, before, after, dartsOf }, { name, orbit }) {
  const setters = rule.right.nodes.filter(({ sets }) => sets.includes(name));
  const set = new Set(setters.flatMap((node) => dartsOf(node.name)));
  return after.orbits(orbit).flatMap((dart) => {
    const darts = after.orbit(dart, orbit);
    const old = darts.filter((d) => before.has(d)).map((d) => before.get(name, d));
    const wanted = darts.some((d) => set.has(d)) ? [FRESH] : old.length > 0 ? old : [-1];
    return wanted.every((value) => value === after.get(name, dart)) ? [] : [`${name} at ${dart}`];
  });
}

describe.each([1, 2, 3, 4])('random rules that pass the checks, in dimension %i', (dimension) => {
  test('keep maps valid, and their events and verdicts agree with brute force', () => {
    const kinds = new Set();
    let count = 0;
    for (const applied of applications(dimension)) {
      const { rule, after, events } = applied;
      expect(after.check(), rule.text).toEqual([]);
      const faults = [
        ...allTypes(dimension).flatMap((links) => eventFaults(applied, links)),
        ...after.rules.embeddings.flatMap((embedding) => valueFaults(applied, embedding)),
      ];
      expect(faults, rule.text).toEqual([]);
      for (const { kind } of events) kinds.add(kind);
      count++;
    }
    expect(count).toBeGreaterThan(RULES_PER_DIMENSION);
    expect([...kinds].sort()).toEqual(['created', 'deleted', 'merged', 'modified', 'split']);
  });
});
