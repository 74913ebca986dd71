import { CorefineError, describeValue } from '../base/errors.js';
import { CALLBACK, checkOptions, type OptionTable, TEXT } from '../base/options.js';
import type { Layer, PartInput, WriteOptions } from './model.js';
import { LAYER_EXTENSIONS, writeLayer } from './planar/writers.js';
import { MESH_EXTENSIONS, MESH_WRITE_OPTIONS, meshFormat, writeMeshes } from './spatial/writers.js';
import type { OutputFormat, Target } from './support/format.js';
import { withPackages } from './support/lazy.js';
import { concatenate } from './support/output.js';
import { extensionOf, stemOf } from './support/source.js';

export type { OutputFormat };

/** A file's bytes, and a sentence for each thing that it could not keep. */
export interface Written {
  bytes: Uint8Array;
  warnings: string[];
  /** The files that belong in the same folder, such as a Shapefile's .dbf, if there are any. */
  siblings?: { name: string; bytes: Uint8Array }[];
  /** The files of that folder to remove if they are there, such as an earlier Shapefile's .prj. */
  outdated?: string[];
}

const WRITE_OPTIONS: OptionTable<WriteOptions> = {
  ...MESH_WRITE_OPTIONS,
  format: TEXT,
  onProgress: CALLBACK,
};

/** The extensions that `write` knows, for layers and for meshes. */
export const OUTPUT_EXTENSIONS: Readonly<Record<2 | 3, readonly string[]>> = {
  2: LAYER_EXTENSIONS,
  3: MESH_EXTENSIONS,
};

/** The format that a file name's extension stands for, if `write` knows it. */
export function outputFormat(name: string, options: WriteOptions = {}): OutputFormat | undefined {
  const extension = extensionFor(name, options);
  if (MESH_EXTENSIONS.includes(extension)) return meshFormat(extension, options);
  if (!LAYER_EXTENSIONS.includes(extension)) return undefined;
  return { dimension: 2, precision: 'float64', keepsParts: false };
}

/** A layer, a mesh or a list of meshes, in the format of the name's extension. */
export function write(
  name: string,
  data: Layer | PartInput | readonly PartInput[],
  options: WriteOptions = {},
): Written {
  const { chunks, ...rest } = writeStream(name, data, options);
  const pieces = [...chunks];
  return { bytes: pieces.length === 1 ? pieces[0] : concatenate(pieces), ...rest };
}

/** `write`, with the bytes in chunks. GeoJSON and CSV make each only when it is asked for. */
export function writeStream(
  name: string,
  data: Layer | PartInput | readonly PartInput[],
  options: WriteOptions = {},
): Omit<Written, 'bytes'> & { chunks: Iterable<Uint8Array> } {
  const dimension = Array.isArray((data as Layer)?.features) ? 2 : 3;
  const extension = extensionFor(name, options);
  if (!OUTPUT_EXTENSIONS[dimension].includes(extension)) refuseFormat(name, dimension);
  const [warnings, outdated]: string[][] = [[], []];
  const siblings: Written['siblings'] = [];
  const target: Target = {
    name,
    stem: stemOf(name),
    extension,
    warn: (remark) => warnings.push(`${name} ${remark}.`),
    addSibling: (name, bytes) => siblings.push({ name, bytes }),
    outdate: (name) => outdated.push(name),
  };
  const chunks =
    dimension === 2
      ? writeLayer(target, data as Layer, options.onProgress)
      : [writeMeshes(target, [data as PartInput].flat(), options)];
  return {
    chunks,
    warnings,
    ...(siblings.length > 0 && { siblings }),
    ...(outdated.length > 0 && { outdated }),
  };
}

/** `write`, for every format: it first loads any package that the format needs, such as SQLite. */
export function writeAsync(...call: Parameters<typeof write>): Promise<Written> {
  return withPackages(() => write(...call));
}

function extensionFor(name: unknown, options: WriteOptions): string {
  if (typeof name !== 'string') {
    const sentence = `The name of the file is ${describeValue(name)}. Give one such as "out.stl".`;
    throw new CorefineError('BAD_ARGUMENT', sentence);
  }
  const { format } = checkOptions(options, WRITE_OPTIONS);
  return extensionOf(format === undefined ? name : `.${format}`);
}

function refuseFormat(name: string, dimension: 2 | 3): never {
  const known = OUTPUT_EXTENSIONS[dimension].map((extension) => `.${extension}`).join(', ');
  const sentence = `${name} names no format for ${dimension === 2 ? 'layers' : 'meshes'}. Use one of ${known}.`;
  throw new CorefineError('UNKNOWN_FORMAT', sentence);
}
