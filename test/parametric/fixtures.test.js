import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { volumeOf } from '../../src/gmap/index.js';
import { Model } from '../../src/parametric/index.js';
import { centre } from '../gmap/picking.js';
import { bracket, slot, square, squareEdited } from './models.js';

const reloaded = (model) => Model.load(model.save());

const painted = (map, color) =>
  map.cells(2).filter((face) => `${map.get('color', face)}` === `${color}`);

// `vitest run --update` writes the files anew.
test.each([
  ['square', square],
  ['square-edited', squareEdited],
  ['slot', slot],
])('%s.json is what the interface records, and loses nothing in loading', async (name, build) => {
  const text = build().save();
  await expect(text).toMatchFileSnapshot(`../../fixtures/models/${name}.json`);
  expect(Model.load(text).save()).toBe(text);
  expect(Model.load(text).steps).toEqual(build().steps);
});

// Which dart of an edge is picked depends on the order of the engine's triangles, so names may differ.
test('bracket.json is the part that the interface records, with other values too', () => {
  const text = readFileSync('fixtures/models/bracket.json', 'utf8');
  const [stored, recorded] = [Model.load(text), bracket()];
  const withoutNames = ({ steps }) => steps.map((step) => ({ ...step, on: step.on?.length }));
  expect(stored.save()).toBe(text);
  expect(withoutNames(stored)).toEqual(withoutNames(recorded));
  const results = [stored, recorded].map((model) => model.evaluate({ set: { wall: 8, bolts: 3 } }));
  expect(results.map(({ warnings }) => warnings)).toEqual([[], []]);
  expect(volumeOf(results[0].map())).toBeCloseTo(volumeOf(results[1].map()), 6);
});

test('the seven steps of the paper give its cells', () => {
  const result = reloaded(square()).evaluate();
  expect([result.map().dartCount, result.map().cellCounts()]).toEqual([54, [9, 16, 8]]);
  expect(result.report.map(({ status }) => status)).toEqual(Array(7).fill('applied'));
});

test('with step 2 behind step 4, step 4 is skipped and step 6 lands on two faces', () => {
  const result = reloaded(squareEdited()).evaluate();
  const map = result.map();
  const report = (key) => result.report.find((step) => step.key === key);
  expect([map.dartCount, map.cellCounts(), result.skipped]).toEqual([62, [9, 18, 10], [4]]);
  expect(report(4).reason).toBe('nothing matches a: step 2, which made it, comes later now');
  expect(report(6).applications).toBe(2);
  expect(report(6).names[0].why).toContain('step 3 split it');
  expect([painted(map, [0, 0, 1]).length, painted(map, [0, 1, 0]).length]).toEqual([1, 1]);
});

test('the history record of an id has the orbit types of the paper', () => {
  const { ids } = square().evaluate().report[5].names[0];
  expect(ids.find(({ id }) => id === '1+m3 2-a 3-a').record).toEqual([
    { step: 1, orbit: [0] },
    { step: 2, orbit: [0, 1] },
    { step: 3, orbit: [0, 1] },
  ]);
});

test.each([
  [6, 252, 'step 5 splits its face, and its bounds tell which piece'],
  [9, 252, 'step 5 splits its face, and its bounds tell which piece'],
  [3, 288, 'step 5 no longer splits its face'],
  [0, 300, 'step 5 was skipped'],
])('a slot of length %d gives the volume %d', (length, volume, why) => {
  const result = reloaded(slot()).evaluate({ set: { length } });
  expect(volumeOf(result.map())).toBeCloseTo(volume, 9);
  expect(result.report[5].names[0].why).toBe(why);
  expect(result.map().check()).toEqual([]);
});

test('the prism stands beyond the slot, and not before it', () => {
  const map = slot().evaluate().map();
  const tops = map
    .cells(2)
    .map((face) => centre(map, 2, face))
    .filter(([, , z]) => z === 5);
  expect(tops).toEqual([[8, 3, 5]]);
});

test('a file of version 1 goes to version 2 with a feature, and comes back as it was without', () => {
  const text = slot().save();
  const model = Model.load(text);
  const on = [model.cellNear(1, [0, 3, 4])];
  const key = model.add({ body: 'block', feature: 'chamfer', on, params: { distance: 1 } });
  expect([JSON.parse(text).version, model.toJSON().version]).toEqual([1, 2]);
  const newer = reloaded(model);
  expect(volumeOf(newer.evaluate({ set: { length: 9 } }).map())).toBeCloseTo(252 - 3, 9);
  newer.remove(key);
  expect(newer.save()).toBe(text);
});

test('the mesh of a body that is open comes with a warning', () => {
  const warnings = [];
  square()
    .evaluate()
    .mesh('main', { onWarning: (sentence) => warnings.push(sentence) });
  expect(warnings).toEqual([expect.stringContaining('open')]);
});
