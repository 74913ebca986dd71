// Maps as files: our own format, Moka's and Jerboa's.
import { CorefineError, describeValue } from '../../base/errors.js';
import { CALLBACK, checkOptions, oneOf } from '../../base/options.js';
import { checkedMap, type GMap } from '../gmap.js';
import type { Rules } from '../rules.js';
import { buildMap } from './build.js';
import { dataOf, type MapData, type Warn } from './data.js';
import { readJba, writeJba } from './jba.js';
import { readMoka, writeMoka } from './moka.js';
import { readNative, writeNative } from './native.js';

/** A format of maps, by its extension. */
export type MapFormat = 'gmap' | 'moka' | 'jba';

/** Options of `readMap`. */
export interface ReadMapOptions {
  /** Called with a sentence for each thing that is left out. */
  onWarning?: (sentence: string) => void;
}

/** Options of `writeMap`. */
export interface WriteMapOptions extends ReadMapOptions {
  /** `'gmap'` by default, which loses nothing. */
  format?: MapFormat;
}

interface Codec {
  /** How a file begins. */
  signature: string;
  read(text: string, warn: Warn): MapData;
  write(data: MapData, warn: Warn): string;
}

const CODECS: Record<MapFormat, Codec> = {
  gmap: { signature: '{', read: readNative, write: writeNative },
  moka: { signature: 'Moka', read: readMoka, write: writeMoka },
  jba: { signature: 'Jerboa', read: readJba, write: writeJba },
};

/** Every format of maps. */
export const MAP_FORMATS: readonly MapFormat[] = ['gmap', 'moka', 'jba'];

/**
 * Reads a map in any of the formats, and checks that it is valid. Without `rules` it gets the
 * built-in ones of its dimension if they can hold its embeddings, and otherwise none.
 */
export function readMap(text: string, rules?: Rules, options: ReadMapOptions = {}): GMap {
  const { onWarning = () => {} } = checkOptions(options, { onWarning: CALLBACK }, true);
  if (typeof text !== 'string') {
    throw new CorefineError(
      'BAD_ARGUMENT',
      `readMap takes the text of a file, not ${describeValue(text)}.`,
    );
  }
  const content = text.replace(/^\uFEFF/, '');
  const codec = Object.values(CODECS).find(({ signature }) =>
    content.trimStart().startsWith(signature),
  );
  if (codec) return buildMap(codec.read(content, onWarning), rules, onWarning);
  throw new CorefineError(
    'UNKNOWN_FORMAT',
    `This is no .gmap, .moka or .jba map: it begins with ${describeValue(content)}.`,
  );
}

/** A map as the text of a file. Its darts are numbered as `compact` would number them. */
export function writeMap(map: GMap, options: WriteMapOptions = {}): string {
  const table = { format: oneOf(MAP_FORMATS), onWarning: CALLBACK };
  const { format = 'gmap', onWarning = () => {} } = checkOptions(options, table, true);
  return CODECS[format].write(dataOf(checkedMap(map)), onWarning);
}
