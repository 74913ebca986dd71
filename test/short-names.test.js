import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shortNames } from '../scripts/short-names.mjs';

const SOURCE = `
  interface Hint { maybe?: number }
  class Base { inherited = 1; }
  class Engine extends Base {
    static first = 1;
    static second = 2;
    own = 2;
    quoted = 3;
    fromUser = 4;
    push(): void {}
    toJSON(): void {}
  }
  class Other { apart = 1; }
  export class Result {
    private hidden = 1;
    nested(): Nested { return { deep: this.hidden }; }
  }
  interface Nested { deep: number }
  export function run(user: any): unknown {
    return [new Engine()['quoted'], new Other(), user.fromUser, [1].push(2)];
  }`;

test('the build shortens only internal members, and never two of one object alike', () => {
  const root = mkdtempSync(join(tmpdir(), 'corefine-names-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'src/planar'), { recursive: true });
  writeFileSync(join(root, 'src/planar/index.ts'), SOURCE);
  const short = shortNames([join(root, 'src/planar/index.ts')]);
  const together = ['first', 'inherited', 'maybe', 'own', 'second'];
  expect(Object.keys(short).sort()).toEqual([...together, 'apart', 'hidden'].sort());
  expect(new Set(together.map((name) => short[name])).size).toBe(together.length);
  expect(short.apart).toBe(short.hidden);
  expect(short.apart).not.toBe(short.maybe);
});
