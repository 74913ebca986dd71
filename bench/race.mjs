// corefine beside its peers on a set of workloads, and beside its own naive control.
import { timeEngines } from './child.mjs';
import { printTable } from './kernel-timing.mjs';
import { box, cylinder, disc, rotation, transform } from './shapes.mjs';
import { workloads } from './workloads.mjs';

const OURS = {
  planar: ['corefine', 'corefine-auto'],
  solids: ['corefine', 'corefine-auto', 'corefine-clean'],
};
const FAST = {
  planar: ['ioverlay', 'clipper2-wasm', 'clipper2-ts', 'geos-wasm'],
  solids: ['manifold'],
};
const SLOW = { planar: ['polygon-clipping', 'polyclip-ts'], solids: ['three-bvh-csg', 'jscad'] };

/** The processes that each engine is timed in. A cold time can be taken only once in each. */
const ROUNDS = 3;

const mean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints time, cold time and memory over those of the peers that are right, and returns our time ratios. */
export async function race(kind, withSlowPeers, set = workloads[kind]) {
  const ours = OURS[kind];
  const names = [...ours, ...FAST[kind], ...(withSlowPeers ? SLOW[kind] : [])];
  const results = [];
  for (const [name, { build, expected }] of Object.entries(set)) {
    const rows = timeEngines(kind, await build(), names, undefined, ROUNDS);
    for (const row of rows)
      if (!(Math.abs(row.size / expected - 1) < 1e-5)) row.failure ??= 'wrong';
    if (rows.slice(0, ours.length).some((row) => row.failure)) process.exitCode = 1;
    const peers = rows.slice(ours.length).filter((row) => !row.failure);
    results.push({ name, rows, ms: leastOf(peers, 'ms'), cold: leastOf(peers, 'cold') });
  }
  printRatios(`${kind}: time`, results, names, 'ms', 'ms');
  printRatios(`${kind}: cold time (loading and the first run)`, results, ours, 'cold', 'cold');
  printRatios(`${kind}: peak memory`, results, ours, 'megabytes', 'ms');
  return results.map(({ name, rows, ms }) => [name, rows[0].ms / ms.ms]);
}

const leastOf = (rows, key) => rows.reduce((a, b) => (a[key] <= b[key] ? a : b));

/** One figure of some engines, over that of the peer that is fastest by `pace`. */
function printRatios(title, results, names, key, pace) {
  const ratiosOf = (i) =>
    results.map(({ rows, [pace]: peer }) =>
      rows[i].failure ? Number.NaN : rows[i][key] / peer[key],
    );
  const columns = names.map((_, i) => ratiosOf(i));
  const shown = (ratio) => (Number.isNaN(ratio) ? '' : ratio.toFixed(2));
  printTable(`${title} over the fastest right peer's`, [
    ['workload', 'that peer', key === 'megabytes' ? 'MB' : 'ms', ...names],
    ...results.map(({ name, rows, [pace]: peer }, j) => [
      name,
      peer.engine,
      peer[key].toFixed(0),
      ...columns.map((column, i) => rows[i].failure ?? shown(column[j])),
    ]),
    ['geometric mean', '', '', ...columns.map((column) => shown(mean(column)))],
    ['worst', '', '', ...columns.map((column) => shown(Math.max(...column)))],
  ]);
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
