// Usage: npm run bench [-- PART... --fast-peers --chart FILE.svg]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { everyday } from './everyday.mjs';
import { growth, largest } from './growth.mjs';
import { heaps } from './heaps.mjs';
import { raceOverlay } from './overlay.mjs';
import { race, raceNaive } from './race.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'fast-peers': { type: 'boolean' }, chart: { type: 'string' } },
});
const ratios = [];
const racing = (kind) => async () => ratios.push(await race(kind, !values['fast-peers']));
// These time themselves in their own process, which must not be full of other parts' data.
const alone = (script) => () =>
  execFileSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url))], {
    stdio: 'inherit',
  });
const PARTS = {
  planar: racing('planar'),
  solids: racing('solids'),
  everyday: async () => ratios.push(await race('solids', false, everyday)),
  heaps: () => race('solids', false, heaps),
  naive: raceNaive,
  overlay: raceOverlay,
  growth,
  largest,
  layers: alone('layers.mjs'),
  blocks: alone('blocks.mjs'),
  large: alone('large.mjs'),
  meshes: alone('meshes.mjs'),
  kernel: alone('kernel.mjs'),
  parametric: alone('parametric.mjs'),
  remesh: alone('remesh.mjs'),
  viewer: alone('viewer.mjs'),
};

const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part]();
if (values.chart) writeFileSync(values.chart, chart(ratios));
