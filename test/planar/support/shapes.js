// Small shapes, and maps built by hand.
import { PlanarMap } from '../../../src/planar/map/planar-map.js';

/** A closed ring from x0, y0, x1, y1, … */
export const ring = (...xy) => [...line(...xy).coordinates, xy.slice(0, 2)];

/** A LineString from x0, y0, x1, y1, … */
export const line = (...xy) => ({
  type: 'LineString',
  coordinates: Array.from({ length: xy.length / 2 }, (_, i) => xy.slice(2 * i, 2 * i + 2)),
});

/** The Polygon coordinates of a box. */
export const box = (x0, y0, x1, y1) => [ring(x0, y0, x1, y0, x1, y1, x0, y1)];

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const mapPoints = (polygons, move) => polygons.map((rings) => rings.map((r) => r.map(move)));

/** A FeatureCollection from pairs of Polygon coordinates and properties. */
export const layer = (...features) => ({
  type: 'FeatureCollection',
  features: features.map(([coordinates, properties = null]) => ({
    type: 'Feature',
    properties,
    geometry: { type: 'Polygon', coordinates },
  })),
});

/**
 * A map with a vertex for each position and an edge for each pair of indices. The darts of a vertex
 * are linked in the order of their edges. `darts` holds each edge's dart at its first end.
 */
export function handMade(positions, edges) {
  const map = new PlanarMap();
  for (const [x, y] of positions) map.points.add(x, y);
  return { map, darts: edges.map(([from, to]) => map.insertEdge(from, to, 0)) };
}

/** A map of separate segments, each x0, y0, x1, y1. */
export const segments = (...list) =>
  handMade(
    list.flatMap((xy) => line(...xy).coordinates),
    list.map((_, i) => [2 * i, 2 * i + 1]),
  );
