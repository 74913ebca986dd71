import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { surfaceRules, surfaceSource } from '../../src/gmap/index.js';
import { BooleanCache } from '../../src/parametric/booleans/cache.js';
import { Evaluation } from '../../src/parametric/evaluation.js';
import { Formulas } from '../../src/parametric/formulas.js';
import { Model } from '../../src/parametric/index.js';
import { IdTrie, ROOT } from '../../src/parametric/naming/id-trie.js';
import { Replayer } from '../../src/parametric/replay.js';
import { fingerprint } from '../gmap/picking.js';
import { pick, upTo } from '../gmap/random-rules.js';
import { addBox, workshop } from './models.js';

const SEEDS = upTo(Number(process.env.FUZZ_MODELS ?? 5));

/** Every link and value, by dart number. */
const dump = (map) =>
  JSON.stringify(
    map
      .darts()
      .map((d) => [
        d,
        upTo(map.dimension + 1).map((i) => map.alpha(i, d)),
        map.get('point', d),
        map.get('color', d),
      ]),
  );

const dumpAll = ({ bodies }) => [...bodies].map(([name, map]) => [name, dump(map)]);

/** Tries random rules at random darts until one applies. */
function addRandomStep(model, random, { at = model.steps.length, names = model.rules.names } = {}) {
  const [body, map] = pick([...model.evaluate({ upTo: at }).bodies], random) ?? ['main'];
  const darts = map?.darts() ?? [];
  for (;;) {
    const { name: rule, hooks, parameters } = model.rules.describe(pick(names, random));
    const isLarge = hooks[0]?.orbit.length > model.rules.dimension;
    if (
      hooks.length > 0 &&
      (darts.length === 0 || (isLarge && (darts.length > 60 || random() < 0.7)))
    )
      continue;
    const values = {
      by: [random(), 'size', random()],
      tint: [random(), 0, 1],
      at: [9 * random(), 0, 0],
      size: 'size',
      width: 1,
      depth: 2,
    };
    const params = Object.fromEntries(parameters.map(({ name }) => [name, values[name]]));
    const on = hooks.map(() => pick(darts, random));
    try {
      return model.add({ body, rule, on, params }, { at });
    } catch (error) {
      if (error.code !== 'RULE_REFUSED') throw error;
    }
  }
}

function ofRules(library, random) {
  const model = new Model({ library, parameters: { size: 1 } });
  model.add({ rule: 'createSquare' });
  model.add({ rule: 'extrudeFace', on: [0] });
  for (const _ of upTo(16)) addRandomStep(model, random);
  return model;
}

/** Local rules on a solid: many names, of which an edit reaches some. */
function ofSolid(random) {
  const model = new Model({ library: 'surface', parameters: { size: 1 } });
  model.add({
    feature: 'cylinder',
    params: { radius: 2, height: 'size', segments: 'floor(size) + 2' },
  });
  const names = ['triangulate', 'insertVertex', 'roundVertex', 'insertEdge', 'removeEdge', 'paint'];
  for (const _ of upTo(40)) addRandomStep(model, random, { names });
  return model;
}

const TAME_RULES = ['triangulate', 'insertVertex', 'paint', 'roundVertexDug', 'growPrism'];

function ofBooleans(random) {
  const model = workshop({ size: 1 });
  const digit = (n) => Math.floor(random() * n);
  addBox(model, 'main', [0, 0, 0], [6, 6, 3]);
  for (const _ of upTo(3)) {
    const sizes = pick(
      [
        [1, 8, 2],
        [8, 1, 2],
        [2, 2, 5],
        ['size', 2, 2],
      ],
      random,
    );
    addBox(
      model,
      'tool',
      [sizes[0] === 8 ? -1 : digit(6), sizes[1] === 8 ? -1 : digit(6), digit(4) - 1],
      sizes,
    );
    model.add({
      boolean: pick(['difference', 'difference', 'union', 'xor'], random),
      with: ['tool'],
    });
    for (const _ of upTo(2)) addRandomStep(model, random, { names: TAME_RULES });
  }
  return model;
}

/** Makes a random edit, and gives another edit that undoes it. */
function edit(model, random) {
  const from = Math.floor(random() * model.steps.length);
  const { key } = model.steps[from];
  const { size } = model.parameters;
  const choice = random();
  if (choice < 0.35) {
    model.move(key, Math.floor(random() * model.steps.length));
    return () => model.move(key, from);
  }
  if (choice < 0.7) {
    const added = addRandomStep(model, random, { at: from });
    return () => model.remove(added);
  }
  if (choice < 0.85) {
    model.setParameter('size', size === 1 ? 2.5 : 1);
    return () => model.setParameter('size', size);
  }
  model.remove(key);
  return () => model.undo();
}

/** It keeps no id, so each gets a matching tree from the start. */
class NoTrie extends IdTrie {
  endOf() {
    return ROOT;
  }
}

/** A replay that takes no shortcut. */
function followed(model) {
  const replayer = new Replayer(model.steps, model.rules, new NoTrie(), new BooleanCache());
  return new Evaluation(replayer, new Formulas(model.parameters));
}

describe.each([
  ['surface rules', (random) => ofRules('surface', random), SEEDS],
  ['volume rules', (random) => ofRules('volume', random), SEEDS],
  ['rules on a solid', ofSolid, SEEDS],
  ['booleans', ofBooleans, SEEDS.slice(0, Math.ceil(SEEDS.length / 2))],
])('random histories of %s', (_, build, seeds) => {
  const models = () =>
    seeds
      .map((seed) => [seededRandom(seed), `seed ${seed}`])
      .map(([random, seed]) => [build(random), random, seed]);

  test('give the same map when they are saved, loaded and replayed', () => {
    for (const [model, , seed] of models()) {
      const recorded = [['main', dump(model.map('main'))]];
      const loaded = Model.load(model.save());
      expect(dumpAll(loaded.evaluate()), seed).toEqual(recorded);
      expect(dumpAll(followed(loaded)), seed).toEqual(recorded);
      expect(loaded.save(), seed).toBe(model.save());
    }
  });

  test('stay valid under an edit, and are the same after its inverse', () => {
    for (const [model, random, seed] of models()) {
      const original = dumpAll(model.evaluate());
      for (const _ of upTo(3)) {
        const takeBack = edit(model, random);
        const result = model.evaluate();
        for (const map of result.bodies.values()) expect(map.check(), seed).toEqual([]);
        for (const { status, reason } of result.report)
          expect(status === 'applied', seed).toBe(!reason);
        takeBack();
        expect(dumpAll(model.evaluate()), seed).toEqual(original);
      }
    }
  });

  test('give, after each of many edits, what a fresh replay with no shortcut gives', () => {
    for (const [model, random, seed] of models()) {
      for (const _ of upTo(4)) {
        edit(model, random);
        const [result, fresh] = [model.evaluate(), followed(Model.load(model.save()))];
        expect(dumpAll(result), seed).toEqual(dumpAll(fresh));
        expect(JSON.stringify(result.report), seed).toBe(JSON.stringify(fresh.report));
      }
    }
  });

  test('are not disturbed by steps on another body, wherever those go', () => {
    for (const [model, random, seed] of models()) {
      const original = dump(model.map('main'));
      const place = () => Math.floor(random() * model.steps.length);
      const square = model.add({ body: 'other', rule: 'createSquare' });
      const cut = model.add({ body: 'other', rule: 'triangulate', on: [0] });
      for (const key of [square, cut]) model.move(key, place());
      expect(dump(model.evaluate().map('main')), seed).toBe(original);
    }
  });

  test('land where a step was picked, after any edits', () => {
    for (const [model, random, seed] of models()) {
      for (const _ of upTo(2)) edit(model, random);
      for (const _ of upTo(3)) addRandomStep(model, random);
      const result = Model.load(model.save()).evaluate();
      const recorded = [...result.bodies.keys()].map((name) => [name, dump(model.map(name))]);
      expect(dumpAll(result), seed).toEqual(recorded);
    }
  });
});

test('ids that wait for an application which is refused go where their trees would', () => {
  const rules = `rule fan
    match   hook a<0,1>
    rewrite a<0,_> -1- b<_,2> -0- c<1,2>
    when    mean(point<0,1>(a)).x > 0.3
    set     c.point = mean(point<0,1>(a))`;
  const model = new Model({ library: 'surface', rules });
  model.add({ rule: 'createSquare' });
  model.add({ rule: 'fan', on: [0] });
  for (const dart of model.map().darts())
    model.add({ rule: 'moveVertex', on: [dart], params: { by: [0, 0, 1] } });
  model.add({ rule: 'triangulate', on: [0] }, { at: 1 });
  const { report } = model.evaluate();
  expect(report[2]).toMatchObject({ status: 'partial', applications: 3 });
  expect(report).toEqual(followed(model).report);
});

test('renumbering the darts changes nothing', () => {
  // Created darts are numbered in the order in which the rule first mentions their nodes.
  const reversed = surfaceRules.names.reduce((source, name) => {
    const { text, right } = surfaceRules.describe(name);
    const mentions = right.nodes
      .map((node) => `${node.name}, `)
      .reverse()
      .join('');
    return source.replace(text, text.replace('rewrite ', `rewrite ${mentions}`));
  }, surfaceSource);
  let renumberings = 0;
  for (const seed of SEEDS) {
    const random = seededRandom(seed);
    const model = ofRules('surface', random);
    for (const _ of upTo(2)) edit(model, random);
    const other = Model.load({ ...model.toJSON(), library: undefined, rules: reversed });
    const [map, renumbered] = [model, other].map((each) => each.evaluate().map());
    expect(fingerprint(renumbered), `seed ${seed}`).toEqual(fingerprint(map));
    renumberings += Number(dump(renumbered) !== dump(map));
  }
  expect(renumberings).toBeGreaterThan(SEEDS.length / 2);
});
