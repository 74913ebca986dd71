// Layers as lists of features, and results as layers.

import { CorefineError, describeValue } from '../base/errors.js';
import { commonCrs, crsOfMember } from '../crs/index.js';
import type {
  Feature,
  FeatureCollection,
  GeoJsonObject,
  Layer,
  MultiPolygon,
  Properties,
} from '../planar/types.js';

/** The features of a layer. Their geometry is checked when it is read. */
export function featuresOf(layer: Layer, name: string): readonly unknown[] {
  if (Array.isArray(layer)) {
    const holdsFeatures = layer.length === 0 || layer[0]?.type !== undefined;
    return holdsFeatures ? layer : [layer];
  }
  const object = layer as GeoJsonObject | null | undefined;
  if (object?.type !== 'FeatureCollection') return [layer];
  if (Array.isArray(object.features)) return object.features;
  throw new CorefineError(
    'BAD_INPUT',
    `${name} has ${describeValue(object.features)} where an array of features should be.`,
  );
}

/** The properties of a feature: none, for a bare geometry. */
function propertiesOf(feature: unknown): Properties {
  const properties = (feature as GeoJsonObject | null | undefined)?.properties;
  return typeof properties === 'object' && properties !== null ? (properties as Properties) : {};
}

/** The value of a field, or `null` if the feature lacks it. */
export function fieldValue(feature: unknown, field: string): unknown {
  const properties = propertiesOf(feature);
  return (Object.hasOwn(properties, field) ? properties[field] : null) ?? null;
}

/** The names of the properties that any feature has, in order of appearance. */
export function fieldsOf(features: readonly unknown[]): string[] {
  const fields = new Set<string>();
  for (const feature of features)
    for (const field of Object.keys(propertiesOf(feature))) fields.add(field);
  return [...fields];
}

/**
 * An empty result, in the coordinate system of some layers. Refuses layers whose systems differ.
 */
export function collectionFor<P>(
  layers: readonly Layer[],
  names: readonly string[],
): FeatureCollection<P> {
  const members = layers.map((layer) => (layer as GeoJsonObject | null)?.crs);
  const declared = members.map((member, index) => ({
    name: names[index],
    crs: crsOfMember(member),
  }));
  const crs = commonCrs(declared);
  if (crs === undefined) return { type: 'FeatureCollection', features: [] };
  // An object is carried over as it was written.
  const member = members[declared.findIndex((layer) => layer.crs === crs)];
  const carried = typeof member === 'object' ? (structuredClone(member) as typeof crs) : crs;
  return { type: 'FeatureCollection', crs: carried, features: [] };
}

/** A feature of a result. */
export function featureOf<P>(coordinates: MultiPolygon, properties: P): Feature<P> {
  return { type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates } };
}
