// The jobs on map layers: against mapshaper and Clipper2, and at ten times the size.
// Usage: node bench/layers.mjs [peers] [offset] [growth]
import { area, clean, clip, dissolve, offset, overlay, union } from '../dist/esm/2d.js';
import { median, printTable } from './kernel-timing.mjs';
import { random, ringArea } from './measure.mjs';
import { atlas, times } from './workloads.mjs';

const RUNS = 7;

const layerOf = (shapes, propertiesOf = (id) => ({ id })) => ({
  type: 'FeatureCollection',
  features: shapes.map((coordinates, i) => ({
    type: 'Feature',
    properties: propertiesOf(i),
    geometry: { type: 'MultiPolygon', coordinates },
  })),
});

/** A wavy ring about a centre. */
function blob(x, y, radius, count) {
  const ring = times(count, (i) => {
    const angle = (2 * Math.PI * i) / count;
    const reach = radius * (1 + 0.2 * Math.sin(7 * angle) + 0.02 * Math.sin(211 * angle));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
  return [[[...ring, ring[0]]]];
}

/** The median time of each engine, taking turns, and the measure of its last result. */
async function race(engines, measure, runs = RUNS) {
  const entries = Object.entries(engines).map(([name, run]) => ({ name, run, timings: [] }));
  for (let i = 0; i < runs; i++) {
    for (const entry of entries) {
      const start = performance.now();
      const result = await entry.run();
      entry.timings.push(performance.now() - start);
      if (i === runs - 1) entry.size = measure(result);
    }
  }
  return entries.map(({ name, timings, size }) => ({ name, ms: median(timings), size }));
}

/** Rows of a table, with our time over each peer's. Refuses results that differ. */
function compared(job, [ours, ...peers], slack) {
  return peers.map(({ name, ms, size }) => {
    if (!(Math.abs(ours.size / size - 1) < slack))
      throw new Error(`The areas of ${job} differ: ${ours.size} and ${size} by ${name}.`);
    return [job, name, ours.ms.toFixed(0), ms.toFixed(0), (ours.ms / ms).toFixed(2)];
  });
}

const HEADER = ['job', 'peer', 'our ms', 'its ms', 'ratio'];

/** GeoJSON text in and out. */
async function raceMapshaper() {
  const { applyCommands } = (await import('mapshaper')).default;
  const counties = await atlas('us-atlas/counties-albers-10m.json', 'counties');
  const files = {
    'a.json': JSON.stringify(layerOf(counties.filter(({ length }) => length > 0))),
    'b.json': JSON.stringify(layerOf([blob(500, 300, 220, 5000)])),
  };
  const read = (name) => JSON.parse(files[name]);
  const jobs = {
    clip: [() => clip(read('a.json'), read('b.json')), '-clip b.json'],
    clean: [() => clean(read('a.json'), { gapWidth: 0.01 }), '-clean'],
  };
  const rows = [];
  for (const [job, [run, words]] of Object.entries(jobs)) {
    const command = `-quiet -i a.json ${words} -o out.json`;
    const engines = {
      corefine: () => JSON.stringify(run()),
      mapshaper: async () => String((await applyCommands(command, { ...files }))['out.json']),
    };
    rows.push(...compared(job, await race(engines, (text) => area(union(JSON.parse(text)))), 1e-4));
  }
  printTable('The US counties', [HEADER, ...rows]);
}

/** Each gives the rings of an offset as arrays of positions, with arcs as fine as ours. */
async function clipperOffsets(segments) {
  const scale = 2 ** 24;
  const sagOf = (distance) => Math.abs(distance) * scale * (1 - Math.cos(Math.PI / 4 / segments));
  const script = await import('clipper2-ts');
  const wasm = await (await import('clipper2-wasm')).default();
  return {
    'clipper2-ts'(polygons, distance) {
      const paths = polygons
        .flat()
        .map((ring) =>
          ring.map(([x, y]) => ({ x: Math.round(x * scale), y: Math.round(y * scale) })),
        );
      const { Clipper, JoinType, EndType } = script;
      return Clipper.inflatePaths(
        paths,
        distance * scale,
        JoinType.Round,
        EndType.Polygon,
        2,
        sagOf(distance),
      ).map((path) => path.map(({ x, y }) => [x / scale, y / scale]));
    },
    'clipper2-wasm'(polygons, distance) {
      const [paths, path] = [new wasm.Paths64(), new wasm.Path64()];
      for (const ring of polygons.flat()) {
        const xyz = new BigInt64Array(3 * ring.length);
        for (let i = 0; i < 2 * ring.length; i++)
          xyz[3 * (i >> 1) + (i & 1)] = BigInt(Math.round(ring[i >> 1][i & 1] * scale));
        path.assign(xyz);
        paths.push_back(path);
      }
      const { InflatePaths64, JoinType, EndType } = wasm;
      const found = InflatePaths64(
        paths,
        distance * scale,
        JoinType.Round,
        EndType.Polygon,
        2,
        sagOf(distance),
      );
      const rings = times(found.size(), (i) => {
        const one = found.get(i);
        const xyz = one.view();
        const ring = times(xyz.length / 3, (k) => [
          Number(xyz[3 * k]) / scale,
          Number(xyz[3 * k + 1]) / scale,
        ]);
        one.delete();
        return ring;
      });
      for (const object of [paths, path, found]) object.delete();
      return rings;
    },
  };
}

async function raceClipper() {
  const segments = 16;
  const states = await atlas('us-atlas/states-albers-10m.json', 'states');
  const offsets = {
    corefine: (polygons, distance) => offset(polygons, distance, { segments }).flat(),
    ...(await clipperOffsets(segments)),
  };
  const measure = (rings) => rings.reduce((sum, ring) => sum + ringArea(ring), 0);
  const rows = [];
  for (const distance of [1, 6, -3]) {
    const engines = Object.entries(offsets).map(([name, run]) => [
      name,
      () => states.flatMap((state) => run(state, distance)),
    ]);
    const results = await race(Object.fromEntries(engines), measure, 2 * RUNS + 1);
    rows.push(...compared(`offset by ${distance}`, results, 1e-3));
  }
  printTable('Each US state', [HEADER, ...rows]);
}

/** About `count` uneven quadrilaterals in 200 zones. Each corner is drawn anew within `noise`. */
function quilt(count, noise = 0) {
  const side = Math.round(Math.sqrt(count));
  const next = random(1);
  const corners = times(side + 1, (i) =>
    times(side + 1, (j) => [i + 0.4 * next(), j + 0.4 * next()]),
  );
  const shapes = times(side * side, (cell) => {
    const [i, j] = [cell % side, Math.floor(cell / side)];
    const ring = [corners[i][j], corners[i + 1][j], corners[i + 1][j + 1], corners[i][j + 1]].map(
      ([x, y]) => [x + noise * next(), y + noise * next()],
    );
    return [[[...ring, ring[0]]]];
  });
  const zoneOf = (cell) =>
    Math.floor((20 * (cell % side)) / side) + 20 * Math.floor((10 * cell) / side ** 2);
  return { side, layer: layerOf(shapes, (cell) => ({ zone: zoneOf(cell) })) };
}

/** For each job, the smaller number of features, and a function from a number to a run. */
const GROWING = {
  clip: [
    20_000,
    (count) => {
      // The mask grows too, so a mask that is not indexed once would cost a hundred times as much.
      const { side, layer } = quilt(count);
      const mask = blob(side / 2, side / 2, side / 3, count);
      return () => clip(layer, mask);
    },
  ],
  clean: [
    5000,
    (count) => {
      const { layer } = quilt(count, 0.004);
      return () => clean(layer, { gapWidth: 0.01 });
    },
  ],
  'overlay by pairs': [
    10_000,
    (count) => {
      const { side, layer } = quilt(count);
      const zones = layerOf(times(8, (i) => blob((side * i) / 8, side / 2, side / 5, count / 10)));
      return () => overlay([layer, zones], { how: 'intersection', pairs: true });
    },
  ],
  dissolve: [
    100_000,
    (count) => {
      const { layer } = quilt(count);
      return () => dissolve(layer, { by: 'zone' });
    },
  ],
};

async function measureGrowth() {
  const rows = [];
  for (const [job, [count, prepare]] of Object.entries(GROWING)) {
    const [small] = await race({ job: prepare(count) }, () => 0, 5);
    const [large] = await race({ job: prepare(10 * count) }, () => 0, 3);
    rows.push([
      job,
      count,
      small.ms.toFixed(0),
      large.ms.toFixed(0),
      (large.ms / small.ms).toFixed(1),
    ]);
  }
  printTable('Ten times the features', [['job', 'features', 'ms', 'ms at 10×', 'ratio'], ...rows]);
}

const PARTS = { peers: raceMapshaper, offset: raceClipper, growth: measureGrowth };
const asked = process.argv.slice(2);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();
