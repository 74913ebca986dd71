// Reading GeoJSON (RFC 7946), its sequences (RFC 8142), the `crs` member of its 2008 edition, and
// the `place` and `coordRefSys` of OGC's JSON-FG.

import { describeValue } from '../../base/errors.js';
import {
  checkedAgainstTitle,
  crsOfCode,
  crsOfMember,
  epsgCode,
  isNorthFirst,
} from '../../crs/index.js';
import { isObject, type JsonObject } from '../support/json.js';
import type { Source } from '../support/source.js';
import { DEPTHS, featureOf, geometryType, pathsOf, shapesOf } from './geometry.js';
import type { Crs, Feature, Geometry, Layer } from './model.js';
import { NumberTypes } from './number-types.js';
import { commonCrs } from './systems.js';

/** Refuses the feature being read. The fault continues "feature 12 …". */
export type Refusal = (fault: string) => never;

/** One layer from all the values of a file: collections, features, geometries or coordinates. */
export function readGeoJson(source: Source, values: unknown[]): Layer {
  const reader = new GeoJsonReader(source);
  reader.numberTypes.scan(source.text());
  for (const value of values) reader.add(value);
  return reader.layer(values[0]);
}

/** Gathers the features of a file's values, each as `keep` gives it. */
export class GeoJsonReader {
  readonly numberTypes = new NumberTypes();
  private readonly features: Feature[] = [];
  private readonly systems = new Map<string, Crs>();
  /** The features that came from a `place`. */
  private readonly placed: Feature[] = [];
  /** The EPSG code of each `coordRefSys`, whose order of axes the places follow. CRS84 has none. */
  private readonly placeCodes = new Set<number | undefined>();

  constructor(
    private readonly source: Source,
    private readonly keep = (feature: Feature) => feature,
  ) {}

  private readonly refuse: Refusal = (fault) =>
    this.source.fail(`is not valid GeoJSON: feature ${this.features.length} ${fault}`);

  add(value: unknown): void {
    this.noteSystem(value);
    const members = membersOf(this.source, value);
    if (members) for (const member of members) this.add(member);
    else if (isObject(value) && isObject(value.place)) this.addPlace(value, value.place);
    else {
      if (isObject(value)) this.noteSystem(value.geometry);
      this.features.push(this.keep(readFeature(value, this.refuse)));
    }
  }

  /** The layer, under the name of the file's first value if that has one. */
  layer(first: unknown): Layer {
    const { source, features } = this;
    if (this.placeCodes.size > 0) this.settlePlaces();
    const crs = commonCrs(Array.from(this.systems.values(), (crs) => ({ name: source.name, crs })));
    const named = isObject(first) && typeof first.name === 'string' && first.name;
    const columnTypes = this.numberTypes.of(features);
    return {
      type: 'FeatureCollection',
      name: named || source.stem,
      ...(crs && { crs }),
      ...(columnTypes && { columnTypes }),
      features,
    };
  }

  /** Beside a `place`, the `geometry` is only a fallback in WGS 84. Plain GeoJSON may use that name too. */
  private addPlace(value: JsonObject, place: JsonObject): void {
    if (/^((Multi)?(Polyhedron|Prism)|.*(Curve|Circular|Surface).*)$/.test(String(place.type))) {
      this.source.unsupported(
        `has a ${place.type}`,
        'Export it with plain polygons, lines or points',
      );
    }
    const isPlace = geometryType(place.type) !== undefined;
    this.noteSystem(isPlace ? place : value.geometry);
    const feature = readFeature(isPlace ? { ...value, geometry: place } : value, this.refuse);
    if (isPlace) this.placed.push(feature);
    this.features.push(feature);
  }

  private noteSystem(value: unknown): void {
    if (!isObject(value) || (value.crs === undefined && value.coordRefSys === undefined)) return;
    // A list is of the horizontal system, and then the vertical.
    const [reference] = [value.coordRefSys].flat();
    const member = isObject(reference) ? reference.href : reference;
    const crs = crsOfMember(
      typeof member === 'string' ? member.replace(/^\[(.*)\]$/, '$1') : value.crs,
    );
    if (!crs) return;
    this.systems.set(crs.properties.name, checkedAgainstTitle(crs));
    if (typeof member === 'string')
      this.placeCodes.add(/EPSG/i.test(member) ? epsgCode(crs) : undefined);
  }

  /** Puts x first. Features with no `place` are in WGS 84, whatever the others are in. */
  private settlePlaces(): void {
    const placed = new Set(this.placed);
    if (placed.size === 0 && this.features.some(({ geometry }) => geometry)) this.systems.clear();
    else if (this.features.some((feature) => !placed.has(feature) && feature.geometry))
      this.systems.set('', crsOfCode(4326));
    if (![...this.placeCodes].some((code) => code && isNorthFirst(code))) return;
    for (const { geometry } of placed) {
      for (const position of shapesOf(geometry).flatMap(pathsOf).flat())
        [position[0], position[1]] = [position[1], position[0]];
    }
  }
}

function hasType(value: JsonObject, type: string): boolean {
  return (
    value.type === type ||
    (typeof value.type === 'string' &&
      value.type.length === type.length &&
      value.type.toLowerCase() === type.toLowerCase())
  );
}

function membersOf(source: Source, value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return isObject(value[0]) ? value : undefined;
  if (!isObject(value)) return undefined;
  if (value.type === undefined && ('geometryType' in value || 'rings' in value)) {
    source.unsupported('is Esri JSON', 'Export it as GeoJSON');
  }
  if (!hasType(value, 'FeatureCollection')) return undefined;
  if (Array.isArray(value.features)) return value.features;
  source.fail('is not valid GeoJSON: its FeatureCollection has no "features" array');
}

function readFeature(value: unknown, refuse: Refusal): Feature {
  if (Array.isArray(value)) {
    const type = typeof value[0]?.[0]?.[0] === 'number' ? 'Polygon' : 'MultiPolygon';
    return featureOf(readGeometry({ type, coordinates: value }, refuse));
  }
  if (!isObject(value) || !hasType(value, 'Feature')) return featureOf(readGeometry(value, refuse));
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
  if (!Array.isArray(value))
    misplaced(value, depth === 0 ? 'a position' : 'an array', type, refuse);
  else if (depth > 0) for (const item of value) checkCoordinates(item, depth - 1, type, refuse);
  else if (value.length < 2) misplaced(value, 'a position', type, refuse);
  else if (!Number.isFinite(value[0])) misplaced(value[0], 'a coordinate', type, refuse);
  else if (!Number.isFinite(value[1])) misplaced(value[1], 'a coordinate', type, refuse);
}

function misplaced(found: unknown, wanted: string, type: string, refuse: Refusal): never {
  refuse(`is a ${type} with ${describeValue(found)}, where ${wanted} should be`);
}
