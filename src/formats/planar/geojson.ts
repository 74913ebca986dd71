// GeoJSON (RFC 7946), its sequences (RFC 8142), and the `crs` member of its 2008 edition.

import { describeValue } from '../../base/errors.js';
import { commonCrs, crsOfMember, epsgCode } from '../../crs/index.js';
import { isObject, type JsonObject } from '../support/json.js';
import { encodeLines } from '../support/output.js';
import type { Source } from '../support/source.js';
import { DEPTHS, featureOf, geometryType } from './geometry.js';
import type { Crs, Feature, Geometry, Layer } from './model.js';

/** Refuses the feature being read. The fault continues "feature 12 …". */
export type Refusal = (fault: string) => never;

/** One layer from all the values of a file: collections, features, geometries or coordinates. */
export function readGeoJson(source: Source, values: unknown[]): Layer {
  const features: Feature[] = [];
  const systems = new Map<string, Crs>();
  const refuse: Refusal = (fault) =>
    source.fail(`is not valid GeoJSON: feature ${features.length} ${fault}`);
  const noteCrs = (value: unknown): void => {
    const crs = isObject(value) && crsOfMember(value.crs);
    if (crs) systems.set(crs.properties.name, crs);
  };
  const add = (value: unknown): void => {
    noteCrs(value);
    if (isObject(value)) noteCrs(value.geometry);
    const members = membersOf(source, value);
    if (members) members.forEach(add);
    else features.push(readFeature(value, refuse));
  };
  values.forEach(add);
  const crs = commonCrs(Array.from(systems.values(), (crs) => ({ name: source.name, crs })));
  const named = isObject(values[0]) && typeof values[0].name === 'string' && values[0].name;
  return { type: 'FeatureCollection', name: named || source.stem, ...(crs && { crs }), features };
}

function hasType(value: JsonObject, type: string): boolean {
  return typeof value.type === 'string' && value.type.toLowerCase() === type;
}

function membersOf(source: Source, value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return isObject(value[0]) ? value : undefined;
  if (!isObject(value)) return undefined;
  if (value.type === undefined && ('geometryType' in value || 'rings' in value)) {
    source.unsupported('is Esri JSON', 'Export it as GeoJSON');
  }
  if (!hasType(value, 'featurecollection')) return undefined;
  if (Array.isArray(value.features)) return value.features;
  source.fail('is not valid GeoJSON: its FeatureCollection has no "features" array');
}

function readFeature(value: unknown, refuse: Refusal): Feature {
  if (Array.isArray(value)) {
    const type = typeof value[0]?.[0]?.[0] === 'number' ? 'Polygon' : 'MultiPolygon';
    return featureOf(readGeometry({ type, coordinates: value }, refuse));
  }
  if (!isObject(value) || !hasType(value, 'feature')) return featureOf(readGeometry(value, refuse));
  if (value.geometry === undefined) refuse('has no "geometry"');
  return featureLike(
    value,
    value.geometry === null ? null : readGeometry(value.geometry, refuse),
    refuse,
  );
}

/** A feature with the id and the properties of a JSON object. */
export function featureLike(
  value: JsonObject,
  geometry: Geometry | null,
  refuse: Refusal,
): Feature {
  const { id, properties } = value;
  // PHP writes an empty object as [].
  const none = properties == null || (Array.isArray(properties) && properties.length === 0);
  if (!none && !isObject(properties)) refuse(`has ${describeValue(properties)} as its properties`);
  const feature = featureOf(geometry, isObject(properties) ? properties : {});
  if (typeof id === 'string' || typeof id === 'number') feature.id = id;
  return feature;
}

/** A checked geometry, with its type spelled as in the standard. */
export function readGeometry(value: unknown, refuse: Refusal): Geometry {
  if (!isObject(value)) refuse(`has ${describeValue(value)}, where a geometry should be`);
  if (value.type === undefined) refuse('has no "type"');
  const type = geometryType(value.type) ?? refuse(`has the type ${describeValue(value.type)}`);
  if (type === 'GeometryCollection') {
    if (!Array.isArray(value.geometries)) refuse('has no "geometries" array');
    return { type, geometries: value.geometries.map((member) => readGeometry(member, refuse)) };
  }
  const { coordinates } = value;
  if (!Array.isArray(coordinates)) refuse(`is a ${type} with no "coordinates" array`);
  if (coordinates.length > 0) checkCoordinates(coordinates, DEPTHS[type], type, refuse);
  return { type, coordinates } as Geometry;
}

function checkCoordinates(value: unknown, depth: number, type: string, refuse: Refusal): void {
  const misplaced = (found: unknown, wanted: string): never =>
    refuse(`is a ${type} with ${describeValue(found)}, where ${wanted} should be`);
  if (!Array.isArray(value)) misplaced(value, depth === 0 ? 'a position' : 'an array');
  else if (depth > 0) for (const item of value) checkCoordinates(item, depth - 1, type, refuse);
  else if (value.length < 2) misplaced(value, 'a position');
  else if (!Number.isFinite(value[0])) misplaced(value[0], 'a coordinate');
  else if (!Number.isFinite(value[1])) misplaced(value[1], 'a coordinate');
}

function crsMember({ crs }: Layer): object | undefined {
  return crs && { type: 'name', properties: { name: crs.properties.name } };
}

/** A FeatureCollection, with a feature on each line. */
export function writeGeoJson(layer: Layer): Uint8Array {
  const { name, features } = layer;
  const head = JSON.stringify({ type: 'FeatureCollection', name, crs: crsMember(layer) });
  const last = features.length - 1;
  const lines = features.map((feature, i) => JSON.stringify(feature) + (i < last ? ',' : ''));
  return encodeLines([`${head.slice(0, -1)},"features":[`, ...lines, ']}']);
}

/** A feature on each line, after the separator. No features give one empty collection. */
export function writeGeoJsonSequence(
  layer: Layer,
  separator: string,
  warn: (remark: string) => void,
): Uint8Array {
  if (layer.crs && epsgCode(layer.crs) !== 4326) {
    warn('names its coordinate system in each feature, where GDAL ignores it; .geojson is safer');
  }
  const crs = crsMember(layer);
  const values = layer.features.length > 0 ? layer.features : [{ type: layer.type, features: [] }];
  return encodeLines(values.map((value) => separator + JSON.stringify({ ...value, crs })));
}
