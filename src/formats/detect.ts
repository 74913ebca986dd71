// What a file is. Its content decides, so a wrong extension does no harm.
import {
  FOREIGN_MAPS,
  LAYER_FORMATS,
  LAYER_READERS,
  type LayerReader,
  layerReaderOfArchive,
  layerReaderOfJson,
} from './planar/readers.js';
import {
  FOREIGN_MESHES,
  MESH_FORMATS,
  MESH_READERS,
  type MeshReader,
  meshReaderOfArchive,
  meshReaderOfJson,
} from './spatial/readers.js';
import { bytesAsText, markedEncoding } from './support/encoding.js';
import { type Foreign, type Head, opensWith, textNamed } from './support/format.js';
import { isObject, parseJsonSequence } from './support/json.js';
import { extensionOf, type Source } from './support/source.js';
import { Archive } from './support/zip.js';

/** The reader that a file needs. */
export type Detected = { dimension: 2; reader: LayerReader } | { dimension: 3; reader: MeshReader };

const HEAD_BYTES = 1 << 14;
const RECORD_SEPARATOR = '\x1e';

const ZIP_MAGIC = ['PK\x03\x04', 'PK\x05\x06'];
const showsJson = opensWith(/^(\{|\[\s*[[{\]])/);
const suitsJson = textNamed(
  ...'json geojson geojsonl geojsons geojsonseq ndjson jsonl jsonfg topojson gltf'.split(' '),
);

const FOREIGN: readonly Foreign[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file itself with git lfs pull'],
  [/^\s*<(!doctype html|html)/i, 'a web page', 'Download the raw file instead'],
  ...FOREIGN_MESHES,
  ...FOREIGN_MAPS,
];

/** The reader of a file. Refuses one that has none, by name where it can. */
export function detect(source: Source): Detected {
  if (source.bytes.length === 0) source.fail('is empty', 'TRUNCATED_FILE');
  const head = headOf(source);
  return byContent(head) ?? refuseForeign(head) ?? byName(head) ?? refuseUnknown(head);
}

function headOf(source: Source): Head {
  const raw = bytesAsText(source.bytes.subarray(0, HEAD_BYTES));
  const encoding = markedEncoding(source.bytes);
  const text = encoding ? raw.replace(/^[\xef\xbb\xbf\xfe\xff\0]+|\0/g, '') : raw;
  const opening = text.replace(/^(?:[\s\p{Cc}]|#.*|\xc2\xa0)*/u, '');
  const isBinary = !encoding && looksBinary(raw);
  return { source, extension: extensionOf(source.name), raw, text, opening, isBinary };
}

/** Text may have stray control characters, such as NULs after a name, but not at every 100th byte. */
function looksBinary(raw: string): boolean {
  const runs = raw.match(/[^\t-\r\x20-\xff]+/g) ?? [];
  return runs.filter((run) => run !== RECORD_SEPARATOR).length > 2 + raw.length / 100;
}

function byContent(head: Head): Detected | undefined {
  if (ZIP_MAGIC.some((magic) => head.raw.startsWith(magic))) return inArchive(head.source);
  return inTables(head, 'shows') ?? (showsJson(head) ? inJson(head.source) : undefined);
}

function byName(head: Head): Detected | undefined {
  return suitsJson(head) ? inJson(head.source) : inTables(head, 'suits');
}

function inTables(head: Head, test: 'shows' | 'suits'): Detected | undefined {
  const ofMeshes = MESH_READERS.find((reader) => reader[test]?.(head));
  if (ofMeshes) return { dimension: 3, reader: ofMeshes };
  const ofLayers = LAYER_READERS.find((reader) => reader[test]?.(head));
  return ofLayers && { dimension: 2, reader: ofLayers };
}

function inJson(source: Source): Detected {
  const values = parseJsonSequence(source);
  if (values.length === 0) source.fail('is empty', 'TRUNCATED_FILE');
  const reader = values.length === 1 && isObject(values[0]) && meshReaderOfJson(values[0]);
  return reader ? { dimension: 3, reader } : { dimension: 2, reader: layerReaderOfJson(values) };
}

function inArchive(source: Source): Detected {
  const archive = new Archive(source);
  const ofMeshes = meshReaderOfArchive(archive);
  if (ofMeshes) return { dimension: 3, reader: ofMeshes };
  const ofLayers = layerReaderOfArchive(archive);
  if (ofLayers) return { dimension: 2, reader: ofLayers };
  source.fail(
    'is a zip archive with no Shapefile or 3MF model in it. Unzip it first',
    'UNKNOWN_FORMAT',
  );
}

function refuseForeign({ source, raw, text }: Head): undefined {
  if (raw.startsWith('\x1f\x8b')) source.unsupported('is compressed with gzip', 'Unpack it first');
  const foreign = FOREIGN.find(([start]) => start.test(text));
  if (foreign) source.unsupported(`is ${foreign[1]}`, foreign[2]);
}

function refuseUnknown({ source, extension }: Head): never {
  const known = [...LAYER_FORMATS, ...MESH_FORMATS].join(', ');
  const fault = /^(shx|dbf|prj|cpg)$/.test(extension)
    ? 'is only a part of a Shapefile. Give the .shp file'
    : `is in no format that corefine reads: ${known}`;
  return source.fail(fault, 'UNKNOWN_FORMAT');
}
