import { describe, expect, test } from 'vitest';
import {
  GMap,
  normalizeMap,
  parseRules,
  surfaceRules,
  volumeOf,
  volumeRules,
} from '../../src/gmap/index.js';
import { cellNear, dartNear, fingerprint } from './picking.js';
import { allTypes } from './random-rules.js';

function build(rules, ...names) {
  const map = new GMap(rules);
  for (const name of names)
    map.apply(name, map.darts().slice(0, rules.describe(name).hooks.length));
  return map;
}

const cube = (rules = surfaceRules) => build(rules, 'createSquare', 'extrudeFace');

describe('the library', () => {
  test.each([
    [surfaceRules, 'roundAll', [24, 48, 26]],
    [surfaceRules, 'catmullClark', [26, 48, 24]],
    [surfaceRules, 'dual', [6, 12, 8], 1 / 6],
    [volumeRules, 'triangulateVolume', [9, 20, 18, 6], 1],
    [volumeRules, 'menger', [64, 144, 96, 20], 20 / 27],
    [volumeRules, 'outline', [40, 104, 72, 12], 5 / 32],
  ])('%# on a cube gives the known cells', (rules, name, cells, volume) => {
    const map = build(rules, 'createSquare', 'extrudeFace', name);
    expect([map.cellCounts(), map.check()]).toEqual([cells, []]);
    if (volume) expect(volumeOf(map)).toBeCloseTo(volume, 12);
  });

  test('Catmull-Clark reads the old points while it moves them', () => {
    const map = build(surfaceRules, 'createSquare', 'extrudeFace', 'catmullClark');
    expect(map.get('point', 0)).toEqual([0, 1, 2].map(() => expect.closeTo(2 / 9, 12)));
  });

  test.each([
    [0, true],
    [1, false],
  ])('a square sewn to itself may or may not be orientable', (y, orientable) => {
    const map = build(surfaceRules, 'createSquare');
    map.apply('sew2', [
      dartNear(map, [0, 0, 0], [0, 0.5, 0]),
      dartNear(map, [1, y, 0], [1, 0.5, 0]),
    ]);
    expect(map.isOrientable()).toBe(orientable);
  });
});

describe('applying', () => {
  test.each([
    ['nope', [0], {}, 'UNKNOWN_RULE', 'There is no rule "nope"'],
    ['paint', [], {}, 'WRONG_HOOKS', 'a dart for each hook, [a]'],
    ['paint', 0, {}, 'WRONG_HOOKS', 'takes an array'],
    ['paint', [48], {}, 'UNKNOWN_DART', 'no dart 48'],
    ['paint', [0.5], {}, 'UNKNOWN_DART', 'no dart 0.5'],
    ['paint', [0], { hue: 1 }, 'INVALID_PARAMETER', 'no parameter "hue". It has: tint'],
    ['translate', [0], {}, 'INVALID_PARAMETER', 'needs a value for by'],
    ['translate', [0], { by: [1, Number.NaN, 0] }, 'INVALID_PARAMETER', 'not [1, NaN, 0]'],
    ['extrudeFace', [0], {}, 'RULE_REFUSED', 'a!2 needs dart 0 to be 2-free'],
    ['loop', [0], {}, 'RULE_REFUSED', 'when count(<0,1>(a)) == 6'],
    ['insertEdge', [0, 1], {}, 'RULE_REFUSED', 'b and c would both take dart 1'],
  ])('a refusal of %s says why, and changes nothing', (rule, hooks, params, code, words) => {
    const map = cube();
    const message = expect.stringContaining(words);
    expect(() => map.apply(rule, hooks, params)).toThrow(
      expect.objectContaining({ code, message }),
    );
    expect(fingerprint(map)).toEqual(fingerprint(cube()));
  });

  test('a value that overflows in a late row leaves the early ones alone', () => {
    const map = cube();
    map.set('point', 47, [1e308, 0, 0]);
    expect(map.refusal('translate', [0], { by: [1e308, 0, 0] })).toBe(
      'a value is not finite in "set a.point"',
    );
    expect(map.get('point', 0)).toEqual([0, 0, 0]);
  });

  test('the parts of a split orbit each have their own value', () => {
    const map = build(surfaceRules, 'createSquare', 'unsew1');
    map.set('point', 0, [5, 5, 5]);
    expect([map.get('point', 0), map.get('point', 1)]).toEqual([
      [5, 5, 5],
      [0, 0, 0],
    ]);
  });

  test('values stay right through many rounds of setting', () => {
    const map = cube();
    for (let round = 0; round < 500; round++) map.apply('translate', [0], { by: [1, 0, 0] });
    expect([map.get('point', 0), map.check(), volumeOf(map)]).toEqual([[500, 0, 0], [], 1]);
    expect(map.store.attributes[0].slots).toBeLessThan(200);
  });

  test('compareRows finds a set that depends on the row', () => {
    const map = cube(
      surfaceRules.extend(
        'rule bad match hook a<0,1> rewrite a<0,_> -1- b<_,2> -0- c<1,2> set c.point = a.point',
      ),
    );
    expect(map.refusal('bad', [0], {}, { compareRows: true })).toContain('different values');
    expect(map.refusal('catmullClark', [0], {}, { compareRows: true })).toBeUndefined();
  });

  test('a deleted dart is never used again, until the map is compacted', () => {
    const map = cube();
    map.apply('collapseEdge', [0]);
    map.apply('triangulate', [map.darts()[0]]);
    const [print, last] = [fingerprint(map), map.darts().at(-1)];
    expect(map.has(0)).toBe(false);
    const renamed = map.compact();
    expect([renamed[0], renamed[last], fingerprint(map)]).toEqual([-1, map.dartCount - 1, print]);
    map.apply('roundAll', [0]);
    expect(map.check()).toEqual([]);
  });

  test('a clone is independent, and may have more rules', () => {
    const map = cube();
    const copy = map.clone(
      surfaceRules.extend('rule double match hook a<0,1,2> set a.point = 2 * a.point'),
    );
    copy.apply('double', [0]);
    expect([volumeOf(map), volumeOf(copy)]).toEqual([1, 8]);
    expect(() => map.clone(volumeRules)).toThrow('another dimension');
  });

  test('check finds broken links and values', () => {
    const conditions = (spoil) => {
      const map = cube();
      spoil(map.store);
      return [...new Set(map.check().map(({ condition }) => condition))];
    };
    expect(conditions((store) => store.link(1, 0, 2))).toEqual(['involution']);
    expect(
      conditions((store) => [store.alpha(2, 0), 0].map((dart) => store.link(2, dart, dart))),
    ).toContain('cycle');
    expect(conditions((store) => store.attributes[0].slotOf.fill(0))).toEqual(['embedding']);
  });

  test('extrusions make a hypercube in dimension 4', () => {
    const extrusion = (n) => {
      const labels = (shift) =>
        `<${Array.from({ length: n }, (_, k) => (k < shift - 1 ? k : k === shift - 1 ? '_' : k + 1))}>`;
      const free = [1, 2, 3, 4]
        .filter((i) => i > n)
        .map((i) => `!${i}`)
        .join('');
      const down = Array.from({ length: n + 1 }, (_, k) => n - k);
      const half = (name) =>
        down
          .map((i) => `${name}${i}${labels(i + 1)}${free}`)
          .reduce((chain, node, k) => `${chain} -${down[k - 1]}- ${node}`);
      return `rule extrude${n} match hook a${n}${labels(n + 1)}${n > 0 ? `!${n}` : '!0'}${free} rewrite ${half('a')}, ${half('b')}, a0 -0- b0`;
    };
    const rules = parseRules(
      `dimension 4 rule dart rewrite a!0!1!2!3!4 ${[0, 1, 2, 3].map(extrusion).join(' ')}`,
    );
    const map = build(rules, 'dart', 'extrude0', 'extrude1', 'extrude2', 'extrude3');
    expect([map.cellCounts(), map.check()]).toEqual([[16, 32, 24, 8, 1], []]);
  });
});

describe('events', () => {
  test('triangulating the square of a house gives the log of Gaide et al.', () => {
    const map = build(surfaceRules, 'createSquare');
    map.apply('createTriangle', [], { p: [0, 1, 0], q: [1, 1, 0], r: [0.5, 2, 0] });
    map.apply('sew2', [6, 9]);
    const { events } = map.apply('triangulate', [0], {}, { events: allTypes(2) });
    const log = {};
    for (const { kind, orbit, after } of events) {
      const key = `<${orbit}> ${kind}${after.length > 1 ? ` in ${after.length}` : ''}`;
      log[key] = (log[key] ?? 0) + 1;
    }
    expect(log).toEqual({
      '<> created': 16,
      '<0> created': 8,
      '<1> created': 4,
      '<1> split in 2': 4,
      '<2> created': 8,
      '<0,1> split in 4': 1,
      '<0,2> created': 4,
      '<1,2> created': 1,
      '<1,2> modified': 4,
      '<0,1,2> modified': 1,
    });
  });

  test('the bulletin board has verdicts, and the source of each orbit', () => {
    expect(surfaceRules.bulletinBoard('triangulate', [[1, 2]])).toMatchObject([
      { nodes: ['a'], source: [1, 2], modified: 'certain', split: 'none' },
      { nodes: ['c'], source: [0, 1], created: 'certain' },
    ]);
    expect(
      surfaceRules
        .bulletinBoard('unsew2', [
          [0, 2],
          [0, 1, 2],
        ])
        .map(({ split }) => split),
    ).toEqual(['certain', 'certain', 'confirm', 'confirm']);
  });

  test('a doubt about a large component is settled without walking it', () => {
    const map = build(
      surfaceRules,
      'createSquare',
      'extrudeFace',
      ...Array(4).fill('subdivideQuad'),
    );
    const edge = cellNear(map, 1, [0.5, 0.53, 0]);
    const { alpha } = map.store;
    let reads = 0;
    map.store.alpha = (i, dart) => reads++ >= 0 && alpha.call(map.store, i, dart);
    const { events } = map.apply('unsew2', [edge], {}, { events: [[0, 1, 2]] });
    expect(events.map(({ kind }) => kind)).toEqual(['modified']);
    expect(reads).toBeLessThan(map.dartCount / 50);
  });
});

describe('normalizing', () => {
  const rules = surfaceRules.extend(`rule halve(most: number)
    match hook a<0,2> rewrite a<_,2> -0- b<1,2>
    when length(a.point - a@0.point) > most
    set b.point = mean(point<0>(a))
    rule zip match hook a<0>!2, hook b<0>!2 rewrite a<0> -2- b<0>
    when a.point == b.point set a.point = a.point`);

  test.each([undefined, 1, 2])('reaches one normal form in any order (seed %s)', (seed) => {
    const map = cube(rules);
    const fired = [];
    const steps = normalizeMap(
      map,
      { rule: 'halve', params: { most: 0.3 } },
      { seed, onStep: ({ rule }) => fired.push(rule) },
    );
    expect([steps, fired.length, map.cellCounts()]).toEqual([36, 36, [44, 48, 6]]);
    expect([normalizeMap(map, 'removeVertex', { seed }), fingerprint(map)]).toEqual([
      36,
      fingerprint(cube()),
    ]);
  });

  test('a rule with two hooks is tried on pairs', () => {
    const map = cube(rules);
    expect([normalizeMap(map, 'unsew2'), normalizeMap(map, 'zip'), map.cellCounts()]).toEqual([
      12,
      12,
      [8, 12, 6],
    ]);
  });

  test('a rule that never ends stops at the limit, with a valid map', () => {
    const map = cube();
    expect(() => normalizeMap(map, 'triangulate', { maxSteps: 50 })).toThrow('after 50 steps');
    expect(map.check()).toEqual([]);
  });
});
