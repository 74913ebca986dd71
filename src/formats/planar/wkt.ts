// Well-known text (OGC Simple Features), and PostGIS's EWKT. Each geometry is a feature.

import { commonCrs, crsOfCode, epsgCode } from '../../crs/index.js';
import { encodeLines } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { DEPTHS, featureOf, geometryType, hasHeights, STRAIGHTEN } from './geometry.js';
import type { Crs, Feature, Geometry, Layer, Position } from './model.js';

const SYNONYMS = new Map([
  ['linearring', 'linestring'],
  ['triangle', 'polygon'],
  ['tin', 'multipolygon'],
  ['polyhedralsurface', 'multipolygon'],
]);
const CURVED = /^(circularstring|compoundcurve|curvepolygon|multicurve|multisurface)/;

/** The start of a geometry, in any case. */
export const WKT_START =
  /SRID\s*=|(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON|SURFACE|CURVE)|GEOMETRYCOLLECTION|CURVEPOLYGON)\s*Z?M?\s*(?:\(|EMPTY\b)/
    .source;
/** The marks that are words by themselves. */
export const WKT_MARKS = '(),;="';

/** One layer from all the geometries of a file. */
export function readWkt(source: Source): Layer {
  const scanner = new Scanner(source, source.text(), WKT_MARKS);
  const features: Feature[] = [];
  const srids = new Set<number>();
  while (scanner.more()) {
    if ([';', ',', '"'].some((mark) => scanner.accept(mark))) continue;
    features.push(featureOf(readExtendedWkt(scanner, srids)));
  }
  const crs = crsOfSrids(source, srids);
  return { type: 'FeatureCollection', name: source.stem, ...(crs && { crs }), features };
}

/** The next geometry. Its SRID, if it has one, joins the set. */
export function readExtendedWkt(scanner: Scanner, srids: Set<number>): Geometry {
  if (scanner.accept('srid')) {
    scanner.expect('=');
    srids.add(scanner.number('an SRID'));
    scanner.expect(';');
  }
  return readGeometry(scanner, 1);
}

/** The one system that a file's SRIDs name. Those below 1 name none. */
export function crsOfSrids({ name }: Source, srids: Set<number>): Crs | undefined {
  return commonCrs(
    [...srids].filter((srid) => srid > 0).map((srid) => ({ name, crs: crsOfCode(srid) })),
  );
}

function readGeometry(scanner: Scanner, depth: number): Geometry {
  scanner.source.limit('nesting', depth);
  const word = scanner.keyword();
  if (CURVED.test(word)) {
    scanner.source.unsupported(`has a ${word.toUpperCase()}`, STRAIGHTEN);
  }
  const [suffix] = /z?m?$/.exec(word) as string[];
  const name = word.slice(0, word.length - suffix.length);
  const type = geometryType(SYNONYMS.get(name) ?? name) ?? scanner.unexpected('a type of geometry');
  const tag = suffix || (['z', 'm', 'zm'].find((other) => scanner.accept(other)) ?? '');
  if (type === 'GeometryCollection') {
    return { type, geometries: readList(scanner, () => readGeometry(scanner, depth + 1)) };
  }
  const position = positionReader(scanner, tag);
  const point = (): Position => {
    const [first = [], second] = readList(scanner, position);
    return second ? scanner.fail('has a point with two positions') : first;
  };
  if (type === 'Point') return { type, coordinates: point() };
  if (type === 'MultiPoint') {
    const member = () => (startsNumber(scanner) ? position() : point());
    return { type, coordinates: readList(scanner, member).filter(({ length }) => length > 0) };
  }
  const nested = (levels: number): unknown[] =>
    readList(scanner, levels === 1 ? position : () => nested(levels - 1));
  return { type, coordinates: nested(DEPTHS[type]) } as Geometry;
}

function readList<T>(scanner: Scanner, readItem: () => T): T[] {
  if (scanner.accept('empty')) return [];
  scanner.expect('(');
  const items = [readItem()];
  while (scanner.accept(',')) items.push(readItem());
  scanner.expect(')');
  return items;
}

function startsNumber(scanner: Scanner): boolean {
  return scanner.more() && '-+.0123456789'.includes(scanner.text[scanner.at]);
}

/** All positions of a geometry must be equally long, so that a lost comma shows. M is dropped. */
function positionReader(scanner: Scanner, tag: string): () => Position {
  let length = tag ? 2 + tag.length : 0;
  return () => {
    const position: Position = [];
    do {
      scanner.more();
      position.push(scanner.number());
    } while (position.length < 4 && (position.length < 2 || startsNumber(scanner)));
    if (scanner.accept('nan')) position.push(NaN);
    length ||= position.length;
    if (position.length !== length) {
      scanner.fail(`has a position of ${position.length} numbers, among positions of ${length}`);
    }
    if (length > 2) position.length = tag === 'm' || Number.isNaN(position[2]) ? 2 : 3;
    return position;
  };
}

/** A geometry on each line. EWKT starts each with the layer's EPSG code. */
export function writeWkt(
  layer: Layer,
  extended: boolean,
  warn: (remark: string) => void,
): Uint8Array {
  const srid = extended && layer.crs && epsgCode(layer.crs);
  if (layer.crs && !srid) {
    const better = epsgCode(layer.crs) ? '.ewkt and .geojson do' : '.geojson does';
    warn(`does not keep the coordinate system; ${better}`);
  }
  if (layer.features.some(({ properties }) => Object.keys(properties ?? {}).length > 0)) {
    warn('does not keep the properties; .geojson does');
  }
  const geometries = layer.features.length > 0 ? layer.features.map((f) => f.geometry) : [null];
  const prefix = srid ? `SRID=${srid};` : '';
  return encodeLines(geometries.map((geometry) => prefix + geometryText(geometry)));
}

/** The text of a geometry: with Z, if it has a height at every position. */
export function geometryText(geometry: Geometry | null): string {
  return geometry ? taggedText(geometry, hasHeights(geometry)) : 'GEOMETRYCOLLECTION EMPTY';
}

function taggedText(geometry: Geometry, withZ: boolean): string {
  const name = geometry.type.toUpperCase() + (withZ ? ' Z' : '');
  if (geometry.type === 'GeometryCollection') {
    return `${name} ${listText(geometry.geometries.map((member) => taggedText(member, withZ)))}`;
  }
  const { type, coordinates } = geometry;
  const pointText = (at: Position) =>
    listText(at.length > 0 ? [coordinatesText(at, 0, withZ)] : []);
  if (type === 'Point') return `${name} ${pointText(coordinates)}`;
  if (type === 'MultiPoint') return `${name} ${listText(coordinates.map(pointText))}`;
  return `${name} ${coordinatesText(coordinates, DEPTHS[type], withZ)}`;
}

function coordinatesText(items: unknown[], depth: number, withZ: boolean): string {
  if (depth === 0) return withZ ? `${items[0]} ${items[1]} ${items[2]}` : `${items[0]} ${items[1]}`;
  return listText(items.map((item) => coordinatesText(item as unknown[], depth - 1, withZ)));
}

function listText(items: string[]): string {
  return items.length > 0 ? `(${items.join(', ')})` : 'EMPTY';
}
