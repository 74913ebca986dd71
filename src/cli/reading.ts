// From a path, or standard input, to what it holds.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CorefineError } from '../base/errors.js';
import {
  bytesAsText,
  type Contents,
  concatenate,
  decoderFor,
  LIMITS,
  type ReadOptions,
  read,
  readStream,
  showsFeatures,
} from '../formats/index.js';
import type { Call } from './call.js';
import { readBytes, readChunks, STANDARD_STREAM } from './files.js';
import { meshReadOptions } from './mesh-files.js';
import { UsageError } from './usage.js';
import { either } from './words.js';

/** A file's contents, and what messages call it. */
export type Input = Contents & {
  path: string;
  /** The extension of its form, if it is GeoJSON with a feature on each line. */
  lineForm?: string;
};

/** GeoJSON of more chunks than this, a megabyte each, is read as a stream and kept packed. */
const MOST_CHUNKS_AT_ONCE = 8;
const STDIN_NAME = 'stdin';

/** What a call has read. A command may be run again, and a pipe gives its bytes only once. */
class Memory {
  readonly inputs = new Map<string, Input>();
  readonly piped = new Map<string, Uint8Array>();
}
const memories = new WeakMap<Call, Memory>();

/** The files that a call has read so far, in order. */
export function inputsOf(call: Call): Input[] {
  return [...memoryOf(call).inputs.values()];
}

/** What a file holds. Other layers than the wanted one may be missing. */
export function readInput(call: Call, path: string, wanted?: string): Input {
  const { inputs } = memoryOf(call);
  const key = `${path}\0${wanted}`;
  const known =
    inputs.get(key) ??
    [...inputs.values()].find(
      (input) => input.path === nameOf(path) && input.format !== 'GeoPackage',
    );
  const input = known ?? readAnew(call, path, optionsFor(call, path, wanted));
  inputs.set(key, input);
  for (const warning of input.warnings) call.warn(warning);
  return input;
}

function memoryOf(call: Call): Memory {
  const memory = memories.get(call) ?? new Memory();
  memories.set(call, memory);
  return memory;
}

/** What messages call a path. */
export function nameOf(path: string): string {
  return path === STANDARD_STREAM ? STDIN_NAME : path;
}

function optionsFor(call: Call, path: string, layer?: string): ReadOptions {
  const encoding = call.text('encoding');
  if (encoding && !decoderFor(encoding)) {
    throw new UsageError(
      `--encoding needs a name such as utf-8 or windows-1251, not "${encoding}".`,
    );
  }
  const sibling = path === STANDARD_STREAM ? undefined : siblingsOf(path);
  return { ...meshReadOptions(call), encoding, layer, sibling, limits: limitsOf(call) };
}

function limitsOf(call: Call): ReadOptions['limits'] {
  const settings = call.text('limits')?.split(',') ?? [];
  return Object.fromEntries(
    settings.map((setting) => {
      const [name, bound] = setting.split('=');
      if (Object.hasOwn(LIMITS, name) && Number(bound) > 0) return [name, Number(bound)];
      const names = either(Object.keys(LIMITS));
      throw new UsageError(
        `--limits needs ${names} with a number, as in nesting=500, not "${setting}".`,
      );
    }),
  );
}

function readAnew(call: Call, path: string, options: ReadOptions): Input {
  const { piped } = memoryOf(call);
  const name = nameOf(path);
  const chunks = readChunks(path);
  try {
    const head = piped.has(path)
      ? [piped.get(path) as Uint8Array]
      : firstOf(chunks, MOST_CHUNKS_AT_ONCE + 1);
    const lineForm = lineFormOf(head[0]);
    const isLarge = head.length > MOST_CHUNKS_AT_ONCE;
    const size = path === STANDARD_STREAM ? 0 : statSync(path).size;
    if (isLarge && showsFeatures(head[0])) {
      const stream = withProgress(call, `reading ${name}`, size, head, chunks);
      return { ...readStream(name, stream, options), path: name, lineForm };
    }
    const bytes = !isLarge
      ? concatenate(head)
      : size > 0
        ? readBytes(path)
        : concatenate([...head, ...chunks]);
    if (size === 0) piped.set(path, bytes);
    return { ...readWhole(call, name, bytes, options), path: name, lineForm };
  } finally {
    chunks.return();
  }
}

function firstOf<T>(items: Iterator<T>, most: number): T[] {
  const first: T[] = [];
  while (first.length < most) {
    const { done, value } = items.next();
    if (done) break;
    first.push(value);
  }
  return first;
}

function* withProgress(
  call: Call,
  phase: string,
  total: number,
  ...runs: Iterable<Uint8Array>[]
): Generator<Uint8Array> {
  let done = 0;
  for (const run of runs) {
    for (const chunk of run) {
      yield chunk;
      done += chunk.length;
      call.onProgress({ phase, done, total });
    }
  }
}

/** Where neither the content nor the name shows the format, `--format` may. */
function readWhole(call: Call, name: string, bytes: Uint8Array, options: ReadOptions): Contents {
  try {
    return read(name, bytes, options);
  } catch (error) {
    const isUnknown = error instanceof CorefineError && error.code === 'UNKNOWN_FORMAT';
    if (!isUnknown || !call.has('format') || name !== STDIN_NAME) throw error;
    return read(`${name}.${call.text('format')}`, bytes, options);
  }
}

function lineFormOf(head: Uint8Array): string | undefined {
  if (head[0] === 0x1e) return 'geojsons';
  return /^\{.*\}\s*\n\{/.test(bytesAsText(head.subarray(0, 1 << 14))) ? 'geojsonl' : undefined;
}

function siblingsOf(path: string): (name: string) => Uint8Array | undefined {
  const folder = dirname(path);
  return (name) => {
    const found = existsSync(join(folder, name))
      ? name
      : listing(folder).find((other) => other.toLowerCase() === name.toLowerCase());
    return found ? readBytes(join(folder, found)) : undefined;
  };
}

/** A folder may let its files be read without letting itself be listed. */
function listing(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
