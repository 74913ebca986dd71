// The map formats that are written.
import { CorefineError, describeValue } from '../../base/errors.js';
import type { Target } from '../support/format.js';
import { featureLike, readGeometry, writeGeoJson, writeGeoJsonSequence } from './geojson.js';
import type { Layer } from './model.js';
import { writeSvg } from './svg.js';
import { writeWkt } from './wkt.js';

type LayerWriter = (layer: Layer, warn: Target['warn']) => Uint8Array;

const asLines: LayerWriter = (layer, warn) => writeGeoJsonSequence(layer, '', warn);
const LAYER_WRITERS: Readonly<Record<string, LayerWriter>> = {
  geojson: writeGeoJson,
  json: writeGeoJson,
  geojsonl: asLines,
  ndjson: asLines,
  geojsons: (layer, warn) => writeGeoJsonSequence(layer, '\x1e', warn),
  wkt: (layer, warn) => writeWkt(layer, false, warn),
  ewkt: (layer, warn) => writeWkt(layer, true, warn),
  svg: writeSvg,
};

/** The extensions of the formats. */
export const LAYER_EXTENSIONS = Object.keys(LAYER_WRITERS);

/** Checks a layer, and gives the bytes of its file. */
export function writeLayer(target: Target, layer: Layer): Uint8Array {
  return LAYER_WRITERS[target.extension](checkedLayer(target.name, layer), target.warn);
}

function checkedLayer(name: string, layer: Layer): Layer {
  const features = layer.features.map((feature, i) => {
    const refuse = (fault: string): never => {
      throw new CorefineError('BAD_ARGUMENT', `Cannot write ${name}: feature ${i} ${fault}.`);
    };
    if (feature?.type !== 'Feature')
      refuse(`is ${describeValue(feature)} whose type is not "Feature"`);
    return featureLike(
      { ...feature },
      feature.geometry && readGeometry(feature.geometry, refuse),
      refuse,
    );
  });
  return { ...layer, features };
}
