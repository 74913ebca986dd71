import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { read } from '../../src/formats/index.js';
import { view } from './visit.js';

const BOX = ['--box', '0,0,0,10,10,10'];
const FAULT = 'v 4 -1 0.05\nv 4 11 0.05\nv 4 11 11\nv 4 -1 11\nf 1 2 3 4';
const level = (z) => `v -1 -1 ${z}\nv 11 -1 ${z}\nv 11 11 ${z}\nv -1 11 ${z}\nf 1 2 3 4`;

test('a near miss is flown to, and the slider seals it', async () => {
  const { text, page, press, control, click, picture, download } = await view(
    { 'fault.obj': FAULT },
    ...BOX,
  );
  await text('Gaps').toContain(
    '1 near miss, where blocks may leak. a fault.obj stops 0.05 short of the box',
  );
  await text('Result').toMatch(/Blocks 1 .* Dangling area 99.5/);
  const whole = await picture();
  await press('a fault.obj stops 0.05 short of the box');
  expect(await picture()).not.toBe(whole);
  // The flight has put its dot in the middle, and a click on that flies back.
  await click(0.5, 0.5);
  expect(await picture()).toBe(whole);

  await control('Slide seal').press('End');
  await text('Gaps').toContain('No near misses. 1 gap sealed.');
  await control('Slide seal').press('Home');
  await text('Result').toContain('Blocks 1 ');
  await page.getByRole('button', { name: /^Seal up to/ }).click();
  await text('Blocks').toMatch(/Block \d 600 Block \d 400/);
  const { parts } = read(...(await download('Download')));
  expect(parts.map((part) => Math.round(inspect(part).volume)).sort()).toEqual([400, 600]);
  await control('Format').selectOption('.smesh');
  expect(String((await download('Download'))[1])).toContain('# marker 1: fault.obj');
});

test('each sealed gap of a pair is visited, and a refused box leaves no old result', async () => {
  const upright = (y0, y1, z) =>
    `v 4 ${y0} ${z}\nv 4 ${y1} ${z}\nv 4 ${y1} 11\nv 4 ${y0} 11\nf -4 -3 -2 -1\n`;
  const faults = upright(-1, 11, 0.05) + upright(-1, 11, 0.02).replaceAll('v 4', 'v 7');
  const { text, page, press, enter } = await view({ 'f.obj': faults }, ...BOX, '--seal', '0.1');
  await text('Gaps').toContain('2 gaps sealed');
  const name = 'a f.obj stopped 0.02 short of the box';
  await press(name);
  expect(await page.getByRole('button', { name }).getAttribute('aria-pressed')).toBe('true');
  await enter('Box', '0, 0, 0, -1, 1, 1');
  await text('Result').toContain('There is no result');
  await text('Gaps').not.toContain('sealed');
});

test('level surfaces give units, and each surface has a switch and its whole name', async () => {
  const long = '<b>the_base_of_the_upper_cretaceous_depth_converted_final_v12.obj';
  const files = { 'deep.obj': level(2), 'fault.obj': FAULT, [long]: level(7) };
  const { text, press, control, page, picture } = await view(files, ...BOX, '--seal', '0.1');
  await text('Units').toContain(`no horizon on top 300 below ${long} 500 below deep.obj 200`);
  const isCut = ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth;
  expect(await page.getByText(long, { exact: true }).evaluate(isCut)).toBe(false);
  const pictures = [await picture()];
  await control('Show fault.obj').uncheck();
  pictures.push(await picture());
  await press('solid blocks');
  pictures.push(await picture());
  expect(new Set(pictures).size).toBe(3);
  await press(`${long} is a horizon`);
  await text('Units').toContain('no horizon on top 800 below deep.obj 200');
});

test('dropped grids open as blocks', async () => {
  const grid = (...rows) =>
    `ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 100\n${rows.join('\n')}\n`;
  const { text, drop } = await view();
  await drop({
    'top.asc': grid('9 9', '9 9'),
    'mid.asc': grid('4 4', '4 4'),
    'base.asc': grid('0 0', '0 0'),
  });
  await text('Units').toContain('below top.asc 50,000 below mid.asc 40,000');
});
