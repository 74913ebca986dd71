// What a file is. Its content decides, so a wrong extension does no harm.
import { hasBinaryStlLength } from './spatial/stl.js';
import { bytesAsText, markedEncoding } from './support/encoding.js';
import { extensionOf, type Source } from './support/source.js';

/** The kinds of file that have a reader. JSON and zip files are told apart further once open. */
export type Kind =
  | 'json'
  | 'wkt'
  | 'shapefile'
  | 'zip'
  | 'binaryStl'
  | 'asciiStl'
  | 'obj'
  | 'off'
  | 'ply'
  | 'glb'
  | 'gocad';

const HEAD_BYTES = 1 << 14;
const RECORD_SEPARATOR = '\x1e';

const MAGIC: readonly [start: string, kind: Kind][] = [
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['glTF', 'glb'],
  ['\0\0\x27\x0a', 'shapefile'],
];

/** By the first words that are no comment. */
const OPENINGS: readonly [RegExp, Kind][] = [
  [/^(\{|\[\s*[[{\]])/, 'json'],
  [/^ply\b/i, 'ply'],
  [/^solid\b/i, 'asciiStl'],
  [/^(ST)?C?N?4?n?OFF(?![a-z])/i, 'off'],
  [/^GOCAD\b/i, 'gocad'],
  [
    /^"?(SRID\s*=|(MULTI)?(POINT|LINESTRING|POLYGON)\s*Z?M?\s*(\(|EMPTY)|GEOMETRYCOLLECTION)/i,
    'wkt',
  ],
  [/^(v[tn]?[ \t]+[-+.\d]|(mtllib|usemtl|o|g)[ \t])/i, 'obj'],
];

/** For text that does not show what it is: its reader will then say what is wrong. */
const EXTENSIONS: readonly [RegExp, Kind][] = [
  [/^(json|geojson(l|s|seq)?|(nd|topo)json|jsonl|gltf)$/, 'json'],
  [/^e?wkt$/, 'wkt'],
  [/^stl$/, 'asciiStl'],
  [/^obj$/, 'obj'],
  [/^off$/, 'off'],
  [/^ply$/, 'ply'],
  [/^(ts|tsurf|ml)$/, 'gocad'],
];

/** Files that people have at hand, and what to do with each. */
const FOREIGN: readonly [RegExp, what: string, remedy: string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file itself with git lfs pull'],
  [/^\s*<(!doctype html|html)/i, 'a web page', 'Download the raw file instead'],
  [/^SQLite format/, 'a GeoPackage or another SQLite database', 'Convert it with ogr2ogr'],
  [/^\s*ISO-10303/, 'a STEP file', 'Export it as STL or 3MF'],
  [/^(Kaydara FBX|; FBX)/, 'an FBX file', 'Export it as GLB or OBJ'],
  [/^# vtk DataFile|<VTKFile/, 'a VTK file', 'Export it as PLY'],
  [/^\s*</, 'XML, such as KML, GML or SVG', 'Convert it to GeoJSON'],
];

/** The kind of a file. Refuses one that has no reader, by name where it can. */
export function detect(source: Source): Kind {
  const { bytes } = source;
  if (bytes.length === 0) source.fail('is empty', 'TRUNCATED_FILE');
  if (hasBinaryStlLength(source) && bytes.length > 84) return 'binaryStl';
  const raw = bytesAsText(bytes.subarray(0, HEAD_BYTES));
  const magic = MAGIC.find(([start]) => raw.startsWith(start));
  const extension = extensionOf(source.name);
  // An index starts just as its .shp file does.
  if (magic) return extension === 'shx' ? refuse(source, extension) : magic[1];
  if (raw.startsWith('\x1f\x8b')) source.unsupported('is compressed with gzip', 'Unpack it first');
  const encoding = markedEncoding(bytes);
  const head = encoding ? raw.replace(/^[\xef\xbb\xbf\xfe\xff\0]+|\0/g, '') : raw;
  const opening = head.replace(/^(?:[\s\p{Cc}]|#.*|\xc2\xa0)*/u, '');
  const byOpening = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
  const claimsStl = byOpening ? byOpening === 'asciiStl' : extension === 'stl';
  const lacksStlText = claimsStl && raw.includes('\0') && !/facet|endsolid/i.test(raw);
  const isBinary = hasBinaryStlLength(source) || (!encoding && (lacksStlText || looksBinary(raw)));
  if (byOpening && (!isBinary || byOpening === 'ply')) return byOpening;
  const foreign = FOREIGN.find(([pattern]) => pattern.test(head));
  if (foreign) source.unsupported(`is ${foreign[1]}`, foreign[2]);
  if (isBinary && (extension === 'stl' || byOpening === 'asciiStl')) return 'binaryStl';
  const byExtension = EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1];
  return (!isBinary && byExtension) || refuse(source, extension);
}

/** Text may have stray control characters, such as NULs after a name, but not at every 100th byte. */
function looksBinary(raw: string): boolean {
  const runs = raw.match(/[^\t-\r\x20-\xff]+/g) ?? [];
  return runs.filter((run) => run !== RECORD_SEPARATOR).length > 2 + raw.length / 100;
}

function refuse(source: Source, extension: string): never {
  if (/^(shx|dbf|prj|cpg)$/.test(extension)) {
    source.fail('is only a part of a Shapefile. Give the .shp file', 'UNKNOWN_FORMAT');
  }
  source.fail(
    'is in no format that corefine reads: GeoJSON, TopoJSON, WKT, Shapefile, STL, OBJ, OFF, PLY, 3MF, glTF or GOCAD',
    'UNKNOWN_FORMAT',
  );
}
