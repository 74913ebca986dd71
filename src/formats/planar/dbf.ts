// The dBASE table that holds a Shapefile's properties.
import { bytesAsText, type Decoder } from '../support/encoding.js';
import type { Source } from '../support/source.js';
import type { ColumnType } from './model.js';
import { distinctNames, numberOrText } from './table.js';

interface Field {
  name: string;
  type: string;
  offset: number;
  length: number;
  decimals: number;
}

/** For each code page, the language drivers (byte 29 of the header) that stand for it. */
const DRIVERS: Readonly<Record<string, number[]>> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1252: [0x03, 0x58, 0x59],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
  10006: [0x98],
  10007: [0x96],
  10029: [0x97],
};
const COLUMN_TYPES: Readonly<Record<string, ColumnType>> = {
  F: 'real',
  B: 'real',
  I: 'integer',
  L: 'boolean',
  D: 'date',
};
/** What QGIS and ArcGIS put in a .cpg file for the code page of the computer that they ran on. */
const NO_PAGE = /^(system|ansi|oem)$/i;
const DELETED = 0x2a;

/** A table, with the properties of each record: undefined for one that is marked as deleted. */
export interface Table {
  records: (Record<string, unknown> | undefined)[];
  columnTypes: Record<string, ColumnType>;
}

/** Reads a table, in the code page that a .cpg file gives, or else its header. */
export function readDbf(source: Source, codePage?: string): Table {
  const { view, bytes } = source;
  source.need(32, 'its header');
  const count = view.getUint32(4, true);
  const start = view.getUint16(8, true);
  const length = view.getUint16(10, true);
  source.need(start + count * length, `its ${count} records`);
  const driven = Object.keys(DRIVERS).find((page) => DRIVERS[page].includes(bytes[29]));
  const named = NO_PAGE.test(codePage ?? '') ? undefined : codePage;
  const decode = textDecoder(source, source.context.encoding ?? named ?? driven);
  const fields = readFields(source, start, decode);
  if (fields.reduce((sum, field) => sum + field.length, 1) > length) {
    source.fail(`is malformed: its fields are longer than its records of ${length} bytes`);
  }
  const records = Array.from({ length: count }, (_, record) => {
    const at = start + record * length;
    if (bytes[at] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map((f) => [f.name, readValue(source, f, at + f.offset, decode)]),
    );
  });
  return {
    records,
    columnTypes: Object.fromEntries(fields.map((field) => [field.name, typeOf(field)])),
  };
}

/** GDAL writes reals without decimals too, in fields too wide for an integer. */
function typeOf({ type, decimals, length }: Field): ColumnType {
  if (type === 'N') return decimals > 0 || length > 20 ? 'real' : 'integer';
  return COLUMN_TYPES[type] ?? 'text';
}

/** Decodes a padded cell. Writers cut text at the field's width, even inside a character. */
function textDecoder(source: Source, encoding: string | undefined): Decoder {
  const [decodeWhole, decodeCut] = [source.decoder(encoding), source.decoder(encoding, true)];
  return (cell) => {
    let end = cell.includes(0) ? cell.indexOf(0) : cell.length;
    while (end > 0 && cell[end - 1] === 0x20) end--;
    const mayBeCut = encoding !== undefined && end >= cell.length - 1;
    return (mayBeCut ? decodeCut : decodeWhole)(cell.subarray(0, end));
  };
}

function readFields(source: Source, end: number, decode: Decoder): Field[] {
  const { bytes } = source;
  const fields: Field[] = [];
  let offset = 1;
  for (let at = 32; at + 32 <= end && bytes[at] !== 0x0d; at += 32) {
    const name = decode(bytes.subarray(at, at + 11));
    const length = bytes[at + 16];
    if (length === 0) source.fail(`is malformed: its field ${name} has no width`);
    fields.push({
      name,
      type: String.fromCharCode(bytes[at + 11]),
      offset,
      length,
      decimals: bytes[at + 17],
    });
    offset += length;
  }
  return distinctNames(fields.map(({ name }) => name)).map((name, i) => ({ ...fields[i], name }));
}

function readValue(source: Source, { type, length }: Field, at: number, decode: Decoder): unknown {
  if (type === 'I' && length === 4) return source.view.getInt32(at, true);
  if (type === 'B' && length === 8) return source.view.getFloat64(at, true);
  const cell = source.bytes.subarray(at, at + length);
  if (type === 'C') return decode(cell) || null;
  const text = bytesAsText(cell).replaceAll('\0', '').trim();
  if (type === 'N' || type === 'F') return numberOf(text);
  if (type === 'L') return /^[ty]/i.test(text) ? true : /^[fn]/i.test(text) ? false : null;
  if (type === 'D')
    return Number(text) === 0 ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  source.warn(`has a field of type ${type}, whose values were left out`);
  return null;
}

/** Blanks and stars mean no value. */
function numberOf(text: string): number | string | null {
  if (/^\**$/.test(text)) return null;
  const value = numberOrText(text.replace(',', '.'));
  return typeof value === 'number' ? value : text;
}
