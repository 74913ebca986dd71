// GeoJSON of any size, read chunk by chunk: one collection, an array of features, or one on each line.
import { bytesAsText, markedEncoding } from '../support/encoding.js';
import { parseJsonSequence } from '../support/json.js';
import { JsonSplitter } from '../support/json-stream.js';
import { lineAt, type Source } from '../support/source.js';
import { GeoJsonReader } from './geojson.js';
import type { Layer } from './model.js';
import { Packer } from './packing.js';

/** How far into a file its first feature is looked for. */
export const HEAD_BYTES = 1 << 16;
/** Runs of this size are parsed and packed while the collector still finds their arrays young. */
const RUN_BYTES = 1 << 17;

/** Whether a file's first bytes show GeoJSON features, in an encoding that extends ASCII. */
export function showsFeatures(head: Uint8Array): boolean {
  const isWide = /utf-(16|32)/.test(markedEncoding(head) ?? '');
  const text = bytesAsText(head.subarray(0, HEAD_BYTES));
  if (isWide || !/^[\s\p{Cc}\xef\xbb\xbf]*[[{]/u.test(text)) return false;
  // With sorted keys, the first "type" may come after a long geometry. TopoJSON has coordinates too.
  const isTopology = /"(arcs|objects)"\s*:/.test(text);
  return (
    /"type"\s*:\s*"Feature(Collection)?"/.test(text) ||
    (!isTopology && /"coordinates"\s*:/.test(text))
  );
}

/** The layer of a file whose first bytes are the source's. Its geometry is packed. */
export function readGeoJsonStream(source: Source, rest: Iterable<Uint8Array>): Layer {
  const start = startOfFeatures(source.bytes);
  const opening = source.decoder(source.context.encoding)(source.bytes.subarray(0, start));
  const openingLines = lineAt(opening, opening.length) - 1;
  const packer = new Packer();
  const reader = new GeoJsonReader(source, (feature) => packer.pack(feature));
  const splitter = new JsonSplitter(source, start > 0, openingLines, (text) =>
    reader.numberTypes.scan(text),
  );
  for (const chunks of [[source.bytes.subarray(start)], rest]) {
    for (const run of runsOf(chunks)) for (const value of splitter.push(run)) reader.add(value);
  }
  const [closing, linesBefore] = splitter.rest();
  if (start > 0 && !splitter.isClosed) source.cutOff('its list of features is never closed');
  // What is left is the collection without its features, and whatever follows it.
  const values = parseJsonSequence(
    source,
    opening + closing.replace(/^\s*,(?=\s*\])/, ''),
    linesBefore - openingLines,
  );
  for (const value of values) if (!Array.isArray(value) || value.length > 0) reader.add(value);
  return reader.layer(start > 0 ? values[0] : undefined);
}

/** The place after the "[" of the outermost list of features, or 0 if they stand in a row. */
function startOfFeatures(head: Uint8Array): number {
  const text = bytesAsText(head.subarray(0, HEAD_BYTES));
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(
    /"features"\s*:\s*\[|"(?:[^"\\]|\\.)*"|[[\]{}]/g,
  )) {
    const opens = /[[{]$/.test(token);
    if (depth === 0 ? token === '[' : depth === 1 && opens && token.length > 1)
      return index + token.length;
    if (opens) depth++;
    else if (token.length === 1 && --depth === 0) break;
  }
  return 0;
}

function* runsOf(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += RUN_BYTES) yield chunk.subarray(at, at + RUN_BYTES);
  }
}
