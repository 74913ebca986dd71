// The models of fixtures/models, made through the public interface.
import { Model } from '../../src/parametric/index.js';
import { cellNear } from '../gmap/picking.js';

const PAINT_TWO = `rule paintTwo(first: color, second: color)
  match   hook a, hook b
  set     a.color = first
  set     b.color = second`;

const CREATE_RECTANGLE = `rule createRectangle(at: vec3 = vec3(0,0,0), width: number, depth: number)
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
