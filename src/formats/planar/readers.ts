// The map formats that are read, and how each is known.
import { type Foreign, opensWith, type Reader, startsWith, textNamed } from '../support/format.js';
import { isObject } from '../support/json.js';
import { extensionOf, type Source } from '../support/source.js';
import type { Archive } from '../support/zip.js';
import { readCsv, showsCsv } from './csv.js';
import { readGeoJson } from './geojson.js';
import { readGeoPackage } from './geopackage.js';
import type { Layer } from './model.js';
import { readShapefile } from './shapefile.js';
import { readTopoJson } from './topojson.js';
import { readWkt, WKT_START } from './wkt.js';

/** A reader of layers. It may leave out all but the wanted one, where that saves work. */
export type LayerReader = Reader<(source: Source, wanted?: string) => Layer[]>;

const showsWkt = opensWith(RegExp(`^"?(?:${WKT_START})`, 'i'));
const suitsCsv = textNamed('csv', 'tsv');

/** They are asked in this order. */
export const LAYER_READERS: readonly LayerReader[] = [
  {
    format: 'WKT',
    shows: (head) => showsWkt(head) && !suitsCsv(head),
    suits: textNamed('wkt', 'ewkt'),
    read: (source) => [readWkt(source)],
  },
  {
    format: 'Shapefile',
    // An index starts just as its .shp file does.
    shows: ({ raw, extension }) => raw.startsWith('\0\0\x27\x0a') && extension !== 'shx',
    read: (source) => [readShapefile(source)],
  },
  { format: 'GeoPackage', shows: startsWith('SQLite format 3\0'), read: readGeoPackage },
  { format: 'CSV', shows: showsCsv, suits: suitsCsv, read: (source) => [readCsv(source)] },
];

/** The names of the formats, with those that come as JSON. */
export const LAYER_FORMATS = ['GeoJSON', 'TopoJSON', ...LAYER_READERS.map(({ format }) => format)];

/** Map files that people have at hand, and what to do with each. */
export const FOREIGN_MAPS: readonly Foreign[] = [
  [/^fgb.fgb/s, 'a FlatGeobuf file', 'Convert it with ogr2ogr'],
  [/^PAR1/, 'a Parquet file', 'Convert it with ogr2ogr'],
  [/^\s*</, 'XML, such as KML, GML or SVG', 'Convert it to GeoJSON'],
];

/** The reader of a sequence of JSON values. */
export function layerReaderOfJson(values: unknown[]): LayerReader {
  const topologies = values
    .filter(isObject)
    .filter(({ type }) => typeof type === 'string' && /^topology$/i.test(type));
  if (topologies.length < values.length) {
    return { format: 'GeoJSON', read: (source) => [readGeoJson(source, values)] };
  }
  const read = (source: Source) => topologies.flatMap((topology) => readTopoJson(source, topology));
  return { format: 'TopoJSON', read };
}

/** The reader of a zip archive, if it holds Shapefiles. */
export function layerReaderOfArchive(archive: Archive): LayerReader | undefined {
  const paths = archive.names.filter((name) => extensionOf(name) === 'shp');
  if (paths.length === 0) return undefined;
  return { format: 'Shapefile', read: () => readZippedShapefiles(archive, paths) };
}

function readZippedShapefiles(archive: Archive, paths: string[]): Layer[] {
  const layers = paths.map((path) => readShapefile(archive.open(path) as Source));
  if (new Set(layers.map(({ name }) => name)).size < layers.length) {
    for (const [i, layer] of layers.entries()) layer.name = paths[i].slice(0, -'.shp'.length);
  }
  return layers;
}
