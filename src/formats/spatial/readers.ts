// The mesh formats that are read, and how each is known.
import { describeValue } from '../../base/errors.js';
import type { OptionTable } from '../../base/options.js';
import { markedEncoding } from '../support/encoding.js';
import {
  type Foreign,
  type Head,
  opensWith,
  type Reader,
  startsWith,
  textNamed,
} from '../support/format.js';
import type { JsonObject } from '../support/json.js';
import { extensionOf, type Source } from '../support/source.js';
import type { Archive } from '../support/zip.js';
import { read3mf } from './3mf/read.js';
import { readDxf } from './dxf/read.js';
import { frameOfUnits, inFrame, UNITS } from './frames.js';
import { readGlb, readGltf } from './gltf/read.js';
import { readGocad } from './gocad.js';
import { readEsriGrid } from './grids/esri.js';
import { IRAP_MAGIC, readIrapBinary, readIrapText } from './grids/irap.js';
import { looksLikePoints, readXyz } from './grids/xyz.js';
import { readZmap } from './grids/zmap.js';
import type { MeshContents, MeshReadOptions, Part } from './model.js';
import { readObj } from './obj.js';
import { readOff } from './off.js';
import { readPly } from './ply.js';
import { hasBinaryStlLength, readAsciiStl, readBinaryStl } from './stl.js';
import { readLegacyVtk } from './vtk/legacy.js';
import { readVtkXml } from './vtk/xml.js';

/** A reader of meshes. */
export type MeshReader = Reader<(source: Source, options: MeshReadOptions) => Part[]>;

/** The kinds of the options of `read` that concern meshes. */
export const MESH_READ_OPTIONS: OptionTable<MeshReadOptions> = { units: UNITS };

const SOLID = /^solid\b/i;

/** They are asked in this order, and before the readers of maps. */
export const MESH_READERS: readonly MeshReader[] = [
  {
    format: 'STL',
    shows: (head) =>
      (hasBinaryStlLength(head.source) && head.source.bytes.length > 84) ||
      (SOLID.test(head.opening) && isBinaryStl(head)),
    suits: (head) => head.extension === 'stl' && isBinaryStl(head),
    read: (source) => [readBinaryStl(source)],
  },
  { format: 'STL', shows: opensWith(SOLID), suits: textNamed('stl'), read: readAsciiStl },
  {
    format: 'OBJ',
    shows: opensWith(/^(v[tn]?[ \t]+[-+.\d]|(mtllib|usemtl|o|g)[ \t])/i),
    suits: textNamed('obj'),
    read: readObj,
  },
  {
    format: 'OFF',
    shows: opensWith(/^(ST)?C?N?4?n?OFF(?![a-z])/i),
    suits: textNamed('off'),
    read: (source) => [readOff(source)],
  },
  {
    format: 'PLY',
    shows: ({ opening }) => /^ply\b/i.test(opening),
    suits: textNamed('ply'),
    read: (source) => [readPly(source)],
  },
  { format: 'GLB', shows: startsWith('glTF'), read: readGlb },
  {
    format: 'GOCAD',
    shows: opensWith(/^GOCAD\b/i),
    suits: textNamed('ts', 'tsurf', 'ml'),
    read: readGocad,
  },
  {
    format: 'VTK',
    shows: ({ text }) => /^\s*# vtk DataFile/i.test(text),
    suits: textNamed('vtk'),
    read: readLegacyVtk,
  },
  {
    format: 'VTK',
    shows: ({ opening }) => /^(<[?!][^>]*>\s*)*<VTKFile\b/.test(opening),
    read: readVtkXml,
  },
  {
    format: 'DXF',
    shows: opensWith(/^(999[ \t]*[\r\n]+\S.*[\r\n]\s*)*0[ \t]*[\r\n]\s*SECTION\b/i),
    suits: textNamed('dxf'),
    read: readDxf,
  },
  { format: 'IRAP', shows: startsWith(IRAP_MAGIC), read: (source) => [readIrapBinary(source)] },
  {
    format: 'IRAP',
    shows: opensWith(/^-996\s+\d+[ \t]+\S+[ \t]+\S/),
    suits: textNamed('irap', 'fgr'),
    read: (source) => [readIrapText(source)],
  },
  {
    format: 'ZMAP+',
    shows: opensWith(/^(!.*[\r\n]\s*)*@.*,\s*GRID\b/i),
    suits: textNamed('zmap', 'zmp'),
    read: (source) => [readZmap(source)],
  },
  {
    format: 'Esri ASCII grid',
    shows: opensWith(/^n(cols|rows)\s+\d/i),
    read: (source) => [readEsriGrid(source)],
  },
  {
    format: 'XYZ',
    suits: (head) => textNamed('xyz', 'ijxyz')(head) || looksLikePoints(head),
    read: (source) => [readXyz(source)],
  },
];

/** The names of the formats, with those that come as JSON or in a zip archive. */
export const MESH_FORMATS = [...new Set(MESH_READERS.map(({ format }) => format)), '3MF', 'glTF'];

/** Mesh files that people have at hand, and what to do with each. */
export const FOREIGN_MESHES: readonly Foreign[] = [
  [/^\s*ISO-10303/, 'a STEP file', 'Export it as STL or 3MF'],
  [/^(Kaydara FBX|; FBX)/, 'an FBX file', 'Export it as GLB or OBJ'],
  [/^AutoCAD Binary DXF/, 'a binary DXF file', 'Save it as ASCII DXF'],
  [/^AC10\d\d\0/, 'a DWG drawing', 'Save it as ASCII DXF'],
];

/** The reader of a JSON document, if it holds meshes. */
export function meshReaderOfJson(document: JsonObject): MeshReader | undefined {
  if (!document.asset) return undefined;
  return { format: 'glTF', read: (source) => readGltf(source, document) };
}

/** The reader of a zip archive, if it holds meshes. */
export function meshReaderOfArchive(archive: Archive): MeshReader | undefined {
  const hasModel = archive.names.some((name) => extensionOf(name) === 'model');
  if (!hasModel && !archive.open('_rels/.rels')) return undefined;
  return { format: '3MF', read: () => read3mf(archive) };
}

/** The checked meshes of a file. */
export function readMeshes(
  reader: MeshReader,
  source: Source,
  options: MeshReadOptions,
): MeshContents {
  const parts = reader.read(source, options);
  checkParts(source, parts);
  const frame = frameOfUnits(options.units);
  return { dimension: 3, parts: frame ? parts.map((part) => inFrame(part, frame)) : parts };
}

/** For a file that claims to be an STL: binary ones may start with "solid" too. */
function isBinaryStl({ source, raw, isBinary }: Head): boolean {
  if (isBinary || hasBinaryStlLength(source)) return true;
  return !markedEncoding(source.bytes) && raw.includes('\0') && !/facet|endsolid/i.test(raw);
}

function checkParts(source: Source, parts: Part[]): void {
  for (const { name, positions } of parts) {
    const at = positions.findIndex((value) => !Number.isFinite(value));
    if (at < 0) continue;
    const place = `${'xyz'[at % 3]} of vertex ${Math.floor(at / 3)} of ${describeValue(name)}`;
    source.fail(`has ${positions[at]} as ${place}`, 'BAD_COORDINATE');
  }
  const hasAny = (key: 'positions' | 'indices') => parts.some((part) => part[key].length > 0);
  if (hasAny('positions') && !hasAny('indices')) {
    source.fail('has vertices but no faces: it holds only points or lines, or is cut off');
  }
}
