// Writing Esri Shapefiles: loose, or in a zip archive.
import { zipSync } from 'fflate';
import { CorefineError } from '../../base/errors.js';
import { ByteWriter } from '../support/byte-writer.js';
import type { Target } from '../support/format.js';
import { concatenate } from '../support/output.js';
import { writeDbf } from './dbf-writer.js';
import {
  boundsOfFeatures,
  boundsOfPaths,
  doubleAreaOf,
  hasHeight,
  hasHeights,
  type PlainGeometry,
  pathsOf,
  shapesOf,
} from './geometry.js';
import type { Feature, Layer, Position } from './model.js';
import {
  FILE_CODE,
  HEADER_BYTES,
  MULTIPOINT,
  POINT,
  POLYGON,
  POLYLINE,
  WITH_Z,
} from './shapefile.js';
import { addPrj } from './systems.js';

const VERSION = 1000;
/** Spatial indexes that a GIS may have made of an earlier file. */
const INDEXES = ['qix', 'sbn', 'sbx'];

/** The .shp file. The .shx, .dbf, .cpg and .prj are its siblings. */
export function writeShapefile(layer: Layer, target: Target): Uint8Array {
  const { features } = layer;
  const kind = kindOf(features, target);
  const withZ = features.some(({ geometry }) => hasHeights(geometry));
  if (withZ && features.some(({ geometry }) => geometry && !hasHeights(geometry))) {
    target.warn('needs a height at every vertex or at none, so those without one got 0');
  }
  const [shapes, index] = [new ByteWriter(), new ByteWriter()];
  for (const [i, { geometry }] of features.entries()) {
    const content = shapeBytes(kind, shapesOf(geometry).flatMap(orientedPaths), withZ);
    for (const words of [(HEADER_BYTES + shapes.length) / 2, content.length / 2])
      index.int32(words, false);
    for (const value of [i + 1, content.length / 2]) shapes.int32(value, false);
    shapes.append(content);
    if (shapes.length >= 2 ** 31 - HEADER_BYTES) {
      throw new CorefineError(
        'LIMIT_EXCEEDED',
        `${target.name} would be over the 2 GB of a Shapefile. Write .geojsonl.`,
      );
    }
  }
  const header = headerWriter(features, kind, withZ);
  target.addSibling(`${target.stem}.shx`, concatenate([header(index.length), index.bytes]));
  target.addSibling(`${target.stem}.dbf`, writeDbf(layer, target));
  target.addSibling(`${target.stem}.cpg`, new TextEncoder().encode('UTF-8'));
  addPrj(target, layer.crs);
  for (const extension of INDEXES) target.outdate(`${target.stem}.${extension}`);
  return concatenate([header(shapes.length), shapes.bytes]);
}

/** The files of a Shapefile in one archive. */
export function writeZippedShapefile(layer: Layer, target: Target): Uint8Array {
  const stem = target.stem.replace(/\.shp$/i, '');
  const files: Record<string, Uint8Array> = {};
  const addSibling = (name: string, bytes: Uint8Array) => {
    files[name] = bytes;
  };
  addSibling(`${stem}.shp`, writeShapefile(layer, { ...target, stem, addSibling, outdate() {} }));
  // A fixed time, so that equal data gives equal bytes.
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

/** A Shapefile holds shapes of one kind. */
function kindOf(features: Feature[], { name }: Target): number {
  const nouns = new Set<string>();
  for (const { geometry } of features) {
    for (const { type, coordinates } of shapesOf(geometry)) {
      if (coordinates.length > 0)
        nouns.add(
          type.endsWith('Polygon') ? 'polygons' : type.endsWith('Point') ? 'points' : 'lines',
        );
    }
  }
  if (nouns.size > 1) {
    const sentence = `${name} cannot hold ${[...nouns].join(' and ')} together, as a Shapefile has one kind of shape. Write .gpkg or .geojson.`;
    throw new CorefineError('UNSUPPORTED_FORMAT', sentence);
  }
  if (!nouns.has('points')) return nouns.has('lines') ? POLYLINE : POLYGON;
  return features.every(({ geometry }) => !geometry || geometry.type === 'Point')
    ? POINT
    : MULTIPOINT;
}

/** Shells run clockwise, and holes the other way. */
function orientedPaths(shape: PlainGeometry): Position[][] {
  const isFilled = (path: Position[]) => path.length > 0;
  if (shape.type !== 'Polygon' && shape.type !== 'MultiPolygon')
    return pathsOf(shape).filter(isFilled);
  const polygons = shape.type === 'MultiPolygon' ? shape.coordinates : [pathsOf(shape)];
  return polygons.flatMap((rings) =>
    rings
      .filter(isFilled)
      .map((ring, i) => (doubleAreaOf(ring) > 0 === (i === 0) ? ring.toReversed() : ring)),
  );
}

function shapeBytes(kind: number, paths: Position[][], withZ: boolean): Uint8Array {
  const out = new ByteWriter();
  out.int32(paths.length === 0 ? 0 : kind + (withZ ? WITH_Z : 0));
  if (paths.length === 0) return out.bytes;
  const points = paths.flat();
  if (kind !== POINT) writeCounts(out, kind, paths, points.length);
  for (const point of points) {
    out.float64(point[0]);
    out.float64(point[1]);
  }
  if (withZ && kind !== POINT) for (const bound of rangeOfHeights(points)) out.float64(bound);
  if (withZ) for (const point of points) out.float64(heightOf(point));
  return out.bytes;
}

/** The box, the numbers of parts and points, and where each part starts. */
function writeCounts(out: ByteWriter, kind: number, paths: Position[][], points: number): void {
  for (const bound of boundsOfPaths(paths)) out.float64(bound);
  if (kind !== MULTIPOINT) out.int32(paths.length);
  out.int32(points);
  let start = 0;
  for (const path of kind === MULTIPOINT ? [] : paths) {
    out.int32(start);
    start += path.length;
  }
}

function heightOf(point: Position): number {
  return hasHeight(point) ? point[2] : 0;
}

function rangeOfHeights(points: Position[]): number[] {
  const [least, , most] = boundsOfPaths([points.map((point) => [heightOf(point), 0])]);
  return [least, most];
}

/** The .shp and the .shx have the same header, but for the length of what follows it. */
function headerWriter(
  features: Feature[],
  kind: number,
  withZ: boolean,
): (bodyBytes: number) => Uint8Array {
  const points = withZ
    ? features.flatMap(({ geometry }) => shapesOf(geometry).flatMap(pathsOf).flat())
    : [];
  const bounds = [...boundsOfFeatures(features), ...rangeOfHeights(points), 0, 0];
  return (bodyBytes) => {
    const out = new ByteWriter();
    for (const value of [FILE_CODE, 0, 0, 0, 0, 0, (HEADER_BYTES + bodyBytes) / 2])
      out.int32(value, false);
    for (const value of [VERSION, kind + (withZ ? WITH_Z : 0)]) out.int32(value);
    for (const bound of bounds) out.float64(Number.isFinite(bound) ? bound : 0);
    return out.bytes;
  };
}
