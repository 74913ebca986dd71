import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { area } from '../../src/2d.js';
import { read } from '../../src/formats/index.js';
import { view, visit } from './visit.js';

const rectangle = (x, y, u, v) =>
  `POLYGON ((${x} ${y}, ${u} ${y}, ${u} ${v}, ${x} ${v}, ${x} ${y}))`;
const SQUARES = { 'a.wkt': rectangle(0, 0, 4, 4), 'b.wkt': rectangle(2, 2, 6, 6) };

test('operations and expressions give their areas, and the result downloads', async () => {
  const { text, press, control, download } = await view(SQUARES);
  await text('Result').toContain('Area 12 ');
  await press('intersection');
  await text('Result').toContain('Area 4 ');
  await control('Expression').fill('(a | b) - c');
  await text('Operation').toContain('has "c" at column 11, but the operands are a, b');
  await control('Expression').fill('(a | b) - (a & b)');
  await text('Result').toContain('Area 24 ');
  const [name, bytes] = await download('Download');
  expect(area(read(name, bytes).layers[0].features[0].geometry.coordinates)).toBe(24);
});

test('the result follows an operand that is dragged, nudged or given an offset', async () => {
  const { text, drag, control, enter, canvas } = await view(SQUARES, '--select', 'intersection');
  const offset = async () => (await control('Offset').inputValue()).split(',').map(Number);
  await text('Result').toContain('Area 4 ');
  await drag([0.65, 0.3], [0.55, 0.4]);
  const [dx, dy] = await offset();
  expect(Math.max(dx, dy)).toBeLessThan(-0.5);
  await text('Result').toContain(`Area ${Number(((2 - dx) * (2 - dy)).toPrecision(6))} `);
  await canvas.press('Shift+ArrowRight');
  expect((await offset())[0]).toBeGreaterThan(dx);
  await enter('Offset', '-1, -2');
  await text('Result').toContain('Area 12 ');
  await enter('Offset', 'left');
  await text('alert').toContain('Offset needs 2 numbers');
});

test('a face tells its size, sources and neighbours, and names and properties stay text', async () => {
  const markup = '</script><img src=x>';
  const geometry = read('a.wkt', SQUARES['a.wkt']).layers[0].features[0].geometry;
  const layer = JSON.stringify({
    type: 'Feature',
    properties: { [markup]: `$& ${markup}` },
    geometry,
  });
  const files = { '<img src=x>.geojson': layer, 'b.wkt': SQUARES['b.wkt'] };
  const { text, click, canvas, page } = await view(files, '--show', 'cells');
  await text('Result').toContain('Faces 3 Edges 12 Vertices 10');
  await click(0.5, 0.5);
  await text('Inspector').toContain(
    'Area 4 Inside a <img src=x>.geojson b b.wkt Neighbours Face 0 Face 2',
  );
  await text('Inspector').toContain(`Feature 0 ${markup} $& ${markup}`);
  expect(await page.locator('img').count()).toBe(0);
  await canvas.press(']');
  await text('Inspector').toContain('Face 2 Area 12 Inside b b.wkt');
});

test('a refinement steps rule by rule, with X, Y and the darts that matched', async () => {
  const { text, canvas, page, picture } = await view(SQUARES, '--show', 'steps');
  await text('Y: edges on the line, top first').toContain('(0, 0) – (4, 0)');
  await text('X: vertices ahead, next first').toContain('(0, 4) (2, 2) (2, 6) (4, 0)');
  const before = await picture();
  await page.getByLabel('Also stop where no rule applies').uncheck();
  await text('Rule').toMatch(/R4 cutCrossingEdges .* x dart \d+.* z dart \d+.* Edges 8/);
  expect(await picture()).not.toBe(before);
  await canvas.press('End');
  await text('Rule').toMatch(/well embedded. Edges 12/);
});

test('dropped files open and join, and a bad one is explained without harm', async () => {
  const { text, drop, press } = await view();
  await drop({ 'a.wkt': SQUARES['a.wkt'] });
  await text('Result').toContain('Faces 1 ');
  await drop({ 'b.wkt': SQUARES['b.wkt'] });
  await text('Result').toContain('Faces 3 ');
  await drop({ 'torn.geojson': '{"type": "Polygon", "coordinates": [[[0' });
  await text('alert').toContain('torn.geojson');
  await press('Boolean');
  await text('Result').toContain('Area 12 ');
});

test('long work shows progress and can be cancelled, and the page goes on', async () => {
  const teeth = 1000;
  const comb = (place) => {
    const corners = Array.from({ length: 2 * teeth + 1 }, (_, i) => place(i, (i % 2) * 2 * teeth));
    return `POLYGON ((${[...corners, place(teeth, -1), corners[0]].map((point) => point.join(' '))}))`;
  };
  const files = { 'a.wkt': comb((x, y) => [x, y]), 'b.wkt': comb((x, y) => [y, x]) };
  const { text, press, page } = await view(files, '--select', 'xor');
  await page.getByText('Working: refine').waitFor();
  await press('Cancel');
  await text('alert').toContain('Cancelled');
  await press('Remove b.wkt');
  await text('Result').toContain('Area 2,001,000 ');
});

test('without -o, the command serves the page', async () => {
  const args = [
    '--import',
    'tsx',
    'src/cli/main.ts',
    'view',
    'fixtures/sweep/house.wkt',
    '--no-open',
    '--json',
  ];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill());
  const { url } = JSON.parse((await once(child.stdout, 'data'))[0]);
  const { text } = await visit(url);
  await text('Faces').toContain('Face 0 in a 30');
});
