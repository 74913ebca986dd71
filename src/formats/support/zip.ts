import { Inflate } from 'fflate';
import { concatenate } from './output.js';
import { Source } from './source.js';

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  headerAt: number;
}

const STORED = 0;
const DEFLATED = 8;
/** Deflate expands at most 1,032 times, so a false size shows within 17 MB. */
const CHUNK_BYTES = 1 << 14;

/**
 * A zip archive. It reads the directory itself so that each entry is held to its declared size
 * and checksum: a damaged archive must not pass for other coordinates.
 */
export class Archive {
  private readonly entries = new Map<string, Entry>();
  private inflated = 0;

  constructor(readonly source: Source) {
    for (const entry of readDirectory(source)) {
      if (!/(^|\/)(__MACOSX\/|\._)|\/$/.test(entry.name))
        this.entries.set(keyOf(entry.name), entry);
    }
  }

  /** The paths of the files, less those that macOS adds. */
  get names(): string[] {
    return Array.from(this.entries.values(), (entry) => entry.name);
  }

  /** The file at a path, whatever its case. Its siblings are those of its folder. */
  open(path: string): Source | undefined {
    const entry = this.entries.get(keyOf(path));
    if (!entry) return undefined;
    const { source } = this;
    this.inflated += entry.size;
    source.limit('inflatedBytes', this.inflated);
    const folder = entry.name.slice(0, entry.name.lastIndexOf('/') + 1);
    const sibling = (name: string) => this.open(folder + name)?.bytes;
    const context = { ...source.context, sibling };
    return new Source(`${source.name}/${entry.name}`, extract(source, entry), context);
  }
}

function keyOf(path: string): string {
  return path.replace(/^\.?\//, '').toLowerCase();
}

function readDirectory(source: Source): Entry[] {
  const { view, bytes } = source;
  const entries: Entry[] = [];
  let [at, count] = findDirectory(source);
  for (; count > 0; count--) {
    source.need(at + 46, 'its directory');
    if (view.getUint32(at, true) !== 0x02014b50) source.fail('is damaged: its directory is lost');
    const extraAt = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = extraAt + view.getUint16(at + 30, true);
    source.need(extraEnd, 'its directory');
    const narrow = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    const [size, packedSize, headerAt] = widen(view, narrow, extraAt, extraEnd);
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, extraAt)).replaceAll('\\', '/'),
      encrypted: (bytes[at + 8] & 1) !== 0,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      size,
      packedSize,
      headerAt,
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

function findDirectory(source: Source): [at: number, count: number] {
  const { view } = source;
  let end = view.byteLength - 22;
  while (end >= 0 && view.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) source.cutOff('the directory at the end of the zip archive is missing');
  if (end < 20 || view.getUint32(end - 20, true) !== 0x07064b50) {
    return [view.getUint32(end + 16, true), view.getUint16(end + 10, true)];
  }
  const zip64End = wideAt(view, end - 12);
  source.need(zip64End + 56, 'its directory');
  return [wideAt(view, zip64End + 48), wideAt(view, zip64End + 32)];
}

/** The fields, with each that is all ones taken from the Zip64 record among the extras. */
function widen(view: DataView, fields: number[], extraAt: number, extraEnd: number): number[] {
  let at = extraAt;
  while (at + 4 <= extraEnd && view.getUint16(at, true) !== 1) {
    at += 4 + view.getUint16(at + 2, true);
  }
  return fields.map((field) => {
    if (field !== 0xffffffff || at + 12 > extraEnd) return field;
    at += 8;
    return wideAt(view, at - 4);
  });
}

function wideAt(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function extract(source: Source, entry: Entry): Uint8Array {
  const { name, method, headerAt, packedSize } = entry;
  if (entry.encrypted) source.unsupported('is encrypted', 'Unzip it first');
  if (method !== STORED && method !== DEFLATED) {
    source.unsupported(`uses compression method ${method}`, 'Unzip it first');
  }
  const { view } = source;
  source.need(headerAt + 30, name);
  const start =
    headerAt + 30 + view.getUint16(headerAt + 26, true) + view.getUint16(headerAt + 28, true);
  source.need(start + packedSize, name);
  const packed = source.bytes.subarray(start, start + packedSize);
  const bytes = method === STORED ? packed : inflate(packed, entry.size);
  if (bytes?.length === entry.size && crc32(bytes) === entry.checksum) return bytes;
  source.fail(`is damaged: ${name} does not have its declared size and checksum`);
}

/** Undefined if the stream is malformed or longer than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((chunk) => {
    chunks.push(chunk);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && length <= size; at += CHUNK_BYTES) {
      stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    }
  } catch {
    return undefined;
  }
  return length === size ? concatenate(chunks) : undefined;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (-(remainder & 1) & 0xedb88320);
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
