// Times one engine on one list of calls, in a process of its own, so that its memory is its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { engines } from './engines.mjs';
import { median } from './kernel-timing.mjs';
import { area, volume } from './measure.mjs';

const SELF = fileURLToPath(import.meta.url);
/** Warm runs stop after this many milliseconds; an engine is given up after ten times as long. */
const BUDGET = 2000;

/**
 * For each engine `{ ms, cold, size, megabytes, added }`, or `{ failure }`. `ms` is a warm run, and
 * `cold` is loading the engine and its first run. Each figure is the median over `rounds` processes,
 * in which the engines take turns, so that a slow spell of the machine falls on all alike.
 */
export function timeEngines(kind, calls, names, limit = 10 * BUDGET, rounds = 1) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-bench-'));
  const file = join(folder, 'calls');
  writeFileSync(file, serialize(calls));
  const runs = names.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, engine] of names.entries()) {
      if (runs[i].every(isWorthRepeating)) runs[i].push(timeInChild(kind, engine, file, limit));
    }
  }
  rmSync(folder, { recursive: true });
  return names.map((engine, i) => ({ engine, ...summaryOf(runs[i]) }));
}

const isWorthRepeating = ({ failure, ms }) => !failure && ms < BUDGET;

function timeInChild(kind, engine, file, limit) {
  const child = spawnSync(process.execPath, [SELF, kind, engine, file], {
    encoding: 'utf8',
    timeout: limit,
  });
  if (child.status === 0) return JSON.parse(child.stdout.trim().split('\n').at(-1));
  return { failure: child.error ? `over ${limit / 1000} s` : 'threw' };
}

function summaryOf(runs) {
  const figure = (key) => [key, median(runs.map((run) => run[key]))];
  return runs.find((run) => run.failure) ?? Object.fromEntries(Object.keys(runs[0]).map(figure));
}

/** In megabytes. On Linux `maxRSS` starts from the parent's, so the kernel's other count is read. */
function peak() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  return readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)[1] / 1024;
}

/** Loading and one cold run, then the median of up to seven warm ones. */
async function measure(kind, engine, file) {
  const calls = deserialize(readFileSync(file));
  const begun = performance.now();
  const run = await engines[kind][engine]();
  const loading = performance.now() - begun;
  const once = () => {
    const start = performance.now();
    const results = calls.map((call) => run(...call));
    return { ms: performance.now() - start, results };
  };
  const before = peak();
  const { ms: first, results } = once();
  const added = peak() - before;
  const size = results
    .splice(0)
    .reduce((sum, result) => sum + (kind === 'planar' ? area : volume)(result), 0);
  const warm = [];
  for (let spent = first / 4; warm.length < 7 && spent < BUDGET; spent += warm.at(-1))
    warm.push(once().ms);
  return {
    ms: warm.length > 0 ? median(warm) : first,
    cold: loading + first,
    size,
    megabytes: peak(),
    added,
  };
}

if (process.argv[1] === SELF) console.log(JSON.stringify(await measure(...process.argv.slice(2))));
