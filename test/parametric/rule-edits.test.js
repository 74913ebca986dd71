// Edits to histories of rules, after which a step must land on its cell or say that it is in doubt.
import { describe, expect, test } from 'vitest';
import { Model } from '../../src/parametric/index.js';
import { block, cut, landing, mark } from './landing.js';

const FAN = (spoke, centre) => `rule fan
  match   hook a<0,1>
  rewrite a<0,_> -1- ${spoke}<_,2> -0- ${centre}<1,2>
  set     ${centre}.point = mean(point<0,1>(a))`;

function square(rules) {
  const model = new Model({ library: 'surface', rules });
  model.add({ rule: 'createSquare', params: { size: 4 } });
  return model;
}

/** The dart at one point of the plane whose edge leads to another. */
function dartOf(map, from, to) {
  const isAt = (dart, point) => `${map.get('point', dart)}` === `${point},0`;
  return map.darts().find((dart) => isAt(dart, from) && isAt(map.alpha(0, dart), to));
}

/** A copy of a model for each dart of the face at a point, with a step that paints it. */
function painted(model, point) {
  return model
    .map()
    .cell(2, model.cellNear(2, point))
    .map((dart) => {
      const copy = Model.load(model.save());
      copy.add({ rule: 'paint', on: [dart] });
      return copy;
    });
}

const doubtsOf = (model) => landing(model, 2)[1];

test('a face is in doubt when a cut that it knew would give it the other side too', () => {
  const model = square();
  model.add({ rule: 'insertVertex', on: [model.cellNear(1, [2, 4, 0])] });
  const map = model.evaluate().map();
  const chordFrom = (from, to) => ({
    rule: 'insertEdge',
    on: [dartOf(map, from, to), dartOf(map, [2, 4], [4, 4])],
  });
  model.add(chordFrom([4, 0], [4, 4]));
  for (const copy of painted(model, [1, 1, 0])) {
    copy.add(chordFrom([0, 0], [4, 0]), { at: 2 });
    const [faces, warnings] = landing(copy, 2);
    expect(warnings.length > 0).toBe(faces.length === 3);
  }
});

test('a small face is in doubt when the two subdivisions that made it change places', () => {
  const model = square();
  const [first, second] = [0, 0].map((dart) => model.add({ rule: 'subdivideQuad', on: [dart] }));
  for (const copy of painted(model, [2.5, 3.5, 0])) {
    copy.move(second, { before: first });
    expect(doubtsOf(copy)).toContainEqual(expect.stringContaining('divide'));
  }
});

test('a merged face becomes both its parts when the merging step is deleted', () => {
  const model = square();
  model.add({ rule: 'subdivideQuad', on: [0] });
  const merge = model.add({ rule: 'removeEdge', on: [model.cellNear(1, [2, 1, 0])] });
  for (const copy of painted(model, [1, 1, 0])) {
    copy.remove(merge);
    expect(landing(copy, 2)[0]).toEqual([
      [1, 1, 0],
      [3, 1, 0],
    ]);
  }
});

test('a hook is in doubt when a new step halves its edge', () => {
  const model = square();
  model.add({ rule: 'createSquare', params: { size: 4, at: [5, 0, 0] } });
  const on = [4, 5].map((x) => dartOf(model.map(), [x, 0], [x, 4]));
  model.add({ rule: 'sew2', on });
  model.add({ rule: 'triangulate', on: [model.cellNear(2, [1, 1, 0])] });
  model.add(
    { rule: 'insertVertex', on: [dartOf(model.evaluate({ upTo: 2 }).map(), [0, 0], [0, 4])] },
    { at: 2 },
  );
  expect(model.evaluate().warnings).toEqual([]);
  model.add({ rule: 'insertVertex', on: [on[0]] }, { at: 2 });
  expect(model.evaluate().warnings).toEqual([expect.stringContaining('changed the edge')]);
});

describe('a face of a dual', () => {
  const rules = `rule dualIf(use: bool)
    match   hook a<0,1,2>!3
    rewrite a<2,1,0>!3
    when    use
    set     a.point = mean(point<0,1>(a))
    set     a.color = mean(color<1,2>(a))`;

  test.each([
    ['deleted', (model, key) => model.remove(key)],
    ['replaced', (model, key) => model.replace(key, { feature: 'rotate', params: { angle: 0 } })],
    ['later', (model, key) => model.move(key, 2)],
    ['refused', (model) => model.setParameter('use', false)],
  ])('is gone when the dual is %s', (_, edit) => {
    const model = block({ use: true });
    model.setRules(rules);
    const dual = model.add({ rule: 'dualIf', on: [0], params: { use: 'use' } });
    const paint = mark(model, 2, [7, 4, 3]);
    edit(model, dual);
    expect(model.evaluate().skipped).toContain(paint);
  });
});

describe('a step that is replaced', () => {
  test('leaves a face in doubt that it now divides otherwise', () => {
    const model = square();
    const key = model.add({ rule: 'triangulate', on: [0] });
    model.add({ rule: 'paint', on: [dartOf(model.map(), [0, 0], [4, 0])] });
    model.replace(key, { rule: 'subdivideQuad', on: [0] });
    expect(doubtsOf(model)).toContainEqual(expect.stringContaining('has another rule now'));
    model.replace(key, { rule: 'triangulate', on: [0] });
    expect(landing(model, 2)).toEqual([[[2, 2 / 3, 0]], []]);
  });

  test('twice gives a cell of the first rule to no other, and gives it back to that one', () => {
    const model = square();
    const key = model.add({ rule: 'triangulate', on: [0] });
    const paint = model.add({
      rule: 'paint',
      on: [{ dart: model.cellNear(1, [1, 1, 0]), orbit: [0, 2] }],
    });
    model.replace(key, { feature: 'rotate', params: { angle: 0 } });
    model.replace(key, { rule: 'subdivideQuad', on: [0] });
    expect(model.evaluate().skipped).toEqual([paint]);
    model.replace(key, { rule: 'triangulate', on: [0] });
    expect(landing(model, 1)).toEqual([[[1, 1, 0]], []]);
  });

  test('by a cut across a face that it had left alone gives a step both halves', () => {
    const model = square();
    const map = model.evaluate().map();
    const key = model.add({ rule: 'translate', on: [0], params: { by: [0, 0, 0] } });
    const on = [dartOf(map, [0, 0], [4, 0]), dartOf(map, [4, 4], [4, 0])];
    for (const copy of painted(model, [1, 1, 0])) {
      copy.replace(key, { rule: 'insertEdge', on });
      expect(landing(copy, 2)[0]).toHaveLength(2);
    }
  });
});

test('a node that new rules link otherwise is not taken for the old one', () => {
  const model = square(FAN('b', 'c'));
  model.add({ rule: 'fan', on: [0] });
  const key = model.add({
    rule: 'moveVertex',
    on: [model.cellNear(0, [2, 2, 0])],
    params: { by: [0, 0, 1] },
  });
  model.setRules(`# The same rule.\n${FAN('b', 'c')}`);
  expect(model.evaluate().skipped).toEqual([]);
  model.setRules(FAN('c', 'b'));
  expect(model.evaluate().skipped).toEqual([key]);
  model.setRules(FAN('b', 'c'));
  expect(landing(model, 0)).toEqual([[[2, 2, 1]], []]);
});

describe('a rule on a whole lump', () => {
  const lift = (model, point) =>
    model.add({ rule: 'translate', on: [model.cellNear(2, point)], params: { by: [0, 0, 9] } });

  /** How far along x the lifted part reaches, and whether the last step is in doubt. */
  function lifted(model, set) {
    const result = model.evaluate({ set });
    const map = result.map('main');
    const points = map.cells(0).map((dart) => map.get('point', dart));
    const xs = points.filter(([, , z]) => z > 8).map(([x]) => x);
    return [Math.min(...xs), Math.max(...xs), result.report.at(-1).warnings.length > 0];
  }

  test('does not go in silence with a pocket that slides to another lump', () => {
    const model = block({ x: 8, at: 4 });
    const pocket = cut(model, ['x', 2, 3], [1, 1, 2]);
    cut(model, ['at', -1, -1], [1, 8, 6]);
    lift(model, [8.5, 2.5, 3]);
    expect(lifted(model)).toEqual([5, 10, false]);
    expect(lifted(model, { x: 1 })[2]).toBe(true);
    expect(lifted(model, { at: 9.5 })[2]).toBe(true);
    model.remove(pocket);
    expect(lifted(model)).toEqual([5, 10, false]);
  });

  test('is in doubt when its lump is joined to the rest again', () => {
    const model = block({ floor: -1 });
    cut(model, [8, -1, 'floor'], [1, 8, 6]);
    lift(model, [10, 3, 1]);
    expect(lifted(model)).toEqual([9, 10, false]);
    expect(lifted(model, { floor: 2 })).toEqual([0, 10, true]);
  });

  test('is sure of a body that was cut in two and has lost its offcut', () => {
    const model = block();
    cut(model, [8, -1, -1], [1, 8, 6]);
    model.add({ rule: 'deleteComponent', on: [model.cellNear(2, [10, 3, 1])] });
    lift(model, [0, 3, 1]);
    expect(lifted(model)).toEqual([0, 8, false]);
  });

  test('does not mind which facet of a solid it finds', () => {
    const model = new Model({ parameters: { segments: 8 } });
    model.add({ feature: 'cylinder', params: { radius: 2, height: 1, segments: 'segments' } });
    cut(model, [0, 0, 0.5], [1, 1, 1]);
    lift(model, [2, 0.5, 0.25]);
    expect(lifted(model, { segments: 16 })).toEqual([-2, 2, false]);
  });

  test('takes every part of a body that comes apart', () => {
    const model = block({ floor: 2 });
    cut(model, [4, -1, 'floor'], [1, 8, 6]);
    lift(model, [0, 3, 1]);
    expect(lifted(model, { floor: 1 })).toEqual([0, 10, false]);
    expect(lifted(model, { floor: -1 })).toEqual([0, 10, true]);
  });
});
