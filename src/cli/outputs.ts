import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CorefineError } from '../base/errors.js';
import {
  extensionOf,
  type Layer,
  OUTPUT_EXTENSIONS,
  type OutputFormat,
  outputFormat,
  type PartInput,
  tablesOfGeoPackage,
  type WriteOptions,
  writeStream,
} from '../formats/index.js';
import type { Call } from './call.js';
import { withDeclarations } from './declarations.js';
import type { FileChange } from './drafts.js';
import { checkWritable, readBytes, STANDARD_STREAM } from './files.js';
import { MESH_INPUT_FLAGS, meshWriteOptions } from './mesh-files.js';
import { type Input, inputsOf } from './reading.js';
import { type Flags, UsageError } from './usage.js';
import { either } from './words.js';

/** The options of every command that writes geometry. */
export const OUTPUT_FLAG: Flags = {
  output: { short: 'o', value: 'OUT', help: 'the file to write, or - for standard output' },
  format: {
    value: 'EXTENSION',
    help: "the format to write; by default OUT's, or else the input's",
  },
};

/** The options of every command that may write meshes. */
export const ASCII_FLAG: Flags = {
  ascii: { help: '3D: write STL and PLY as text' },
  ...MESH_INPUT_FLAGS,
};

/** The formats whose name, in lower case, is not the extension that they are written with. */
const EXTENSIONS = new Map(
  Object.entries({ geopackage: 'gpkg', shapefile: 'shp', gocad: 'ts', gltf: 'glb', vtk: 'vtu' }),
);

/** The file that `-o` names, checked before any long work. */
export class Output {
  private constructor(
    private readonly call: Call,
    readonly path: string,
    /** The extension that `--format` or the path gives, if either does. */
    private readonly asked: string | undefined,
  ) {}

  /** Undefined without `-o`. */
  static of(call: Call, dimension?: 2 | 3): Output | undefined {
    const [path, format] = [call.text('output'), call.text('format')];
    if (path === undefined) return undefined;
    const asked = format ? extensionNamed(format) : extensionOf(path) || undefined;
    if (asked && !outputFormat(`.${asked}`)) {
      const known = dimension
        ? extensions(dimension)
        : `${extensions(2)} in 2D; ${extensions(3)} in 3D`;
      const subject = format ? `--format ${format}` : `The extension of ${path}`;
      throw new UsageError(`${subject} names no format to write. Use ${known}.`);
    }
    if (path !== STANDARD_STREAM) checkWritable(path);
    if (extensionOf(path) === 'gpkg') checkReplaceable(path);
    const output = new Output(call, path, asked);
    if (dimension && asked) output.expect(dimension);
    return output;
  }

  /** The extension of its format. Where the first input decides that, it must have been read. */
  get extension(): string {
    const extension = this.asked ?? extensionLike(inputsOf(this.call)[0]);
    if (!extension)
      throw new UsageError(`-o ${this.path} names no format. Give one with --format.`);
    // A Shapefile is several files, which only an archive can make one.
    return extension === 'shp' && extensionOf(this.path) !== 'shp' ? 'zip' : extension;
  }

  get format(): OutputFormat {
    return outputFormat(`.${this.extension}`, meshWriteOptions(this.call)) as OutputFormat;
  }

  /** Refuses a format of the other dimension. */
  expect(dimension: 2 | 3): void {
    if (this.format.dimension === dimension) return;
    const kind = dimension === 2 ? 'polygons' : 'meshes';
    const subject = this.call.has('format') ? `--format ${this.extension}` : this.path;
    throw new UsageError(`${subject} cannot hold ${kind}. Use ${extensions(dimension)}.`);
  }

  /** Has the file written once the command has run, and passes on what its format could not keep. */
  write(data: Layer | PartInput | PartInput[], options: WriteOptions = {}, path = this.path): void {
    const { call, extension: format } = this;
    call.writeLater(() => {
      const name = path === STANDARD_STREAM ? 'stdout' : path;
      call.onProgress({ phase: `writing ${name}`, done: 0, total: 1 });
      const whole = 'features' in data ? withDeclarations(data, inputsOf(call), format) : data;
      const {
        chunks,
        warnings,
        siblings = [],
        outdated = [],
      } = writeStream(name, whole, {
        ...meshWriteOptions(call),
        ...options,
        format,
        onProgress: call.onProgress,
      });
      for (const warning of warnings) call.warn(warning);
      const beside = [
        ...siblings.map(({ name, bytes }) => ({
          path: join(dirname(path), name),
          chunks: [bytes],
        })),
        ...outdated.map((name) => ({ path: join(dirname(path), name) })),
      ];
      return [{ path, chunks }, ...this.possible(beside, name)];
    });
  }

  /** A pipe has no folder, and a CSV file must leave the .prj of a Shapefile of its name alone. */
  private possible(beside: FileChange[], name: string): FileChange[] {
    const isPipe = this.path === STANDARD_STREAM || this.path.startsWith('/dev/');
    if (isPipe && this.extension === 'obj' && beside.length > 0) {
      this.call.warn(
        `${name} has only the names of its materials. Write a file to get their .mtl.`,
      );
    } else if (isPipe && this.extension !== 'csv' && beside.some(({ chunks }) => chunks)) {
      throw new UsageError(
        `--format ${this.extension} is several files, so it needs a file name after -o.`,
      );
    }
    const prj = beside.find(({ path }) => extensionOf(path) === 'prj');
    const isTaken = this.extension === 'csv' && prj && existsSync(prj.path.replace(/prj$/, 'shp'));
    if (prj?.chunks && (isPipe || (isTaken && !isAlreadyThere(prj)))) {
      this.call.warn(
        `${name} does not keep the coordinate system${isPipe ? '' : `, as ${prj.path} is a Shapefile's`}.`,
      );
    }
    return isPipe ? [] : beside.filter((change) => !isTaken || change !== prj);
  }
}

/** A GIS would add a layer to a GeoPackage, so its user does not expect to lose the others. */
function checkReplaceable(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  const { length } = tablesOfGeoPackage(readBytes(path));
  if (length <= 1) return;
  throw new CorefineError(
    'CANNOT_WRITE',
    `Cannot write ${path}: it holds ${length} layers, which would all be replaced. Write to another file, or remove it first.`,
  );
}

function isAlreadyThere({ path, chunks = [] }: FileChange): boolean {
  return existsSync(path) && Buffer.concat([...chunks]).equals(readBytes(path));
}

function extensionNamed(format: string): string {
  const name = format.toLowerCase().replace(/^\./, '');
  return EXTENSIONS.get(name) ?? name;
}

/** The extension to write an input's format with, if it can be written. */
function extensionLike(input: Input | undefined): string | undefined {
  const extension =
    input && ((input.format === 'GeoJSON' && input.lineForm) || extensionNamed(input.format));
  return extension && outputFormat(`.${extension}`) ? extension : undefined;
}

function extensions(dimension: 2 | 3): string {
  return either(OUTPUT_EXTENSIONS[dimension].map((extension) => `.${extension}`));
}
