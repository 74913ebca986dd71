// Our own format: JSON that holds all of a map but its rules.
import { CorefineError, describeValue } from '../../base/errors.js';
import { MAX_DIMENSION } from '../language/parse.js';
import { VALUE_TYPES } from '../language/syntax.js';
import type { Value } from '../map/values.js';
import type { EmbeddingInfo } from '../rules.js';
import { badFile, type EmbeddingData, type MapData } from './data.js';

const FORMAT = 'corefine-gmap';
const VERSION = 1;

/** An embedding in the file: for each orbit, one of its darts and its value. */
interface SavedEmbedding extends EmbeddingInfo {
  values: [dart: number, value: Value][];
}

/** Writes a `.gmap` file. */
export function writeNative({ dimension, links, embeddings, facing }: MapData): string {
  const saved = embeddings.map(
    ({ entries, ...info }): SavedEmbedding => ({
      ...info,
      values: entries.map(({ darts, value }) => [darts[0], value]),
    }),
  );
  return `${JSON.stringify({ format: FORMAT, version: VERSION, dimension, links, embeddings: saved, facing })}\n`;
}

/** Reads a `.gmap` file, and checks its form. */
export function readNative(text: string): MapData {
  const { format, version, dimension, links, embeddings, facing = [] } = parseJson(text);
  if (format !== FORMAT)
    throw new CorefineError(
      'UNKNOWN_FORMAT',
      `This JSON is no map: its format is not "${FORMAT}".`,
    );
  if (version !== VERSION) {
    throw new CorefineError(
      'UNKNOWN_VERSION',
      `This map has version ${describeValue(version)}, and only ${VERSION} is read. Update corefine.`,
    );
  }
  expect(
    Number.isInteger(dimension) && dimension >= 1 && dimension <= MAX_DIMENSION,
    `a dimension from 1 to ${MAX_DIMENSION}`,
  );
  expect(
    isTable(links, dimension + 1),
    `links: an array with ${dimension + 1} darts for each dart`,
  );
  expect(Array.isArray(embeddings), 'an array of embeddings');
  expect(Array.isArray(facing) && facing.every(Number.isInteger), 'whole numbers in facing');
  return { dimension, links, embeddings: embeddings.map(embeddingOf), facing };
}

function parseJson(text: string) {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw badFile(`This map is not valid JSON, and may be cut short: ${(cause as Error).message}.`);
  }
}

function embeddingOf(saved: SavedEmbedding | null): EmbeddingData {
  const { name, orbit, type, default: initial, values } = saved ?? ({} as SavedEmbedding);
  expect(
    typeof name === 'string' &&
      Array.isArray(orbit) &&
      VALUE_TYPES.includes(type) &&
      isTable(values, 2),
    'a name, an orbit, a type and [dart, value] pairs in each embedding',
  );
  return {
    name,
    orbit,
    type,
    default: initial,
    entries: values.map(([dart, value]) => ({ darts: [dart], value })),
  };
}

function isTable(rows: unknown, width: number): boolean {
  return Array.isArray(rows) && rows.every((row) => Array.isArray(row) && row.length === width);
}

function expect(holds: boolean, wanted: string): void {
  if (!holds) throw badFile(`A saved map needs ${wanted}.`);
}
