// Cuts JSON of any length into runs of whole values, each short enough to be parsed at once.
import { parseJsonSequence } from './json.js';
import { concatenate } from './output.js';
import type { Source } from './source.js';

const NEW_LINE = 10;
const QUOTE = 34;
const BACKSLASH = 92;
/** Square and curly brackets differ in this bit alone. */
const CURLY = 32;
const OPEN = 123;
const CLOSE = 125;

/**
 * A whole number that may be too long for a double. Digits after a point do not count. V8 skips ahead
 * only where the repeats are spelled out, which makes the search three times as fast.
 */
const LONG_INTEGER = RegExp(`[^.\\d]${'\\d'.repeat(16)}`);

const BETWEEN_LINES = /\r?\n\p{Cc}*/u;

/** Parses the members of an array whose "[" has been passed, or else values that stand in a row. */
export class JsonSplitter {
  /** Whether the array has ended. */
  isClosed = false;
  /** What has been given and not parsed: part of a value, or all from the array's "]" on. */
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private depth = 0;
  private inString = false;
  /** 1 if the last chunk ended in a backslash. */
  private skip = 0;
  private lines: number;
  private linesBeforeHeld: number;

  constructor(
    private readonly source: Source,
    private readonly inArray: boolean,
    linesBefore: number,
    /** Is shown the text of each run. */
    private readonly onText: (text: string) => void,
  ) {
    this.lines = this.linesBeforeHeld = linesBefore;
  }

  /** The values that end in this chunk. */
  push(chunk: Uint8Array): unknown[] {
    const linesBefore = this.linesBeforeHeld;
    const end = this.isClosed ? 0 : this.scan(chunk);
    const whole =
      end > 0 ? concatenate([...this.held.splice(0), chunk.subarray(0, end)]) : undefined;
    this.held.push(chunk.subarray(end));
    this.heldBytes = (whole ? 0 : this.heldBytes) + chunk.length - end;
    this.source.limit('textBytes', Math.max(this.heldBytes, whole?.length ?? 0));
    return whole ? this.parse(whole, linesBefore) : [];
  }

  /** The text after the last whole value, and the number of lines before it. */
  rest(): [text: string, linesBefore: number] {
    return [this.decode(concatenate(this.held)), this.linesBeforeHeld];
  }

  /** Where the last value that ends in the chunk ends, or 0. */
  private scan(chunk: Uint8Array): number {
    let { depth, inString, lines } = this;
    let [at, end, deepest] = [this.skip, 0, 0];
    for (; at < chunk.length && depth >= 0; at++) {
      const byte = chunk[at];
      if (inString) {
        if (byte === BACKSLASH) at++;
        else inString = byte !== QUOTE;
      } else if (byte <= QUOTE) {
        inString = byte === QUOTE;
        if (byte === NEW_LINE) lines++;
      } else if ((byte | CURLY) === OPEN) deepest = Math.max(deepest, ++depth);
      else if ((byte | CURLY) === CLOSE && --depth === 0) {
        end = at + 1;
        this.linesBeforeHeld = lines;
      }
    }
    this.source.limit('nesting', deepest);
    Object.assign(this, { depth, inString, lines, skip: at - chunk.length, isClosed: depth < 0 });
    return end;
  }

  /** Most runs are plain JSON. The careful parser mends the others, or names the line at fault. */
  private parse(bytes: Uint8Array, linesBefore: number): unknown[] {
    const text = this.decode(bytes);
    this.onText(text);
    const values = LONG_INTEGER.test(text) ? undefined : tryParsing(text, this.inArray);
    return values ?? parseJsonSequence(this.source, text, linesBefore);
  }

  private decode(bytes: Uint8Array): string {
    return this.source.decoder(this.source.context.encoding)(bytes);
  }
}

/** The members of an array, or else a value on each line. */
function tryParsing(text: string, inArray: boolean): unknown[] | undefined {
  try {
    if (inArray) return JSON.parse(`[${text.replace(/^\s*,/, '')}]`);
    return text.split(BETWEEN_LINES).flatMap((line) => (line ? [JSON.parse(line)] : []));
  } catch {
    return undefined;
  }
}
