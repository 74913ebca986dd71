import { CorefineError, describeValue } from '../base/errors.js';
import { CALLBACK, checkOptions, type OptionTable, TEXT } from '../base/options.js';
import { detect } from './detect.js';
import { LIMITS, LIMITS_OPTION, type Limits } from './limits.js';
import type { Contents, Found, MeshReadOptions } from './model.js';
import { HEAD_BYTES, readGeoJsonStream, showsFeatures } from './planar/geojson-stream.js';
import { hasGeometry } from './planar/geometry.js';
import { MESH_READ_OPTIONS, readMeshes } from './spatial/readers.js';
import { decoderFor } from './support/encoding.js';
import { withPackages } from './support/lazy.js';
import { concatenate } from './support/output.js';
import { Source } from './support/source.js';

/** Options of `read`. */
export interface ReadOptions extends MeshReadOptions {
  /** The encoding of text that has no byte-order mark, such as `windows-1251`. */
  encoding?: string;
  /** Gives the bytes of a file in the same folder, such as a Shapefile's .dbf, if it exists. */
  sibling?: (name: string) => Uint8Array | undefined;
  /** The one layer that is wanted. A GeoPackage that has it is spared reading its others. */
  layer?: string;
  limits?: Partial<Limits>;
}

const READ_OPTIONS: OptionTable<ReadOptions> = {
  ...MESH_READ_OPTIONS,
  encoding: [
    (value) => typeof value === 'string' && decoderFor(value) !== undefined,
    'the name of an encoding, such as windows-1251',
  ],
  sibling: CALLBACK,
  layer: TEXT,
  limits: LIMITS_OPTION,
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
  const source = sourceOf(name, data, options);
  const { dimension, reader } = detect(source);
  const found: Found =
    dimension === 2
      ? { dimension, layers: reader.read(source, options.layer) }
      : readMeshes(reader, source, options);
  return contentsOf(source, reader.format, found);
}

/** `read`, for every format: it first loads any package that the file needs, such as SQLite. */
export function readAsync(...call: Parameters<typeof read>): Promise<Contents> {
  return withPackages(() => read(...call));
}

/**
 * `read`, for GeoJSON of any size, given in chunks that are not changed afterwards. To save memory,
 * each feature's `geometry` is a getter that builds it anew. The first 64 kB must show a
 * feature, a collection or a geometry.
 */
export function readStream(
  name: string,
  chunks: Iterable<Uint8Array>,
  options: ReadOptions = {},
): Contents {
  const rest = checkedChunks(name, chunks);
  const source = sourceOf(name, takeHead(rest), options);
  if (!showsFeatures(source.bytes)) {
    source.fail(
      'does not start with GeoJSON features, which alone are read as a stream. Use read',
      'UNSUPPORTED_FORMAT',
    );
  }
  const layer = readGeoJsonStream(source, rest);
  return contentsOf(source, 'GeoJSON', { dimension: 2, layers: [layer] });
}

function* checkedChunks(name: string, chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  if (typeof chunks?.[Symbol.iterator] !== 'function') {
    const sentence = `readStream was given ${describeValue(chunks)}. Give chunks of bytes in an array, or from a synchronous generator.`;
    throw new CorefineError('BAD_ARGUMENT', sentence);
  }
  for (const chunk of chunks) yield bytesOf(name, chunk);
}

/** The first chunks as one, of enough bytes to show a format. */
function takeHead(chunks: Iterator<Uint8Array>): Uint8Array {
  const head: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES; length += head[head.length - 1].length) {
    const { done, value } = chunks.next();
    if (done) break;
    head.push(value);
  }
  return concatenate(head);
}

function sourceOf(name: string, data: unknown, options: ReadOptions): Source {
  const { encoding, sibling, limits } = checkOptions(options, READ_OPTIONS);
  const context = {
    encoding,
    sibling: (name: string) => {
      const found = sibling?.(name);
      return found == null ? undefined : bytesOf(name, found);
    },
    limits: { ...LIMITS, ...limits },
    warnings: new Set<string>(),
  };
  if (typeof data === 'string') context.encoding = 'utf-8';
  return new Source(name, bytesOf(name, data), context);
}

function contentsOf(source: Source, format: string, found: Found): Contents {
  const isEmpty =
    found.dimension === 2
      ? !found.layers.some(hasGeometry)
      : found.parts.every(({ indices }) => indices.length === 0);
  if (isEmpty) source.warn(`holds no ${found.dimension === 2 ? 'geometry' : 'faces'}`);
  return { format, ...found, warnings: [...source.context.warnings] };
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
