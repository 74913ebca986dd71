// Edits after which a step once landed on another cell, or on more, and said nothing.
import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { toMesh, volumeOf } from '../../src/gmap/index.js';
import { Model } from '../../src/parametric/index.js';
import { centre } from '../gmap/picking.js';
import { block, cut, landing, mark } from './landing.js';

test('a new boolean does not spread an edge to another between the same two faces', () => {
  const model = block();
  cut(model, [4, -1, 3], [2, 3, 2]);
  mark(model, 1, [2, 0, 4]);
  cut(model, [4, 4, -1], [1, 1, 9], model.steps.length - 1);
  expect(landing(model, 1)).toEqual([[[2, 0, 4]], []]);
});

test('a vertex stays itself when the last boolean before it is skipped', () => {
  const model = block({ size: 1 });
  const slot = cut(model, [4, -1, 3], [2, 8, 2]);
  cut(model, [1, 1, -1], ['size', 1, 2]);
  mark(model, 0, [4, 0, 4]);
  expect(landing(model, 0, { size: 0 })).toEqual([[[4, 0, 4]], []]);
  model.remove(slot);
  expect(landing(model, 0, { size: 0 })).toEqual([[], []]);
});

test('a boolean that moves before the step which made its face leaves its piece in doubt', () => {
  const model = block();
  const halving = model.add({ rule: 'insertVertex', on: [model.cellNear(1, [5, 0, 4])] });
  const slot = cut(model, [2, -1, 3], [1, 8, 2]);
  mark(model, 1, [4, 0, 4]);
  expect(landing(model, 1)).toEqual([[[4, 0, 4]], []]);
  model.move(slot, { before: halving });
  expect(landing(model, 1)[1]).toEqual([expect.stringContaining('may divide its cell otherwise')]);
});

test('the pieces of a face that has become one with another are in doubt', () => {
  const model = block({ width: 1 });
  model.add({ body: 'tool', feature: 'box', params: { at: [1, -1, -1], size: ['width', 3, 6] } });
  model.add({ body: 'tool', feature: 'linearPattern', params: { count: 2, by: [4, 0, 0] } });
  model.add({ boolean: 'difference', with: ['tool'] });
  mark(model, 2, [1.5, 2, 2]);
  cut(model, [6, 1, -1], [1, 2, 6], model.steps.length - 1);
  expect(landing(model, 2)).toEqual([[[1.5, 2, 2]], []]);
  expect(landing(model, 2, { width: 4.5 })[1]).toContainEqual(
    expect.stringContaining('its face has become one with another'),
  );
});

test('a side of a sketch follows its parts in silence only while they are in line', () => {
  const model = new Model();
  const sketch = (...more) => [[0, 0], ...more, [4, 0], [4, 4], [0, 4]];
  model.add({ feature: 'extrude', sketch: sketch(), params: { height: 2 } });
  mark(model, 2, [2, 0, 1]);
  model.update(1, { sketch: sketch([2, 0]) });
  expect(landing(model, 2)).toEqual([[[2, 0, 1]], []]);
  model.update(1, { sketch: sketch([2, 1]) });
  expect(landing(model, 2)[1]).toEqual([expect.stringContaining('the side p1-p2 is gone')]);
  model.update(1, { sketch: sketch().toSpliced(1, 1) });
  expect(landing(model, 2)).toEqual([
    [[2, 2, 1]],
    [expect.stringContaining('p1-p3 took its place')],
  ]);
});

test('a step that gets an older body of the same name says so', () => {
  const model = block();
  const drill = (x) => {
    model.add({
      body: 'tool',
      feature: 'cylinder',
      params: { radius: 1, height: 4, at: [x, 3, 0] },
    });
    return model.add({ boolean: 'difference', with: ['tool'] });
  };
  const first = drill(2);
  drill(7);
  model.remove(first);
  expect(model.evaluate().warnings.at(-1)).toBe(
    'Step 5 (difference) is in doubt: step 4 was skipped, so it takes an older body "tool".',
  );
});

test('a node of a replaced rule is not taken for an unlike one of the same name', () => {
  const model = block();
  const on = [model.cellNear(2, [5, 3, 4])];
  const key = model.add({ rule: 'triangulate', on });
  const spoke = model
    .map()
    .darts()
    .find((dart) => model.idOf(dart) === `${model.idOf(on[0]).replace(' 2-a', '')} 2+b`);
  model.add({ rule: 'paint', on: [{ dart: spoke, orbit: [0, 2, 3] }] });
  const meant = landing(model, 1);
  model.replace(key, { rule: 'insertVertex', on });
  expect(model.evaluate().report[2].reason).toContain('step 2, which made it, has changed');
  model.replace(key, { rule: 'triangulate', on });
  expect(landing(model, 1)).toEqual(meant);
});

test('a bridge that a rounding moves does not come to run along the edge of a hole', () => {
  for (const corner of [
    [0, 0, 4],
    [10, 0, 4],
    [0, 6, 4],
    [10, 6, 4],
    [0, 0, 0],
    [10, 0, 0],
    [0, 6, 0],
    [10, 6, 0],
  ]) {
    const model = block();
    cut(model, [2, 2, -1], [1, 1, 9]);
    cut(model, [6.5, 3, -1], [1, 1, 9]);
    model.add({ rule: 'roundVertexDug', on: [model.cellNear(0, corner)] });
    expect(volumeOf(model.map())).toBeCloseTo(232 - (2.5 * 1.5 * 1) / 6, 9);
    expect(inspect(toMesh(model.map())).selfIntersections).toBe(0);
  }
});

test('a mesh that is inside out is chamfered as the solid that it bounds', () => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
  const outward = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];
  for (const indices of [outward, outward.toReversed()]) {
    const model = new Model();
    model.add({ feature: 'mesh', mesh: { positions, indices } });
    model.add({
      feature: 'chamfer',
      on: [model.cellNear(1, [0.5, 0, 0])],
      params: { distance: 0.1 },
    });
    expect(volumeOf(model.map())).toBeCloseTo(1 / 6 - 0.005 * (1 - 0.2 / 3), 12);
  }
});

test('a chamfer that runs into a round hole leaves no lip there', () => {
  const model = block();
  model.add({
    body: 'hole',
    feature: 'cylinder',
    params: { radius: 1, height: 4, at: [5, 0.5, 0] },
  });
  model.add({ boolean: 'difference', with: ['hole'] });
  const on = [2, 8].map((x) => model.cellNear(1, [x, 0, 4]));
  model.add({ feature: 'chamfer', on, params: { distance: 1 } });
  const points = model
    .map()
    .cells(0)
    .map((dart) => model.map().get('point', dart));
  expect(points.filter(([, y, z]) => z > 3 + y + 1e-9)).toEqual([]);
});

test('a face follows the tool that only trimmed it, and an older file is in doubt', () => {
  const model = block({ x: 8 });
  cut(model, [4, 0, 0], [1, 6, 4]);
  cut(model, ['x', 0, 0], [2, 6, 4]);
  const darts = model.map().cell(2, model.cellNear(2, [6, 3, 4]));
  model.add({ rule: 'paint', on: [darts.find((dart) => model.map().get('point', dart)[0] === 8)] });
  expect(landing(model, 2)).toEqual([[[6.5, 3, 4]], []]);
  expect(landing(model, 2, { x: 0 })[0]).toEqual([[3, 3, 4]]);

  const withoutBounds = (_, value) =>
    value?.unlike?.length === 0 ? { ...value, bounds: undefined, unlike: undefined } : value;
  const older = Model.load(JSON.stringify(model, withoutBounds));
  expect(landing(older, 2)).toEqual([[[6.5, 3, 4]], []]);
  expect(landing(older, 2, { x: 0 })[1]).toEqual([expect.stringContaining('bounds another piece')]);
});

test('a piece in a copy follows its tools as one in the original does', () => {
  const model = block({ x: 8 });
  cut(model, [4, 0, 0], [1, 6, 4]);
  model.add({ feature: 'linearPattern', params: { count: 2, by: [0, 10, 0] } });
  cut(model, ['x', 0, 0], [2, 16, 4]);
  mark(model, 2, [6, 13, 4]);
  expect(landing(model, 2, { x: 0 })[0]).toEqual([[3, 13, 4]]);
});

describe('a face that has become one with a flush neighbour', () => {
  /** A pad beside the block, which is as high if `height` is 4. Then all is turned, and drilled. */
  function padded() {
    const model = block({ height: 3, x: 2 });
    model.add({ body: 'pad', feature: 'box', params: { at: [10, 0, 0], size: [5, 6, 'height'] } });
    model.add({ boolean: 'union', with: ['pad'] });
    model.add({ feature: 'rotate', params: { angle: 90 } });
    cut(model, [-4, 'x', -1], [2, 2, 9]);
    return model;
  }

  test.each([
    ['edge', 1, [-3, 2, 4], [-3, 5, 4]],
    ['vertex', 0, [-4, 2, 4], [-4, 5, 4]],
  ])("keeps an %s on its own part in silence, and doubts one on the other's", (_, i, at, moved) => {
    const model = padded();
    mark(model, i, at);
    expect(landing(model, i, { height: 4, x: 5 })).toEqual([[moved], []]);
    expect(landing(model, i, { height: 4, x: 12 })[1]).toEqual([
      expect.stringContaining("lies on that one's part"),
    ]);
  });

  test('leaves an edge in doubt when the two come apart', () => {
    const model = block({ y: 1 });
    cut(model, [1, 1, 3], [6, 2, 2]);
    cut(model, [4, 'y', 3], [5, 2, 2]);
    cut(model, [5, -1, -1], [1, 8, 6]);
    mark(model, 1, [5, 2, 3]);
    expect(landing(model, 1, { y: 3.5 })).toEqual([
      [
        [5, 2, 3],
        [5, 4.5, 3],
      ],
      [expect.stringContaining('come apart')],
    ]);
  });
});

test('a vertex is in doubt if the third face at it is', () => {
  const model = block({ segments: 6 });
  const params = { radius: 2, height: 4, segments: 'segments', at: [5, 0.5, 0] };
  model.add({ body: 'hole', feature: 'cylinder', params });
  model.add({ boolean: 'difference', with: ['hole'] });
  const corner = model.cellNear(0, [3.3, 0, 4]);
  for (const dart of model.map().cell(0, corner))
    model.add({ rule: 'paint', on: [{ dart, orbit: [1, 2, 3] }] });
  const picks = model.evaluate({ set: { segments: 8 } }).report.slice(3);
  expect(picks.filter(({ status, warnings }) => status === 'applied' && !warnings[0])).toEqual([]);
});

test('an edge that a boolean made does not fall back on an older one when a skipped step passes it', () => {
  const model = block({ size: 1 });
  const hole = cut(model, [4, 2, -1], [2, 2, 9]);
  const [first, second] = [1, 8].map((x) => cut(model, [x, 1, -1], ['size', 1, 2]));
  mark(model, 1, [4, 3, 4]);
  model.move(first, { before: hole });
  model.move(second, { after: hole });
  expect(landing(model, 1, { size: 0 })[0].filter(([x]) => x !== 4)).toEqual([]);
});

test('the centre of a triangle is in doubt when the step that made the triangle comes later', () => {
  const model = block();
  const first = model.add({ rule: 'triangulate', on: [model.cellNear(2, [5, 3, 4])] });
  const second = model.add({ rule: 'triangulate', on: [model.cellNear(2, [5, 1, 4])] });
  const darts = model.map().cell(0, model.cellNear(0, [5, 1, 4]));
  const dart = darts.find((each) => model.idOf(each).includes(`${first}-a`));
  model.add({ rule: 'paint', on: [{ dart, orbit: [1, 2, 3] }] });
  model.move(first, { after: second });
  expect(landing(model, 0)[1]).toEqual([expect.stringContaining('may divide its cell otherwise')]);
});

test('a new hole in a sketch does not take the names of one that is still there', () => {
  const square = (x, y, side) => [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ];
  const [outline, a, b, c] = [square(0, 0, 9), square(1, 1, 1), square(3, 3, 1), square(6, 6, 1)];
  const model = new Model();
  model.add({ feature: 'extrude', sketch: [outline, a, b], params: { height: 2 } });
  mark(model, 2, [1.5, 1, 1]);
  mark(model, 2, [3.5, 3, 1]);
  model.update(1, { sketch: [outline, c, a] });
  expect(model.evaluate().skipped).toEqual([3]);
  model.remove(3);
  expect(landing(model, 2)).toEqual([[[1.5, 1, 1]], []]);
});

test('a facet is in doubt when its solid is replaced by one of another kind', () => {
  const model = new Model();
  model.add({ feature: 'cylinder', params: { radius: 3, height: 1, segments: 8 } });
  mark(model, 2, [3, 0.5, 0.5]);
  const params = { radius: 3, tubeRadius: 1, segments: 8, tubeSegments: 8 };
  model.replace(1, { feature: 'torus', params });
  expect(landing(model, 2)[1]).toEqual([expect.stringContaining('another kind of surface')]);
});

test('a face stays between its two tools when they change places and one leaves half the block', () => {
  const model = block({ x: 6 });
  model.add({ body: 'a', feature: 'box', params: { at: [3, -1, 3], size: [1, 8, 2] } });
  model.add({ body: 'b', feature: 'box', params: { at: ['x', -1, 3], size: [2, 8, 2] } });
  model.add({ boolean: 'difference', with: ['a', 'b'] });
  mark(model, 2, [5, 3, 4]);
  expect(landing(model, 2, { x: -1 })[0]).toEqual([[2, 3, 4]]);
});

test('a vertex that a new boolean makes into two at one point is in doubt', () => {
  const model = block();
  mark(model, 0, [10, 6, 4]);
  expect(landing(model, 0)).toEqual([[[10, 6, 4]], []]);
  const sketch = [
    [6, 3],
    [8, 2],
    [10, 6],
  ];
  model.add(
    { body: 'wedge', feature: 'extrude', sketch, params: { at: [0, 0, -1], height: 6 } },
    { at: 0 },
  );
  model.add({ boolean: 'difference', with: ['wedge'] }, { at: 2 });
  expect(landing(model, 0)).toEqual([
    [
      [10, 6, 4],
      [10, 6, 4],
    ],
    [expect.stringContaining('touches itself')],
  ]);
});

test('a piece is in doubt when its tool goes elsewhere and an older one bounds it instead', () => {
  const model = block({ y: -1 });
  const slots = [2, 5, 8].map((x) => {
    const at = [x, x === 5 ? 'y' : -1, 3];
    model.add({ body: `at${x}`, feature: 'box', params: { at, size: [1, 8, 2] } });
    return `at${x}`;
  });
  model.add({ boolean: 'difference', with: slots });
  mark(model, 2, [4, 3, 4]);
  expect(landing(model, 2, { y: 9 })).toEqual([
    [[5.5, 3, 4]],
    [expect.stringContaining('a tool no longer bounds it')],
  ]);
});

test('the end of a pattern that has become shorter does not take its neighbour too', () => {
  const model = block({ count: 3 });
  model.add({ body: 'slot', feature: 'box', params: { at: [1, -1, 3], size: [1, 8, 2] } });
  model.add({ body: 'slot', feature: 'linearPattern', params: { count: 'count', by: [3, 0, 0] } });
  model.add({ boolean: 'difference', with: ['slot'] });
  mark(model, 2, [9, 3, 4]);
  expect(landing(model, 2, { count: 2 })).toEqual([[[7.5, 3, 4]], []]);
});

test('an edge that is all that two convex faces share is followed when both its ends change', () => {
  const model = block({ x: 4, width: 2 });
  cut(model, ['x', -1, 3], ['width', 3, 2]);
  mark(model, 1, [5, 2, 4]);
  expect(landing(model, 1, { x: -1, width: 12 })).toEqual([[[5, 2, 4]], []]);
});

test('an edge on one arm of a fork does not go to the other arm', () => {
  const model = new Model({ parameters: { x: -1 } });
  // biome-ignore format: a sketch
  const sketch = [[0, 0], [10, 0], [10, 6], [7, 6], [7, 2], [3, 2], [3, 6], [0, 6]];
  model.add({ feature: 'extrude', sketch, params: { height: 4 } });
  cut(model, ['x', 5, 3], [5, 2, 2]);
  mark(model, 1, [1.5, 5, 4]);
  expect(landing(model, 1)).toEqual([[[1.5, 5, 4]], []]);
  expect(landing(model, 1, { x: 6 })).toEqual([[], []]);
});

test.each([
  ['floor', 2, [4.5, 1, 3]],
  ['corner of the top', 2, [7.5, 4.5, 4]],
  ['edge', 1, [5, 3, 3.5]],
  ['vertex', 0, [4, 2, 4]],
])('the %s at two crossing slots is found when the second moves before the first', (_, i, at) => {
  const model = block();
  const slot = (body, corner, size) => [
    model.add({ body, feature: 'box', params: { at: corner, size } }),
    model.add({ boolean: 'difference', with: [body] }),
  ];
  const [first] = slot('across', [4, -1, 3], [1, 8, 2]);
  const second = slot('along', [-1, 2, 2], [12, 1, 3]);
  const orbit = [0, 1, 2, 3].filter((link) => link !== i);
  for (const dart of model.map().cell(i, model.cellNear(i, at))) {
    const edited = Model.load(model.save());
    edited.add({ rule: 'paint', on: [{ dart, orbit }] });
    for (const key of second) edited.move(key, { before: first });
    expect(landing(edited, i)).toEqual([[at], []]);
  }
});

test('a corner of the block is still found when a new step changes the faces at it', () => {
  const model = block();
  const hole = cut(model, [4, 2, -1], [1, 1, 9]);
  mark(model, 0, [0, 0, 4]);
  const at = model.steps.findIndex(({ key }) => key === hole);
  const map = model.evaluate({ upTo: at }).map('main');
  const top = map.cells(2).find((face) => centre(map, 2, face)[2] === 4);
  model.add({ rule: 'growPrism', on: [top] }, { at });
  expect(landing(model, 0)).toEqual([[[0, 0, 4]], [expect.stringContaining('other faces meet')]]);
});

test('an id of an earlier release, which may be of the other rim, is in doubt without its mark', () => {
  const model = block();
  cut(model, [2, -1, 3], [1, 2, 2]);
  const second = cut(model, [6, -1, 3], [1, 2, 2]);
  const map = model.map();
  const dartAt = (x, end) =>
    map.cell(1, model.cellNear(1, [x, 0, 4])).find((dart) => map.get('point', dart)[0] === end);
  for (const dart of [dartAt(1, 0), dartAt(4, 6)])
    model.add({ rule: 'paint', on: [{ dart, orbit: [0, 2, 3] }] });
  const json = model.toJSON();
  const [other, own] = json.steps.slice(-2).map(({ on }) => on[0].ids[0]);
  own.splice(0, 2, ...other.slice(0, 2));
  const older = Model.load(json);
  expect(landing(older, 1)).toEqual([[[4.5, 0, 4]], []]);
  for (const each of [model, older]) each.remove(second);
  expect(landing(model, 1)).toEqual([[[6.5, 0, 4]], []]);
  expect(landing(older, 1)[1]).toEqual([expect.stringContaining('another part of its edge')]);
});

test('half an edge is in doubt when a new vertex divides it before a boolean', () => {
  const model = block();
  model.add({ rule: 'insertVertex', on: [model.cellNear(1, [5, 0, 4])] });
  const half = model.cellNear(1, [2, 0, 4]);
  const hole = cut(model, [4, 2, -1], [1, 1, 9]);
  mark(model, 1, [2, 0, 4]);
  const at = model.steps.findIndex(({ key }) => key === hole);
  model.add({ rule: 'insertVertex', on: [half] }, { at });
  expect(landing(model, 1)[1]).toEqual([expect.stringContaining('another cell on its edge')]);
});

test('a rim is in doubt when its slot slides off the end, and leaves the other rim whole', () => {
  const model = block({ x: 7 });
  cut(model, ['x', -1, 3], [1, 8, 2]);
  mark(model, 1, [9, 0, 4]);
  expect(landing(model, 1, { x: 11 })).toEqual([[[5, 0, 4]], [expect.any(String)]]);
});

test('the sill of a tunnel stays in its own wall', () => {
  const model = block({ depth: 8 });
  cut(model, [-1, 2, 1], [12, 2, 4]);
  cut(model, [4, -1, 2], [2, 'depth', 1]);
  mark(model, 2, [5, 5, 2]);
  expect(landing(model, 2, { depth: 6 })[0]).toEqual([[5, 4.5, 2]]);
  expect(landing(model, 2, { depth: 4 })[0]).toEqual([]);
});

test('half a face is never painted with the other half in silence when its notch goes', () => {
  for (const x of [1, 8]) {
    const model = block();
    const notch = cut(model, [x, x === 1 ? 5 : -1, 3], [1, 2, 2]);
    const map = model.map();
    const top = map.cell(2, model.cellNear(2, [5, 3, 4])).filter((dart) => dart % 2 === 0);
    const at = (...point) => top.find((dart) => `${map.get('point', dart)}` === `${point}`);
    model.add({ rule: 'insertEdge', on: [at(0, 0, 4), map.alpha(1, at(10, 6, 4))] });
    model.add({ rule: 'paint', on: [at(x, x === 1 ? 5 : 1, 4)] });
    model.remove(notch);
    const [faces, warnings] = landing(model, 2);
    expect(faces.map(([middle]) => middle < 5)).toContain(x === 1);
    expect(warnings.length > 0).toBe(faces.length > 1);
  }
});

test('a new hole in a sketch does not take the names of one that is gone', () => {
  const triangle = (x) => [
    [x, 1],
    [x + 2, 1],
    [x, 3],
  ];
  const outline = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 9],
  ];
  const model = new Model();
  model.add({ feature: 'extrude', sketch: [outline, triangle(1)], params: { height: 2 } });
  const key = mark(model, 2, [2, 1, 1]);
  model.update(1, { sketch: [outline] });
  model.update(1, { sketch: [outline, triangle(5)] });
  expect(model.evaluate().skipped).toEqual([key]);
});

test('a part of a sketch that is cut in two stays itself when the sketch is turned round', () => {
  const ring = (left, right, reach) =>
    [
      [left, -reach],
      [right, -reach],
      [right, reach],
      [left, reach],
    ].map((point) => point.map((x) => `${x} * way`));
  const model = new Model({ parameters: { way: 1 } });
  model.add({ feature: 'extrude', sketch: [ring(0, 10, 2), ring(2, 3, 3)], params: { height: 1 } });
  mark(model, 2, [1, 0, 1]);
  expect(landing(model, 2, { way: -1 })).toEqual([[[-1, 0, 1]], []]);
});

test('a wall on one piece of an edge is in doubt when the cut that made the piece comes later', () => {
  const model = block();
  const notch = cut(model, [4, -1, 3], [1, 2, 9]);
  const prism = model.add({ rule: 'growPrism', on: [model.cellNear(2, [5, 3, 4])] });
  mark(model, 2, [2, 0, 4.5]);
  model.move(notch, { after: prism });
  expect(landing(model, 2)[1]).toContainEqual(expect.stringContaining('each was taken'));
});

test('a land between two deleted slots does not go in silence between two others', () => {
  const model = block();
  const [first] = [1, 6].map((x) => {
    const body = `slots${x}`;
    model.add({ body, feature: 'box', params: { at: [x, -1, 3], size: [1, 8, 2] } });
    model.add({ body, feature: 'linearPattern', params: { count: 2, by: [2, 0, 0] } });
    return model.add({ boolean: 'difference', with: [body] });
  });
  mark(model, 2, [2.5, 3, 4]);
  model.remove(first);
  expect(landing(model, 2)[1]).toEqual([expect.stringContaining('another does instead')]);
});

test.each([
  ['in the same order', (ring) => ring],
  ['from another point', (ring) => [...ring.slice(3), ...ring.slice(0, 3)]],
  ['the other way round', (ring) => ring.toReversed()],
])('a notch that moves by its own width keeps its walls, when it is listed %s', (_, listed) => {
  // biome-ignore format: a sketch
  const notched = (x) => [[0, 0], ['w', 0], ['w', 4], [x + 2, 4], [x + 2, 2], [x, 2], [x, 4], [0, 4]];
  const model = new Model({ parameters: { w: 10 } });
  model.add({ feature: 'extrude', sketch: notched(2), params: { height: 2 } });
  mark(model, 2, [4, 3, 1]);
  model.update(1, { sketch: listed(notched(4)) });
  expect(landing(model, 2)).toEqual([[[6, 3, 1]], []]);
});

// biome-ignore format: sketches
test.each([
  ['flipped about it', [[0, 0], [4, 0], [4, -2], [0, -2]]],
  ['made a trapezoid and listed from another point', [[3, 3], [1, 3], [0, 0], [4, 0]]],
])('the base of a rectangle that is %s stays itself', (_, sketch) => {
  const model = new Model();
  model.add({ feature: 'extrude', sketch: [[0, 0], [4, 0], [4, 2], [0, 2]], params: { height: 2 } });
  mark(model, 2, [2, 0, 1]);
  model.update(1, { sketch });
  expect(landing(model, 2)).toEqual([[[2, 0, 1]], []]);
});

test('the triangle where a cut meets a fill is gone with the cut', () => {
  const model = new Model();
  // biome-ignore format: a sketch
  const sketch = [[0, 0], [10, 0], [10, 4], [4, 4], [4, 8], [0, 8]];
  model.add({ feature: 'extrude', sketch, params: { height: 4 } });
  const [filled, cutOff] = [model.cellNear(1, [4, 4, 2]), model.cellNear(1, [7, 4, 4])];
  const chamfer = (...on) => ({ feature: 'chamfer', on, params: { distance: 1 } });
  const key = model.add(chamfer(filled, cutOff));
  const triangle = model
    .map()
    .cells(2)
    .find((face) => model.map().cell(2, face).length === 6);
  const paint = model.add({ rule: 'paint', on: [triangle] });
  model.replace(key, chamfer(filled));
  expect(model.evaluate().skipped).toEqual([paint]);
});

test('the rim of a plate is chamfered where a round boss overlaps it', () => {
  const model = block();
  model.add({ body: 'boss', feature: 'cylinder', params: { at: [5, 1, 0], radius: 2, height: 9 } });
  model.add({ boolean: 'union', with: ['boss'] });
  const on = [{ dart: model.cellNear(2, [9, 5, 4]), orbit: [0, 1] }];
  model.add({ feature: 'chamfer', on, params: { distance: 0.5 } });
  expect(inspect(toMesh(model.map())).closed).toBe(true);
  expect(model.evaluate().warnings).toEqual([expect.stringContaining('reaches beyond a face')]);
});

test('a rectangle that is turned by a right angle keeps its sides', () => {
  // biome-ignore format: a sketch
  const sketch = [[0, 0], [4, 0], [4, 2], [0, 2]];
  const model = new Model();
  model.add({ feature: 'extrude', sketch, params: { height: 2 } });
  mark(model, 2, [4, 1, 1]);
  model.update(1, { sketch: sketch.map(([x, y]) => [2 - y, x]) });
  expect(landing(model, 2)).toEqual([[[1, 4, 1]], []]);
});

test('a vertex at which a hole only touches an edge does not go in silence to another such', () => {
  const model = block({ y: 1 });
  for (const [x, y] of [
    [2, 'y'],
    [7, 1],
  ]) {
    // biome-ignore format: a sketch
    const sketch = [[0, 0], [1, 0], [2, 2], [0, 2]].map(([r, z]) => [r / 2, z]);
    const params = { segments: 4, at: [x, y, 2] };
    model.add({ body: `cone${x}`, feature: 'revolve', sketch, params });
  }
  model.add({ boolean: 'difference', with: ['cone2', 'cone7'] });
  for (const dart of model.map().cell(0, model.cellNear(0, [2, 0, 4]))) {
    const edited = Model.load(model.save());
    edited.add({ rule: 'paint', on: [{ dart, orbit: [1, 2, 3] }] });
    const [vertices, warnings] = landing(edited, 0, { y: 3 });
    expect(vertices.some(([x]) => x > 5) && warnings.length === 0).toBe(false);
  }
});
