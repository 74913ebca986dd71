// Lists of step keys, kept as runs so that a name stays small however long the history is.
import type { Runs } from '../history.js';

/** Adds a key at the end. */
export function appendKey(runs: number[], key: number): void {
  if (runs.length > 0 && runs[runs.length - 1] === key - 1) runs[runs.length - 1] = key;
  else runs.push(key, key);
}

/** A copy with one more key. */
export function withKey(runs: Runs, key: number): Runs {
  const longer = [...runs];
  appendKey(longer, key);
  return longer;
}

/** A copy with one key less. */
export function withoutKey(runs: Runs, key: number): Runs {
  const shorter: number[] = [];
  for (let k = 0; k < runs.length; k += 2) {
    const [first, last] = [runs[k], runs[k + 1]];
    if (first < key) shorter.push(first, Math.min(last, key - 1));
    if (last > key) shorter.push(Math.max(first, key + 1), last);
  }
  return shorter;
}

/** The place of a key in the list, or -1. */
export function rankIn(runs: Runs, key: number): number {
  for (let k = 0, before = 0; k < runs.length; k += 2) {
    if (key >= runs[k] && key <= runs[k + 1]) return before + key - runs[k];
    before += runs[k + 1] - runs[k] + 1;
  }
  return -1;
}

/** Whether two keys were in the other order in a list. `isBefore` says that the first is before the second now. */
export function haveSwapped(runs: Runs, first: number, second: number, isBefore: boolean): boolean {
  const wasBefore = rankIn(runs, first) < rankIn(runs, second);
  return wasBefore !== isBefore;
}

/** As in "1 3-4 2". */
export function spellRuns(runs: Runs): string {
  const words: string[] = [];
  for (let k = 0; k < runs.length; k += 2) {
    words.push(runs[k] === runs[k + 1] ? `${runs[k]}` : `${runs[k]}-${runs[k + 1]}`);
  }
  return words.join(' ');
}
