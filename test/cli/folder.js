// Runs the command in this process, in a folder of its own.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/run.js';
import { Terminal } from '../../src/cli/terminal.js';
import { read, write } from '../../src/formats/index.js';

/** A folder of files, given as bytes, text or data to write. In a command line, `@x` is its file x. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-')) + sep;
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, data] of Object.entries(files)) {
    const isRaw = typeof data === 'string' || data instanceof Uint8Array;
    const { bytes, siblings = [] } = isRaw ? { bytes: data } : write(name, data);
    for (const file of [{ name, bytes }, ...siblings])
      writeFileSync(folder + file.name, file.bytes);
  }
  const sibling = (name) => (existsSync(folder + name) ? readFileSync(folder + name) : undefined);
  async function corefine(line) {
    const printed = { out: '', err: '' };
    const stream = (key) => ({
      write(text) {
        printed[key] += text.replaceAll(folder, '');
      },
    });
    const args = line.split(' ').map((word) => word.replace(/^@/, folder));
    const status = await run(args, new Terminal(stream('out'), stream('err')));
    return { status, ...printed };
  }
  return {
    corefine,
    async summary(line) {
      const { status, out, err } = await corefine(`${line} --json`);
      if (status !== 0) throw new Error(err);
      return JSON.parse(out);
    },
    path: (name) => folder + name,
    names: () => readdirSync(folder).sort(),
    text: (name) => readFileSync(folder + name, 'utf8'),
    contents: (name) => read(name, readFileSync(folder + name), { sibling }),
  };
}
