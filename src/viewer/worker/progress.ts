import type { Progress } from '../../base/options.js';

const QUIET_MS = 50;

let watcher: ((progress: Progress) => void) | undefined;
let lastReport = 0;

/** Says who is to hear of progress. */
export function watchProgress(listener: (progress: Progress) => void): void {
  watcher = listener;
}

/** The library's option of the same name. It passes on no more than the eye can follow. */
export function onProgress(progress: Progress): void {
  if (performance.now() < lastReport + QUIET_MS) return;
  lastReport = performance.now();
  watcher?.(progress);
}
