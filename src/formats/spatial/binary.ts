// Bytes from text, and numbers from bytes.
import type { Scalar } from '../support/scalars.js';

/** The bytes that base64 text stands for, or undefined if it is malformed. */
export function decodeBase64(text: string): Uint8Array | undefined {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    return undefined;
  }
}

/** All the numbers that some bytes hold. */
export function decodeNumbers(
  bytes: Uint8Array,
  type: Scalar,
  littleEndian: boolean,
): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(Math.floor(bytes.length / type.bytes));
  for (let i = 0; i < values.length; i++) values[i] = type.read(view, i * type.bytes, littleEndian);
  return values;
}
