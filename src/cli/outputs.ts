import { dirname, join } from 'node:path';
import type { Layer, PartInput, WriteOptions } from '../formats/model.js';
import { OUTPUT_EXTENSIONS, type OutputFormat, outputFormat, write } from '../formats/write.js';
import type { Call } from './call.js';
import { type Flags, UsageError } from './command.js';
import { checkWritable } from './files.js';
import { meshWriteOptions } from './mesh-files.js';
import { either } from './words.js';

/** The option of every command that writes geometry. */
export const OUTPUT_FLAG: Flags = {
  output: { short: 'o', value: 'OUT', help: 'the file to write; its extension decides its format' },
};

/** The option of every command that may write meshes. */
export const ASCII_FLAG: Flags = { ascii: { help: '3D: write STL and PLY as text' } };

/** The file that `-o` names, checked before any long work. */
export class Output {
  private constructor(
    private readonly call: Call,
    readonly path: string,
    readonly format: OutputFormat,
  ) {}

  /** Undefined without `-o`. */
  static of(call: Call, dimension?: 2 | 3): Output | undefined {
    const path = call.text('output');
    if (path === undefined) return undefined;
    const format = outputFormat(path, meshWriteOptions(call));
    if (!format) {
      const known = dimension
        ? extensions(dimension)
        : `${extensions(2)} in 2D; ${extensions(3)} in 3D`;
      throw new UsageError(`The extension of ${path} names no format to write. Use ${known}.`);
    }
    checkWritable(path);
    const output = new Output(call, path, format);
    if (dimension) output.expect(dimension);
    return output;
  }

  /** Refuses a format of the other dimension. */
  expect(dimension: 2 | 3): void {
    if (this.format.dimension === dimension) return;
    const kind = dimension === 2 ? 'polygons' : 'meshes';
    throw new UsageError(`${this.path} cannot hold ${kind}. Use ${extensions(dimension)}.`);
  }

  /** Writes the file whole or not at all, and passes on what its format could not keep. */
  write(data: Layer | PartInput | PartInput[], options: WriteOptions = {}, path = this.path): void {
    const { call } = this;
    call.onProgress({ phase: `writing ${path}`, done: 0, total: 1 });
    const {
      bytes,
      warnings,
      siblings = [],
    } = write(path, data, { ...meshWriteOptions(call), ...options });
    call.write(path, bytes);
    for (const { name, bytes } of siblings) call.write(join(dirname(path), name), bytes);
    for (const warning of warnings) call.warn(warning);
  }
}

function extensions(dimension: 2 | 3): string {
  return either(OUTPUT_EXTENSIONS[dimension].map((extension) => `.${extension}`));
}
