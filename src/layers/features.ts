// Layers as lists of features, and results as layers.

import { CorefineError, describeValue } from '../base/errors.js';
import type { GeoJsonObject, Layer, MultiPolygon, Properties } from '../planar/index.js';
import type { AreaGeometry, FeatureId, ResultFeature } from './types.js';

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
export function propertiesOf(feature: unknown): Properties {
  const properties = (feature as GeoJsonObject | null | undefined)?.properties;
  return typeof properties === 'object' && properties !== null ? (properties as Properties) : {};
}

/** The id of a feature, if it has one. */
export function idOf(feature: unknown): FeatureId | undefined {
  return (feature as GeoJsonObject | null | undefined)?.id ?? undefined;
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

/** A feature of a result that is an area. */
export function featureOf<P>(
  coordinates: MultiPolygon,
  properties: P,
  id?: FeatureId,
): ResultFeature<P> {
  return assembled(areaGeometry(coordinates), properties, id);
}

/** A feature with the id and the properties of its one source, and a new geometry. */
export function derivedFeature<G>(source: unknown, geometry: G): ResultFeature<Properties, G> {
  return assembled(geometry, { ...propertiesOf(source) }, idOf(source));
}

/** Polygons as a geometry. */
export function areaGeometry(coordinates: MultiPolygon): AreaGeometry {
  return { type: 'MultiPolygon', coordinates };
}

function assembled<P, G>(geometry: G, properties: P, id?: FeatureId): ResultFeature<P, G> {
  return id === undefined
    ? { type: 'Feature', properties, geometry }
    : { type: 'Feature', id, properties, geometry };
}
