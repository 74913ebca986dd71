import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { volumeOf } from '../../src/gmap/index.js';
import { features, Model } from '../../src/parametric/index.js';
import * as shapes from '../../src/shapes/index.js';
import { centre } from '../gmap/picking.js';
import { bracket } from './models.js';

const L_SHAPE = [
  [0, 0],
  [6, 0],
  [6, 2],
  [2, 2],
  [2, 5],
  [0, 5],
];
const RING = [
  [1, 0],
  [3, 0],
  [2, 2],
  [1, 2],
];

function modelOf(steps, parameters) {
  const model = new Model({ parameters });
  for (const step of steps) model.add(step);
  return model;
}

const block = (parameters) =>
  modelOf([{ feature: 'box', params: { size: [10, 6, 4] } }], parameters);
const replayed = (model, set) => Model.load(model.save()).evaluate({ set });
const volume = (model, set) => volumeOf(replayed(model, set).map());
const paint = (model, point) => model.add({ rule: 'paint', on: [model.cellNear(2, point)] });

function chamfer(model, distance, ...points) {
  const on = points.map((point) => model.cellNear(1, point));
  return model.add({ feature: 'chamfer', on, params: { distance } });
}

function cut(model, ...steps) {
  for (const step of steps) model.add({ body: 'tool', ...step });
  return model.add({ boolean: 'difference', with: ['tool'] });
}

/** The centres of the red faces. */
function redFaces(model, set) {
  const map = replayed(model, set).map();
  const red = map.cells(2).filter((face) => map.get('color', face)[1] === 0);
  return red.map((face) => centre(map, 2, face).map((x) => Math.round(100 * x) / 100 + 0)).sort();
}

/** Checks that a model's solid is valid, and gives its volume and its number of faces. */
function measured(model, set) {
  const result = replayed(model, set);
  expect([result.warnings, result.map().check()]).toEqual([[], []]);
  const solid = inspect(result.mesh());
  expect(solid).toMatchObject({ closed: true, selfIntersections: 0 });
  return [Number(solid.volume.toFixed(6)), result.map().cells(2).length];
}

describe('solids', () => {
  const round = { radius: 2, segments: 8 };
  const cases = [
    [{ feature: 'box', params: { size: [1, 2, 3] } }, shapes.box([1, 2, 3]), 6],
    [
      { feature: 'cylinder', params: { ...round, height: 3 } },
      shapes.cylinder({ ...round, height: 3 }),
      10,
    ],
    [{ feature: 'cone', params: { ...round, height: 3 } }, shapes.cone({ ...round, height: 3 }), 9],
    [{ feature: 'sphere', params: round }, shapes.sphere(round), 32],
    [
      { feature: 'torus', params: { ...round, tubeRadius: 1, tubeSegments: 5 } },
      shapes.torus({ ...round, tubeRadius: 1, tubeSegments: 5 }),
      40,
    ],
    [{ feature: 'extrude', sketch: L_SHAPE, params: { height: 2 } }, shapes.extrude(L_SHAPE, 2), 8],
    [
      {
        feature: 'extrude',
        sketch: [
          L_SHAPE,
          [
            [0.5, 0.5],
            [1.5, 0.5],
            [1, 1.5],
          ],
        ],
        params: { height: 2 },
      },
      shapes.extrude(
        [
          L_SHAPE,
          [
            [0.5, 0.5],
            [1.5, 0.5],
            [1, 1.5],
          ],
        ],
        2,
      ),
      11,
    ],
    [
      { feature: 'revolve', sketch: RING, params: { segments: 8 } },
      shapes.revolve(RING, { segments: 8 }),
      18,
    ],
    [
      { feature: 'revolve', sketch: L_SHAPE, params: { segments: 8, angle: -100 } },
      shapes.revolve(L_SHAPE, { segments: 8, angle: -100 }),
      11,
    ],
    [{ feature: 'mesh', mesh: shapes.extrude(L_SHAPE, 2) }, shapes.extrude(L_SHAPE, 2), 8],
  ];

  test.each(cases)(
    '$feature has the volume of its shape, and one face for each flat',
    (step, mesh, faces) => {
      expect(measured(modelOf([step]))).toEqual([Number(inspect(mesh).volume.toFixed(6)), faces]);
    },
  );

  test.each(cases)('every dart of $feature is found again', (step) => {
    const model = modelOf([step]);
    const darts = model.map().darts();
    for (const dart of darts)
      model.add({ rule: 'paint', on: [{ dart, orbit: [[], [0, 1], [0, 2]][dart % 3] }] });
    const { report, warnings } = replayed(model);
    expect(report.slice(1).map(({ names }) => names[0].darts)).toEqual(darts.map((dart) => [dart]));
    expect(warnings).toEqual([]);
  });

  test('a facet is found by its angle when there are more, with a warning', () => {
    const model = modelOf(
      [{ feature: 'cylinder', params: { radius: 2, height: 2, segments: 'n' } }],
      { n: 4 },
    );
    paint(model, [-1, 1, 1]);
    expect(redFaces(model, { n: 12 })).toEqual([[-1.37, 1.37, 1]]);
    expect(replayed(model, { n: 12 }).warnings).toEqual([
      'Step 2 (paint) is in doubt: in step 1, side has 12 facets and no longer 4, so the nearest was taken.',
    ]);
  });

  test.each([
    ['put in before it', [[0, 0], [3, -1], ...L_SHAPE.slice(1)], [[2, 3.5, 1]]],
    [
      'put in on it',
      L_SHAPE.toSpliced(4, 0, [3, 3]),
      [
        [2.5, 2.5, 1],
        [2.5, 4, 1],
      ],
    ],
    ['taken out before it', L_SHAPE.toSpliced(1, 1), [[2, 3.5, 1]]],
    ['moved', L_SHAPE.with(4, [3, 5]), [[2.5, 3.5, 1]]],
    ['listed from another start', [...L_SHAPE.slice(2), ...L_SHAPE.slice(0, 2)], [[2, 3.5, 1]]],
    ['listed the other way', L_SHAPE.toReversed(), [[2, 3.5, 1]]],
    ['taken out at both its ends', L_SHAPE.toSpliced(3, 2), []],
  ])('a side of a sketch keeps its name when points are %s', (_, sketch, faces) => {
    const model = modelOf([{ feature: 'extrude', sketch: L_SHAPE, params: { height: 2 } }]);
    paint(model, [2, 3.5, 1]);
    model.update(1, { sketch });
    expect(redFaces(model)).toEqual(faces);
  });

  test.each([
    ['from another start', [2, 3, 0, 1]],
    ['the other way', [0, 3, 2, 1]],
  ])('a sketch that is stretched and listed %s keeps its names', (_, order) => {
    const rectangle = (length) => [
      [0, 0],
      [length, 0],
      [length, 6],
      [0, 6],
    ];
    const model = modelOf([{ feature: 'extrude', sketch: rectangle(10), params: { height: 2 } }]);
    paint(model, [10, 3, 1]);
    model.update(1, { sketch: order.map((k) => rectangle(12)[k]) });
    expect([redFaces(model), replayed(model).warnings]).toEqual([[[12, 3, 1]], []]);
  });

  test('sides of a sketch that come into line are one face, which stands for each', () => {
    const sketch = L_SHAPE.with(2, [6, 'step']).with(3, [2, 'step']);
    const modelAt = (step, point) => {
      const model = modelOf([{ feature: 'extrude', sketch, params: { height: 2 } }], { step });
      paint(model, point);
      return model;
    };
    for (const point of [
      [1, 5, 1],
      [4, 2, 1],
    ])
      expect(redFaces(modelAt(2, point), { step: 5 })).toEqual([[3, 5, 1]]);
    const level = modelAt(5, [1, 5, 1]);
    expect(redFaces(level, { step: 2 })).toHaveLength(3);
    expect(replayed(level, { step: 2 }).warnings[0]).toMatch(/the side p3-p6 is gone/);
  });

  test('an edge becomes two where a hole of the sketch breaks through its side', () => {
    const hole = [
      [3, 'y'],
      [4, 'y'],
      [4, 1.5],
      [3, 1.5],
    ];
    const solid = { feature: 'extrude', sketch: [L_SHAPE, hole], params: { height: 2 } };
    const map = modelOf([solid], { y: 1 }).map();
    for (const dart of map.cell(1, modelOf([solid], { y: 1 }).cellNear(1, [1, 0, 2]))) {
      const model = modelOf([solid, { rule: 'insertVertex', on: [dart] }], { y: 1 });
      expect(replayed(model, { y: -1 }).report[1].applications).toBe(2);
    }
  });

  test('the ends of a part of a turn keep their edges when it has more facets', () => {
    const params = { angle: 180, segments: 'n' };
    const model = modelOf([{ feature: 'revolve', sketch: RING, params }], { n: 8 });
    chamfer(model, 0.1, [2.5, 0, 1], [-2.5, 0, 1]);
    expect(replayed(model, { n: 24 }).report[1].names.map(({ darts }) => darts.length)).toEqual([
      1, 1,
    ]);
    model.undo();
    chamfer(model, 0.1, [2, 0, 0]);
    expect(replayed(model, { n: 24 }).warnings).toEqual([]);
  });

  test('a face of a mesh keeps its name in a new mesh that has it, and is otherwise not matched', () => {
    const model = modelOf([{ feature: 'mesh', mesh: shapes.box([1, 2, 3]) }]);
    paint(model, [0, 1, 1]);
    const key = paint(model, [1, 1, 1]);
    model.update(1, {
      mesh: shapes.translate(shapes.rotate(shapes.box([5, 2, 3]), [0, 0, 180]), [5, 2, 0]),
    });
    expect([redFaces(model), replayed(model).skipped]).toEqual([[[0, 1, 1.5]], [key]]);
  });

  test('a name can be written by hand', () => {
    const json = block().toJSON();
    const on = [{ orbit: [0, 2, 3], ids: ['1+top/front'] }];
    json.steps.push({ key: 2, feature: 'chamfer', params: { distance: 1 }, on });
    expect(volumeOf(Model.load(json).evaluate().map())).toBe(235);
  });
});

describe('transforms and patterns', () => {
  test.each([
    ['translate', { by: [1, 2, 3] }, [11, 5, 5], 240],
    ['rotate', { angle: 90, about: [10, 0, 0] }, [7, 0, 2], 240],
    ['rotate', { angle: 120, axis: [1, 1, 1] }, [2, 10, 3], 240],
    ['scale', { by: [2, -1, 1] }, [20, -3, 2], 480],
    ['mirror', { normal: [1, 0, 0], about: [1, 0, 0] }, [-8, 3, 2], 240],
  ])('a face keeps its name through a new %s', (feature, params, place, size) => {
    const model = block();
    paint(model, [10, 3, 2]);
    model.add({ feature, params }, { at: 1 });
    expect([redFaces(model), measured(model)]).toEqual([[place], [size, 6]]);
  });

  test('a step stays with its copy when the count and the stride change', () => {
    const model = block({ n: 3, stride: 2 });
    cut(
      model,
      { feature: 'box', params: { size: [0.5, 1, 2], at: [1, 1, 3] } },
      { feature: 'linearPattern', params: { count: 'n', by: ['stride', 0, 0] } },
    );
    const key = paint(model, [5.25, 1.5, 3]);
    expect(redFaces(model, { n: 5, stride: 1 })).toEqual([[3.25, 1.5, 3]]);
    expect(replayed(model, { n: 2 }).skipped).toEqual([key]);
  });

  test('a circular pattern fills a full turn, or reaches the end of a part of one', () => {
    const model = modelOf(
      [
        { feature: 'box', params: { size: [1, 1, 1], at: [4, -0.5, 0] } },
        { feature: 'circularPattern', params: { count: 4, angle: 'angle' } },
      ],
      { angle: 360 },
    );
    paint(model, [0, -4.5, 1]);
    expect([measured(model), redFaces(model, { angle: 90 })]).toEqual([[4, 24], [[0, 4.5, 1]]]);
  });

  test('a count or a full turn may be off by roundoff', () => {
    const params = { count: '0.3 / 0.1', angle: '39 * (360 / 39)', about: [-20, 0, 0] };
    const model = block();
    model.add({ feature: 'circularPattern', params });
    expect(measured(model)).toEqual([720, 18]);
    const ring = modelOf([{ feature: 'revolve', sketch: RING, params: { angle: params.angle } }]);
    expect(measured(ring)[1]).toBe(66);
  });

  test('a mirror pattern joins the two halves', () => {
    const model = block();
    model.add({ feature: 'mirrorPattern', params: { normal: [1, 0, 0] } });
    paint(model, [-10, 3, 2]);
    expect([measured(model), redFaces(model)]).toEqual([[480, 6], [[-10, 3, 2]]]);
    model.remove(2);
    expect(replayed(model).skipped).toEqual([3]);
  });
});

describe('a chamfer', () => {
  const prism = () => modelOf([{ feature: 'extrude', sketch: L_SHAPE, params: { height: 3 } }]);

  test.each([
    ['one edge', block, [[5, 0, 4]], 235, 7],
    [
      'two edges at a corner',
      block,
      [
        [5, 0, 4],
        [0, 3, 4],
      ],
      240 - 8 + 1 / 3,
      8,
    ],
    [
      'three edges at a corner',
      block,
      [
        [5, 0, 4],
        [0, 3, 4],
        [0, 0, 2],
      ],
      240 - 10 + 3 / 4,
      9,
    ],
    ['a concave edge', prism, [[2, 2, 1]], 54 + 1.5, 9],
    [
      'two edges round a reflex corner',
      prism,
      [
        [4, 2, 3],
        [2, 4, 3],
      ],
      54 - 3.5 - 1 / 3,
      10,
    ],
    ['an edge that ends at a reflex corner', prism, [[4, 2, 3]], 52, 9],
    [
      'a convex and a concave edge apart',
      prism,
      [
        [2, 2, 1],
        [6, 0, 1],
      ],
      54,
      10,
    ],
    [
      'a convex and a concave edge that meet',
      prism,
      [
        [2, 2, 1],
        [4, 2, 3],
      ],
      54 + (1.5 - 1 / 6) - (2 - 1 / 6),
      11,
    ],
    [
      'a concave edge and the two convex ones at its end',
      prism,
      [
        [2, 2, 1],
        [4, 2, 3],
        [2, 4, 3],
      ],
      54 - 3.5 - 1 / 3 + 1 + 1 / 6,
      12,
    ],
  ])('of %s', (_, build, points, size, faces) => {
    const model = build();
    chamfer(model, 1, ...points);
    expect(measured(model)).toEqual([Number(size.toFixed(6)), faces]);
  });

  test('of a convex edge and the two concave ones at its foot ends in a triangle, which has a name', () => {
    const model = block({ x: 6 });
    model.add({ body: 'boss', feature: 'box', params: { size: ['x', 4, 3], at: [0, 0, 4] } });
    model.add({ boolean: 'union', with: ['boss'] });
    chamfer(model, 1, [6, 4, 6], [3, 4, 4], [6, 2, 4]);
    expect(measured(model)).toEqual([Number((312 + 5 + 1 / 3 - 1 - 1 / 6).toFixed(6)), 13]);
    paint(model, [6, 4, 4.7]);
    expect(redFaces(model, { x: 8 })).toEqual([[8, 4, 4.67]]);
  });

  test('goes round a rim that has an edge too short to reach its inner side', () => {
    const sketch = [
      [0, 0],
      [8, 0],
      [8.1, 0.025],
      [12, 3],
      [0, 3],
    ];
    const model = modelOf([{ feature: 'extrude', sketch, params: { height: 2 } }]);
    const on = [{ dart: model.cellNear(2, [4, 1, 2]), orbit: [0, 1] }];
    model.add({ feature: 'chamfer', on, params: { distance: 0.5 } });
    expect(measured(model)[1]).toBe(12);
    const map = replayed(model).map();
    const top = map.cells(0).filter((vertex) => map.get('point', vertex)[2] === 2);
    expect(top).toHaveLength(4);
  });

  test('goes round a hole across a shaft', () => {
    const model = modelOf([{ feature: 'cylinder', params: { radius: 4, height: 8 } }]);
    cut(
      model,
      { feature: 'cylinder', params: { radius: 2, height: 10, segments: 16, at: [0, 4, -5] } },
      { feature: 'rotate', params: { angle: 90, axis: [1, 0, 0] } },
    );
    const before = volume(model);
    chamfer(model, 0.2, [0.3, -3.97, 5.94]);
    // The rim is about 12.7 long, and its faces meet at 60° to 90°.
    expect(before - volume(model)).toBeCloseTo(12.7 * 0.02, 1);
  });

  test('of a face takes all its edges, and none of its bridges', () => {
    const model = block();
    cut(model, { feature: 'box', params: { size: [2, 1, 4], at: [4, 2.5, 0] } });
    const on = [{ dart: model.cellNear(2, [1, 1, 4]), orbit: [0, 1] }];
    model.add({ feature: 'chamfer', on, params: { distance: 1 } });
    expect(measured(model)).toEqual([232 - 16 - 3, 18]);
  });

  test('goes round the rim of a hole, however many segments that has', () => {
    const model = block({ n: 16 });
    cut(model, {
      feature: 'cylinder',
      params: { radius: 1, height: 4, segments: 'n', at: [5, 3, 0] },
    });
    chamfer(model, 0.5, [6, 3.1, 4]);
    const expected = (n) => {
      const [inner, factor] = [Math.cos(Math.PI / n), n * Math.tan(Math.PI / n)];
      const outer = inner + 0.5;
      return 240 - factor * (3.5 * inner ** 2 + (inner ** 2 + inner * outer + outer ** 2) / 6);
    };
    expect(measured(model)).toEqual([Number(expected(16).toFixed(6)), 38]);
    expect(volume(model, { n: 24 })).toBeCloseTo(expected(24), 9);
  });

  test('keeps the name of its face when it is picked anew in another order', () => {
    const model = block();
    const on = [
      [5, 0, 4],
      [5, 6, 4],
    ].map((point) => model.cellNear(1, point));
    const key = model.add({ feature: 'chamfer', on, params: { distance: 1 } });
    paint(model, [5, 5.5, 3.5]);
    model.replace(key, { feature: 'chamfer', on: on.toReversed(), params: { distance: 2 } });
    expect(redFaces(model)).toEqual([[5, 5, 3]]);
    model.replace(key, { feature: 'chamfer', on: [on[0]], params: { distance: 2 } });
    expect(redFaces(model)).toEqual([]);
  });

  test('takes both parts of an edge that a new slot splits, and is partial if an edge is gone', () => {
    const model = block();
    chamfer(model, 0.5, [5, 0, 4], [10, 3, 4]);
    const tool = { body: 'tool', feature: 'box', params: { size: [2, 8, 2], at: [4, -1, 3] } };
    const slot = model.add(tool, { at: 1 });
    model.add({ boolean: 'difference', with: ['tool'] }, { at: 2 });
    expect(volume(model)).toBeCloseTo(228 - 14 / 8 + 1 / 24, 9);
    model.update(slot, { params: { at: [9, -1, 3] } });
    expect(replayed(model).report.at(-1).status).toBe('partial');
    expect(volume(model)).toBeCloseTo(234 - 9 / 8, 9);
  });

  test('says so if it is wider than a face', () => {
    const model = prism();
    chamfer(model, 3.5, [2, 2, 1]);
    expect(replayed(model).warnings[0]).toMatch(/Step 2 .*reaches beyond a face/);
    const thin = block();
    chamfer(thin, 5, [5, 0, 4]);
    expect(replayed(thin).warnings[0]).toMatch(/Step 2 .*leaves nothing of a face/);
  });
});

describe('the tolerance', () => {
  function turnedWall(boolean, at, tolerance) {
    const turn = { feature: 'rotate', params: { angle: 37, axis: [1, 2, 3] } };
    const model = modelOf([
      { feature: 'box', params: { size: [10, 0.3, 4] } },
      turn,
      { body: 'tool', feature: 'box', params: { size: [2, 0.3, 1], at } },
      { body: 'tool', ...turn },
    ]);
    model.add({ boolean, with: ['tool'], tolerance });
    return model;
  }

  test('opens a window that is flush with a turned wall, unless it is 0', () => {
    expect(measured(turnedWall('difference', [3, 0, 1]))).toEqual([11.4, 10]);
    expect(turnedWall('difference', [3, 0, 1], 0).map().cells(2).length).toBeGreaterThan(10);
  });

  test('makes flush faces of a turned union one face', () => {
    expect(measured(turnedWall('union', [3, 0, 4]))).toEqual([12.6, 10]);
  });

  test('leaves the bracket the same when it is turned before its chamfers', () => {
    const model = bracket();
    const upright = measured(model);
    model.add({ feature: 'rotate', params: { angle: 37, axis: [1, 2, 3] } }, { at: 13 });
    expect(measured(model)).toEqual(upright);
  });
});

describe('mistakes', () => {
  test.each([
    [{ feature: 'fillet' }, /"feature" must be one of box, /],
    [{ feature: 'box', params: { size: [1, 1, 1] } }, /there is a body "main" already/],
    [{ body: 'b', feature: 'box' }, /box needs a value for size/],
    [{ body: 'b', feature: 'box', params: { size: 1 } }, /size of box is a vec3/],
    [
      { body: 'b', feature: 'sphere', params: { radius: 1, sides: 3 } },
      /no parameter "sides". It has: radius/,
    ],
    [{ body: 'b', feature: 'sphere', params: { radius: -1 } }, /does not apply: .*radius is -1/],
    [{ body: 'b', feature: 'extrude', params: { height: 1 } }, /"sketch" is missing/],
    [
      {
        body: 'b',
        feature: 'extrude',
        sketch: [
          [0, 0],
          [1, 'w'],
          [0, 1],
        ],
        params: { height: 1 },
      },
      /Point p2: .*w is not known/,
    ],
    [
      {
        body: 'b',
        feature: 'extrude',
        sketch: [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
        params: { height: 1 },
      },
      /as \[x, y\]/,
    ],
    [{ body: 'b', feature: 'mesh', mesh: { positions: [0, 0] } }, /"mesh" has 2 positions/],
    [{ feature: 'rotate', params: { angle: 1, axis: [0, 0, 0] } }, /axis is zero/],
    [{ feature: 'translate', params: { by: [0, 0, 1] }, on: [0] }, /translate takes no "on"/],
    [{ feature: 'linearPattern', params: { count: 2.5, by: [1, 0, 0] } }, /count is 2.5/],
    [{ feature: 'chamfer', params: { distance: 1 } }, /"on" needs an edge/],
    [{ feature: 'chamfer', on: [0], params: { distance: 0 } }, /must be above zero/],
    [{ boolean: 'union', with: [], tolerance: -1 }, /"tolerance" must be a finite distance/],
  ])('%j is refused, and changes nothing', (step, message) => {
    const model = block();
    const text = model.save();
    expect(() => model.add(step)).toThrow(
      expect.objectContaining({ name: 'CorefineError', message: expect.stringMatching(message) }),
    );
    expect([model.save(), volumeOf(model.map())]).toEqual([text, 240]);
  });

  test('a file with a feature has version 2, and one without keeps version 1', () => {
    const json = block().toJSON();
    expect([json.version, new Model().toJSON().version]).toEqual([2, 1]);
    expect(() => Model.load({ ...json, version: 1 })).toThrow('Set "version" to 2');
  });

  test('the table of features is plain data', () => {
    expect(JSON.parse(JSON.stringify(features))).toEqual(features);
  });
});
