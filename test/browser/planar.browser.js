import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { area } from '../../src/2d.js';
import { crsNamed, describeCrs, read, readAsync, writeAsync } from '../../src/formats/index.js';
import { view, visit, writePage } from './visit.js';

const rectangle = (x, y, u, v) =>
  `POLYGON ((${x} ${y}, ${u} ${y}, ${u} ${v}, ${x} ${v}, ${x} ${y}))`;
const SQUARES = { 'a.wkt': rectangle(0, 0, 4, 4), 'b.wkt': rectangle(2, 2, 6, 6) };
const layerOf = (...rows) => ({
  type: 'FeatureCollection',
  features: rows.map(([wkt, properties]) => ({
    ...read('a.wkt', wkt).layers[0].features[0],
    properties,
  })),
});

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

test('a drag pans; an operand moves by its handles, keys and fields; and each is undone', async () => {
  const { text, drag, dragHandle, click, numbers, enter, canvas, press } = await view(
    SQUARES,
    '--select',
    'intersection',
  );
  await text('Result').toContain('Area 4 ');
  await click(0.65, 0.3);
  await drag([0.75, 0.2], [-20, 10]);
  expect(await numbers('Offset')).toEqual([0, 0]);
  await dragHandle('Move freely', [-70, 70]);
  const [dx, dy] = await numbers('Offset');
  expect(Math.max(dx, dy)).toBeLessThan(-0.5);
  await text('Result').toContain(`Area ${Number(((2 - dx) * (2 - dy)).toPrecision(6))} `);
  await canvas.press('Shift+ArrowRight');
  expect((await numbers('Offset'))[0]).toBeGreaterThan(dx);
  await enter('Offset', '-1, -2');
  await text('Result').toContain('Area 12 ');
  await enter('Offset', 'left');
  await text('alert').toContain('Offset needs 2 numbers');
  for (let step = 0; step < 3; step++) await press('Undo');
  await text('Result').toContain('Area 4 ');
  await canvas.press('Control+Shift+z');
  await expect.poll(() => numbers('Offset')).toEqual([dx, dy]);
  await press('Remove a.wkt');
  await text('Result').toContain('Area 16 ');
  await press('Undo');
  await text('Operands').toContain('a a.wkt b b.wkt');
});

test('the fill rule, the grid and the tolerance change the result, and snapping is told', async () => {
  const twice = 'POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0, 2 0, 2 2, 0 2, 0 0))';
  const files = { 'a.wkt': twice, 'b.wkt': rectangle(4.01, 0, 6.3, 4) };
  const { text, control, enter } = await view(files, '--select', 'union');
  await control('Fill rule').selectOption('evenodd');
  await text('Result').toContain('Area 21.16 Polygons 2');
  await control('Fill rule').selectOption('nonzero');
  await text('Result').toContain('Area 25.16 Polygons 2');
  await enter('Tolerance', '0.02');
  await text('Result').toContain('Polygons 1');
  await text('Precision').toContain('Snapped 2 vertices and 0 edges by at most 0.01');
  await enter('Tolerance', '0');
  await enter('Grid', '1');
  await text('Result').toContain('Area 24 Polygons 1');
  await enter('Tolerance', '-1');
  await text('alert').toContain('Tolerance needs a distance');
});

test('by default, a crack of roundoff is closed', async () => {
  const files = { 'a.wkt': rectangle(0, 0, 0.3, 1), 'b.wkt': rectangle(0.1 + 0.2, 0, 1, 1) };
  const { text, enter } = await view(files, '--select', 'union');
  await text('Result').toContain('Polygons 1');
  await enter('Tolerance', '0');
  await text('Result').toContain('Polygons 2');
});

test('an overlay downloads with its attributes', async () => {
  const files = {
    'a.geojson': layerOf([SQUARES['a.wkt'], { owner: 'Ann' }]),
    'b.geojson': layerOf([SQUARES['b.wkt'], { zone: 7 }]),
  };
  const { text, download, press } = await view(files, '--show', 'cells');
  const rows = async () =>
    read(...(await download('Download')))
      .layers[0].features.map(({ properties, geometry }) =>
        [properties.owner, properties.zone, area(geometry)].join(),
      )
      .sort();
  await text('Result').toContain('Faces 3 ');
  expect(await rows()).toEqual([',7,12', 'Ann,,12', 'Ann,7,4']);
  await press('Boolean');
  await press('intersection');
  expect(await rows()).toEqual(['Ann,7,4']);
});

test('the gaps and the overlaps of a layer are listed, flown to, cleaned and downloaded', async () => {
  const layer = layerOf(
    [rectangle(0, 0, 10, 1), { name: 'south' }],
    [rectangle(0, 1, 5, 9), { name: 'west' }],
    [rectangle(5.1, 1, 10, 9.5), { name: 'east' }],
    [rectangle(0, 9, 10, 10), { name: 'north' }],
  );
  const { text, press, enter, download, picture, click } = await view(
    { 'lots.geojson': layer },
    '--show',
    'gaps',
  );
  await text('Findings').toContain(
    '1 gap 0.1 wide 1 overlap Features 2, 3: an area of 2.45 0 invalid',
  );
  const whole = await picture();
  await click(0.5, 0.5);
  expect(await picture()).not.toBe(whole);
  await press('0.1 wide');
  expect(await picture()).toBe(whole);
  await enter('Gap width', '0.2');
  await text('Findings').toContain('0 gaps 0 overlaps');
  const { features } = read(...(await download('Download'))).layers[0];
  expect(features.map(({ properties }) => properties.name).join()).toBe('south,west,east,north');
  expect(features.reduce((sum, feature) => sum + area(feature), 0)).toBeCloseTo(100, 9);
});

test('a GeoPackage is read and written in the page, which works as a file too', async () => {
  const { text, drop, control, download, page } = await visit(
    pathToFileURL(await writePage({})).href,
  );
  const crs = crsNamed('EPSG:27700');
  const layer = { ...layerOf([SQUARES['a.wkt'], { owner: 'Ann' }]), crs };
  await drop({ 'lots.gpkg': (await writeAsync('lots.gpkg', layer)).bytes });
  await text('Faces').toContain('Face 0 in a 16');
  await control('Format').selectOption('.gpkg');
  const [written] = (await readAsync(...(await download('Download')))).layers;
  expect([written.features[0].properties.owner, describeCrs(written.crs)]).toEqual([
    'Ann',
    expect.stringContaining('EPSG:27700'),
  ]);
  await drop({ 'wells.csv': `name,wkt\nwell,"${SQUARES['b.wkt']}"` });
  await text('Result').toContain('Faces 3 ');
  await page.getByText('wells.csv').waitFor();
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
  await page.getByText(/^Working: /).waitFor();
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
