import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { Terminal } from '../../src/cli/terminal.js';
import { BINARY_FILES, box, TOPOLOGY } from '../formats/samples.js';
import { folderOf } from './folder.js';

const FILES = {
  'a.wkt': 'POLYGON ((0 0, 1 0, 0 1, 0 0))',
  'huge.wkt': 'POLYGON ((0 0, 1e200 0, 0 1, 0 0))',
  'map.json': JSON.stringify(TOPOLOGY),
  'box.obj': box([0, 0, 0], [1, 1, 1]),
  'open.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3',
  'cut.stl': BINARY_FILES['sample.stl'].subarray(0, 500),
  'old.obj': 'kept',
};

test.each([
  [1, 'union @missing.stl -o @old.obj', 'Cannot read missing.stl: there is no such file'],
  [1, 'union @cut.stl -o @old.obj', 'cut.stl is cut off'],
  [1, 'union @box.obj @open.obj -o @old.obj', 'open.obj is not closed'],
  [1, 'eval a-b @box.obj @open.obj -o @old.obj', 'open.obj is not closed'],
  [1, 'eval a-c @box.obj @box.obj', 'the operands are a, b'],
  [1, 'union @a.wkt @box.obj', 'a.wkt holds polygons, but box.obj holds meshes'],
  [1, 'union @huge.wkt', 'huge.wkt, in feature 0, has [1e+200, 0]'],
  [1, 'overlay @box.obj', 'overlay works on polygons'],
  [1, 'dissolve @map.json --layer plots --by corp', 'Use one of crop'],
  [1, 'union @map.json', 'Choose "plots" or "well"'],
  [1, 'info @map.json --layer roads', 'has no layer "roads"'],
  [1, 'union @box.obj -o @nowhere/out.stl', 'Cannot write nowhere/out.stl'],
  [2, 'onion @a.wkt', 'Did you mean union?'],
  [2, 'union', 'takes at least 1 file'],
  [2, 'union @a.wkt --gird 1', 'Did you mean --grid?'],
  [2, 'union @a.wkt --grid fine', 'grid is "fine"'],
  [2, 'union @a.wkt --weld 1', '--weld is for meshes'],
  [2, 'union @box.obj --grid 1', '--grid is for polygons'],
  [2, 'union @box.obj --weld -1', 'a number of at least 0'],
  [2, 'union @a.wkt --encoding klingon', '--encoding needs a name'],
  [2, 'union @a.wkt -o @old.obj', 'old.obj cannot hold polygons'],
  [2, 'union @a.wkt -o @out.kml', 'names no format to write'],
  [2, 'union @a.wkt -o', '-o needs a value'],
  [2, 'refine @a.wkt @a.wkt --names x,x', '2 different names'],
  [2, 'overlay @a.wkt --how both', '--how must be union, intersection'],
])('status %d for %s, and no file is touched', async (status, line, cause) => {
  const folder = folderOf(FILES);
  expect(await folder.corefine(line)).toEqual({
    status,
    out: '',
    err: expect.stringContaining(cause),
  });
  expect([folder.names(), folder.text('old.obj')]).toEqual([Object.keys(FILES).sort(), 'kept']);
});

test.each(Object.keys(COMMANDS))('%s is in the help, and has a help of its own', async (name) => {
  const { corefine } = folderOf();
  expect((await corefine('--help')).out).toContain(`\n  ${name} `);
  expect(await corefine(`${name} --help`)).toMatchObject({
    status: 0,
    out: expect.stringContaining(`Usage: corefine ${name}`),
  });
});

test("a file's names cannot drive the terminal", async () => {
  const { corefine } = folderOf({
    'a.json': JSON.stringify({ type: 'FeatureCollection', name: '\x1b[2J', features: [] }),
  });
  expect((await corefine('info @a.json')).out).toContain('"\\u001b[2J"');
});

test.each([true, false])(
  'long work draws a bar only on a terminal (%s), and erases it',
  (isTTY) => {
    let [time, shown] = [0, ''];
    const stderr = {
      isTTY,
      write(text) {
        shown += text;
      },
    };
    const terminal = new Terminal({ write() {} }, stderr, () => time);
    terminal.showProgress({ phase: 'early', done: 1, total: 4 });
    time = 1000;
    terminal.showProgress({ phase: 'sweep', done: 2, total: 4 });
    terminal.print(['done']);
    expect(shown).toBe(
      isTTY ? `\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)}  50% sweep\r\x1b[K` : '',
    );
  },
);
