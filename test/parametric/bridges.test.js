// A bridge ties a hole to its face's outline. It moves with the values, and must not take a step along.
import { describe, expect, test } from 'vitest';
import { volumeOf } from '../../src/gmap/index.js';
import { Model } from '../../src/parametric/index.js';
import { block, cut, landing, mark } from './landing.js';

const CORNERS = [
  [0, 0],
  [10, 0],
  [0, 6],
  [10, 6],
];
const MOVES = [{}, { x: 1, y: 3 }, { x: 7, y: 1 }, { x: 7, y: 3 }];
const BENT = [expect.stringContaining('takes the bridge to a hole for an edge')];

function drilled(rules = '') {
  const model = block({ x: 2, y: 1 });
  model.setRules(rules);
  cut(model, ['x', 'y', -1], [2, 2, 9]);
  return model;
}

function bridgeOnTop(model) {
  const map = model.map();
  const top = map.cell(2, model.cellNear(2, [9, 5, 4]));
  return top.filter((dart) => top.includes(map.alpha(2, dart)));
}

describe('a vertex that a file names by a dart on a bridge', () => {
  /** A model for each such dart at the hole or at the outline, and the point that it means. */
  function picks(isAtHole) {
    const model = drilled();
    return bridgeOnTop(model).flatMap((dart) => {
      const point = model.map().get('point', dart);
      if (point[0] % 10 > 0 !== isAtHole) return [];
      const copy = Model.load(model.save());
      copy.add({ rule: 'paint', on: [{ dart, orbit: [] }] });
      const json = copy.toJSON();
      json.steps.at(-1).on[0].orbit = [1, 2, 3];
      return [[Model.load(json), point, dart]];
    });
  }

  test('stays at its corner of the outline when the hole moves', () => {
    expect(picks(false)).toHaveLength(2);
    for (const [model, point] of picks(false))
      for (const set of MOVES) expect(landing(model, 0, set)).toEqual([[point], []]);
  });

  test('is in doubt at a corner of the hole', () => {
    expect(picks(true)).toHaveLength(2);
    for (const [model] of picks(true))
      for (const set of MOVES)
        expect(landing(model, 0, set)[1]).toEqual([expect.stringContaining('pick it again')]);
  });

  test('stays at its corner of the hole if the dart was the least of the vertex', () => {
    const [[model, [x, y]]] = picks(true).filter(([, , dart]) => dart % 2 === 1);
    expect(landing(model, 0)[0]).toEqual([[x, y, 4]]);
    expect(landing(model, 0, { x: 7, y: 3 })[0]).toEqual([[x + 5, y + 2, 4]]);
  });
});

describe('a prism on a face with a hole', () => {
  function raised() {
    const model = drilled();
    model.add({ rule: 'growPrism', on: [model.cellNear(2, [9, 5, 4])] });
    return model;
  }

  test('keeps each upright edge at its corner, whichever dart was picked', () => {
    const model = raised();
    expect(model.evaluate().warnings).toEqual([]);
    for (const [x, y] of CORNERS) {
      for (const dart of model.map().cell(1, model.cellNear(1, [x, y, 4.5]))) {
        const copy = Model.load(model.save());
        copy.add({ rule: 'paint', on: [{ dart, orbit: [0, 2, 3] }] });
        for (const set of MOVES) expect(landing(copy, 1, set)[0]).toEqual([[x, y, 4.5]]);
      }
    }
  });

  test.each([
    ['rounding', (model, x, y) => ({ rule: 'roundVertexDug', on: [model.cellNear(0, [x, y, 5])] })],
    [
      'chamfer',
      (model, x, y) => ({
        feature: 'chamfer',
        on: [model.cellNear(1, [x, y, 4.5])],
        params: { distance: 0.5 },
      }),
    ],
  ])('has a %s in doubt just where the walls on the bridge end', (_, stepAt) => {
    const plain = drilled();
    const ends = bridgeOnTop(plain).map((dart) => `${plain.map().get('point', dart)}`);
    for (const [x, y] of CORNERS) {
      const model = raised();
      model.add(stepAt(model, x, y));
      const warnings = model
        .evaluate()
        .report.at(-1)
        .warnings.filter((text) => /bridge/.test(text));
      expect(warnings).toEqual(ends.includes(`${x},${y},4`) ? BENT : []);
    }
  });
});

test('a rule that draws new edges in a face with a hole is in doubt', () => {
  const model = drilled();
  model.add({ rule: 'triangulate', on: [model.cellNear(2, [9, 5, 4])] });
  expect(model.evaluate().report.at(-1).warnings).toEqual(BENT);
});

test('an edge across a face with a hole is in doubt, though it does not touch the bridge', () => {
  const model = drilled();
  const map = model.map();
  const bridge = bridgeOnTop(model);
  const [a, b] = map
    .cell(2, bridge[0])
    .filter((dart) => dart % 2 === 0 && map.get('point', dart)[0] % 10 === 0)
    .filter((dart) => !bridge.includes(dart) && !bridge.includes(map.alpha(1, dart)));
  model.add({ rule: 'insertEdge', on: [a, map.alpha(1, b)] });
  expect(model.evaluate().report.at(-1).warnings).toEqual(BENT);
});

test('a step on a bridge itself is in doubt', () => {
  const model = drilled();
  model.add({ rule: 'paint', on: [{ dart: bridgeOnTop(model)[0], orbit: [0, 2, 3] }] });
  expect(landing(model, 1)[1]).toEqual([expect.stringContaining('picked on the bridge')]);
  mark(model, 2, [9, 5, 4]);
  expect(landing(model, 2)[1]).toEqual([]);
});

test("a rounding does not see the bridges of a rule's copy either", () => {
  const rules = `rule copy
    match   hook a<0,1,2,3>
    rewrite a<0,1,2,3>, b<0,1,2,3>
    set     b.point = a.point + vec3(0, 0, 10)`;
  for (const [x, y] of CORNERS) {
    const model = drilled(rules);
    model.add({ rule: 'copy', on: [0] });
    model.add({ rule: 'roundVertexDug', on: [model.cellNear(0, [x, y, 14])] });
    expect(volumeOf(model.map())).toBeCloseTo(2 * 224 - (2.5 * 1.5 * 1) / 6, 9);
  }
});
