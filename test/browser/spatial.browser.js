import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { joinParts, read } from '../../src/formats/index.js';
import { fromMesh, writeMap } from '../../src/gmap/index.js';
import { EXAMPLES } from '../../src/viewer/examples.js';
import { box } from '../formats/samples.js';
import { DRACO_STUB, meshoptTetrahedron } from './compressed.js';
import { view } from './visit.js';

const CUBES = { 'a.obj': box([0, 0, 0], [2, 2, 2]), 'b.obj': box([1, 1, 1], [3, 3, 3]) };

const significant = (value) => Number(value.toPrecision(6));

test('a drag turns the view, a handle moves a solid, and the result downloads closed', async () => {
  const { text, drag, dragHandle, click, numbers, press, download, picture } = await view(CUBES);
  await text('Result').toContain('Volume 7 ');
  const [name, bytes] = await download('Download');
  expect(inspect(joinParts(read(name, bytes).parts))).toMatchObject({
    closed: true,
    volume: expect.closeTo(7, 9),
  });
  await click(0.62, 0.3);
  const before = await picture();
  await drag([0.72, 0.3], [15, 0]);
  expect(await picture()).not.toBe(before);
  expect(await numbers('Offset')).toEqual([0, 0, 0]);
  await dragHandle('Move along z', [9, 40]);
  const [x, y, z] = await numbers('Offset');
  expect([x, y, z < 0]).toEqual([0, 0, true]);
  await text('Result').toContain(`Volume ${significant(7 + z)} `);
  await press('Undo');
  await text('Result').toContain('Volume 7 ');
  await press('Redo');
  await text('Result').toContain(`Volume ${significant(7 + z)} `);
});

test('handles turn and scale a solid about its middle', async () => {
  const files = { 'a.obj': box([-9, -9, 0], [9, 9, 2]), 'b.obj': box([-1, -2, -3], [1, 2, 3]) };
  const { text, dragHandle, numbers, press, enter } = await view(files, '--select', 'intersection');
  await text('Result').toContain('Volume 16 ');
  await press('b b.obj');
  await press('scale');
  await dragHandle('Scale along x', [40, 10]);
  const [factor, ...others] = await numbers('Scale');
  expect([factor > 1.2, ...others]).toEqual([true, 1, 1]);
  await text('Result').toContain(`Volume ${significant(16 * factor)} `);
  await press('Put back');
  await press('turn');
  await dragHandle('Turn about x', [-10, -25], 1 / 8);
  const [degrees, ...rest] = await numbers('Degrees');
  expect([degrees !== 0, ...rest]).toEqual([true, 0, 0]);
  await enter('Degrees', '90, 0, 0');
  await text('Result').toContain('Volume 24 ');
});

test('compressed glTF opens with meshopt, and is refused by name with Draco', async () => {
  const { text, drop } = await view();
  await drop({ 'packed.gltf': await meshoptTetrahedron() });
  await text('Volumes').toContain('Volume 0 in a 36');
  await drop({ 'draco.gltf': DRACO_STUB });
  await text('alert').toMatch(/draco\.gltf.*Draco/);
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
    await page.locator('.panel dd, .column ol .entry').first().waitFor();
    await text('alert').toBe('');
  }
});

test('a dropped Moka map opens as a solid', async () => {
  const { text, drop } = await view();
  const map = fromMesh(box([0, 0, 0], [2, 3, 4]));
  await drop({ 'block.moka': writeMap(map, { format: 'moka' }) });
  await text('Volumes').toMatch(/ 24$/);
});
