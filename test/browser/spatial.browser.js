import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { joinParts, read } from '../../src/formats/index.js';
import { EXAMPLES } from '../../src/viewer/examples.js';
import { box } from '../formats/samples.js';
import { view } from './visit.js';

const CUBES = { 'a.obj': box([0, 0, 0], [2, 2, 2]), 'b.obj': box([1, 1, 1], [3, 3, 3]) };

test('a boolean of solids follows a drag, and downloads closed', async () => {
  const { text, drag, control, press, download } = await view(CUBES);
  await text('Result').toContain('Volume 7 ');
  const [name, bytes] = await download('Download');
  expect(inspect(joinParts(read(name, bytes).parts))).toMatchObject({
    closed: true,
    volume: expect.closeTo(7, 9),
  });
  await press('intersection');
  await drag([0.6, 0.35], [0.56, 0.42]);
  const offset = (await control('Offset').inputValue()).split(',').map(Number);
  const shared = offset.reduce((product, move) => product * (2 - Math.abs(1 + move)), 1);
  expect(shared).toBeGreaterThan(1);
  await text('Result').toContain(`Volume ${Number(shared.toPrecision(6))} `);
});

test('an open operand is named in words', async () => {
  const files = { ...CUBES, 'sheet.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' };
  const { text } = await view(files, '--select', 'a - c');
  await text('alert').toContain('sheet.obj is not closed');
});

test('volumes explode, stretch, hide and are inspected', async () => {
  const { text, click, control, press, picture, page } = await view(CUBES, '--show', 'cells');
  await text('Result').toContain('Volumes 3 ');
  const pictures = [await picture()];
  for (const slider of ['Explode', 'Stretch z']) {
    await control(slider).press('PageUp');
    pictures.push(await picture());
  }
  await page.getByRole('button', { name: /in a & b/ }).click();
  await text('Inspector').toMatch(/Volume 1 Inside a a.obj b b.obj Bounded by .* across/);
  await press('Hide the others');
  await press('Close');
  pictures.push(await picture());
  expect(new Set(pictures).size).toBe(4);
  await click(0.5, 0.5);
  await text('Inspector').toContain('Volume 1 Inside a a.obj b b.obj');
});

test('a near miss is listed, and one press closes it', async () => {
  const fault = 'v 4 -1 0.05\nv 4 11 0.05\nv 4 11 11\nv 4 -1 11\nf 1 2 3 4';
  const { text, page, download } = await view({ 'fault.obj': fault }, '--box', '0,0,0,10,10,10');
  await text('Model').toContain(
    '1 near miss, where blocks may leak. a stops 0.05 short of the box',
  );
  await text('Result').toMatch(/Blocks 1 .* Dangling area 99.5/);
  await page.getByRole('button', { name: /^Extend by/ }).click();
  await text('Blocks').toMatch(/Block \d 600 Block \d 400/);
  const { parts } = read(...(await download('Download')));
  expect(parts.map((part) => Math.round(inspect(part).volume)).sort()).toEqual([400, 600]);
});

test('survey coordinates draw the same pixels as small ones', async () => {
  const pictures = [];
  for (const origin of [
    [0, 0, 0],
    [512_000, 6_543_000, -2000],
  ]) {
    // Single precision has steps of a half at 6,543,000.
    const at = (...point) => point.map((value, k) => value / 16 + origin[k]);
    const files = {
      'a.obj': box(at(0, 0, 0), at(5, 5, 5)),
      'b.obj': box(at(2, -1, 3), at(7, 2, 6)),
    };
    const { text, canvas, picture } = await view(files, '--show', 'cells');
    await text('Result').toContain('Volumes 3 ');
    await canvas.press('ArrowLeft');
    pictures.push(await picture());
  }
  expect(pictures[1]).toBe(pictures[0]);
});

test('every example opens on a result', async () => {
  const { text, example, page } = await view();
  for (const { title } of Object.values(EXAMPLES).flat()) {
    await example(title);
    await page.locator('.panel dd, .panel ol .entry').first().waitFor();
    await text('alert').toBe('');
  }
});
