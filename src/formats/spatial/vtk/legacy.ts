// Legacy VTK, as text or big-endian binary: polygonal data, and structured and unstructured grids.
import { describeValue } from '../../../base/errors.js';
import { Scanner } from '../../support/scanner.js';
import type { Source } from '../../support/source.js';
import { decodeNumbers } from '../binary.js';
import type { Part } from '../model.js';
import { CELL, type Cells, cellsOfLattice, partsOfCells } from './cells.js';
import { scalarNamed } from './numbers.js';

const DATA_SETS = ['polydata', 'unstructured_grid', 'structured_grid'];
/** The type of the cells in each list of polygonal data. */
const LISTS = new Map([
  ['vertices', 2],
  ['lines', 4],
  ['polygons', CELL.polygon],
  ['triangle_strips', CELL.strip],
]);
/** The geometry ends where one of these starts. */
const ENDINGS = ['', 'point_data', 'cell_data'];

/** The one part of a file. */
export function readLegacyVtk(source: Source): Part[] {
  const file = new LegacyFile(source);
  const { scanner } = file;
  const lists: Cells[] = [];
  let [points, grid, sizes]: [ArrayLike<number>, Omit<Cells, 'types'>?, number[]?] = [[]];
  for (let keyword = scanner.keyword(); !ENDINGS.includes(keyword); keyword = scanner.keyword()) {
    const types = LISTS.get(keyword);
    if (types) lists.push({ ...file.cells(), types });
    else if (keyword === 'points') points = file.numbers(3 * file.count(), scanner.word());
    else if (keyword === 'cells') grid = file.cells();
    else if (keyword === 'cell_types' && grid) {
      lists.push({ ...grid, types: file.numbers(file.count(), 'int') });
      grid = undefined;
    } else if (keyword === 'dimensions') sizes = [file.count(), file.count(), file.count()];
    else if (keyword === 'field') file.skipField();
    else if (keyword === 'metadata') file.skipMetadata();
    else scanner.unexpected('a keyword such as POINTS');
  }
  if (grid) source.cutOff('its CELLS have no CELL_TYPES');
  if (sizes) lists.push(cellsOfLattice(source, sizes, points.length / 3));
  return partsOfCells(source, points, lists);
}

class LegacyFile {
  readonly scanner: Scanner;
  private readonly isBinary: boolean;

  constructor(private readonly source: Source) {
    const head = new TextDecoder().decode(source.bytes.subarray(0, 1024));
    this.isBinary = /^\s*BINARY\s+DATASET/im.test(head);
    const scanner = new Scanner(
      source,
      this.isBinary ? characterForEachByte(source) : source.text(),
    );
    this.scanner = scanner;
    // The title before this may say anything.
    const start = /^[ \t]*(ASCII|BINARY)\s+DATASET\b/im.exec(scanner.text);
    if (!start) source.fail('is malformed: its header lacks ASCII or BINARY, and then DATASET');
    scanner.at = start.index + start[0].length;
    const kind = scanner.keyword();
    if (DATA_SETS.includes(kind)) return;
    source.unsupported(
      `holds a VTK ${describeValue(kind.toUpperCase())}`,
      'Extract its surface first',
    );
  }

  count(): number {
    return this.scanner.count('a count');
  }

  /** The values that start on the next line. */
  numbers(count: number, typeName: string): ArrayLike<number> {
    const { scanner, source } = this;
    const type = scalarNamed(source, typeName);
    if (!this.isBinary) {
      const values: number[] = [];
      while (values.length < count) {
        scanner.more();
        values.push(scanner.number(`one of ${count} numbers`));
      }
      return values;
    }
    scanner.skipLine();
    const start = scanner.at + (scanner.text.startsWith('\r\n', scanner.at) ? 2 : 1);
    scanner.at = start + count * type.bytes;
    source.need(scanner.at, `${count} numbers`);
    return decodeNumbers(source.bytes.subarray(start, scanner.at), type, false);
  }

  /** Version 5 has offsets and then points. Before it, each cell is its size and then its points. */
  cells(): Omit<Cells, 'types'> {
    const { scanner } = this;
    const [count, length] = [this.count(), this.count()];
    if (/^\s*OFFSETS/i.test(scanner.text.slice(scanner.at, scanner.at + 64))) {
      scanner.expect('offsets');
      const ends = Array.from(this.numbers(count, scanner.word())).slice(1);
      if (scanner.accept('metadata')) this.skipMetadata();
      scanner.expect('connectivity');
      return { ends, connectivity: this.numbers(length, scanner.word()) };
    }
    const values = this.numbers(length, 'int');
    const [connectivity, ends]: number[][] = [[], []];
    let at = 0;
    while (at < length) {
      const end = at + 1 + values[at];
      for (at++; at < end && at <= length; at++) connectivity.push(values[at]);
      ends.push(connectivity.length);
    }
    if (at === length && ends.length === count) return { connectivity, ends };
    this.source.fail(`is malformed: a list of ${length} numbers does not hold its ${count} cells`);
  }

  /** Passes the arrays of a `FIELD`. In text, a string has a line to itself. */
  skipField(): void {
    const { scanner } = this;
    scanner.word();
    for (let left = this.count(); left > 0; left--) {
      if (scanner.accept('metadata')) this.skipMetadata();
      scanner.keyword();
      const [count, type] = [this.count() * this.count(), scanner.word()];
      if (!/string$/i.test(type)) this.numbers(count, type);
      else for (let i = 0; i < count; i++) this.skipString();
    }
  }

  /** Passes all up to an empty line. */
  skipMetadata(): void {
    const { scanner } = this;
    const blankLine = /\n[ \t\r]*\n|$/g;
    blankLine.lastIndex = scanner.at;
    scanner.at = blankLine.exec(scanner.text)?.index ?? scanner.at;
  }

  /** In binary, the top two bits of a string's length say whether that takes 8, 4, 2 or 1 bytes. */
  private skipString(): void {
    const { scanner, source } = this;
    if (scanner.text[scanner.at] === '\r') scanner.at++;
    if (scanner.text[scanner.at] === '\n') scanner.at++;
    source.need(scanner.at + 1, 'a string');
    if (!this.isBinary) {
      scanner.skipLine();
      return;
    }
    const size = 8 >> (source.bytes[scanner.at] >> 6);
    const [first, ...rest] = source.bytes.subarray(scanner.at, scanner.at + size);
    scanner.at += size + rest.reduce((length, byte) => 256 * length + byte, first & 63);
  }
}

/** Text in which each keyword stands at its byte. */
function characterForEachByte(source: Source): string {
  source.limit('textBytes', source.bytes.length);
  return new TextDecoder().decode(source.bytes.map((byte) => (byte < 128 ? byte : 63)));
}
