// Writing the dBASE III table of a Shapefile, in UTF-8.
import { CorefineError } from '../../base/errors.js';
import type { Target } from '../support/format.js';
import type { ColumnType, Layer } from './model.js';
import { type Column, columnsOf, type TableValue, withFittingNames } from './table.js';

interface Field {
  name: string;
  letter: string;
  width: number;
  decimals: number;
  texts: string[];
}

const NAME_BYTES = 10;
const CELL_BYTES = 254;
/** The header gives its own length, and that of a record, in 16 bits. */
const MOST_BYTES = 0xffff;
const DESCRIPTOR_BYTES = 32;
const LETTERS: Readonly<Record<ColumnType, string>> = {
  boolean: 'L',
  integer: 'N',
  real: 'N',
  date: 'D',
  datetime: 'C',
  text: 'C',
};

const encoder = new TextEncoder();
const scratch = new Uint8Array(CELL_BYTES);

/** A record for each feature. A table needs a field, so features without properties are numbered. */
export function writeDbf(layer: Layer, target: Target): Uint8Array {
  const count = layer.features.length;
  const columns = withFittingNames(columnsOf(layer, target), target, [], (name, room) =>
    cutTo(name, NAME_BYTES - room),
  );
  if (columns.length === 0)
    columns.push({ name: 'FID', type: 'integer', cells: layer.features.map((_, i) => i) });
  const fields = columns.map((column) => fieldOf(column, target));
  const start = DESCRIPTOR_BYTES * (fields.length + 1) + 1;
  const length = fields.reduce((sum, { width }) => sum + width, 1);
  if (Math.max(start, length) > MOST_BYTES || count * length >= 2 ** 31) {
    const sentence = `${target.name} cannot hold ${count} records of ${fields.length} such fields. Write .gpkg or .geojson.`;
    throw new CorefineError('LIMIT_EXCEEDED', sentence);
  }
  const bytes = new Uint8Array(start + count * length + 1).fill(0x20, start);
  writeHeader(bytes, fields, count, start, length);
  let offset = start + 1;
  for (const { letter, width, texts } of fields) {
    for (const [i, text] of texts.entries()) {
      const at = offset + i * length;
      encoder.encodeInto(
        letter === 'N' ? text.padStart(width) : text,
        bytes.subarray(at, at + width),
      );
    }
    offset += width;
  }
  bytes[bytes.length - 1] = 0x1a;
  return bytes;
}

/** Its date is fixed at 2000-01-01, so that equal data gives equal bytes. */
function writeHeader(
  bytes: Uint8Array,
  fields: Field[],
  count: number,
  start: number,
  length: number,
): void {
  const view = new DataView(bytes.buffer);
  bytes.set([3, 100, 1, 1]);
  view.setUint32(4, count, true);
  view.setUint16(8, start, true);
  view.setUint16(10, length, true);
  for (const [i, { name, letter, width, decimals }] of fields.entries()) {
    const at = DESCRIPTOR_BYTES * (i + 1);
    bytes.set(encoder.encode(name), at);
    bytes.set([letter.charCodeAt(0), 0, 0, 0, 0, width, decimals], at + NAME_BYTES + 1);
  }
  bytes[start - 1] = 0x0d;
}

function fieldOf({ name, type, cells }: Column, { warn }: Target): Field {
  if (type === 'datetime')
    warn(`has no type for times of day, and holds ${JSON.stringify(name)} as text`);
  const whole = cells.map((cell) => textOf(cell, type));
  const texts = whole.map((text) => cutTo(text, CELL_BYTES));
  const cut = texts.filter((text, i) => text !== whole[i]).length;
  if (cut > 0)
    warn(
      `holds at most ${CELL_BYTES} bytes in a cell: ${cut} of ${JSON.stringify(name)} had to be cut. .gpkg keeps them`,
    );
  const most = (measure: (text: string) => number) =>
    texts.reduce((most, text) => Math.max(most, measure(text)), 1);
  const width = type === 'date' ? 8 : most((text) => encoder.encodeInto(text, scratch).written);
  if (type !== 'real') return { name, letter: LETTERS[type], width, decimals: 0, texts };
  // The count of decimals marks the field as real. Each cell has the digits that its value needs.
  const decimals = Math.min(
    most((text) => (text.includes('e') ? 15 : (text.split('.')[1]?.length ?? 0))),
    15,
  );
  return {
    name,
    letter: 'N',
    width: Math.min(width + decimals + 1, Math.max(width, 24)),
    decimals,
    texts,
  };
}

function textOf(cell: TableValue, type: ColumnType): string {
  if (type === 'boolean') return cell === null ? '?' : cell ? 'T' : 'F';
  const text = String(cell ?? '');
  return type === 'date' ? text.replaceAll('-', '') : text;
}

/** The whole characters that fit in so many bytes. */
function cutTo(text: string, bytes: number): string {
  return 3 * text.length <= bytes
    ? text
    : text.slice(0, encoder.encodeInto(text, scratch.subarray(0, bytes)).read);
}
