// A block to cut, and where the last step of its model lands.
import { Model } from '../../src/parametric/index.js';
import { centre } from '../gmap/picking.js';

export function block(parameters) {
  const model = new Model({ parameters });
  model.add({ feature: 'box', params: { size: [10, 6, 4] } });
  return model;
}

/** Cuts a box out, by a boolean that goes in at an index, and gives the key of that. */
export function cut(model, at, size, index = model.steps.length) {
  const body = `tool${model.steps.length}`;
  model.add({ body, feature: 'box', params: { at, size } }, { at: 0 });
  return model.add({ boolean: 'difference', with: [body] }, { at: index + 1 });
}

export function mark(model, i, point) {
  const orbit = [0, 1, 2, 3].filter((link) => link !== i);
  return model.add({ rule: 'paint', on: [{ dart: model.cellNear(i, point), orbit }] });
}

/** The centres of the i-cells on which the last step lands, and its warnings. */
export function landing(model, i, set) {
  const result = Model.load(model.save()).evaluate({ set });
  const { names, warnings } = result.report.at(-1);
  return [names[0].darts.map((dart) => centre(result.map('main'), i, dart)).sort(), warnings];
}
