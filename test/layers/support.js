// Small layers, and what tests read off results.
import { area } from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { times } from '../planar/support/shapes.js';

export const shapes = ({ features }) => features.map(({ geometry }) => geometry?.coordinates);

export const summary = ({ features }) =>
  features.map(({ properties, geometry }) => [properties, area(geometry?.coordinates ?? [])]);

export const declaring = (name, collection) => ({
  ...collection,
  crs: { type: 'name', properties: { name } },
});

export const withIds = (collection, ...ids) => ({
  ...collection,
  features: collection.features.map((feature, i) => ({ ...feature, id: ids[i] })),
});

/** Polygon coordinates on the plane z = 5 + x + 2y. */
export const raised = (rings) => rings.map((ring) => ring.map(([x, y]) => [x, y, 5 + x + 2 * y]));

/** The result of a call that takes `onWarning`, and its warnings. */
export function listening(call) {
  const warnings = [];
  return [call((sentence) => warnings.push(sentence)), warnings];
}

/** Seeded layers of a few rings on a small grid: they cross, touch and overlap, each other and themselves. */
export function randomLayers(count, seed = 1) {
  const next = seededRandom(seed);
  const below = (limit) => Math.floor(limit * next());
  const feature = () => ({
    type: 'Feature',
    properties: { group: below(2) },
    geometry: {
      type: 'Polygon',
      coordinates: times(next() < 0.2 ? 2 : 1, () =>
        times(3 + below(4), () => [below(6), below(6)]),
      ),
    },
  });
  return times(count, () => times(2 + below(4), feature));
}
