// The command on large layers, beside mapshaper's: a quilt of quadrilaterals is dissolved into 200
// zones, from file to file. Usage, after `npm run build`: node bench/large.mjs [FEATURES...]
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printTable } from './kernel-timing.mjs';
import { area, random } from './measure.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const RUNS = Number(process.env.RUNS ?? 3);
const COREFINE = here('../dist/esm/cli.js');
const MAPSHAPER = here('node_modules/mapshaper/bin/mapshaper');
/** Has a process say, as it ends, its peak memory and the processor time that it used. */
const METER = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const ENGINES = {
  corefine: (input, output) => [COREFINE, 'dissolve', input, '--by', 'zone', '-o', output],
  mapshaper: (input, output) => [MAPSHAPER, input, '-dissolve2', 'zone', '-o', output],
};

/** A square grid whose corners are moved at random, in 20 by 10 zones. Gives its count of features. */
function writeQuilt(path, count) {
  const side = Math.round(Math.sqrt(count));
  const next = random(1);
  const moved = (at) => Number((at + 0.6 * (next() - 0.5)).toFixed(6));
  const cornersAt = (y) => Array.from({ length: side + 1 }, (_, x) => [moved(x), moved(y)]);
  const file = openSync(path, 'w');
  writeSync(file, '{"type":"FeatureCollection","features":[\n');
  let below = cornersAt(0);
  for (let y = 0; y < side; y++) {
    const above = cornersAt(y + 1);
    const row = Array.from({ length: side }, (_, x) => ({
      type: 'Feature',
      properties: { zone: Math.floor((20 * x) / side) + 20 * Math.floor((10 * y) / side) },
      geometry: {
        type: 'Polygon',
        coordinates: [[below[x], below[x + 1], above[x + 1], above[x], below[x]]],
      },
    }));
    writeSync(file, `${y > 0 ? ',\n' : ''}${row.map((one) => JSON.stringify(one)).join(',\n')}`);
    below = above;
  }
  writeSync(file, '\n]}\n');
  closeSync(file);
  return side * side;
}

/** The medians of a program's wall time, processor time and peak memory. */
function measure(args, runs = RUNS) {
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, ['--import', METER, ...args], {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
    return [performance.now() - start, (userCPUTime + systemCPUTime) / 1000, maxRSS / 1024];
  });
  return [0, 1, 2].map((k) => samples.map((sample) => sample[k]).sort((a, b) => a - b)[runs >> 1]);
}

function areaIn(path) {
  const { features } = JSON.parse(readFileSync(path, 'utf8'));
  if (features.length !== 200) throw new Error(`${path} has ${features.length} zones.`);
  return area(
    features.flatMap(({ geometry: { type, coordinates } }) =>
      type === 'Polygon' ? [coordinates] : coordinates,
    ),
  );
}

function printRace(title, rows) {
  const [, peer] = rows[rows.length - 1];
  printTable(title, [
    ['engine', 'ms', 'ratio', 'CPU ms', 'ratio', 'MB', 'ratio'],
    ...rows.map(([name, figures]) => [
      name,
      ...figures.flatMap((value, k) => [value.toFixed(0), (value / peer[k]).toFixed(2)]),
    ]),
  ]);
}

function raceDissolve(folder, count) {
  const input = join(folder, 'quilt.json');
  const features = writeQuilt(input, count);
  const outputOf = (name) => join(folder, `${name}.json`);
  const rows = Object.entries(ENGINES).map(([name, args]) => [
    name,
    measure(args(input, outputOf(name)), count < 1e4 ? 3 * RUNS : RUNS),
  ]);
  const [ours, theirs] = rows.map(([name]) => areaIn(outputOf(name)));
  if (!(Math.abs(ours / theirs - 1) < 1e-9))
    throw new Error(`The areas differ: ${ours} and ${theirs}.`);
  printRace(
    `Dissolve ${features} quadrilaterals (${(statSync(input).size / 1e6).toFixed(1)} MB)`,
    rows,
  );
}

/** The smallest layer shows what starting the command costs. */
export function raceLarge(counts = [400, 100_000, 1_000_000]) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-bench-'));
  try {
    for (const count of counts) raceDissolve(folder, count);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  raceLarge(process.argv.length > 2 ? process.argv.slice(2).map(Number) : undefined);
}
