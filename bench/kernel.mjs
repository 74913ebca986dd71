// Times the rule kernel: against CGAL, as maps grow, its events against a full comparison, and its
// conversions.
// Usage: npm run build && node bench/kernel.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fromMesh, GMap, surfaceRules, toMesh, volumeRules } from '../dist/esm/gmap.js';
import { compareMaps } from '../test/gmap/brute-force.js';
import { median, medianTime, printTable } from './kernel-timing.mjs';

function applyToEach(map, rule, darts) {
  for (const dart of darts) map.apply(rule, [dart]);
  return map;
}

/** A cube, after some rounds of a rule on each of its i-cells. */
function cube(rounds, rule, i) {
  const map = new GMap(volumeRules);
  map.apply('createSquare');
  map.apply('extrudeFace', [0]);
  for (let round = 0; round < rounds; round++) applyToEach(map, rule, map.cells(i));
  return map;
}

/** Two loose polygons, each of 4 × 2^rounds sides, at darts 0 and 8. */
function polygons(rounds) {
  const map = new GMap(volumeRules);
  map.apply('createSquare');
  map.apply('createSquare');
  for (let round = 0; round < rounds; round++) applyToEach(map, 'insertVertex', map.cells(1));
  return map;
}

function sewn(map) {
  map.apply('sew3', [0, 8]);
  return map;
}

const PROCESSES = 9;

/** Compiles the CGAL program into a folder, and gives its command; or undefined if it cannot. */
function compileCgal(folder) {
  const source = fileURLToPath(new URL('kernel-cgal.cpp', import.meta.url));
  const program = join(folder, 'kernel-cgal');
  const flags = ['-std=c++17', '-O3', '-DNDEBUG', source, '-o', program, '-lgmp', '-lmpfr'];
  try {
    execFileSync(process.env.CXX ?? 'c++', flags, { stdio: 'ignore' });
    return [program];
  } catch {
    return undefined;
  }
}

/** Runs the commands in turn, each time in a new process, and gives the medians of what each prints. */
function medianFigures(commands) {
  const run = ([program, ...rest]) =>
    execFileSync(program, rest, { encoding: 'utf8' }).split(' ').map(Number);
  const rounds = Array.from({ length: PROCESSES }, () => commands.map(run));
  return rounds[0].map((figures, c) =>
    figures.map((_, k) => median(rounds.map((round) => round[c][k]))),
  );
}

function againstCgal() {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-cgal-'));
  const loop = [process.execPath, fileURLToPath(new URL('kernel-loop.mjs', import.meta.url))];
  const [ours, cgal] = medianFigures([loop, compileCgal(folder)].filter(Boolean));
  rmSync(folder, { recursive: true, force: true });
  const row = (name, figures) => [
    name,
    `${figures[0]} → ${figures[1]}`,
    ...[2, 3].flatMap((k) => [
      figures[k].toFixed(1),
      cgal ? (figures[k] / cgal[k]).toFixed(2) : '-',
    ]),
  ];
  printTable('Triangulating every face of a cube for the ninth time (target: 1.2 or less)', [
    ['', 'darts', 'round, ms', 'ratio', 'less listing the faces, ms', 'ratio'],
    row('corefine', ours),
    ...(cgal ? [row('CGAL', cgal)] : []),
  ]);
  if (!cgal)
    console.log('  CGAL was not run: it needs a C++ compiler and CGAL (Debian: libcgal-dev).');
}

const onEach = (i) => (map) => map.cells(i).map((dart) => [dart]);
const quads = (rounds) => cube(rounds, 'subdivideQuad', 3);

function grid(rounds) {
  const map = cube(0);
  for (let round = 0; round < rounds; round++) map.apply('subdivideHex', [0]);
  return map;
}

/** The operations of Table 1 of Bellet et al.: a rule, its maps, and where it is applied. */
const OPERATIONS = [
  ['triangulate', quads, [4, 5, 6], onEach(2)],
  ['triangulateVolume', quads, [4, 5, 6], onEach(3)],
  ['roundAllDug', grid, [2, 3, 4], () => [[0]]],
  ['roundAllFull', grid, [2, 3, 4], () => [[0]]],
  ['sew3', polygons, [12, 13, 14], () => [[0, 8]]],
  ['unsew3', (rounds) => sewn(polygons(rounds)), [12, 13, 14], () => [[0]]],
];

function growth() {
  const rows = [['rule', 'darts', 'ms', 'ns a dart', 'ratio to the smallest']];
  for (const [rule, build, sizes, places] of OPERATIONS) {
    let smallest;
    for (const start of sizes.map(build)) {
      const hooks = places(start);
      let darts;
      const time = medianTime(
        5,
        () => start.clone(),
        (map) => {
          for (const each of hooks) map.apply(rule, each);
          darts = map.dartCount;
        },
      );
      const unit = (1e6 * time) / darts;
      smallest ??= unit;
      const figures = [time.toFixed(1), unit.toFixed(0), (unit / smallest).toFixed(2)];
      rows.push([rule, `${start.dartCount} → ${darts}`, ...figures]);
    }
  }
  printTable('Growth with the map (linear: the ratio stays near 1)', rows);
}

/** One square face is unsewn and sewn again, in ever larger maps. */
function localSewing() {
  const rows = [['darts', 'µs a pair', 'ratio to the smallest']];
  const pairs = 5000;
  let smallest;
  for (const rounds of [2, 4, 6]) {
    const map = cube(0);
    map.apply('growPrism', [0], { by: [0, 0, -1] });
    for (let round = 0; round < rounds; round++) map.apply('subdivideQuad', [0]);
    const other = map.alpha(3, 0);
    const work = () => {
      for (let pair = 0; pair < pairs; pair++) {
        map.apply('unsew3', [0]);
        map.apply('sew3', [0, other]);
      }
    };
    const each = (1000 * medianTime(9, () => undefined, work)) / pairs;
    smallest ??= each;
    rows.push([map.dartCount, each.toFixed(1), (each / smallest).toFixed(2)]);
  }
  printTable('Unsewing and sewing one face (constant: the ratio stays near 1)', rows);
}

function events() {
  const types = [
    [1, 2, 3],
    [0, 2, 3],
    [0, 1, 3],
    [0, 1, 2],
    [0, 1, 2, 3],
  ];
  const rows = [
    ['darts', 'static µs', 'ratio to the smallest', 'comparison µs', 'ratio to static'],
  ];
  let smallest;
  for (const start of [3, 4, 5, 6].map(quads)) {
    const faces = start.cells(2).slice(0, 300);
    // The first application makes room for new darts, which is no cost of events.
    const prepare = () => applyToEach(start.clone(), 'triangulate', faces.slice(0, 1));
    const total = medianTime(15, prepare, (map) => {
      for (const face of faces.slice(1)) map.apply('triangulate', [face], {}, { events: types });
    });
    const each = (1000 * total) / (faces.length - 1);
    const full =
      1000 * medianTime(1, prepare, (map) => types.map((o) => compareMaps(start, map, o)));
    smallest ??= each;
    const ratios = [(each / smallest).toFixed(2), full.toFixed(0), (full / each).toFixed(0)];
    rows.push([start.dartCount, each.toFixed(1), ...ratios]);
  }
  printTable('Triangulating one face, with the events of every cell and of the component', rows);
}

function conversions() {
  const smooth = new GMap(surfaceRules);
  smooth.apply('createSquare');
  smooth.apply('extrudeFace', [0]);
  for (let round = 0; round < 7; round++) smooth.apply('catmullClark', [0]);
  const mesh = toMesh(smooth, { triangles: true });
  const read = (mergeCoplanar) => fromMesh(mesh, surfaceRules, { mergeCoplanar });
  const map = read(false);
  const time = (work) => medianTime(3, () => undefined, work).toFixed(0);
  printTable(`Converting ${mesh.faceSizes.length} triangles`, [
    ['', 'ms'],
    ['fromMesh', time(() => read(false))],
    ['fromMesh, merging coplanar faces', time(() => read(true))],
    ['toMesh', time(() => toMesh(map))],
  ]);
}

againstCgal();
growth();
localSewing();
events();
conversions();
