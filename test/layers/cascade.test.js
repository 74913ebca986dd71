import { expect, test } from 'vitest';
import { area, inspect, xor } from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { uniteGroups } from '../../src/layers/dissolve/unite.js';
import { Job } from '../../src/layers/job.js';
import { box, layer, mapPoints, times } from '../planar/support/shapes.js';

const SIDE = 12;
const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];

/** The polygons of each group, from one refinement and from small batches. */
function bothWays(cell, groupOfCell) {
  const cells = times(SIDE * SIDE, (i) =>
    mapPoints([cell(i % SIDE, Math.floor(i / SIDE))], turned),
  );
  const groupOf = Int32Array.from(cells, (_, i) => groupOfCell(i));
  return [Infinity, 30].map((batchSize) => {
    let batches = 0;
    const onProgress = ({ phase, total }) => {
      if (phase === 'refine' && total < SIDE * SIDE) batches = Math.max(batches, total);
    };
    const job = new Job([layer(...cells)], { tolerance: 'auto', onProgress });
    const unions = uniteGroups(job, groupOf, batchSize).map(({ polygons }) => polygons);
    if (batchSize < Infinity) expect(batches).toBeGreaterThan(20);
    return unions;
  });
}

test.each([
  ['separate houses', (x, y) => box(x, y, x + 0.5, y + 0.5), (i) => i % 2],
  ['a patchwork', (x, y) => box(x, y, x + 1, y + 1), (i) => ((i * i) % 7) % 3],
  ['bricks', (x, y) => box(x + (y % 2) / 2, y, x + 1 + (y % 2) / 2, y + 1), (i) => i % 3],
])('batches give the very same polygons for %s', (_, cell, groupOfCell) => {
  const [whole, cascaded] = bothWays(cell, groupOfCell);
  expect(cascaded).toEqual(whole);
});

test('batches of overlapping features leave no crack', () => {
  const next = seededRandom(5);
  const cell = (x, y) => box(x, y, x + 0.5 + next(), y + 0.5 + next());
  const [whole, cascaded] = bothWays(cell, (i) => Number(i >= 70));
  for (const [group, polygons] of cascaded.entries()) {
    expect(polygons.map(({ length }) => length)).toEqual(whole[group].map(({ length }) => length));
    expect(inspect(polygons).invalid).toEqual([]);
    expect(area(xor(polygons, whole[group]))).toBeLessThan(1e-12);
  }
});
