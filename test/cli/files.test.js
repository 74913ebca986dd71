// What the command does to files and pipes, whatever the verb.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeCrs } from '../../src/formats/index.js';
import {
  collection,
  editedGeoPackage,
  feature,
  LONG_ISLAND,
  polygon,
  square,
} from '../formats/samples.js';
import { folderOf } from './folder.js';

const layer = collection(feature(polygon(square(0, 0, 2)), { n: 1 }));
const WKT = 'POLYGON ((0 0, 2 0, 2 2, 0 0))';
const NODE = [process.execPath, ['--import', 'tsx']];

function piped(line, input, stdout = 'pipe') {
  const args = [...NODE[1], 'src/cli/main.ts', ...line.split(' ')];
  return spawnSync(NODE[0], args, { input, stdio: ['pipe', stdout, 'pipe'], encoding: 'utf8' });
}

test('a pipe gets the format of the input, and nothing else', () => {
  const { stdout, stderr } = piped('union - -o -', WKT);
  expect([stdout, stderr]).toEqual([
    'MULTIPOLYGON (((0 0, 2 0, 2 2, 0 0)))\n',
    '1 polygon, area 2\n',
  ]);
});

test.runIf(existsSync('/dev/full'))('a full disk on standard output is a refusal', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = piped('union - -o -', WKT, full);
  closeSync(full);
  expect([status, stderr]).toEqual([
    1,
    'corefine: Cannot write standard output: the disk is full.\n',
  ]);
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves the folder as it was', async () => {
  const { path, names, text } = folderOf({ 'a.wkt': WKT });
  const script = `import { changeFiles } from './src/cli/drafts.ts';
    function* chunks() {
      process.kill(process.pid, 'SIGINT');
      yield new Uint8Array(10);
    }
    await changeFiles([{ path: process.argv[1], chunks: chunks() }]);`;
  const child = spawn(NODE[0], [...NODE[1], '--input-type=module', '-e', script, path('a.wkt')]);
  const [, signal] = await once(child, 'exit');
  expect([signal, names(), text('a.wkt')]).toEqual(['SIGINT', ['a.wkt'], WKT]);
});

test('a GeoPackage of several layers is not replaced', async () => {
  const sql = "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('b', 'attributes')";
  const { corefine } = folderOf({ 'a.gpkg': await editedGeoPackage(layer, sql), 'a.wkt': WKT });
  expect((await corefine('union @a.wkt -o @a.gpkg')).err).toMatch('holds 2 layers');
  for (const _ of ['new', 'again'])
    expect((await corefine('union @a.wkt -o @b.gpkg')).status).toBe(0);
});

test('a definition with no code is written with its code', async () => {
  const { summary, contents } = folderOf({ 'a.csv': `WKT,n\n"${WKT}",1`, 'a.prj': LONG_ISLAND });
  await summary('union @a.csv -o @b.geojson');
  expect(describeCrs(contents('b.geojson').layers[0].crs)).toBe('EPSG:2263');
});

test('a new Shapefile leaves no .prj of the old one', async () => {
  const { summary, names } = folderOf({ 'a.wkt': WKT, 'b.prj': LONG_ISLAND });
  await summary('union @a.wkt -o @b.shp');
  expect(names()).toEqual(['a.wkt', 'b.cpg', 'b.dbf', 'b.shp', 'b.shx']);
});

test('the columns that an overlay renames keep their types', async () => {
  const { summary, contents } = folderOf({
    'a.json': layer,
    'b.json': { ...layer, columnTypes: { n: 'real' } },
  });
  await summary('overlay @a.json @b.json -o @c.gpkg');
  expect(contents('c.gpkg').layers[0].columnTypes).toMatchObject({ a_n: 'integer', b_n: 'real' });
});

test('a limit names the flag that raises it', async () => {
  const { corefine } = folderOf({ 'a.json': layer });
  expect((await corefine('info @a.json --limits nesting=2')).err).toMatch(
    /2 levels.*with --limits/,
  );
});
