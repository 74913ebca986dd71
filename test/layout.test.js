// The shape of src/, as docs/architecture.md gives it. The linter looks for import cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const FOLDERS =
  'base crs exact rewrite labels mesh planar spatial layers blocks repair cuts shapes 2d.ts 3d.ts index.ts three gmap parametric formats viewer cli'.split(
    ' ',
  );

const files = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, text: readFileSync(`src/${path}`, 'utf8') }));
const imports = files.flatMap(({ path, text }) =>
  Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, name]) => ({
    from: path,
    to: name.startsWith('.') ? posix.join(posix.dirname(path), name).replace(/\.js$/, '.ts') : name,
  })),
);
const rank = (path) => FOLDERS.indexOf(path.split('/')[0]);

test('a folder imports only folders above it', () => {
  expect(files.map(({ path }) => path).filter((path) => rank(path) < 0)).toEqual([]);
  expect(imports.filter(({ from, to }) => to.endsWith('.ts') && rank(to) > rank(from))).toEqual([]);
});

const STAGES =
  'types.ts map search load rules control select snap cull refine.ts round api index.ts'.split(' ');
const folderOf = (path) => path.split('/')[0];

test.each(['planar', 'spatial'])('a stage of %s imports only stages above it', (engine) => {
  const stageOf = (path) => STAGES.indexOf(path.split('/')[1]);
  const own = files.map(({ path }) => path).filter((path) => folderOf(path) === engine);
  expect(STAGES.filter((_, i) => !own.some((path) => stageOf(path) === i))).toEqual([]);
  expect(own.filter((path) => stageOf(path) < 0)).toEqual([]);
  const inner = imports.filter(({ from, to }) => own.includes(from) && own.includes(to));
  expect(inner.filter(({ from, to }) => stageOf(to) > stageOf(from))).toEqual([]);
});

test('a folder reaches another through its index, and not its insides', () => {
  // The engines' own foundations are imported file by file. The scene is all that the command and the page share.
  const isOpen = ({ from, to }) =>
    rank(to) <= rank('labels') ||
    (folderOf(from) === 'spatial' && folderOf(to) === 'mesh') ||
    to === 'viewer/scene.ts';
  const isIndex = (path) => /^(\w+\/(api\/)?)?(index|api|kernel|2d|3d)\.ts$/.test(path);
  const across = imports.filter(
    ({ from, to }) => to.endsWith('.ts') && folderOf(from) !== folderOf(to),
  );
  expect(across.filter((one) => !isOpen(one) && !isIndex(one.to))).toEqual([]);
});

test('only the command imports from Node', () => {
  expect(
    imports.filter(({ from, to }) => to.startsWith('node:') && !from.startsWith('cli/')),
  ).toEqual([]);
});

test('every export has a doc comment', () => {
  const bare = files.flatMap(({ path, text }) =>
    Array.from(
      text.matchAll(
        /(?<!\*\/\n|\nexport const .*\n)^export (?:async )?(?:function|const|class|interface|type) (\w+)/gm,
      ),
      ([, name]) => `${path}: ${name}`,
    ),
  );
  expect(bare).toEqual([]);
});
