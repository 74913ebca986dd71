// Times one engine on one list of calls, in a process of its own, so that its memory is its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { engines } from './engines.mjs';
import { area, volume } from './measure.mjs';

const SELF = fileURLToPath(import.meta.url);
/** Warm runs stop after this many milliseconds; an engine is given up after ten times as long. */
const BUDGET = 2000;

/** For each engine `{ ms, cold, size, megabytes, added }`, or `{ failure }`. */
export function timeEngines(kind, calls, names, limit = 10 * BUDGET) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-bench-'));
  const file = join(folder, 'calls');
  writeFileSync(file, serialize(calls));
  const rows = names.map((engine) => {
    const child = spawnSync(process.execPath, [SELF, kind, engine, file], {
      encoding: 'utf8',
      timeout: limit,
    });
    if (child.status === 0)
      return { engine, ...JSON.parse(child.stdout.trim().split('\n').at(-1)) };
    return { engine, failure: child.error ? `over ${limit / 1000} s` : 'threw' };
  });
  rmSync(folder, { recursive: true });
  return rows;
}

/** In megabytes. On Linux `maxRSS` starts from the parent's, so the kernel's other count is read. */
function peak() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  return readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)[1] / 1024;
}

/** One cold run, then the median of up to seven warm ones. */
async function measure(kind, engine, file) {
  const calls = deserialize(readFileSync(file));
  const run = await engines[kind][engine]();
  const once = () => {
    const start = performance.now();
    const results = calls.map((call) => run(...call));
    return { ms: performance.now() - start, results };
  };
  const before = peak();
  const { ms: cold, results } = once();
  const added = peak() - before;
  const size = results
    .splice(0)
    .reduce((sum, result) => sum + (kind === 'planar' ? area : volume)(result), 0);
  const warm = [];
  for (let spent = cold / 4; warm.length < 7 && spent < BUDGET; spent += warm.at(-1))
    warm.push(once().ms);
  return {
    ms: warm.sort((a, b) => a - b)[warm.length >> 1] ?? cold,
    cold,
    size,
    megabytes: peak(),
    added,
  };
}

if (process.argv[1] === SELF) console.log(JSON.stringify(await measure(...process.argv.slice(2))));
