// Sealing, erosion and units, on surfaces of ever more triangles. Usage: node bench/blocks.mjs
import { blocks } from '../dist/esm/3d.js';
import { medianTime, printTable } from './kernel-timing.mjs';

const RUNS = 3;
const OPTIONS = { box: [0, 0, 0, 1000, 1000, 1000], seal: 5, erode: 0, horizons: [0, 1, 2] };

/** A grid that stops 3 short of the walls on all sides. */
function sheet(cells, pointAt) {
  const [positions, indices] = [[], []];
  for (let i = 0; i <= cells; i++) {
    for (let j = 0; j <= cells; j++) {
      const [at, above] = [i * (cells + 1) + j, (i + 1) * (cells + 1) + j];
      positions.push(...pointAt(3 + (994 * i) / cells, 3 + (994 * j) / cells));
      if (i < cells && j < cells) indices.push(at, above, above + 1, at, above + 1, at + 1);
    }
  }
  return { positions, indices };
}

function network(cells) {
  const horizon = (level) =>
    sheet(cells, (x, y) => [x, y, level + 40 * Math.sin(x / 130 + level) * Math.cos(y / 170)]);
  const fault = (place) => sheet(cells, (y, z) => [place + 0.2 * z + 20 * Math.sin(y / 150), y, z]);
  return [...[800, 550, 300].map(horizon), ...[200, 550].map(fault)];
}

function run(surfaces) {
  const model = blocks(surfaces, OPTIONS);
  if (model.counts.volumes !== 10 || model.suggestedSeal())
    throw new Error('The model is not sealed.');
}

const rows = [50, 100, 200].map((cells) => {
  const surfaces = network(cells);
  const triangles = surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const ms = medianTime(RUNS, () => surfaces, run);
  return [String(triangles), ms.toFixed(0), ((1000 * ms) / triangles).toFixed(1)];
});
printTable('Sealed, eroded and named blocks', [['triangles', 'ms', 'µs a triangle'], ...rows]);
