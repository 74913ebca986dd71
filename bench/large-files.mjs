// Large layers of quadrilaterals, written row by row so that none is ever in memory.
import { closeSync, openSync, writeSync } from 'node:fs';
import { random } from './measure.mjs';

const quadrilateral = (corners, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: [[...corners, corners[0]]] },
});
const rounded = (value) => Number(value.toFixed(6));
const zoneAt = (x, y, side) => Math.floor((20 * x) / side) + 20 * Math.floor((10 * y) / side);

/** A square grid of about `count` cells, `scale` wide, whose corners are moved at random. It has 200 zones. */
export function* quilt(count, scale = 1) {
  const side = Math.round(Math.sqrt(count));
  const next = random(1);
  const moved = (at) => rounded(scale * (at + 0.6 * (next() - 0.5)));
  const cornersAt = (y) => Array.from({ length: side + 1 }, (_, x) => [moved(x), moved(y)]);
  for (let y = 0, below = cornersAt(0); y < side; y++) {
    const above = cornersAt(y + 1);
    yield Array.from({ length: side }, (_, x) =>
      quadrilateral([below[x], below[x + 1], above[x + 1], above[x]], { zone: zoneAt(x, y, side) }),
    );
    below = above;
  }
}

/** A turned square in each cell of such a grid. No two touch. */
export function* buildings(count) {
  const side = Math.round(Math.sqrt(count));
  const next = random(2);
  for (let y = 0; y < side; y++) {
    yield Array.from({ length: side }, (_, x) => {
      const [radius, turn] = [0.2 + 0.25 * next(), next()];
      const corners = [0, 1, 2, 3]
        .map((k) => ((k + turn) * Math.PI) / 2)
        .map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)].map(rounded));
      return quadrilateral(corners, { zone: zoneAt(x, y, side) });
    });
  }
}

/** Writes rows of features as a collection or, for a .geojsonl path, as lines. Gives the path. */
export function writeRows(path, rows) {
  const isLines = path.endsWith('.geojsonl');
  const separator = isLines ? '\n' : ',\n';
  const file = openSync(path, 'w');
  let before = isLines ? '' : '{"type":"FeatureCollection","features":[\n';
  for (const row of rows) {
    writeSync(file, before + row.map((feature) => JSON.stringify(feature)).join(separator));
    before = separator;
  }
  writeSync(file, isLines ? '\n' : '\n]}\n');
  closeSync(file);
  return path;
}
