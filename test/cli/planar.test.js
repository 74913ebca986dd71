import { expect, test } from 'vitest';
import { crsNamed } from '../../src/formats/index.js';
import { collection, feature, polygon, SHAPEFILE, square, TOPOLOGY } from '../formats/samples.js';
import { folderOf } from './folder.js';

const plot = (x, y, size, properties) => feature(polygon(square(x, y, size)), properties);
const inSystem = (name, ...features) => ({ ...collection(...features), crs: crsNamed(name) });
const FILES = {
  'a.geojson': collection(
    plot(0, 0, 2, { use: 'wood', n: 1 }),
    plot(2, 0, 2, { use: 'wood', n: 2 }),
  ),
  'b.wkt': collection(plot(1, 1, 2)),
  'c.geojson': collection(plot(0, 0, 1, { use: 'pond' })),
  'road.wkt': 'LINESTRING (-1 0.5, 5 0.5)',
  'map.json': JSON.stringify(TOPOLOGY),
};
const propertiesIn = (folder, name) =>
  folder.contents(name).layers[0].features.map((f) => f.properties);

test.each([
  ['union @a.geojson @b.wkt', 10, 1],
  ['intersection @a.geojson @b.wkt', 2, 1],
  ['difference @a.geojson @b.wkt', 6, 1],
  ['xor @a.geojson @b.wkt', 8, 2],
  ['intersection @b.wkt @c.geojson', 0, 0],
  ['eval (a|b)-c @a.geojson @b.wkt @c.geojson', 9, 1],
  ['eval land-pond @a.geojson @c.geojson --names land,pond', 7, 1],
  ['union @b.wkt --grid 4', 16, 1],
  ['union @b.wkt --fill-rule negative', 0, 0],
  ['union @map.json --layer plots', 4, 1],
  ['union @map.json#plots @c.geojson', 5, 2],
])('%s has the area %d, in the summary and in the file', async (line, area, polygons) => {
  const { summary } = folderOf(FILES);
  expect(await summary(`${line} -o @out.geojson`)).toMatchObject({
    area,
    polygons,
    written: ['out.geojson'],
  });
  expect(await summary('info @out.geojson')).toMatchObject({ area, invalid: [] });
});

test('without -o only a summary is printed', async () => {
  const folder = folderOf(FILES);
  expect(await folder.corefine('union @a.geojson @b.wkt')).toEqual({
    status: 0,
    out: '1 polygon, area 10\n',
    err: '',
  });
  expect(folder.names()).toEqual(Object.keys(FILES).sort());
});

test('refine writes each face with what it is inside of', async () => {
  const folder = folderOf(FILES);
  const { counts } = await folder.summary(
    'refine @c.geojson @road.wkt --names pond,road -o @out.json',
  );
  expect(counts).toEqual({ vertices: 8, edges: 9, faces: 2 });
  expect(propertiesIn(folder, 'out.json')).toEqual(
    [0, 1].map((id) => ({ id, area: 0.5, inside: ['pond'], neighbours: [1 - id] })),
  );
});

test('overlay, dissolve and split carry properties', async () => {
  const folder = folderOf(FILES);
  await folder.summary('overlay @a.geojson @c.geojson --how intersection -o @overlay.json');
  expect(propertiesIn(folder, 'overlay.json')).toEqual([
    { a_use: 'wood', b_use: 'pond', n: 1, sources: [[0], [0]] },
  ]);
  expect(await folder.summary('dissolve @a.geojson --by use -o @dissolved.json')).toMatchObject({
    polygons: 1,
    area: 8,
  });
  expect(propertiesIn(folder, 'dissolved.json')).toEqual([{ use: 'wood' }]);
  expect(await folder.summary('split @a.geojson @road.wkt -o @split.json')).toMatchObject({
    area: 8,
    warnings: [],
  });
  expect(propertiesIn(folder, 'split.json').map(({ n }) => n)).toEqual([1, 1, 2, 2]);
});

test('info lists invalid features and overlaps', async () => {
  const wkt = 'POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\nPOLYGON ((0 0, 1 0, 1 2, 0 2, 0 0))';
  const folder = folderOf({ ...FILES, 'dirty.wkt': wkt });
  expect(await folder.summary('info @dirty.wkt')).toMatchObject({
    features: 2,
    area: 4,
    invalid: [{ feature: 0, at: [1, 1] }],
    overlaps: [{ features: [0, 1], area: 1 }],
  });
  expect((await folder.corefine('info @dirty.wkt')).out).toMatch(
    /1 invalid feature\n.*at \(1, 1\)\n1 overlap/,
  );
  expect(await folder.summary('info @map.json')).toMatchObject({
    features: 4,
    layers: [{ name: 'plots' }, { name: 'well' }],
  });
});

test("a Shapefile's companions are found whatever their case, and its system is carried", async () => {
  const { shp, dbf, cpg, prj } = SHAPEFILE;
  const folder = folderOf({ 'land.shp': shp, 'LAND.DBF': dbf, 'land.cpg': cpg, 'land.PRJ': prj });
  const { warnings } = await folder.summary('dissolve @land.shp --by NAME -o @out.json');
  expect(warnings).toEqual([expect.stringContaining('has points or lines in 1 feature')]);
  expect(propertiesIn(folder, 'out.json')).toEqual([{ NAME: 'Zoë' }]);
  expect(await folder.summary('info @out.json')).toMatchObject({ area: 15, crs: 'Mine' });
});

test('different systems are refused unless --crs overrides them, and degrees among metres are noticed', async () => {
  const folder = folderOf({
    ...FILES,
    'uk.json': inSystem('EPSG:27700', plot(400_000, 0, 1)),
    'web.json': inSystem('EPSG:3857', plot(0, 0, 1)),
  });
  const { status, err } = await folder.corefine('overlay @uk.json @web.json');
  expect([status, err]).toEqual([
    1,
    expect.stringMatching(/uk.json .* EPSG:27700, but web.json declares EPSG:3857/),
  ]);
  await folder.summary('overlay @uk.json @web.json --crs EPSG:2154 -o @out.json');
  expect(folder.text('out.json')).toContain('EPSG::2154');
  expect((await folder.summary('union @uk.json @b.wkt')).warnings).toEqual([
    expect.stringContaining('look like degrees'),
  ]);
});

test('clip and erase take polygons and lines, and sum up what is left', async () => {
  const folder = folderOf(FILES);
  expect(await folder.summary('clip @a.geojson @b.wkt -o @in.json')).toMatchObject({
    features: 2,
    area: 2,
    lost: [],
  });
  expect(propertiesIn(folder, 'in.json').map(({ n }) => n)).toEqual([1, 2]);
  expect((await folder.corefine('erase @road.wkt @a.geojson')).out).toBe('1 feature, 2 lines\n');
});

test('dissolve sums up fields, and refuses an unknown way', async () => {
  const folder = folderOf(FILES);
  await folder.summary(
    'dissolve @a.geojson --aggregate n:min,n:sum --aggregate use=first -o @out.json',
  );
  expect(propertiesIn(folder, 'out.json')).toEqual([{ n_min: 1, n_sum: 3, use: 'wood' }]);
  expect(await folder.corefine('dissolve @a.geojson --aggregate n')).toMatchObject({
    status: 2,
    err: expect.stringContaining('as in pop:sum'),
  });
});

test('offset keeps features apart unless told to dissolve them', async () => {
  const { summary } = folderOf(FILES);
  expect(await summary('offset @a.geojson --distance -0.5')).toMatchObject({
    features: 2,
    area: 2,
    warnings: [expect.stringContaining('may be in degrees')],
  });
  expect(await summary('offset @a.geojson --distance 1 --join miter --dissolve')).toMatchObject({
    features: 1,
    area: 24,
  });
});

test('clean reports what it moved, and a grid names what it collapsed', async () => {
  const wkt =
    'POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\nPOLYGON ((4.125 0, 4.375 0, 4.375 4, 4.125 4, 4.125 0))';
  const { summary } = folderOf({ 'two.wkt': wkt });
  expect(await summary('clean @two.wkt --gap-width 0.2')).toMatchObject({
    area: 17.5,
    gapArea: 0.5,
  });
  expect(await summary('overlay @two.wkt --pairs --grid 1')).toMatchObject({
    lost: [{ feature: 1, cause: 'grid' }],
    warnings: [expect.stringContaining('two.wkt lost feature 1: collapsed by the grid of 1')],
  });
});

test.each(['union', 'eval a', 'refine'])(
  '%s speaks of heights, the antimeridian and snapping',
  async (verb) => {
    const { summary } = folderOf({ 'a.wkt': 'POLYGON Z ((179 0 1, -179 0 1, -179 1 1, 179 0 1))' });
    const { warnings, snapped } = await summary(`${verb} @a.wkt --tolerance 0.001`);
    expect(warnings).toEqual([
      expect.stringMatching('heights'),
      expect.stringMatching('antimeridian'),
    ]);
    expect(snapped.tolerance).toBe(0.001);
  },
);
