// The models of fixtures/models, made through the public interface.
import { Model } from '../../src/parametric/index.js';
import { cellNear } from '../gmap/picking.js';

const PAINT_TWO = `rule paintTwo(first: color, second: color)
  match   hook a, hook b
  set     a.color = first
  set     b.color = second`;

export const CREATE_RECTANGLE = `rule createRectangle(at: vec3 = vec3(0,0,0), width: number, depth: number)
  rewrite m0!2!3 -1- m1!2!3 -0- m2!2!3 -1- m3!2!3 -0-
          m4!2!3 -1- m5!2!3 -0- m6!2!3 -1- m7!2!3 -0- m0
  when    width > 0 and depth > 0
  set     m0.point = at
  set     m2.point = at + vec3(width, 0, 0)
  set     m4.point = at + vec3(width, depth, 0)
  set     m6.point = at + vec3(0, depth, 0)`;

/** The dart with a persistent id. */
export const dartWithId = (model, id) =>
  model
    .map()
    .darts()
    .find((dart) => model.idOf(dart) === id);

/** The seven steps of Cardot et al., Fig. 6. */
export function square() {
  const model = new Model({ library: 'surface', rules: PAINT_TWO });
  const add = (rule, id) => model.add({ rule, on: [dartWithId(model, id)] });
  model.add({ rule: 'createSquare' });
  add('triangulate', '1+m4');
  add('insertVertex', '1+m3 2-a');
  add('insertVertex', '1+m7 2+c');
  add('insertVertex', '1+m4 2+b');
  add('triangulate', '1+m3 2+c');
  const faces = ['1+m4 2+b 5-a 6-a', '1+m4 2-a 3-a 6-a'];
  model.add({
    rule: 'paintTwo',
    on: faces.map((id) => ({ dart: dartWithId(model, id), orbit: [0, 1] })),
    params: { first: [0, 0, 1], second: [0, 1, 0] },
  });
  return model;
}

export function squareEdited() {
  const model = square();
  model.move(2, { after: 4 });
  return model;
}

/** A model of volumes that can make boxes. */
export const workshop = (parameters) => new Model({ rules: CREATE_RECTANGLE, parameters });

/** Adds a box as a body of its own, in two steps. */
export function addBox(model, body, at, [width, depth, height], place = model.steps.length) {
  model.add({ body, rule: 'createRectangle', params: { at, width, depth } }, { at: place });
  model.add(
    { body, rule: 'extrudeFace', on: [0], params: { by: [0, 0, height] } },
    { at: place + 1 },
  );
}

/** The case of Cardot et al., Fig. 1. */
export function slot() {
  const model = workshop({ length: 6 });
  addBox(model, 'block', [0, 0, 0], [10, 6, 4]);
  addBox(model, 'slot', [4, 0, 3], [2, 'length', 1]);
  model.add({ body: 'block', boolean: 'difference', with: ['slot'] });
  model.add({
    note: 'The part of the top beyond the slot',
    body: 'block',
    rule: 'growPrism',
    on: [cellNear(model.map(), 2, [8, 3, 4])],
    params: { by: [0, 0, 1] },
  });
  return model;
}

/** The part of the tutorial in docs/parametric.md. */
export function bracket() {
  const model = new Model({
    parameters: { length: 60, width: 40, height: 50, wall: 5, holes: 2, bolts: 4 },
  });
  const sketch = [
    [0, 0],
    ['length', 0],
    ['length', 'wall'],
    ['wall', 'wall'],
    ['wall', 'height'],
    [0, 'height'],
  ];
  model.add({ feature: 'extrude', sketch, params: { height: 'width', at: [0, 0, '-width / 2'] } });
  model.add({ feature: 'rotate', params: { angle: 90, axis: [1, 0, 0] } });

  const body = 'tool';
  model.add({
    body,
    feature: 'cylinder',
    params: { radius: 2.5, height: 'wall', segments: 16, at: [22, 'width / 4', 0] },
  });
  model.add({
    body,
    feature: 'linearPattern',
    params: { count: 'holes', by: ['(length - 30) / max(holes - 1, 1)', 0, 0] },
  });
  model.add({ body, feature: 'mirrorPattern', params: { normal: [0, 1, 0] } });
  model.add({ boolean: 'difference', with: [body] });

  const countersunk = [
    [0, 0],
    [1.5, 0],
    [1.5, 'wall - 1'],
    [2.5, 'wall'],
    [0, 'wall'],
  ];
  model.add({
    body,
    feature: 'revolve',
    sketch: countersunk,
    params: { segments: 16, at: [11, 0, 0] },
  });
  model.add({ body, feature: 'circularPattern', params: { count: 'bolts' } });
  model.add({ body: 'bore', feature: 'cylinder', params: { radius: 6, height: 'wall' } });
  model.add({ body, boolean: 'union', with: ['bore'] });
  model.add({ body, feature: 'rotate', params: { angle: 90, axis: [0, 1, 0] } });
  model.add({ body, feature: 'translate', params: { by: [0, 0, 'height - 18'] } });
  model.add({ boolean: 'difference', with: [body] });

  const chamfer = (distance, ...points) =>
    model.add({
      feature: 'chamfer',
      on: points.map((point) => model.cellNear(1, point)),
      params: { distance },
    });
  chamfer(4, [5, 0, 5]);
  chamfer(5, [60, -20, 2], [60, 20, 2], [2, -20, 50], [2, 20, 50]);
  chamfer(1, [5, 6, 32.5]);
  return model;
}
