import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { buildViewer } from '../../scripts/viewer.mjs';
import { serve } from '../../src/cli/serve.js';
import { unpackScene } from '../../src/viewer/scene.js';
import { box } from '../formats/samples.js';
import { folderOf } from './folder.js';

const FILES = {
  'a.wkt': 'POLYGON ((0 0, 1 0, 0 1, 0 0))',
  'box.obj': box([0.1, 0, 0], [1, 1, 6543210.123]),
  'slot.json': readFileSync('fixtures/models/slot.json', 'utf8'),
  'later.json': '{"format": "corefine-model", "version": 99}',
};

beforeAll(buildViewer);

test('the page holds every digit of the files, and the way to show them', async () => {
  const { summary, text, contents } = folderOf(FILES);
  expect(await summary('view @box.obj --select xor -o @page.html')).toMatchObject({
    files: ['box.obj'],
    written: ['page.html'],
  });
  const [, packed] = /<script id="scene" type="text\/plain">([\w+/=]+)</.exec(text('page.html'));
  expect(unpackScene(packed)).toEqual({
    selection: 'xor',
    documents: [{ name: 'box.obj', kind: 'geometry', contents: contents('box.obj') }],
  });
});

test.each([
  [1, 'view @missing.stl -o @page.html', 'Cannot read missing.stl'],
  [1, 'view @a.wkt @box.obj -o @page.html', 'a.wkt and box.obj cannot be shown together'],
  [1, 'view @slot.json @slot.json -o @page.html', 'cannot be shown together'],
  [1, 'view @later.json -o @page.html', 'later.json'],
  [2, 'view @a.wkt -o @box.obj', 'box.obj must end in .html'],
  [2, 'view @a.wkt --show blocks -o @page.html', '--show must be boolean, cells, gaps or steps'],
  [2, 'view @a.wkt --extend 1 -o @page.html', '--extend needs files of meshes'],
  [2, 'view --port 70000', '--port needs a whole number'],
])('status %d for %s, and nothing is written', async (status, line, cause) => {
  const { corefine, names } = folderOf(FILES);
  expect(await corefine(line)).toEqual({ status, out: '', err: expect.stringContaining(cause) });
  expect(names()).toEqual(Object.keys(FILES).sort());
});

test('the server is on the loopback address, and has the page at one path only', async () => {
  const { url, server } = await serve('the page', 0);
  onTestFinished(() => server.close());
  const { address, port } = server.address();
  expect(address).toBe('127.0.0.1');
  expect(await (await fetch(url)).text()).toBe('the page');
  expect((await fetch(new URL('/', url))).status).toBe(404);
  await expect(serve('another', port)).rejects.toThrow(`port ${port}: it is in use`);
});

test.each([
  ['localhost:8080', 200],
  ['[::1]', 200],
  ['example.test', 403],
  ['localhost.example.test', 403],
])('the server answers the name %s with %i', async (host, status) => {
  const { url, server } = await serve('the page', 0);
  onTestFinished(() => server.close());
  const [response] = await once(get(url, { headers: { host } }), 'response');
  expect(response.resume().statusCode).toBe(status);
});
