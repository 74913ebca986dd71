import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { joinParts, read, write } from '../../src/formats/index.js';
import { Model } from '../../src/parametric/index.js';
import { box } from '../formats/samples.js';
import { view } from './visit.js';

const volumeOf = ([name, bytes]) => inspect(joinParts(read(name, bytes).parts)).volume;

test('darts are picked, rules applied and undone, and the model saved and loaded', async () => {
  const { text, press, control, click, canvas, download, drop } = await view();
  await press('Modeller');
  await control('New model').selectOption('surface');
  await text('History').toContain('No steps yet');
  await control('Rule').selectOption('createSquare');
  await press('Apply');
  await text('Model').toContain('8 darts: 4 vertices, 4 edges, 1 face');
  await click(0.5, 0.5);
  await text('Apply a rule').toMatch(/a⟨0,1⟩: \d/);
  const dart = Number(await control('Darts').inputValue());
  await canvas.press('0');
  const square = new Model({ library: 'surface' });
  square.add({ rule: 'createSquare' });
  expect(Number(await control('Darts').inputValue())).toBe(square.map().alpha(0, dart));
  await control('Rule').selectOption('unsew2');
  await text('Apply a rule').toContain('It does not apply');
  await control('Rule').selectOption('triangulate');
  await press('Apply');
  await text('Model').toContain('24 darts: 5 vertices, 8 edges, 4 faces');
  await press('Events');
  await text('Event log').toMatch(/2 triangulate created 1 vertex, 4 edges split 1 face/);

  const [name, bytes] = await download('Save');
  expect(Model.load(String(bytes)).evaluate().map().cellCounts()).toEqual([5, 8, 4]);
  await canvas.press('Control+z');
  await text('Model').toContain('8 darts');
  await drop({ [name]: bytes });
  await text('Model').toContain('24 darts');
});

test('rule text is checked as it is typed, drawn as two graphs, and then offered', async () => {
  const broken = 'rule halve\n  match hook a<0,2>\n  rewrite a<_,2> -0- b<1,2>\n';
  const { text, press, control, enter, page } = await view({ 'mine.rules': broken });
  await text('Your rules').toMatch(/Line \d \(embedding\)/);
  await control('Rule text').fill(`${broken}  set b.point = mean(point<0>(a))`);
  await page.getByRole('img', { name: 'rewrite: 2 nodes, 1 link' }).waitFor();
  await page.getByRole('img', { name: 'match: 1 node, 0 links' }).waitFor();
  await press('Use these rules');
  await control('Rule').selectOption('halve');
  await control('Rule').selectOption('createSquare');
  await press('Apply');
  await text('Model').toContain('4 vertices');
  await enter('Darts', '99');
  await text('alert').toContain('There is no dart 99');
  await enter('Darts', '0');
  await text('Apply a rule').toContain('⟩: 0');
  await control('Rule').selectOption('halve');
  await press('Apply');
  await text('Model').toContain('5 vertices');
});

test('sliders replay the history, and steps move and are deleted', async () => {
  const slot = readFileSync('fixtures/models/slot.json', 'utf8');
  const { text, press, control, download, enter } = await view({ 'slot.json': slot });
  await text('Model').toContain('20 vertices');
  await control('Slide length').fill('3');
  const shorter = Model.load(slot)
    .evaluate({ set: { length: 3 } })
    .map();
  await text('Model').toContain(`${shorter.dartCount} darts`);
  await enter('length', 'wide');
  await text('alert').toContain('wide');
  await press('Move step 3 up');
  await text('History').toMatch(/1 createRectangle block 3 createRectangle slot 2 extrudeFace/);
  await press('Delete step 3');
  await text('History').toMatch(/4 extrudeFace slot Skipped: nothing matches/);
  const [name, bytes] = await download('Save');
  const saved = Model.load(String(bytes));
  expect([name, saved.parameters, saved.steps.length]).toEqual(['slot.json', { length: 3 }, 5]);
});

test('a part is made of features, each new body is active, and its mesh is exported', async () => {
  const { text, press, control, enter, click, download, settle } = await view();
  await press('Modeller');
  await control('New model').selectOption('volume');
  await text('History').toContain('No steps yet');
  await control('Feature').selectOption('box');
  await enter('size', '4, 4, 4');
  await text('Model').toContain('8 vertices, 12 edges, 6 faces');
  expect(await control('Spread').count()).toBe(0); // It is drawn as a solid.
  await control('Feature').selectOption('chamfer');
  await click(0.5, 0.5);
  await text('Add a feature').toContain('1 dart picked');
  await enter('distance', '1');
  await text('Model').toContain('7 faces');
  expect(volumeOf(await download('Export'))).toBeCloseTo(62, 5);

  await control('Feature').selectOption('mesh');
  const buffer = Buffer.from(write('peg.obj', box([10, 0, 0], [11, 1, 3])).bytes);
  await control('Mesh file').setInputFiles({ name: 'peg.obj', mimeType: 'text/plain', buffer });
  await press('Add mesh');
  await text('Model').toContain('2 volumes');
  expect(await control('Body').inputValue()).toBe('mesh');
  expect(volumeOf(await download('Export'))).toBeCloseTo(3, 5);
  await control('Boolean').selectOption('difference');
  await press('Combine');
  await text('History').toContain('4 difference box');
  await settle();
  expect(volumeOf(await download('Export'))).toBeCloseTo(62, 5);
});

test('the bracket rolls back to a step, takes a new step there, and rolls on', async () => {
  const bracket = readFileSync('fixtures/models/bracket.json', 'utf8');
  const { text, press, control, download, example } = await view();
  await example('A bracket');
  await press('Roll to step 2');
  await text('History').toMatch(/2 rotate main New steps go here/);
  const plain = inspect(Model.load(bracket).evaluate({ upTo: 2 }).mesh()).volume;
  expect(volumeOf(await download('Export'))).toBeCloseTo(plain, 2);
  await control('Feature').selectOption('sphere');
  await press('Add sphere');
  await text('History').toMatch(/2 rotate main \d+ sphere sphere New steps go here/);
  await press('Roll to the end');
  const faces = Model.load(String((await download('Save'))[1]))
    .map('main')
    .cellCounts();
  expect(faces).toEqual(Model.load(bracket).map().cellCounts());
});

test('a step that is in doubt says why', async () => {
  const model = new Model();
  const sketch = [
    [0, 0],
    [6, 0],
    [6, 2],
    [2, 2],
    [2, 5],
    [0, 5],
  ];
  model.add({ feature: 'extrude', sketch: [sketch], params: { height: 3 } });
  model.add({ feature: 'chamfer', on: [model.cellNear(1, [2, 2, 1])], params: { distance: 3.5 } });
  const { text, press } = await view({ 'model.json': model.save() });
  const { key, warnings } = model.evaluate().report.at(-1);
  expect(warnings).not.toEqual([]);
  await text('status').toBe(`Check step ${key} in the history.`);
  await text('History').toContain(`In doubt: ${warnings[0]}.`);
  await press(`Delete step ${key}`);
  await text('status').toBe('');
});

test('an edge is picked from just outside the outline, and let go by a second click', async () => {
  const model = new Model({ parameters: { side: 4 } });
  model.add({ feature: 'box', params: { size: ['side', 4, 4] } });
  const { text, control, canvas, click, enter, numbers, page } = await view({
    'a.json': model.save(),
  });
  await text('Model').toContain('6 faces');
  // The cube fills 82% of the width, so an upright edge lies at 9%.
  const beside = 0.09 - 4 / (await canvas.boundingBox()).width;
  await click(beside, 0.45);
  const [dart] = await numbers('Darts');
  const ends = [dart, model.map().alpha(0, dart)].map((end) => model.map().get('point', end));
  expect(ends.sort()).toEqual([
    [0, 0, 0],
    [0, 0, 4],
  ]);
  await click(0.1, 0.6);
  expect(await control('Darts').inputValue()).toBe('');

  // Ctrl+Z takes back a typed value, though the focus is still in its field.
  await enter('side', '0');
  await text('History').toContain('Skipped');
  await page.keyboard.press('Control+z');
  await text('Model').toContain('6 faces');
});
