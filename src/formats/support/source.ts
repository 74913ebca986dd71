import { CorefineError, describeValue, type ErrorCode } from '../../base/errors.js';
import type { Limits } from '../limits.js';
import { type Decoder, decoderFor, markedEncoding } from './encoding.js';

/** What all the files behind one call of `read` share. */
export interface Context {
  limits: Limits;
  encoding?: string;
  /** The bytes of a file in the same folder, by its name, whatever its case. */
  sibling?: (name: string) => Uint8Array | undefined;
  warnings: Set<string>;
}

const LIMIT_NOUNS: Readonly<Record<keyof Limits, string>> = {
  textBytes: 'bytes of text',
  inflatedBytes: 'bytes once inflated',
  nesting: 'levels of nesting',
  expandedPoints: 'points once expanded',
  instances: 'placed objects',
};

const RAISE = 'If it is sound, split it, or raise that bound with the limits option';
const LIMIT_REMEDIES: Readonly<Partial<Record<keyof Limits, string>>> = {
  textBytes:
    'Split it, or use a binary format or GeoJSON, which the command and `readStream` take at any size',
  inflatedBytes: 'Unzip it first',
};

/** A file being read: its bytes, and the ways to refuse it by name. */
export class Source {
  readonly view: DataView;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly context: Context,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The name without its folder and its extension. */
  get stem(): string {
    return stemOf(this.name);
  }

  /** Refuses a malformed file. The fault continues a sentence that starts with its name. */
  fail(fault: string, code: ErrorCode = 'BAD_FILE'): never {
    throw new CorefineError(code, `${this.name} ${fault}.`);
  }

  /** Refuses a file that ends too soon. */
  cutOff(detail: string): never {
    this.fail(`is cut off: ${detail}`, 'TRUNCATED_FILE');
  }

  /** Refuses a file that may be sound, but holds what corefine does not read. */
  unsupported(what: string, remedy: string): never {
    this.fail(`${what}, which corefine does not read. ${remedy}`, 'UNSUPPORTED_FORMAT');
  }

  warn(remark: string): void {
    this.context.warnings.add(`${this.name} ${remark}.`);
  }

  /** Refuses an amount that is over its limit. */
  limit(limit: keyof Limits, amount: number): void {
    const most = this.context.limits[limit];
    if (amount <= most) return;
    const bound = `${most.toLocaleString('en')} ${LIMIT_NOUNS[limit]}`;
    this.fail(`is over the limit of ${bound}. ${LIMIT_REMEDIES[limit] ?? RAISE}`, 'LIMIT_EXCEEDED');
  }

  /** Refuses a file that does not reach byte `end`. */
  need(end: number, what: string): void {
    const { length } = this.bytes;
    if (!(end <= length)) this.cutOff(`it has ${length} bytes, and needs ${end} for ${what}`);
  }

  /** A file in the same folder. */
  sibling(name: string): Source | undefined {
    const bytes = this.context.sibling?.(name);
    return bytes && new Source(this.name.replace(/[^/\\]*$/, '') + name, bytes, this.context);
  }

  /** The bytes as text: in the encoding that they mark, the one given, or the one they declare. */
  text(declared?: string): string {
    this.limit('textBytes', this.bytes.length);
    const encoding = markedEncoding(this.bytes) ?? this.context.encoding ?? declared;
    return this.decoder(encoding)(this.bytes);
  }

  /** A decoder that refuses bad bytes. With no encoding it tries UTF-8, and warns if it guesses. */
  decoder(encoding?: string, mayBeCut = false): Decoder {
    const decode =
      decoderFor(encoding ?? 'utf-8', mayBeCut) ??
      this.unsupported(
        `is in the encoding ${describeValue(encoding)}`,
        'Save it as UTF-8, or name another with --encoding',
      );
    return (bytes) => {
      try {
        return decode(bytes);
      } catch {
        if (encoding) this.fail(`is not valid ${encoding} text. Give its encoding with --encoding`);
        this.warn(
          'is not UTF-8, and was read as Windows-1252. If names look wrong, use --encoding',
        );
        return this.decoder('windows-1252')(bytes);
      }
    };
  }
}

/** The text of the file that differs from a source by its extension alone, unless it is blank. */
export function textBeside(source: Source, extension: string): string | undefined {
  return source.sibling(`${source.stem}.${extension}`)?.text().trim() || undefined;
}

/** A file's name without its folder and its extension. */
export function stemOf(name: string): string {
  return name.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[^.]*$/, '');
}

/** A file's extension, in lower case and without the dot. */
export function extensionOf(name: string): string {
  return /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** The number, from 1, of the line that holds a character. */
export function lineAt(text: string, at: number): number {
  const lineEnd = /\r{0,2}\n|\r/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= at) line++;
  return line;
}

/** A path from a URI, with its percent signs decoded where they can be. */
export function decodePath(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
