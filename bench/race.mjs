// corefine beside its peers on a set of workloads, and beside its own naive control.
import { timeEngines } from './child.mjs';
import { printTable } from './kernel-timing.mjs';
import { box, cylinder, disc, rotation, transform } from './shapes.mjs';
import { workloads } from './workloads.mjs';

const OURS = { planar: ['corefine'], solids: ['corefine', 'corefine-clean'] };
const FAST = { planar: ['clipper2-wasm', 'clipper2-ts', 'geos-wasm'], solids: ['manifold'] };
const SLOW = { planar: ['polygon-clipping', 'polyclip-ts'], solids: ['three-bvh-csg', 'jscad'] };

const mean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints time and memory over those of the fastest peer that is right, and returns our time ratios. */
export async function race(kind, withSlowPeers, set = workloads[kind]) {
  const names = [...OURS[kind], ...FAST[kind], ...(withSlowPeers ? SLOW[kind] : [])];
  const results = [];
  for (const [name, { build, expected }] of Object.entries(set)) {
    const rows = timeEngines(kind, await build(), names);
    for (const row of rows)
      if (!(Math.abs(row.size / expected - 1) < 1e-5)) row.failure ??= 'wrong';
    if (rows.slice(0, OURS[kind].length).some((row) => row.failure)) process.exitCode = 1;
    const peers = rows.slice(OURS[kind].length).filter((row) => !row.failure);
    results.push({ name, rows, best: peers.reduce((a, b) => (a.ms <= b.ms ? a : b)) });
  }
  const table = (title, key, unit, count) => {
    const ratios = (i) =>
      results.map(({ rows, best }) => (rows[i].failure ? Number.NaN : rows[i][key] / best[key]));
    const columns = names.slice(0, count).map((_, i) => [...ratios(i), mean(ratios(i))]);
    const cells = (j) =>
      columns.map(
        (column, i) => results[j]?.rows[i].failure ?? (column[j] ? column[j].toFixed(2) : ''),
      );
    printTable(`${kind}: ${title} over the fastest right peer's`, [
      ['workload', `that peer, ${unit}`, ...names.slice(0, count)],
      ...results.map(({ name, best }, j) => [name, best[key].toFixed(0), ...cells(j)]),
      ['geometric mean', '', ...cells(results.length)],
    ]);
  };
  table('time', 'ms', 'ms', names.length);
  table('time of the first call', 'cold', 'ms', OURS[kind].length);
  table('peak memory', 'megabytes', 'MB', OURS[kind].length);
  return results.map(({ name, rows, best }) => [name, rows[0].ms / best.ms]);
}

/** The same rules under both controls, on input small enough for the naive one. */
export function raceNaive() {
  const drill = transform(cylinder([0, 0, -2], 0.5, 4, 48), rotation(0.3, 0.4));
  const cases = [
    ['two 200-gons', 'planar', [disc(0, 0, 1, 200), disc(0.5, 0.1, 1, 200)]],
    ['a cube less a 48-sided cylinder', 'solids', [box([-1, -1, -1], [1, 1, 1]), drill]],
  ];
  const rows = cases.map(([name, kind, operands]) => {
    const [fast, naive] = timeEngines(
      kind,
      [['difference', operands]],
      ['corefine', 'corefine-naive'],
    );
    if (!(Math.abs(naive.size / fast.size - 1) < 1e-12))
      throw new Error(`The controls disagree on ${name}.`);
    return [name, fast.ms.toFixed(2), naive.ms.toFixed(0), (naive.ms / fast.ms).toFixed(0)];
  });
  printTable('The naive control', [['input', 'fast, ms', 'naive, ms', 'ratio'], ...rows]);
}
