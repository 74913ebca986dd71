// Writes VTK XML for ParaView: an unstructured grid (.vtu) or polygonal data (.vtp).

import { encodeLines, escapeXml } from '../../support/output.js';
import type { MeshWriteOptions } from '../model.js';
import { faceCount, joinFaceIds, joinParts, type OutputPart } from '../parts.js';
import { CELL } from './cells.js';

type Kind = 'UnstructuredGrid' | 'PolyData';

const VALUES_A_LINE = 12;

/** One piece, with each kind of id as cell data, and the names of the ids as field data. */
export function writeVtk(
  kind: Kind,
  parts: readonly OutputPart[],
  options: MeshWriteOptions,
): Uint8Array {
  return encodeLines(vtkLines(kind, parts, options));
}

function* vtkLines(
  kind: Kind,
  parts: readonly OutputPart[],
  { idNames = {} }: MeshWriteOptions,
): Generator<string> {
  const mesh = joinParts(parts);
  const ids = joinFaceIds(parts);
  const sizes = mesh.faceSizes ?? new Uint32Array(faceCount(mesh)).fill(3);
  const cells = kind === 'PolyData' ? 'Polys' : 'Cells';
  yield '<?xml version="1.0"?>';
  yield `<VTKFile type="${kind}" version="1.0" byte_order="LittleEndian">\n<${kind}>\n<FieldData>`;
  for (const [idKind, names] of Object.entries(idNames)) {
    for (const [id, name] of names.entries()) {
      yield* dataArray(
        'Int32',
        `${idKind} ${id}: ${name}`,
        Int32Array.of(id),
        ' NumberOfTuples="1"',
      );
    }
  }
  yield '</FieldData>';
  yield `<Piece NumberOfPoints="${mesh.positions.length / 3}" NumberOf${cells}="${sizes.length}">\n<Points>`;
  yield* dataArray('Float64', 'Points', mesh.positions, ' NumberOfComponents="3"');
  yield `</Points>\n<${cells}>`;
  yield* dataArray('Int64', 'connectivity', mesh.indices);
  const ends = sizes.slice();
  for (let i = 1; i < ends.length; i++) ends[i] += ends[i - 1];
  yield* dataArray('Int64', 'offsets', ends);
  if (cells === 'Cells')
    yield* dataArray(
      'UInt8',
      'types',
      sizes.map((size) => (size === 3 ? CELL.triangle : CELL.polygon)),
    );
  yield `</${cells}>\n<CellData${ids.length > 0 ? ` Scalars="${escapeXml(ids[0][0])}"` : ''}>`;
  for (const [name, values] of ids) yield* dataArray('Int32', name, values);
  yield `</CellData>\n</Piece>\n</${kind}>\n</VTKFile>`;
}

function* dataArray(
  type: string,
  name: string,
  values: Float64Array | Int32Array | Uint32Array,
  attributes = '',
): Generator<string> {
  yield `<DataArray type="${type}" Name="${escapeXml(name)}"${attributes} format="ascii">`;
  for (let at = 0; at < values.length; at += VALUES_A_LINE) {
    yield values.subarray(at, at + VALUES_A_LINE).join(' ');
  }
  yield '</DataArray>';
}
