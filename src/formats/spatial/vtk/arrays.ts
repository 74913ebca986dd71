// The data arrays of VTK XML: text, base64 or appended, and perhaps compressed with zlib.
import { unzlibSync } from 'fflate';
import { describeValue } from '../../../base/errors.js';
import { concatenate } from '../../support/output.js';
import { parseDecimal } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import type { Attributes } from '../../support/xml.js';
import { decodeBase64, decodeNumbers } from '../binary.js';
import { scalarNamed } from './numbers.js';

/** A `DataArray` element. */
export interface DataArray {
  attributes: Attributes;
  text: string;
}

/** What follows the underscore in `AppendedData`. */
export interface Appended {
  bytes: Uint8Array;
  isBase64: boolean;
}

/** Decodes the arrays of one file, as its root element says. */
export class ArrayDecoder {
  private inflated = 0;

  constructor(
    private readonly source: Source,
    private readonly root: Attributes,
    private readonly appended: Appended | undefined,
    /** Where each appended array starts. */
    private readonly offsets: number[],
  ) {}

  numbers({ attributes, text }: DataArray): Float64Array {
    const { format = 'ascii', type, offset } = attributes;
    if (format === 'ascii') return this.parse(text);
    const stored = format === 'appended' ? this.appendedAt(Number(offset)) : this.base64(text);
    return this.binary(this.root.compressor ? this.inflate(stored) : this.plain(stored), type);
  }

  private parse(text: string): Float64Array {
    return Float64Array.from(text.match(/\S+/g) ?? [], (word) => {
      const value = parseDecimal(word);
      return Number.isNaN(value) ? this.refuse(`has ${describeValue(word)} for a number`) : value;
    });
  }

  private appendedAt(offset: number): Uint8Array {
    const { bytes, isBase64 } = this.appended ?? this.refuse('is appended, but nothing is');
    if (!isBase64) return bytes.subarray(offset);
    const end = Math.min(...this.offsets.filter((other) => other > offset));
    return this.base64(new TextDecoder().decode(bytes.subarray(offset, end)).replace(/<.*/s, ''));
  }

  /** A header may be encoded apart from its data, with padding of its own. */
  private base64(text: string): Uint8Array {
    const runs = text.replace(/\s+/g, '').match(/[^=]+=*/g) ?? [];
    return concatenate(runs.map((run) => decodeBase64(run) ?? this.refuse('is not base64')));
  }

  /** The length in bytes, and then the bytes. */
  private plain(stored: Uint8Array): Uint8Array {
    const [[length], start] = this.header(stored, 1);
    return this.slice(stored, start, length);
  }

  /** The number of blocks, their size, that of the last, their packed sizes, and then the blocks. */
  private inflate(stored: Uint8Array): Uint8Array {
    const { source, root } = this;
    if (root.compressor !== 'vtkZLibDataCompressor') {
      source.unsupported(`is packed with ${describeValue(root.compressor)}`, 'Save it with ZLib');
    }
    const [[count]] = this.header(stored, 1);
    let [[, size, lastSize, ...packedSizes], at] = this.header(stored, 3 + count);
    const blocks = packedSizes.map((packedSize, i) => {
      const length = (i === count - 1 && lastSize) || size;
      this.inflated += length;
      source.limit('inflatedBytes', this.inflated);
      at += packedSize;
      return this.unzlib(this.slice(stored, at - packedSize, packedSize), length);
    });
    return concatenate(blocks);
  }

  private unzlib(packed: Uint8Array, length: number): Uint8Array {
    try {
      return unzlibSync(packed, { out: new Uint8Array(length) });
    } catch {
      this.refuse('cannot be inflated');
    }
  }

  private header(stored: Uint8Array, count: number): [values: number[], end: number] {
    const type = this.root.header_type ?? 'UInt32';
    const end = count * scalarNamed(this.source, type).bytes;
    return [[...this.binary(this.slice(stored, 0, end), type)], end];
  }

  private binary(bytes: Uint8Array, type: string | undefined): Float64Array {
    return decodeNumbers(
      bytes,
      scalarNamed(this.source, type),
      this.root.byte_order !== 'BigEndian',
    );
  }

  private slice(bytes: Uint8Array, start: number, length: number): Uint8Array {
    if (length >= 0 && start + length <= bytes.length) return bytes.subarray(start, start + length);
    this.source.cutOff('a data array is shorter than it declares');
  }

  private refuse(fault: string): never {
    this.source.fail(`is malformed: a data array ${fault}`);
  }
}
