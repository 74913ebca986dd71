// Packages that are too heavy to load before a file needs them.
import { CorefineError } from '../../base/errors.js';

/** The refusal of a synchronous call that needs a package which is yet to be loaded. */
class NotLoaded extends CorefineError {
  constructor(
    purpose: string,
    readonly load: () => Promise<void>,
  ) {
    super(
      'UNSUPPORTED_FORMAT',
      `${purpose} needs a package that loads asynchronously. Use readAsync or writeAsync.`,
    );
  }
}

/** A getter for what `load` gives. Until that is there it throws, and `withPackages` loads it. */
export function lazy<T>(purpose: string, load: () => Promise<T>): () => T {
  let loading: Promise<T> | undefined;
  let loaded: { value: T } | undefined;
  const loadOnce = async () => {
    try {
      loading ??= load();
      loaded = { value: await loading };
    } catch (cause) {
      const sentence = `${purpose} needs a package that could not be loaded here. Convert the file to another format.`;
      throw new CorefineError('UNSUPPORTED_FORMAT', sentence, { cause });
    }
  };
  return () => {
    if (loaded) return loaded.value;
    throw new NotLoaded(purpose, loadOnce);
  };
}

/** Runs a task, and runs it again after loading each package that it turns out to need. */
export async function withPackages<T>(task: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.load();
    }
  }
}
