// From bytes to text.
import rarePages from 'iconv-lite/encodings/sbcs-data.js';
import pages from 'iconv-lite/encodings/sbcs-data-generated.js';
import { decodeKorean } from './korean.js';

/** Throws a TypeError on bytes that its encoding does not have. */
export type Decoder = (bytes: Uint8Array) => string;

/** The standard labels of the numbered code pages, beside `windows-N`. */
const LABELS: Readonly<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10006: 'macgreek',
  10007: 'x-mac-cyrillic',
  10029: 'maccenteuro',
  10079: 'maciceland',
  10081: 'macturkish',
  20127: 'ascii',
  20866: 'koi8-r',
  20932: 'euc-jp',
  21866: 'koi8-u',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

const MARKS: readonly [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/**
 * The decoder for a label such as `UTF-8`, `latin2`, `ANSI 1251` or `88591`, if there is one. With
 * `mayBeCut`, it drops a last character that lacks some of its bytes.
 */
export function decoderFor(label: string, mayBeCut = false): Decoder | undefined {
  const name = label
    .trim()
    .toLowerCase()
    .replace(/^euc_?(?=\w)/, 'euc-');
  if (name.startsWith('utf-32')) return (bytes) => decodeUtf32(bytes, name !== 'utf-32be');
  const page = /^(?:ansi|oem|cp|ibm|ms|windows)?[ _-]?(\d+)$/.exec(name)?.[1];
  const iso = /^(?:iso)?[ _-]?8859[ _-]?(\d+)$/.exec(name)?.[1] ?? isoPartOf(Number(page));
  const standard = iso ? `iso-8859-${iso}` : page ? (LABELS[page] ?? `windows-${page}`) : name;
  return standardDecoder(standard, mayBeCut) ?? tableDecoder(standard) ?? tableDecoder(`cp${page}`);
}

/** Windows numbers the parts of ISO 8859 from 28591. */
function isoPartOf(page: number): number | undefined {
  return page > 28590 && page <= 28606 ? page - 28590 : undefined;
}

function standardDecoder(label: string, mayBeCut: boolean): Decoder | undefined {
  const create = () => new TextDecoder(label, { fatal: true });
  try {
    const decoder = create();
    if (decoder.encoding === 'euc-kr') return (bytes) => decodeKorean(bytes, mayBeCut);
    if (mayBeCut) return (bytes) => create().decode(bytes, { stream: true });
    if (decoder.encoding === 'utf-8') return (bytes) => decoder.decode(bytes);
    // Unless it is streaming, Node takes windows-1252 for ISO 8859-1, which has no "€".
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The single-byte pages that `TextDecoder` lacks. iconv-lite's tables serve without Node's Buffer. */
function tableDecoder(label: string): Decoder | undefined {
  const key = label.replace(/[^a-z\d]/g, '');
  const entry = [rarePages, pages].find((table) => Object.hasOwn(table, key))?.[key];
  if (typeof entry === 'string') return tableDecoder(entry);
  const characters = entry?.chars;
  if (!characters) return undefined;
  const first = 256 - characters.length;
  return (bytes) => {
    let text = '';
    for (const byte of bytes)
      text += byte < first ? String.fromCharCode(byte) : characters[byte - first];
    if (text.includes('\ufffd')) throw new TypeError(`The bytes are not ${label}.`);
    return text;
  };
}

/** The encoding that a byte-order mark shows, or else the zero bytes of ASCII in UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => Number(byte === 0)).join('');
  return zeros === '0101' ? 'utf-16le' : zeros === '1010' ? 'utf-16be' : undefined;
}

/** A character for each byte: enough to read keywords in any encoding that extends ASCII. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    if (point > 0x10ffff) throw new TypeError('The bytes are not UTF-32.');
    text += String.fromCodePoint(point);
  }
  return text.replace(/^\ufeff/, '');
}
