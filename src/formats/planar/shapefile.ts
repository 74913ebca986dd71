// Esri Shapefiles: the .shp, and the .shx, .dbf, .cpg and .prj beside it. M is dropped.

import { crsNamed } from '../../crs/index.js';
import { type Source, textBeside } from '../support/source.js';
import { readDbf } from './dbf.js';
import { featureOf } from './geometry.js';
import type { Geometry, Layer, Position } from './model.js';
import { nestRings } from './rings.js';

/** The bytes of one record's shape. */
type Span = [start: number, end: number];

/** The first number of a .shp or .shx file. */
export const FILE_CODE = 9994;
/** The length of the header of both. */
export const HEADER_BYTES = 100;
/** The kinds of shape, by the last digit of their type. */
export const [POINT, POLYLINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];
/** What the type of a shape with heights adds to its kind. */
export const WITH_Z = 10;
const MULTIPATCH = 31;

/** The layer of a .shp file and its companions. */
export function readShapefile(source: Source): Layer {
  const beside = (extension: string) => source.sibling(`${source.stem}.${extension}`);
  const index = beside('shx');
  const spans = index ? indexedSpans(source, index) : successiveSpans(source);
  const table = beside('dbf');
  const { records, columnTypes } = table ? readDbf(table, textBeside(source, 'cpg')) : {};
  if (!records) source.warn('has no .dbf file beside it, so its features have no properties');
  else if (records.length !== spans.length) {
    source.fail(`has ${spans.length} shapes, but ${table?.name} has ${records.length} records`);
  }
  const features = spans.flatMap((span, i) =>
    records && !records[i] ? [] : [featureOf(readShape(source, span, i), records?.[i])],
  );
  const prj = textBeside(source, 'prj');
  return {
    type: 'FeatureCollection',
    name: source.stem,
    ...(prj && { crs: crsNamed(prj) }),
    ...(columnTypes && { columnTypes }),
    features,
  };
}

function declaredLength(source: Source): number {
  source.need(HEADER_BYTES, 'its header');
  if (source.view.getInt32(0) !== FILE_CODE)
    source.fail('does not start as the files of a Shapefile do');
  const length = 2 * source.view.getUint32(24);
  source.need(length, 'the length that its header declares');
  return length;
}

function spanAt(source: Source, at: number, record: number): Span {
  source.need(at + 12, `shape ${record}`);
  const end = at + 8 + 2 * source.view.getUint32(at + 4);
  source.need(end, `shape ${record}`);
  return [at + 8, end];
}

function successiveSpans(source: Source): Span[] {
  const length = declaredLength(source);
  const spans: Span[] = [];
  for (let at = HEADER_BYTES; at < length; at = spans[spans.length - 1][1]) {
    spans.push(spanAt(source, at, spans.length));
  }
  if (source.bytes.subarray(length).some((byte) => byte !== 0 && byte !== 0x1a)) {
    source.fail('is longer than its header declares, and has no .shx file to find its shapes by');
  }
  return spans;
}

/** Editing in place leaves dead shapes in a .shp file: only the index says which are alive. */
function indexedSpans(source: Source, index: Source): Span[] {
  declaredLength(source);
  const count = Math.max(0, Math.floor((declaredLength(index) - HEADER_BYTES) / 8));
  let total = 0;
  return Array.from({ length: count }, (_, record) => {
    const at = 2 * index.view.getUint32(HEADER_BYTES + 8 * record);
    const [start, end] = spanAt(source, at, record);
    total += end - at;
    if (at < HEADER_BYTES || total > source.bytes.length)
      index.fail(`is not the index of ${source.name}`);
    return [start, end];
  });
}

function readShape(source: Source, [start, end]: Span, record: number): Geometry | null {
  const { view } = source;
  const refuse = (fault: string): never => source.fail(`is malformed: shape ${record} ${fault}`);
  const fit = (at: number): number => (at <= end ? at : refuse('is longer than its record'));
  const countAt = (at: number): number => view.getUint32(fit(at + 4) - 4, true);
  const type = countAt(start);
  const kind = type < 30 ? type % 10 : 0;
  const pointsAt = (at: number, count: number): Position[] => {
    const points: Position[] = [];
    for (const stop = fit(at + 16 * count); at < stop; at += 16) {
      const [x, y] = [view.getFloat64(at, true), view.getFloat64(at + 8, true)];
      if (!Number.isFinite(x) || !Number.isFinite(y)) refuse(`has the point (${x}, ${y})`);
      points.push([x, y]);
    }
    return type - kind === WITH_Z
      ? withHeights(points, view, at + (kind === POINT ? 0 : 16), end)
      : points;
  };

  if (type === 0) return null;
  if (type === MULTIPATCH) source.unsupported('holds MultiPatch shapes', 'Export it as OBJ or GLB');
  if (kind === POINT) return { type: 'Point', coordinates: pointsAt(start + 4, 1)[0] };
  const count = countAt(start + 36);
  if (kind === MULTIPOINT) return { type: 'MultiPoint', coordinates: pointsAt(start + 40, count) };
  if (kind !== POLYLINE && kind !== POLYGON) refuse(`has the unknown type ${type}`);

  const points = pointsAt(start + 44 + 4 * count, countAt(start + 40));
  const bounds = Array.from({ length: count }, (_, part) => countAt(start + 44 + 4 * part));
  bounds.push(points.length);
  if (bounds[0] !== 0 || bounds.some((bound, i) => bound < bounds[i - 1])) {
    refuse('has its parts out of order');
  }
  const paths = bounds.slice(1).map((stop, i) => points.slice(bounds[i], stop));
  return geometryOf(
    kind,
    paths.filter((path) => path.length > 0),
  );
}

/** The heights follow the points, and their range. Some writers leave them out. */
function withHeights(points: Position[], view: DataView, at: number, end: number): Position[] {
  if (at + 8 * points.length > end) return points;
  return points.map(([x, y], i) => {
    const z = view.getFloat64(at + 8 * i, true);
    return Number.isFinite(z) ? [x, y, z] : [x, y];
  });
}

function geometryOf(kind: number, paths: Position[][]): Geometry | null {
  if (paths.length === 0) return null;
  if (kind === POLYLINE) {
    if (paths.length === 1) return { type: 'LineString', coordinates: paths[0] };
    return { type: 'MultiLineString', coordinates: paths };
  }
  const polygons = nestRings(paths);
  if (polygons.length === 1) return { type: 'Polygon', coordinates: polygons[0] };
  return { type: 'MultiPolygon', coordinates: polygons };
}
