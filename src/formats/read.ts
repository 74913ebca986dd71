import { CorefineError, describeValue } from '../base/errors.js';
import { detect, type Kind } from './detect.js';
import { LIMITS, type Limits } from './limits.js';
import type { Contents, Found, Layer, Part } from './model.js';
import { readGeoJson } from './planar/geojson.js';
import { readShapefile } from './planar/shapefile.js';
import { readTopoJson } from './planar/topojson.js';
import { readWkt } from './planar/wkt.js';
import { read3mf } from './spatial/3mf.js';
import { readGlb, readGltf } from './spatial/gltf.js';
import { readGocad } from './spatial/gocad.js';
import { readObj } from './spatial/obj.js';
import { readOff } from './spatial/off.js';
import { readPly } from './spatial/ply.js';
import { readAsciiStl, readBinaryStl } from './spatial/stl.js';
import { decoderFor } from './support/encoding.js';
import { isObject, parseJsonSequence } from './support/json.js';
import { extensionOf, Source } from './support/source.js';
import { Archive } from './support/zip.js';

/** Options of `read`. */
export interface ReadOptions {
  /** The encoding of text that has no byte-order mark, such as `windows-1251`. */
  encoding?: string;
  /** Gives the bytes of a file in the same folder, such as a Shapefile's .dbf, if it exists. */
  sibling?: (name: string) => Uint8Array | undefined;
  limits?: Partial<Limits>;
}

type Reading = Found & { format: string };

const planar = (format: string, layers: Layer[]): Reading => ({ format, dimension: 2, layers });
const spatial = (format: string, parts: Part[]): Reading => ({ format, dimension: 3, parts });

const READERS: Readonly<Record<Kind, (source: Source) => Reading>> = {
  json: readJson,
  zip: readZip,
  wkt: (source) => planar('WKT', [readWkt(source)]),
  shapefile: (source) => planar('Shapefile', [readShapefile(source)]),
  binaryStl: (source) => spatial('STL', [readBinaryStl(source)]),
  asciiStl: (source) => spatial('STL', readAsciiStl(source)),
  obj: (source) => spatial('OBJ', readObj(source)),
  off: (source) => spatial('OFF', [readOff(source)]),
  ply: (source) => spatial('PLY', [readPly(source)]),
  glb: (source) => spatial('GLB', readGlb(source)),
  gocad: (source) => spatial('GOCAD', readGocad(source)),
};

/**
 * The layers or the meshes of a file, whose content decides its format. `name` is what errors call
 * it, and names a layer or a part that has no name of its own.
 */
export function read(
  name: string,
  data: Uint8Array | ArrayBuffer | string,
  options: ReadOptions = {},
): Contents {
  const { encoding, sibling, limits } = options;
  if (encoding !== undefined && !decoderFor(encoding)) {
    const sentence = `There is no encoding ${describeValue(encoding)}. Use a name such as windows-1251.`;
    throw new CorefineError('BAD_OPTION', sentence);
  }
  const warnings = new Set<string>();
  const context = { encoding, sibling, limits: { ...LIMITS, ...limits }, warnings };
  if (typeof data === 'string') context.encoding = 'utf-8';
  const source = new Source(name, bytesOf(name, data), context);
  const found = READERS[detect(source)](source);
  if (found.dimension === 3) checkParts(source, found.parts);
  return { ...found, warnings: [...warnings] };
}

function bytesOf(name: unknown, data: unknown): Uint8Array {
  if (typeof name === 'string') {
    if (typeof data === 'string') return new TextEncoder().encode(data);
    if (data instanceof ArrayBuffer) return new Uint8Array(data);
    if (ArrayBuffer.isView(data))
      return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
  const given = `${describeValue(name)} and ${describeValue(data)}`;
  throw new CorefineError(
    'BAD_ARGUMENT',
    `read was given ${given}. Give a file's name and its bytes.`,
  );
}

function readJson(source: Source): Reading {
  const values = parseJsonSequence(source);
  if (values.length === 0) source.fail('is empty', 'TRUNCATED_FILE');
  const objects = values.filter(isObject);
  if (values.length === 1 && objects[0]?.asset)
    return spatial('glTF', readGltf(source, objects[0]));
  const topologies = objects.filter(
    ({ type }) => typeof type === 'string' && /^topology$/i.test(type),
  );
  if (topologies.length < values.length) return planar('GeoJSON', [readGeoJson(source, values)]);
  return planar(
    'TopoJSON',
    topologies.flatMap((topology) => readTopoJson(source, topology)),
  );
}

function readZip(source: Source): Reading {
  const archive = new Archive(source);
  const named = (extension: string) =>
    archive.names.filter((name) => extensionOf(name) === extension);
  if (named('model').length > 0 || archive.open('_rels/.rels'))
    return spatial('3MF', read3mf(archive));
  const paths = named('shp');
  const layers = paths.map((path) => readShapefile(archive.open(path) as Source));
  if (new Set(layers.map(({ name }) => name)).size < layers.length) {
    for (const [i, layer] of layers.entries()) layer.name = paths[i].slice(0, -'.shp'.length);
  }
  if (layers.length > 0) return planar('Shapefile', layers);
  source.fail(
    'is a zip archive with no Shapefile or 3MF model in it. Unzip it first',
    'UNKNOWN_FORMAT',
  );
}

function checkParts(source: Source, parts: Part[]): void {
  for (const { name, positions } of parts) {
    const at = positions.findIndex((value) => !Number.isFinite(value));
    if (at < 0) continue;
    const place = `${'xyz'[at % 3]} of vertex ${Math.floor(at / 3)} of ${describeValue(name)}`;
    source.fail(`has ${positions[at]} as ${place}`, 'BAD_COORDINATE');
  }
  const hasAny = (key: 'positions' | 'indices') => parts.some((part) => part[key].length > 0);
  if (hasAny('positions') && !hasAny('indices')) {
    source.fail('has vertices but no faces: it holds only points or lines, or is cut off');
  }
}
