// Files appear whole or not at all: each is written as a draft beside its place, and when all are
// complete they are renamed.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt, checkWritable, writeFully } from './files.js';

/** A file to write, or to remove if it has no content. */
export interface FileChange {
  path: string;
  chunks?: Iterable<Uint8Array>;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How much is written between two chances for a signal to be heard. */
const SLICE_BYTES = 1 << 22;

/** Makes all the changes or, after a refusal or Ctrl-C, none. */
export async function changeFiles(changes: readonly FileChange[]): Promise<void> {
  const drafts = changes.flatMap(({ path, chunks }) => (chunks ? new Draft(path, chunks) : []));
  const cleanUp = () => {
    for (const draft of drafts) draft.discard();
    for (const signal of SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals) => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  // A pipe may block for ever, and no handler could run meanwhile.
  if (drafts.some(({ isDirect }) => !isDirect))
    for (const signal of SIGNALS) process.on(signal, stop);
  try {
    for (const draft of drafts) await draft.fill();
    await hearSignals();
    for (const { path, chunks } of changes)
      if (!chunks) attempt('write', path, () => fs.rmSync(path, { force: true }));
    for (const draft of drafts) draft.commit();
  } finally {
    cleanUp();
  }
}

/** Handlers run only when the event loop polls, which it surely does between two of its turns. */
function hearSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

class Draft {
  /** Where the file goes: through any link. */
  private readonly place: string;
  /** Undefined for a pipe or a device, which must stay what it is and so is written directly. */
  private readonly draft?: string;
  private readonly mode?: number;

  constructor(
    private readonly path: string,
    private readonly chunks: Iterable<Uint8Array>,
  ) {
    checkWritable(path);
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    this.place = existing?.isFile() ? fs.realpathSync(path) : path;
    this.mode = existing?.mode;
    if (existing && !existing.isFile()) return;
    const mark = `${process.pid}${Math.random().toString(36).slice(1)}`;
    this.draft = join(dirname(this.place), `.${basename(this.place).slice(0, 40)}.${mark}.part`);
  }

  get isDirect(): boolean {
    return this.draft === undefined;
  }

  async fill(): Promise<void> {
    const { path, chunks, draft, mode } = this;
    const descriptor = attempt('write', path, () =>
      fs.openSync(draft ?? path, draft ? 'wx' : 'w', mode),
    );
    let unheard = 0;
    try {
      for (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
          const slice = chunk.subarray(at, at + SLICE_BYTES);
          attempt('write', path, () => writeFully(descriptor, slice));
          unheard += slice.length;
          if (unheard >= SLICE_BYTES) await hearSignals();
          unheard %= SLICE_BYTES;
        }
      }
    } finally {
      attempt('write', path, () => fs.closeSync(descriptor));
    }
  }

  commit(): void {
    const { path, draft, place } = this;
    if (draft) attempt('write', path, () => fs.renameSync(draft, place));
  }

  discard(): void {
    if (this.draft) fs.rmSync(this.draft, { force: true });
  }
}
