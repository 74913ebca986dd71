// Reads VTK XML: polygonal data (.vtp), and unstructured (.vtu) and structured (.vts) grids.
import { describeValue } from '../../../base/errors.js';
import { concatenate } from '../../support/output.js';
import { Source } from '../../support/source.js';
import { type Attributes, visitXml } from '../../support/xml.js';
import type { Part } from '../model.js';
import { joinByName } from '../parts.js';
import { type Appended, ArrayDecoder, type DataArray } from './arrays.js';
import { CELL, type Cells, cellsOfLattice, partsOfCells } from './cells.js';

/** A piece's arrays go by their parent and their name, such as `Polys/offsets`. */
interface Piece {
  attributes: Attributes;
  arrays: Map<string, DataArray>;
}

interface Document {
  root: Attributes;
  pieces: Piece[];
  /** The names that `idNames` gave to ids, by kind and id, such as `surface 0`. */
  idNames: Map<string, string>;
}

const KINDS = ['PolyData', 'UnstructuredGrid', 'StructuredGrid'];
/** The cell data that divides our own files into parts, in the order in which it is looked for. */
const PART_IDS = ['block', 'volume', 'surface'];

/** One part; or, of our own files, one for each block or volume, or else for each surface. */
export function readVtkXml(source: Source): Part[] {
  const [markup, appended] = splitAppended(source);
  const { root, pieces, idNames } = parse(markup);
  const offsets = pieces.flatMap(({ arrays }) =>
    Array.from(arrays.values(), ({ attributes }) => Number(attributes.offset)),
  );
  const decoder = new ArrayDecoder(source, root, appended, offsets);
  return joinByName(
    pieces.flatMap((piece) => new PieceReader(source, piece, decoder).parts(idNames)),
  );
}

/** Raw appended data is no XML, so the markup is closed before it. */
function splitAppended(source: Source): [markup: Source, appended?: Appended] {
  const { bytes } = source;
  const textAt = (at: number, length: number) =>
    new TextDecoder().decode(bytes.subarray(at, at + length));
  for (let at = bytes.indexOf(60); at >= 0; at = bytes.indexOf(60, at + 1)) {
    const tag = /^<AppendedData[^>]*>\s*_/.exec(textAt(at, 256))?.[0];
    if (!tag) continue;
    const markup = concatenate([bytes.subarray(0, at), new TextEncoder().encode('</VTKFile>')]);
    const appended = { bytes: bytes.subarray(at + tag.length), isBase64: tag.includes('base64') };
    return [new Source(source.name, markup, source.context), appended];
  }
  return [source];
}

function parse(source: Source): Document {
  const document: Document = { root: {}, pieces: [], idNames: new Map() };
  let array: DataArray = { attributes: {}, text: '' };
  const visit = (name: string, attributes: Attributes, parent?: string): void => {
    if (parent === undefined) document.root = checkedRoot(source, attributes);
    else if (name === 'Piece') document.pieces.push({ attributes, arrays: new Map() });
    else if (name === 'DataArray') {
      array = { attributes, text: '' };
      const key = parent === 'Points' ? parent : `${parent}/${attributes.Name}`;
      const [, id, idName] = /^FieldData\/(\w+ \d+): (.*)/s.exec(key) ?? [];
      if (id) document.idNames.set(id, idName);
      else document.pieces.at(-1)?.arrays.set(key, array);
    }
  };
  visitXml(source, visit, (text, element) => {
    if (element === 'DataArray') array.text += text;
  });
  return document;
}

function checkedRoot(source: Source, root: Attributes): Attributes {
  if (KINDS.includes(root.type ?? '')) return root;
  source.unsupported(
    `holds a VTK ${describeValue(root.type)}`,
    'Save its surface as one .vtp file',
  );
}

class PieceReader {
  constructor(
    private readonly source: Source,
    private readonly piece: Piece,
    private readonly decoder: ArrayDecoder,
  ) {}

  parts(idNames: Document['idNames']): Part[] {
    const { source, piece } = this;
    const extent = piece.attributes.Extent?.trim().split(/\s+/).map(Number);
    if (extent) {
      const sizes = [0, 2, 4].map((k) => extent[k + 1] - extent[k] + 1);
      const points = this.numbers('Points');
      return partsOfCells(source, points, [cellsOfLattice(source, sizes, points.length / 3)]);
    }
    const lists = [
      this.cells('Cells'),
      this.cells('Polys', CELL.polygon),
      this.cells('Strips', CELL.strip),
    ];
    const nameOf = idNames.size > 0 ? this.namer(idNames) : undefined;
    const points = this.numbers('Points', 3 * this.count('Points'));
    return partsOfCells(
      source,
      points,
      lists.map((cells) => ({ ...cells, nameOf })),
    );
  }

  private cells(list: string, type?: number): Cells {
    const count = this.count(list);
    return {
      connectivity: count > 0 ? this.numbers(`${list}/connectivity`) : [],
      ends: this.numbers(`${list}/offsets`, count),
      types: type ?? this.numbers(`${list}/types`, count),
    };
  }

  private namer(idNames: Document['idNames']): Cells['nameOf'] {
    const kind = PART_IDS.find((name) => this.piece.arrays.has(`CellData/${name}`));
    if (!kind) return undefined;
    const ids = this.numbers(`CellData/${kind}`);
    const skipped = this.count('Verts') + this.count('Lines');
    return (cell) => {
      const id = ids[skipped + cell];
      return idNames.get(`${kind} ${id}`) ?? (id < 0 ? 'dangling' : `${kind}_${id}`);
    };
  }

  private count(what: string): number {
    return Number(this.piece.attributes[`NumberOf${what}`] ?? 0);
  }

  private numbers(key: string, count?: number): Float64Array {
    const source: Source = this.source;
    if (count === 0) return new Float64Array();
    const array = this.piece.arrays.get(key) ?? source.fail(`is malformed: it has no array ${key}`);
    const values = this.decoder.numbers(array);
    if (count === undefined || values.length === count) return values;
    source.fail(`is malformed: its array ${key} has ${values.length} values, and needs ${count}`);
  }
}
