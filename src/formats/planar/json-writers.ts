// Writing GeoJSON, its sequences, and TopoJSON.
import { topology } from 'topojson-server';
import { epsgCode } from '../../crs/index.js';
import type { Target } from '../support/format.js';
import { chunksOfLines, encodeLines, jsonOf } from '../support/output.js';
import { hasAnyHeight } from './geometry.js';
import type { Feature, Geometry, Layer } from './model.js';
import { featureWriter } from './number-types.js';

/** A layer whose features are made, or checked, as they are written. */
export type StreamedLayer = Omit<Layer, 'features'> & { features: Iterable<Feature> };

/** A FeatureCollection, with a feature on each line. */
export function writeGeoJson(layer: StreamedLayer): Iterable<Uint8Array> {
  return chunksOfLines(collectionLines(layer));
}

/** A feature on each line, after the separator. No features give one empty collection. */
export function writeGeoJsonSequence(
  layer: StreamedLayer,
  separator: string,
  { warn }: Target,
): Iterable<Uint8Array> {
  if (layer.crs && epsgCode(layer.crs) !== 4326) {
    warn('names its coordinate system in each feature, where GDAL ignores it; .geojson is safer');
  }
  return chunksOfLines(sequenceLines(layer, separator));
}

/** One object, whose features share the arcs of their common borders. No coordinate is rounded. */
export function writeTopoJson(layer: Layer, { stem, warn }: Target): Uint8Array {
  if (layer.features.some(({ geometry }) => hasAnyHeight(geometry)))
    warn('does not keep heights; .geojson and .gpkg do');
  const features = layer.features.map((feature) => ({
    ...feature,
    geometry: feature.geometry && flattened(feature.geometry),
  }));
  const collection = { type: 'FeatureCollection', features } as Parameters<
    typeof topology
  >[0][string];
  const { type, bbox, objects, arcs } = topology({ layer: collection });
  const head = jsonOf({
    type,
    crs: crsMember(layer),
    bbox,
    objects: { [layer.name || stem]: objects.layer },
  });
  const lines = arcs.map((arc, i) => JSON.stringify(arc) + (i < arcs.length - 1 ? ',' : ''));
  return encodeLines([`${head.slice(0, -1)},"arcs":[`, ...lines, ']}']);
}

function* collectionLines(layer: StreamedLayer): Generator<string> {
  const head = JSON.stringify({
    type: 'FeatureCollection',
    name: layer.name,
    crs: crsMember(layer),
  });
  const textOf = featureWriter(layer.columnTypes);
  let [line, comma] = [`${head.slice(0, -1)},"features":[`, ''];
  for (const feature of layer.features) {
    yield line + comma;
    [line, comma] = [textOf(feature), ','];
  }
  yield* [line, ']}'];
}

function* sequenceLines(layer: StreamedLayer, separator: string): Generator<string> {
  const crs = crsMember(layer);
  const textOf = featureWriter(layer.columnTypes);
  let isEmpty = true;
  for (const feature of layer.features) {
    yield separator + textOf(Object.assign(feature, crs && { crs }));
    isEmpty = false;
  }
  if (isEmpty) yield separator + JSON.stringify({ type: 'FeatureCollection', features: [], crs });
}

function crsMember({ crs }: StreamedLayer): object | undefined {
  return crs && { type: 'name', properties: { name: crs.properties.name } };
}

/** In x and y, and without the empty parts that an arc cannot stand for. */
function flattened(geometry: Geometry): Geometry | null {
  if (geometry.type === 'GeometryCollection') {
    return {
      ...geometry,
      geometries: geometry.geometries.flatMap((member) => flattened(member) ?? []),
    };
  }
  const flatten = (items: unknown[]): unknown[] =>
    typeof items[0] === 'number'
      ? items.slice(0, 2)
      : (items as unknown[][]).map(flatten).filter(({ length }) => length > 0);
  const coordinates = flatten(geometry.coordinates);
  return coordinates.length > 0 ? ({ type: geometry.type, coordinates } as Geometry) : null;
}
