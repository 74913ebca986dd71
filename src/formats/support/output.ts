// From values to text, and from text to bytes.
import { CorefineError } from '../../base/errors.js';

const CHUNK_LENGTH = 1 << 16;

/** Lines as UTF-8, built piece by piece: a file may be longer than the longest string. */
export function encodeLines(lines: Iterable<string>): Uint8Array {
  return concatenate([...chunksOfLines(lines)]);
}

/** Lines as pieces of UTF-8, each made when it is asked for. */
export function* chunksOfLines(lines: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield encoder.encode(chunk);
    chunk = '';
  }
  yield encoder.encode(chunk);
}

/** The chunks, one after another. */
export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** `JSON.stringify`, which writes a BigInt as text and refuses a value that holds itself. */
export function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    return jsonWithBigInts(value);
  }
}

function jsonWithBigInts(value: unknown): string {
  try {
    return JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item));
  } catch (cause) {
    const sentence =
      'A feature cannot be written: it holds itself, or is too large for a string. Give plain data.';
    throw new CorefineError('BAD_ARGUMENT', sentence, { cause });
  }
}

/** A name that can neither end its line, continue it, start a comment nor close a header. */
export function plainName(name: string): string {
  return name.replace(/[\p{Cc}\p{Zl}\p{Zp}\\#{}]/gu, '_').trim() || '_';
}

/** Text for an XML attribute or element. Characters that XML cannot hold become U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"'\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
