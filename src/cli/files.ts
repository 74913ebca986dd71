import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CorefineError } from '../base/errors.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GB',
};

function refusal(verb: 'read' | 'write', path: string, cause: unknown): CorefineError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const sentence = `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`;
  return new CorefineError(verb === 'read' ? 'CANNOT_READ' : 'CANNOT_WRITE', sentence, { cause });
}

/** The bytes of a file. */
export function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (cause) {
    throw refusal('read', path, cause);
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

/** Writes a file whole or not at all: a draft beside it takes its place once it is complete. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (!existing) replace(path, content);
    else if (existing.isFile()) replace(fs.realpathSync(path), content, existing.mode);
    else fs.writeFileSync(path, content); // A pipe or a device must stay what it is.
  } catch (cause) {
    throw refusal('write', path, cause);
  }
}

function replace(path: string, content: string | Uint8Array, mode?: number): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}.part`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', mode });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
