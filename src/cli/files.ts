import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { CorefineError } from '../base/errors.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the system allows',
  ERR_FS_FILE_TOO_LARGE:
    'it is larger than 2 GB. Split it, or convert it to GeoJSON, which may have any size',
};

/** What stands for standard input, or standard output, in place of a path. */
export const STANDARD_STREAM = '-';

const CHUNK_BYTES = 1 << 20;

/** The refusal for what the system threw. */
export function refusal(verb: 'read' | 'write', path: string, cause: unknown): CorefineError {
  if (cause instanceof CorefineError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const sentence = `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`;
  return new CorefineError(verb === 'read' ? 'CANNOT_READ' : 'CANNOT_WRITE', sentence, { cause });
}

/** Does something to a file, and turns the system's error into a refusal. */
export function attempt<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw refusal(verb, path, cause);
  }
}

/** The bytes of a file, or of standard input. */
export function readBytes(path: string): Uint8Array {
  if (path === STANDARD_STREAM) return Buffer.concat([...readChunks(path)]);
  return attempt('read', path, () => fs.readFileSync(path));
}

/** The bytes of a file, or of standard input, in chunks that are full but for the last. */
export function* readChunks(path: string): Generator<Uint8Array, void> {
  const isStandard = path === STANDARD_STREAM;
  const descriptor = isStandard ? 0 : attempt('read', path, () => fs.openSync(path, 'r'));
  try {
    for (let length = CHUNK_BYTES; length === CHUNK_BYTES; ) {
      const chunk = attempt('read', isStandard ? 'standard input' : path, () =>
        readChunk(descriptor),
      );
      length = chunk.length;
      yield chunk;
    }
  } finally {
    if (!isStandard) fs.closeSync(descriptor);
  }
}

function readChunk(descriptor: number): Uint8Array {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let filled = 0;
  for (let got = -1; got !== 0 && filled < CHUNK_BYTES; filled += got) {
    got = whenReady(() => fs.readSync(descriptor, chunk, filled, CHUNK_BYTES - filled, null));
  }
  return chunk.subarray(0, filled);
}

/** Writes all the bytes, however few a pipe takes at a time. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += whenReady(() => fs.writeSync(descriptor, bytes, at));
}

/** Another program may have set a pipe not to block. On Windows, the end of one is an error. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Refuses a path that could not be written, so that no long work is done in vain. */
export function checkWritable(path: string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw { code: 'EISDIR' };
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  } catch (cause) {
    throw refusal('write', path, cause);
  }
}
