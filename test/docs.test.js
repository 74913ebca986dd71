// Runs every sample in the README and the docs, and follows every link.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { format } from 'node:util';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { run } from '../src/cli/run.js';
import { Terminal } from '../src/cli/terminal.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const folder = resolve('out', `samples-${process.pid}`);
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const blocksOf = (text, language) =>
  Array.from(
    text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')),
    ([, code]) => code,
  );
const squeezed = (text) => text.replace(/\s/g, '');

/** A comment after a `console.log` is all that it prints, up to a dash that begins a remark. */
async function runSample(code, name) {
  const path = join(folder, `${name}.mjs`);
  writeFileSync(path, code);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(path);
  const printed = log.mock.calls.map((values) => squeezed(format(...values)));
  log.mockRestore();
  const claims = code.matchAll(/^ *console\.log\(.*\); \/\/ (.*?)(?: — .*)?$/gm);
  let next = 0;
  for (const [, claim] of claims) {
    next = printed.indexOf(squeezed(claim), next) + 1;
    expect(next, `"${claim}", in its turn, among ${printed.join(' | ')}`).toBeGreaterThan(0);
  }
}

/** As a shell does for `folder/*.extension`. */
function expand(word) {
  const [parent, ending] = word.split('*');
  if (ending === undefined) return word;
  return readdirSync(parent)
    .filter((name) => name.endsWith(ending))
    .map((name) => parent + name);
}

/** Runs a command on the fixtures, with its output sent to the scratch folder. */
async function runCommand(line) {
  const words = line
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .map((word) => word.replace(/^["']|["']$/g, ''))
    .flatMap(expand);
  const args = words.map((word, i) =>
    words[i - 1] === '-o' ? join(folder, word.replaceAll('/', '-')) : word,
  );
  let said = '';
  const stream = {
    write: (text) => {
      said += text;
    },
  };
  expect(await run(args, new Terminal(stream, stream)), said).toBe(0);
}

const anchorsOf = (path) =>
  Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('the table of errors has every code once', () => {
  const codesIn = (path, pattern) =>
    Array.from(readFileSync(path, 'utf8').matchAll(pattern), ([, code]) => code).sort();
  expect(codesIn('docs/errors.md', /^\| `([A-Z_]+)`/gm)).toEqual(
    codesIn('src/base/errors.ts', /^ {2}\| '(\w+)'/gm),
  );
});

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  test('links lead somewhere', () => {
    const links = text.replace(/^```.*?^```/gms, '').matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g);
    const broken = [...links].filter(([, target, anchor]) => {
      const path = target ? join(dirname(page), target) : page;
      return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  for (const [i, code] of blocksOf(text, 'js').entries()) {
    test(`sample ${i + 1} runs`, () => runSample(code, `${page.replace(/\W/g, '-')}-${i}`));
  }

  const shell = blocksOf(text, 'sh').join('').replace(/\\\n/g, ' ');
  for (const [, line] of shell.matchAll(
    /^(?:\$ )?(?:npx )?corefine ((?!view)[^#\n]*fixtures\/[^#\n]*)/gm,
  )) {
    test(`corefine ${line}`, () => runCommand(line));
  }
});
