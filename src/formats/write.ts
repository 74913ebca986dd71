import { CorefineError, describeValue } from '../base/errors.js';
import { validateMesh } from '../mesh/validate.js';
import type { Layer, Part, PartInput, WriteOptions } from './model.js';
import { featureLike, readGeometry, writeGeoJson, writeGeoJsonSequence } from './planar/geojson.js';
import { writeSvg } from './planar/svg.js';
import { writeWkt } from './planar/wkt.js';
import { write3mf } from './spatial/3mf.js';
import { inOrder } from './spatial/builder.js';
import { writeGlb } from './spatial/glb-writer.js';
import { writeTSurf } from './spatial/gocad.js';
import { writeObj } from './spatial/obj.js';
import { writeOff } from './spatial/off.js';
import {
  boundsOfParts,
  faceCount,
  joinParts,
  type OutputPart,
  triangulated,
} from './spatial/parts.js';
import { writePly } from './spatial/ply-writer.js';
import { writeAsciiStl, writeBinaryStl } from './spatial/stl.js';
import { writeVtk } from './spatial/vtk.js';
import { extensionOf, stemOf } from './support/source.js';

/** What a format can hold. */
export interface OutputFormat {
  dimension: 2 | 3;
  /** The `rounding` that keeps a mesh free of self-intersection in this format. */
  precision: 'float32' | 'float64';
  /** Whether parts can be told apart: by their names, or by their `faceIds`. */
  keepsParts: boolean;
}

/** A file's bytes, and a sentence for each thing that it could not keep. */
export interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

type Warn = (remark: string) => void;
type LayerWriter = (layer: Layer, warn: Warn) => Uint8Array;
type MeshWriter = (parts: OutputPart[], options: WriteOptions) => Uint8Array;

const asLines: LayerWriter = (layer, warn) => writeGeoJsonSequence(layer, '', warn);
const LAYER_WRITERS: Readonly<Record<string, LayerWriter>> = {
  geojson: writeGeoJson,
  json: writeGeoJson,
  geojsonl: asLines,
  ndjson: asLines,
  geojsons: (layer, warn) => writeGeoJsonSequence(layer, '\x1e', warn),
  wkt: (layer, warn) => writeWkt(layer, false, warn),
  ewkt: (layer, warn) => writeWkt(layer, true, warn),
  svg: writeSvg,
};

const MESH_WRITERS: Readonly<Record<string, MeshWriter>> = {
  stl: (parts, { ascii }) => (ascii ? writeAsciiStl : writeBinaryStl)(parts.map(triangulated)),
  obj: writeObj,
  off: writeOff,
  ply: writePly,
  '3mf': (parts) => write3mf(parts.map(triangulated)),
  glb: (parts) => writeGlb(parts.map(triangulated)),
  ts: (parts) => writeTSurf(parts.map(triangulated)),
  vtu: (parts, options) => writeVtk('UnstructuredGrid', parts, options),
  vtp: (parts, options) => writeVtk('PolyData', parts, options),
};
const SINGLE_PRECISION = ['stl', 'glb'];
const WITH_PARTS = ['obj', '3mf', 'glb', 'ts', 'ply', 'vtu', 'vtp'];

/** The extensions that `write` knows, for layers and for meshes. */
export const OUTPUT_EXTENSIONS: Readonly<Record<2 | 3, readonly string[]>> = {
  2: Object.keys(LAYER_WRITERS),
  3: Object.keys(MESH_WRITERS),
};

/** The format that a file name's extension stands for, if `write` knows it. */
export function outputFormat(name: string, { ascii }: WriteOptions = {}): OutputFormat | undefined {
  const extension = extensionOf(name);
  const dimension = ([2, 3] as const).find((d) => OUTPUT_EXTENSIONS[d].includes(extension));
  const precision = SINGLE_PRECISION.includes(extension) ? 'float32' : 'float64';
  const keepsParts = WITH_PARTS.includes(extension) || (extension === 'stl' && Boolean(ascii));
  return dimension && { dimension, precision, keepsParts };
}

/** A layer, a mesh or a list of meshes, in the format of the name's extension. */
export function write(
  name: string,
  data: Layer | PartInput | readonly PartInput[],
  options: WriteOptions = {},
): Written {
  const dimension = Array.isArray((data as Layer)?.features) ? 2 : 3;
  const parts = dimension === 3 ? checkedParts(name, [data as PartInput].flat()) : [];
  const format = outputFormat(name);
  if (format?.dimension !== dimension) {
    const known = OUTPUT_EXTENSIONS[dimension].map((extension) => `.${extension}`).join(', ');
    const sentence = `${name} names no format for ${dimension === 2 ? 'layers' : 'meshes'}. Use one of ${known}.`;
    throw new CorefineError('UNKNOWN_FORMAT', sentence);
  }
  const warnings: string[] = [];
  const warn: Warn = (remark) => warnings.push(`${name} ${remark}.`);
  if (format.precision === 'float32') checkSinglePrecision(name, parts, warn);
  const bytes =
    dimension === 2
      ? LAYER_WRITERS[extensionOf(name)](checkedLayer(name, data as Layer), warn)
      : MESH_WRITERS[extensionOf(name)](parts, options);
  return { bytes, warnings };
}

function checkedLayer(name: string, layer: Layer): Layer {
  const features = layer.features.map((feature, i) => {
    const refuse = (fault: string): never => {
      throw new CorefineError('BAD_ARGUMENT', `Cannot write ${name}: feature ${i} ${fault}.`);
    };
    if (feature?.type !== 'Feature')
      refuse(`is ${describeValue(feature)} whose type is not "Feature"`);
    return featureLike(
      { ...feature },
      feature.geometry && readGeometry(feature.geometry, refuse),
      refuse,
    );
  });
  return { ...layer, features };
}

/** No meshes are written as one empty mesh, which every format can hold. */
function checkedParts(file: string, inputs: PartInput[]): OutputPart[] {
  const meshes = inputs.length > 0 ? inputs : [joinParts([], stemOf(file))];
  return meshes.map((input: PartInput, i) => {
    validateMesh(input, `Mesh ${i} of ${file}`);
    const { positions, indices, faceSizes, axes, faceIds = {} } = input;
    const part: Part = {
      name: input.name ?? (meshes.length > 1 ? `part_${i}` : stemOf(file)),
      positions: positions instanceof Float64Array ? positions : Float64Array.from(positions),
      indices: indices ? Uint32Array.from(indices) : inOrder(positions.length / 3),
      faceSizes: faceSizes && Uint32Array.from(faceSizes),
      axes,
    };
    const odd = Object.keys(faceIds).find((kind) => faceIds[kind].length !== faceCount(part));
    if (odd === undefined) return { ...part, faceIds };
    const counts = `${faceCount(part)} faces, but ${faceIds[odd].length} ids of ${describeValue(odd)}`;
    throw new CorefineError(
      'BAD_MESH',
      `Mesh ${i} of ${file} has ${counts}. Give one for each face.`,
    );
  });
}

/** Data round the origin moves by 1e-7 of its size. Ten times that, or a hundredth of a unit, shows. */
function checkSinglePrecision(name: string, parts: Part[], warn: Warn): void {
  const box = boundsOfParts(parts);
  if (box[0] > box[3]) return;
  const reach = Math.max(...box.map(Math.abs));
  const remedy = 'OBJ, PLY and 3MF keep every digit';
  if (Math.fround(reach) === Infinity) {
    throw new CorefineError(
      'OUT_OF_RANGE',
      `${name} cannot hold the coordinate ${reach}. ${remedy}.`,
    );
  }
  const step = 2 ** Math.max(Math.floor(Math.log2(reach)) - 23, -149);
  const size = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  if (step / 2 <= Math.min(size * 1e-6, 0.01)) return;
  const [far, gap] = [reach, step].map((value) => Number(value.toPrecision(3)));
  warn(
    `has single precision: this far from the origin (${far}), coordinates move to steps of ${gap}. ${remedy}`,
  );
}
