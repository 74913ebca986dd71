import { CorefineError, describeValue } from '../base/errors.js';
import { CALLBACK, checkOptions, type OptionTable } from '../base/options.js';
import { detect } from './detect.js';
import { LIMITS, LIMITS_OPTION, type Limits } from './limits.js';
import type { Contents, Found, MeshReadOptions } from './model.js';
import { MESH_READ_OPTIONS, readMeshes } from './spatial/readers.js';
import { decoderFor } from './support/encoding.js';
import { withPackages } from './support/lazy.js';
import { Source } from './support/source.js';

/** Options of `read`. */
export interface ReadOptions extends MeshReadOptions {
  /** The encoding of text that has no byte-order mark, such as `windows-1251`. */
  encoding?: string;
  /** Gives the bytes of a file in the same folder, such as a Shapefile's .dbf, if it exists. */
  sibling?: (name: string) => Uint8Array | undefined;
  limits?: Partial<Limits>;
}

const READ_OPTIONS: OptionTable<ReadOptions> = {
  ...MESH_READ_OPTIONS,
  encoding: [
    (value) => typeof value === 'string' && decoderFor(value) !== undefined,
    'the name of an encoding, such as windows-1251',
  ],
  sibling: CALLBACK,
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
  const { encoding, sibling, limits } = checkOptions(options, READ_OPTIONS);
  const warnings = new Set<string>();
  const context = { encoding, sibling, limits: { ...LIMITS, ...limits }, warnings };
  if (typeof data === 'string') context.encoding = 'utf-8';
  const source = new Source(name, bytesOf(name, data), context);
  const { dimension, reader } = detect(source);
  const found: Found =
    dimension === 2
      ? { dimension, layers: reader.read(source) }
      : readMeshes(reader, source, options);
  return { format: reader.format, ...found, warnings: [...warnings] };
}

/** `read`, for every format: it first loads any package that the file needs, such as SQLite. */
export function readAsync(...call: Parameters<typeof read>): Promise<Contents> {
  return withPackages(() => read(...call));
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
