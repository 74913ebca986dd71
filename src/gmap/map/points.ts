import { CorefineError } from '../../base/errors.js';
import type { Attribute } from './attribute.js';
import type { Store } from './store.js';

/** The embedding that holds a map's geometry, if it has any. One across an edge would be no vertex's. */
export function findPoints({ dimension, attributes }: Store): Attribute | undefined {
  if (dimension !== 2 && dimension !== 3) return undefined;
  return attributes.find(
    ({ embedding: { name, type, orbit } }) => name === 'point' && type === 'vec3' && !(orbit & 1),
  );
}

/** The embedding that holds a map's geometry. */
export function pointsOf(store: Store): Attribute {
  const points = findPoints(store);
  if (points) return points;
  const needs = 'To have a shape, a map needs dimension 2 or 3 and a vec3 embedding named point';
  const fault =
    store.dimension === 2 || store.dimension === 3
      ? 'no such embedding on vertices'
      : `dimension ${store.dimension}`;
  throw new CorefineError('NO_GEOMETRY', `${needs}. This one has ${fault}.`);
}
