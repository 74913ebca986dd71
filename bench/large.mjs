// The command on large layers, from file to file, with its start-up.
// Usage, after `npm run build`: node bench/large.mjs [SHARE], where a SHARE of 0.1 takes a tenth of each size.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, printTable } from './kernel-timing.mjs';
import { buildings, quilt, writeRows } from './large-files.mjs';
import { area } from './measure.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SHARE = Number(process.argv[2] ?? 1);
const RUNS = Number(process.env.RUNS ?? 3);
const COREFINE = here('../dist/esm/cli.js');
const MAPSHAPER = here('node_modules/mapshaper/bin/mapshaper');
/** Has a process say, as it ends, its peak memory and the processor time that it used. */
const METER = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const folder = mkdtempSync(join(tmpdir(), 'corefine-bench-'));
const scratch = (name) => join(folder, name);
const megabytes = (path) => (statSync(path).size / 1e6).toFixed(1);
const dissolve = (input, output) => [COREFINE, 'dissolve', input, '--by', 'zone', '-o', output];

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
  return [0, 1, 2].map((k) => median(samples.map((sample) => sample[k])));
}

function areaOfZones(path) {
  const { features } = JSON.parse(readFileSync(path, 'utf8'));
  if (features.length !== 200) throw new Error(`${path} has ${features.length} zones.`);
  return area(
    features.flatMap(({ geometry: { type, coordinates } }) =>
      type === 'Polygon' ? [coordinates] : coordinates,
    ),
  );
}

/** Prints figures beside their ratios to those of the last row. */
function printRatios(title, rows) {
  const [, last] = rows.at(-1);
  printTable(title, [
    ['', 'ms', 'ratio', 'CPU ms', 'ratio', 'MB', 'ratio'],
    ...rows.map(([name, figures]) => [
      name,
      ...figures.flatMap((value, k) => [value.toFixed(0), (value / last[k]).toFixed(2)]),
    ]),
  ]);
}

/** Races mapshaper on a quilt, and gives our figures. */
function raceDissolve(count, runs = RUNS) {
  const input = writeRows(scratch('quilt.json'), quilt(count));
  const outputs = ['ours.json', 'theirs.json'].map(scratch);
  const ours = measure(dissolve(input, outputs[0]), runs);
  const theirs = measure([MAPSHAPER, input, '-dissolve2', 'zone', '-o', outputs[1]], runs);
  const areas = outputs.map(areaOfZones);
  if (!(Math.abs(areas[0] / areas[1] - 1) < 1e-9)) throw new Error(`The areas differ: ${areas}.`);
  printRatios(`Dissolve a quilt of ${count} quadrilaterals (${megabytes(input)} MB)`, [
    ['corefine', ours],
    ['mapshaper', theirs],
  ]);
  return ours;
}

/** Jobs that are measured for their memory. The long ones run once. */
function measureAlone() {
  const output = scratch('out.geojson');
  const row = (name, input, args, runs) => [
    name,
    megabytes(input),
    ...measure(args, runs).map((value) => value.toFixed(0)),
  ];
  const [few, many, most] = [2e5, 1e6, 3e6].map((count) => count * SHARE);
  const town = writeRows(scratch('town.json'), buildings(few));
  const zones = writeRows(scratch('zones.json'), quilt(400, Math.sqrt(few / 400)));
  const city = writeRows(scratch('city.json'), buildings(many));
  const lines = writeRows(scratch('quilt.geojsonl'), quilt(most));
  const overlay = [COREFINE, 'overlay', town, zones, '--how', 'intersection', '-o', output];
  printTable('Other large jobs', [
    ['', 'MB read', 'ms', 'CPU ms', 'MB'],
    row(`overlay ${few} buildings with 400 zones`, town, overlay),
    row(`dissolve ${many} separate buildings`, city, dissolve(city, output), 1),
    row(`dissolve a quilt of ${most}, line by line`, lines, dissolve(lines, output), 1),
  ]);
}

try {
  // The smallest layer shows what starting the command costs.
  raceDissolve(400, 3 * RUNS);
  const [small, large] = [1e5, 1e6].map((count) => [
    `${count * SHARE}`,
    raceDissolve(count * SHARE),
  ]);
  printRatios('Ten times the quadrilaterals', [large, small]);
  measureAlone();
} finally {
  rmSync(folder, { recursive: true });
}
