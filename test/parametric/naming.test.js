import { describe, expect, test } from 'vitest';
import { difference, inspect } from '../../src/3d.js';
import { toMesh, volumeOf } from '../../src/gmap/index.js';
import { Model } from '../../src/parametric/index.js';
import { cellNear, centre, dartNear } from '../gmap/picking.js';
import { addBox, slot, workshop } from './models.js';

const RED = [1, 0, 0];

const paint = (model, point, body = 'main') =>
  model.add({ body, rule: 'paint', on: [cellNear(model.map(body), 2, point)] });

/** The centres of the red faces. */
function redFaces(model, set) {
  const map = model.evaluate({ set }).map();
  const red = map.cells(2).filter((face) => `${map.get('color', face)}` === `${RED}`);
  return red.map((face) => centre(map, 2, face).map((x) => Math.round(100 * x) / 100)).sort();
}

function squareModel() {
  const model = new Model({ library: 'surface' });
  model.add({ rule: 'createSquare', params: { size: 6 } });
  return model;
}

const diagonal = (map) => ({
  rule: 'insertEdge',
  on: [dartNear(map, [0, 0, 0], [3, 0, 0]), dartNear(map, [6, 6, 0], [6, 3, 0])],
});

describe('names through rules', () => {
  test('a face that a new step splits is matched in all its parts', () => {
    const model = squareModel();
    paint(model, [3, 3, 0]);
    model.add(diagonal(model.evaluate({ upTo: 1 }).map()), { at: 1 });
    expect(redFaces(model)).toEqual([
      [2, 4, 0],
      [4, 2, 0],
    ]);
    expect(model.evaluate().report[2]).toMatchObject({
      applications: 2,
      names: [{ why: 'step 3 split it' }],
    });
  });

  test('a split that the name knew does not spread it, whichever dart was picked', () => {
    const base = squareModel();
    base.add(diagonal(base.map()));
    for (const dart of base.map().cell(2, cellNear(base.map(), 2, [2, 4, 0]))) {
      const model = Model.load(base.save());
      model.add({ rule: 'paint', on: [dart] });
      model.add({ rule: 'translate', on: [0], params: { by: [0, 0, 1] } }, { at: 1 });
      model.move(2, 1);
      expect(redFaces(model)).toEqual([[2, 4, 1]]);
    }
  });

  test('a triangle falls back on its face, whichever dart was picked', () => {
    const base = squareModel();
    base.add({ rule: 'triangulate', on: [0] });
    for (const dart of base.map().cell(2, 0)) {
      const model = Model.load(base.save());
      model.add({ rule: 'paint', on: [dart] });
      model.remove(2);
      expect(redFaces(model)).toEqual([[3, 3, 0]]);
    }
  });

  test('a triangle follows the side that it stands on', () => {
    const model = squareModel();
    model.add({ rule: 'triangulate', on: [0] });
    paint(model, [3, 1, 0]);
    const side = cellNear(model.evaluate({ upTo: 1 }).map(), 1, [3, 0, 0]);
    model.add({ rule: 'insertVertex', on: [side] }, { at: 1 });
    expect(redFaces(model)).toEqual([
      [2, 0.8, 0],
      [4, 0.8, 0],
    ]);
  });

  test('a face outlives its picked dart', () => {
    const model = squareModel();
    model.add({ rule: 'paint', on: [0] });
    model.add({ rule: 'collapseEdge', on: [0] }, { at: 1 });
    expect(redFaces(model)).toHaveLength(1);
  });

  test('a step whose cell is deleted is skipped, and the report says by what', () => {
    const model = squareModel();
    model.add({ rule: 'paint', on: [0] });
    model.add({ rule: 'deleteComponent', on: [0] }, { at: 1 });
    expect(model.evaluate().report[2]).toMatchObject({
      status: 'skipped',
      reason: 'nothing matches a: step 3 deleted it',
    });
  });

  test('a step that is refused at some of its matches is reported as partial', () => {
    const rules =
      'rule paintLow match hook a<0,1> when dot(mean(point<0,1>(a)), vec3(0,1,0)) < 3.5 set a.color = rgb(1,0,0)';
    const model = squareModel();
    model.setRules(rules);
    model.add({ rule: 'paintLow', on: [0] });
    model.add({ rule: 'triangulate', on: [0] }, { at: 1 });
    expect(model.evaluate().report[2]).toMatchObject({ status: 'partial', applications: 3 });
  });

  test('a value that gets a step refused is noticed after a replay that succeeded', () => {
    const model = new Model({ library: 'surface', parameters: { size: 1 } });
    model.add({ rule: 'createSquare', params: { size: 'size' } });
    model.add({ rule: 'createSquare', params: { size: '1 / size' } });
    model.add({ rule: 'triangulate', on: [8] });
    const skipped = (size) => model.evaluate({ set: { size } }).skipped;
    expect([1, 0, 2, -1].map(skipped)).toEqual([[], [1, 2, 3], [], [1, 2, 3]]);
  });

  test('names work in any dimension', () => {
    const model = new Model({
      rules: `dimension 1 embedding x <1> : number
        rule segment rewrite a!1 -0- b!1 set a.x = 0 set b.x = 8
        rule halve match hook a<0> rewrite a<_> -0- b<1> set b.x = mean(x<0>(a))`,
    });
    model.add({ rule: 'segment' });
    model.add({ rule: 'halve', on: [0] });
    model.add({ rule: 'halve', on: [0] }, { at: 1 });
    const map = model.evaluate().map();
    expect(
      map
        .cells(0)
        .map((dart) => map.get('x', dart))
        .sort(),
    ).toEqual([0, 2, 4, 6, 8]);
  });
});

describe('names through booleans', () => {
  function block(parameters) {
    const model = workshop(parameters);
    addBox(model, 'main', [0, 0, 0], [10, 6, 4]);
    return model;
  }

  function combine(model, boolean, at, sizes, place = model.steps.length) {
    addBox(model, 'tool', at, sizes, place);
    return model.add({ boolean, with: ['tool'] }, { at: place + 2 });
  }

  test('pieces are told apart by their bounds, and not by their size or order', () => {
    const model = block({ x: 2 });
    combine(model, 'difference', ['x', -1, 3], [1, 8, 2]);
    combine(model, 'difference', [5, -1, 3], [1, 8, 2]);
    paint(model, [8, 3, 4]);
    expect(redFaces(model, { x: 1 })).toEqual([[8, 3, 4]]);
    expect(redFaces(model, { x: 7 })).toEqual([[9, 3, 4]]);
  });

  test('every face, edge and vertex keeps its name when two booleans change places', () => {
    const model = block();
    addBox(model, 'along', [-1, 2, 2], [12, 1, 3]);
    addBox(model, 'across', [4, -1, 3], [2, 8, 2]);
    const [first, second] = ['along', 'across'].map((tool) =>
      model.add({ boolean: 'difference', with: [tool] }),
    );
    const cells = [0, 1, 2].flatMap((i) =>
      model
        .map()
        .cells(i)
        .map((dart) => [i, dart]),
    );
    const place = (map, i, dart) => centre(map, i, dart).map((x) => x.toFixed(6));
    const picked = cells.map(([i, dart]) => [place(model.map(), i, dart)]);
    for (const [i, dart] of cells)
      model.add({ rule: 'paint', on: [{ dart, orbit: [0, 1, 2].filter((link) => link !== i) }] });
    model.move(second, { before: first });
    const result = model.evaluate();
    const matched = result.report
      .slice(-cells.length)
      .map(({ names }, k) => names[0].darts.map((dart) => place(result.map(), cells[k][0], dart)));
    expect(matched).toEqual(picked);
  });

  test('a piece with only some of the bounds of another is found when the model moves', () => {
    const model = workshop({ z: 0 });
    addBox(model, 'main', [0, 0, 'z'], [6, 6, 3]);
    model.add({ body: 'tool', rule: 'createSquare', params: { at: [2, 2, 'z + 1'], size: 2 } });
    model.add({ body: 'tool', rule: 'coneFace', on: [0], params: { by: [0, 0, 4] } });
    model.add({ boolean: 'xor', with: ['tool'] });
    paint(model, [3, 2.6, 3.7]);
    const why = () => model.evaluate({ set: { z: 100 } }).report.at(-1).names[0].why;
    expect([redFaces(model, { z: 100 }), why()]).toEqual([
      [[3, 2.67, 103.67]],
      'step 5 splits its face, and its bounds tell which piece',
    ]);
    // With its tip cut off, it has a bound that it does not know, as the other piece has.
    addBox(model, 'cap', [0, 0, 'z + 4'], [6, 6, 3], 4);
    model.add({ body: 'tool', boolean: 'difference', with: ['cap'] }, { at: 6 });
    expect([redFaces(model, { z: 100 }), why()]).toEqual([
      [[3, 2.63, 103.5]],
      expect.stringContaining('its place tells which'),
    ]);
  });

  test('a body with an open face is not used up in silence', () => {
    const model = block();
    model.add({ body: 'tool', rule: 'createDart' });
    expect(() => model.add({ boolean: 'union', with: ['tool'] })).toThrow(
      'body tool has a face that is open',
    );
  });

  test('a piece that is cut away has no match, though another piece is left', () => {
    const model = block({ width: 2 });
    combine(model, 'difference', [4, -1, 3], ['width', 8, 2]);
    const key = paint(model, [8, 3, 4]);
    const { skipped, report } = model.evaluate({ set: { width: 7 } });
    expect([skipped, report.at(-1).reason]).toEqual([
      [key],
      'nothing matches a: step 5 leaves nothing of it',
    ]);
  });

  test('a whole face that the boolean comes to split is matched in both pieces', () => {
    const model = block({ length: 3 });
    combine(model, 'difference', [4, 0, 3], [2, 'length', 1]);
    paint(model, [5, 2, 4]);
    expect(redFaces(model, { length: 6 })).toEqual([
      [2, 3, 4],
      [8, 3, 4],
    ]);
  });

  test('a boolean can be added before steps that know nothing of it', () => {
    const model = block();
    paint(model, [5, 3, 4]);
    model.add({ rule: 'insertVertex', on: [cellNear(model.map(), 1, [5, 0, 4])] });
    model.add({ rule: 'roundVertexDug', on: [cellNear(model.map(), 0, [10, 6, 0])] });
    combine(model, 'difference', [4, -1, 3], [2, 8, 2], 2);
    const { report } = model.evaluate();
    expect(report.slice(5).map(({ applications }) => applications)).toEqual([2, 2, 1]);
    expect(redFaces(model)).toEqual([
      [2, 2.4, 4],
      [8, 2.4, 4],
    ]);
  });

  test('without the boolean, a face falls back on the one that it came from', () => {
    const model = slot();
    model.remove(5);
    expect(volumeOf(model.evaluate().map('block'))).toBeCloseTo(300, 9);
    model.undo();
    model.move(5, { after: 6 });
    expect(volumeOf(model.evaluate().map('block'))).toBeCloseTo(288, 9);
  });

  test('an edge that the boolean made follows it, and goes with it', () => {
    const model = block({ x: 4 });
    const cut = combine(model, 'difference', ['x', -1, 3], [2, 8, 2]);
    const key = model.add({ rule: 'insertVertex', on: [cellNear(model.map(), 1, [6, 3, 4])] });
    const map = model.evaluate({ set: { x: 1 } }).map();
    expect(map.get('point', cellNear(map, 0, [3, 3, 4]))).toEqual([3, 3, 4]);
    model.remove(cut);
    expect(model.evaluate().skipped).toEqual([key]);
  });

  test('a face that a union joins is named after all its sources', () => {
    const model = block({ height: 4 });
    combine(model, 'union', [10, 0, 0], [4, 6, 'height']);
    expect(model.map().cellCounts()).toEqual([8, 12, 6, 1]);
    paint(model, [7, 3, 4]);
    expect(redFaces(model, { height: 5 })).toEqual([
      [12, 3, 5],
      [5, 3, 4],
    ]);
  });

  test('faces keep their colours, and those that a rule divided stay divided', () => {
    const model = block();
    paint(model, [5, 3, 4]);
    model.add({ rule: 'triangulate', on: [cellNear(model.map(), 2, [5, 3, 0])] });
    combine(model, 'intersection', [-1, -1, -1], [9, 8, 6]);
    expect([redFaces(model), model.map().cells(2).length]).toEqual([[[4, 3, 4]], 9]);
  });

  test('a boolean on a body that is not closed is skipped, with the reason', () => {
    const model = block();
    const key = combine(model, 'union', [1, 1, 1], [1, 1, 9]);
    model.remove(2);
    expect(model.evaluate().report.find((step) => step.key === key).reason).toMatch(
      /body main is not closed/,
    );
  });

  test('every dart of a drilled and rounded block is found again', () => {
    const base = block();
    base.add({ rule: 'roundAllDug', on: [0] });
    const plain = toMesh(base.map());
    const tools = [
      [
        [0.5, 2, -1],
        [2, 1, 6],
      ],
      [
        [4, 2.5, -1],
        [1, 1, 6],
      ],
      [
        [6, -1, 3],
        [0.5, 8, 2],
      ],
      [
        [4.25, -1, 1],
        [0.5, 8, 1],
      ],
    ];
    const meshes = tools.map(([at, sizes]) => {
      addBox(base, 'tool', at, sizes);
      const mesh = toMesh(base.map('tool'));
      base.add({ boolean: 'difference', with: ['tool'] });
      return mesh;
    });
    const solid = inspect(toMesh(base.map()));
    expect(solid).toMatchObject({ closed: true, selfIntersections: 0 });
    expect(solid.volume).toBeCloseTo(inspect(difference(plain, ...meshes)).volume, 9);
    const darts = base.map().darts();
    for (const dart of darts)
      base.add({ rule: 'paint', on: [{ dart, orbit: [[], [0, 1], [0, 2], [1, 2]][dart % 4] }] });
    const { report } = Model.load(base.save()).evaluate();
    // A vertex that was picked on a bridge is named by a dart of a true edge.
    const meant = (dart) => (dart % 4 === 3 ? expect.toBeOneOf(base.map().cell(0, dart)) : dart);
    expect(report.slice(-darts.length).map(({ names }) => names[0].darts)).toEqual(
      darts.map((dart) => [meant(dart)]),
    );
  });
});
