// The US counties overlaid with 10,000 hexagons, against mapshaper's -union: GeoJSON text in and out.
import { overlay } from '../dist/esm/2d.js';
import { printTable } from './kernel-timing.mjs';
import { area } from './measure.mjs';
import { atlas, times } from './workloads.mjs';

const layerOf = (shapes) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: shapes.map((coordinates, id) => ({
      type: 'Feature',
      properties: { id },
      geometry: { type: 'MultiPolygon', coordinates },
    })),
  });

/** 125 by 80 over the contiguous states. Corners come from whole numbers, so neighbours share them. */
function hexagon(i) {
  const row = Math.floor(i / 125);
  const [x, y] = [2 * (i % 125) + (row % 2), 3 * row];
  const corners = [
    [0, -2],
    [1, -1],
    [1, 1],
    [0, 2],
    [-1, 1],
    [-1, -1],
    [0, -2],
  ];
  return [[corners.map(([dx, dy]) => [-125 + 0.235 * (x + dx), 24 + 0.108 * (y + dy)])]];
}

function summarise(text) {
  const shapes = JSON.parse(text).features.flatMap(({ geometry }) => geometry ?? []);
  const total = shapes.reduce(
    (sum, { type, coordinates }) => sum + area(type === 'Polygon' ? [coordinates] : coordinates),
    0,
  );
  return [shapes.length, total];
}

export async function raceOverlay() {
  const { applyCommands } = (await import('mapshaper')).default;
  const counties = (await atlas('us-atlas/counties-10m.json', 'counties')).filter(
    (polygons) => polygons.length > 0,
  );
  const [a, b] = [layerOf(counties), layerOf(times(10_000, hexagon))];
  const command = '-quiet -i a.json b.json combine-files -union -o out.json';
  const engines = {
    corefine: () => JSON.stringify(overlay([JSON.parse(a), JSON.parse(b)])),
    mapshaper: async () =>
      String((await applyCommands(command, { 'a.json': a, 'b.json': b }))['out.json']),
  };
  const rows = [];
  for (const [name, run] of Object.entries(engines)) {
    const timings = [];
    let text;
    for (let i = 0; i < 5; i++) {
      const start = performance.now();
      text = await run();
      timings.push(performance.now() - start);
    }
    rows.push([name, timings.sort((s, t) => s - t)[2], ...summarise(text)]);
  }
  const [, peerTime, , peerArea] = rows[1];
  if (!(Math.abs(rows[0][3] / peerArea - 1) < 1e-5))
    throw new Error(`The areas differ: ${rows[0][3]} and ${peerArea}.`);
  printTable('US counties and 10,000 hexagons', [
    ['engine', 'ms', 'ratio', 'features', 'area'],
    ...rows.map(([name, ms, count, size]) => [
      name,
      ms.toFixed(0),
      (ms / peerTime).toFixed(2),
      count,
      size.toFixed(4),
    ]),
  ]);
}
