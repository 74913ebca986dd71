// Times remeshing as a fault model grows, both to coarser triangles and to finer ones.
// Usage: npm run build && node bench/remesh.mjs
import { blocks } from '../dist/esm/3d.js';
import { median, printTable } from './kernel-timing.mjs';

const RUNS = 3;
const BOX = [0, 0, 0, 1000, 1000, 1000];

/** Two folded horizons, a curved fault, and a splay that leaves it at 6°. */
const SURFACES = [
  (x, y) => [x, y, 300 + 40 * Math.sin(x / 130) * Math.cos(y / 170)],
  (x, y) => [x, y, 700 + 30 * Math.sin(x / 100 + y / 200)],
  (y, z) => [300 + 0.4 * z + 20 * Math.sin(y / 150), y, z],
  (y, z) => [235 + 0.53 * z + 20 * Math.sin(y / 150), y, z],
];

function grid(cells, at) {
  const positions = [];
  const indices = [];
  for (let i = 0; i <= cells; i++) {
    for (let j = 0; j <= cells; j++) {
      const v = positions.push(...at((1100 * i) / cells - 50, (1100 * j) / cells - 50)) / 3 - 1;
      if (i < cells && j < cells)
        indices.push(v, v + cells + 1, v + cells + 2, v, v + cells + 2, v + 1);
    }
  }
  return { positions, indices };
}

/** The seconds from the first report of the phase to its last, and the triangles that it leaves. */
function remeshOnce(surfaces, size) {
  const times = [];
  const onProgress = ({ phase }) => phase === 'remesh' && times.push(performance.now());
  const { faces } = blocks(surfaces, { box: BOX, size, onProgress }).counts;
  return { seconds: (times.at(-1) - times[0]) / 1000, faces };
}

function row(job, cells, size) {
  const surfaces = SURFACES.map((at) => grid(cells, at));
  const before = blocks(surfaces, { box: BOX }).counts.faces;
  const runs = Array.from({ length: RUNS }, () => remeshOnce(surfaces, size));
  const seconds = median(runs.map((run) => run.seconds));
  const after = runs[0].faces;
  return [job, before, after, seconds.toFixed(2), ((1e6 * seconds) / (before + after)).toFixed(0)];
}

printTable('Remeshing', [
  ['To triangles that are', 'Triangles in', 'Triangles out', 'Seconds', 'µs for each, in and out'],
  ...[50, 100, 200].map((cells) => row('coarser', cells, 5000 / cells)),
  ...[10, 20, 40].map((cells) => row('finer', cells, 500 / cells)),
]);
