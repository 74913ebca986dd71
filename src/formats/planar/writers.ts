// The map formats that are written.
import { CorefineError, describeValue } from '../../base/errors.js';
import type { CommonOptions } from '../../base/options.js';
import { crsOfMember } from '../../crs/index.js';
import type { Target } from '../support/format.js';
import { writeCsv } from './csv-writer.js';
import { featureLike, readGeometry } from './geojson.js';
import { hasAnyHeight, hasHeights, withClosedRings } from './geometry.js';
import { writeGeoPackage } from './geopackage-writer.js';
import {
  type StreamedLayer,
  writeGeoJson,
  writeGeoJsonSequence,
  writeTopoJson,
} from './json-writers.js';
import type { Feature, Layer } from './model.js';
import { Packer } from './packing.js';
import { writeShapefile, writeZippedShapefile } from './shapefile-writer.js';
import { writeSvg } from './svg.js';
import { writeWkt } from './wkt.js';

type LayerWriter = (layer: StreamedLayer, target: Target) => Iterable<Uint8Array>;

type OnProgress = CommonOptions['onProgress'];

const FEATURES_PER_REPORT = 1024;
/** Fewer features than this take less memory than a block of the packer's. */
const MOST_UNPACKED = 10_000;

const asLines: LayerWriter = (layer, target) => writeGeoJsonSequence(layer, '', target);
const LAYER_WRITERS: Readonly<Record<string, LayerWriter>> = {
  geojson: writeGeoJson,
  json: writeGeoJson,
  geojsonl: asLines,
  ndjson: asLines,
  geojsons: (layer, target) => writeGeoJsonSequence(layer, '\x1e', target),
  topojson: (layer, target) => [writeTopoJson(closed(layer), target)],
  gpkg: (layer, target) => [writeGeoPackage(simpleFeatures(layer, target), target)],
  shp: (layer, target) => [writeShapefile(closed(layer), target)],
  zip: (layer, target) => [writeZippedShapefile(closed(layer), target)],
  csv: (layer, target) => writeCsv(simpleFeatures(layer, target), target),
  wkt: (layer, target) => [writeWkt(simpleFeatures(layer, target), false, target.warn)],
  ewkt: (layer, target) => [writeWkt(simpleFeatures(layer, target), true, target.warn)],
  svg: (layer) => [writeSvg({ ...layer, features: [...layer.features] })],
};

/** The extensions of the formats. */
export const LAYER_EXTENSIONS = Object.keys(LAYER_WRITERS);

/** The bytes of a layer's file. GeoJSON's are made, and its features checked, as they are asked for. */
export function writeLayer(
  target: Target,
  layer: Layer,
  onProgress?: OnProgress,
): Iterable<Uint8Array> {
  const features = checkedFeatures(target.name, layer.features, onProgress);
  const name = layer.name == null ? undefined : String(layer.name);
  const [crs, columnTypes] = [crsOfMember(layer.crs), layer.columnTypes ?? {}];
  return LAYER_WRITERS[target.extension](
    { type: 'FeatureCollection', name, crs, columnTypes, features },
    target,
  );
}

function* checkedFeatures(
  name: string,
  features: Feature[],
  onProgress?: OnProgress,
): Generator<Feature> {
  let index = 0;
  const refuse = (fault: string): never => {
    throw new CorefineError('BAD_ARGUMENT', `Cannot write ${name}: feature ${index} ${fault}.`);
  };
  for (; index < features.length; index++) {
    if (index % FEATURES_PER_REPORT === 0)
      onProgress?.({ phase: `writing ${name}`, done: index, total: features.length });
    const feature = features[index];
    if (feature?.type !== 'Feature')
      refuse(`is ${describeValue(feature)} whose type is not "Feature"`);
    const { id, properties, geometry } = feature;
    yield featureLike(
      { id, properties },
      geometry == null ? null : readGeometry(geometry, refuse),
      refuse,
    );
  }
}

/** All the features at once, with closed rings. Those of a large layer are packed. */
function closed(layer: StreamedLayer): Layer {
  let packer: Packer | undefined;
  const features = Array.from(layer.features, (feature, i) => {
    if (i === MOST_UNPACKED) packer = new Packer();
    feature.geometry &&= withClosedRings(feature.geometry);
    return packer?.pack(feature) ?? feature;
  });
  return { ...layer, features };
}

/** In OGC's model rings are closed, and a geometry has heights throughout or not at all. */
function simpleFeatures(layer: StreamedLayer, { warn }: Target): Layer {
  const result = closed(layer);
  const isUneven = ({ geometry }: Feature) => hasAnyHeight(geometry) && !hasHeights(geometry);
  if (result.features.some(isUneven))
    warn('does not keep the heights of features that lack some; .geojson does');
  return result;
}
