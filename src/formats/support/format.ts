// What the tables of readers and writers are made of.
import type { Source } from './source.js';

/** The start of a file, in the forms that readers look at. */
export interface Head {
  source: Source;
  /** In lower case, without the dot. */
  extension: string;
  /** A character for each byte. */
  raw: string;
  /** The same, less a byte-order mark and the zero bytes of UTF-16 and UTF-32. */
  text: string;
  /** The text from its first word that is no `#` comment. */
  opening: string;
  isBinary: boolean;
}

/** How a format is known, and read. */
export interface Reader<Read> {
  /** Its name for people, such as `STL`. */
  format: string;
  /** Whether the content shows this format. */
  shows?: (head: Head) => boolean;
  /** Asked if the content shows no format, so that the reader can say what is wrong. */
  suits?: (head: Head) => boolean;
  read: Read;
}

/** A kind of file that has no reader: how it starts, what it is, and what to do with it. */
export type Foreign = readonly [start: RegExp, what: string, remedy: string];

/** The test for a file that starts with these bytes. */
export function startsWith(magic: string): (head: Head) => boolean {
  return ({ raw }) => raw.startsWith(magic);
}

/** The test for text with this opening. */
export function opensWith(pattern: RegExp): (head: Head) => boolean {
  return ({ opening, isBinary }) => !isBinary && pattern.test(opening);
}

/** The test for text with one of these extensions. */
export function textNamed(...extensions: string[]): (head: Head) => boolean {
  return ({ extension, isBinary }) => !isBinary && extensions.includes(extension);
}

/** What a format can hold. */
export interface OutputFormat {
  dimension: 2 | 3;
  /** The `rounding` that keeps a mesh free of self-intersection in this format. */
  precision: 'float32' | 'float64';
  /** Whether parts can be told apart: by their names, or by their `faceIds`. */
  keepsParts: boolean;
}

/** The file being written. */
export interface Target {
  name: string;
  /** The name without its folder and its extension. */
  stem: string;
  /** The extension that stands for its format, which the name may lack. */
  extension: string;
  /** Says what the file could not keep. The remark continues a sentence that starts with its name. */
  warn(remark: string): void;
  /** Adds a file to the same folder, by a name without a folder. */
  addSibling(name: string, bytes: Uint8Array): void;
  /** Names a file of the same folder that would be wrong for the new one, if it is there. */
  outdate(name: string): void;
}
