// Well-known text (OGC Simple Features), and PostGIS's EWKT. Each geometry is a feature.

import { commonCrs, crsNamed, epsgCode } from '../../crs/index.js';
import { encodeLines } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { DEPTHS, featureOf, geometryType } from './geometry.js';
import type { Crs, Feature, Geometry, Layer, Position } from './model.js';

const SYNONYMS = new Map([
  ['linearring', 'linestring'],
  ['triangle', 'polygon'],
  ['tin', 'multipolygon'],
  ['polyhedralsurface', 'multipolygon'],
]);
const CURVED = /^(circularstring|compoundcurve|curvepolygon|multicurve|multisurface)/;

/** One layer from all the geometries of a file. */
export function readWkt(source: Source): Layer {
  const scanner = new Scanner(source, source.text(), '(),;="');
  const features: Feature[] = [];
  const systems = new Map<number, Crs>();
  while (scanner.more()) {
    if ([';', ',', '"'].some((mark) => scanner.accept(mark))) continue;
    if (scanner.accept('srid')) {
      scanner.expect('=');
      const srid = scanner.number('an SRID');
      if (srid > 0 && !systems.has(srid)) systems.set(srid, crsNamed(`EPSG:${srid}`));
      scanner.expect(';');
    }
    features.push(featureOf(readGeometry(scanner, 1)));
  }
  const crs = commonCrs(Array.from(systems.values(), (crs) => ({ name: source.name, crs })));
  return { type: 'FeatureCollection', name: source.stem, ...(crs && { crs }), features };
}

function readGeometry(scanner: Scanner, depth: number): Geometry {
  scanner.source.limit('nesting', depth);
  const word = scanner.keyword();
  if (CURVED.test(word)) {
    scanner.source.unsupported(`has a ${word.toUpperCase()}`, 'Turn its arcs into lines first');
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

/** A geometry on each line, in x and y. EWKT starts each with the layer's EPSG code. */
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

function geometryText(geometry: Geometry | null): string {
  if (!geometry) return 'GEOMETRYCOLLECTION EMPTY';
  const name = geometry.type.toUpperCase();
  if (geometry.type === 'GeometryCollection') {
    return `${name} ${listText(geometry.geometries.map(geometryText))}`;
  }
  const { type, coordinates } = geometry;
  const pointText = (at: Position) => listText(at.length > 0 ? [coordinatesText(at, 0)] : []);
  if (type === 'Point') return `${name} ${pointText(coordinates)}`;
  if (type === 'MultiPoint') return `${name} ${listText(coordinates.map(pointText))}`;
  return `${name} ${coordinatesText(coordinates, DEPTHS[type])}`;
}

function coordinatesText(items: unknown[], depth: number): string {
  if (depth === 0) return `${items[0]} ${items[1]}`;
  return listText(items.map((item) => coordinatesText(item as unknown[], depth - 1)));
}

function listText(items: string[]): string {
  return items.length > 0 ? `(${items.join(', ')})` : 'EMPTY';
}
