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

/** A comment after a `console.log` begins with what it prints. */
async function runSample(code, name) {
  const path = join(folder, `${name}.mjs`);
  writeFileSync(path, code);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(path);
  const printed = log.mock.calls.map((values) => squeezed(format(...values)));
  log.mockRestore();
  for (const [, claim] of code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)) {
    expect(
      printed.some((line) => squeezed(claim).startsWith(line)),
      `"${claim}" among ${printed.join(' | ')}`,
    ).toBe(true);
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

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  test('links lead somewhere', () => {
    const targets = Array.from(text.matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g), ([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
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
