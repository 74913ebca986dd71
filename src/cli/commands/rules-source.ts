import { within } from '../../base/errors.js';
import {
  isWholeFile,
  parseRules,
  type Rules,
  surfaceRules,
  volumeRules,
} from '../../gmap/kernel.js';
import type { Call } from '../call.js';
import { readText } from './rules-shared.js';

/** The rules that a text builds on: none if it has a heading of its own. */
export function baseOf(call: Call, text: string): Rules | undefined {
  return isWholeFile(text) ? undefined : libraryOf(call);
}

/** The rules that `--library` and `--rules` name. */
export function rulesOf(call: Call): Rules {
  const path = call.text('rules');
  if (path === undefined) return libraryOf(call);
  const text = readText(path);
  return within(path, () => baseOf(call, text)?.extend(text) ?? parseRules(text));
}

/** Whether either of those flags is given. */
export function namesRules(call: Call): boolean {
  return call.has('library') || call.has('rules');
}

function libraryOf(call: Call): Rules {
  return call.choice('library', ['surface', 'volume']) === 'volume' ? volumeRules : surfaceRules;
}
