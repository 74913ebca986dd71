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
