// The mesh formats that are written.
import { CorefineError, describeValue } from '../../base/errors.js';
import { ANY, FLAG, type OptionTable } from '../../base/options.js';
import { validateMesh } from '../../mesh/index.js';
import type { OutputFormat, Target } from '../support/format.js';
import { stemOf } from '../support/source.js';
import { write3mf } from './3mf/write.js';
import { inOrder } from './builder.js';
import { describeFrame, frameOfUnits, GLTF_FRAME, inFrame, PRINT_FRAME, UNITS } from './frames.js';
import { writeGlb } from './gltf/write.js';
import { writeTSurf } from './gocad.js';
import { warnOfLostAppearance } from './losses.js';
import { complexOf } from './meshers/complex.js';
import { writeGeo } from './meshers/geo.js';
import { writeSmesh } from './meshers/smesh.js';
import type { Appearance, Frame, MeshWriteOptions, Part, PartInput } from './model.js';
import { writeObj } from './obj-writer.js';
import { writeOff } from './off.js';
import { boundsOfParts, faceCount, joinParts, type OutputPart, triangulated } from './parts.js';
import { writePly } from './ply-writer.js';
import { writeAsciiStl, writeBinaryStl } from './stl.js';
import { writeVtk } from './vtk/write.js';

type MeshWriter = (parts: OutputPart[], options: MeshWriteOptions, target: Target) => Uint8Array;

const MESH_WRITERS: Readonly<Record<string, MeshWriter>> = {
  stl: (parts, { ascii }) => (ascii ? writeAsciiStl : writeBinaryStl)(parts.map(triangulated)),
  obj: (parts, _, target) => writeObj(parts, target),
  off: writeOff,
  ply: writePly,
  '3mf': (parts) => write3mf(parts.map(triangulated)),
  glb: (parts) => writeGlb(parts.map(triangulated)),
  ts: (parts) => writeTSurf(parts.map(triangulated)),
  vtu: (parts, options) => writeVtk('UnstructuredGrid', parts, options),
  vtp: (parts, options) => writeVtk('PolyData', parts, options),
  smesh: (parts, options, target) => writeSmesh(complexOf(parts, options, target), target),
  geo: (parts, options, target) => writeGeo(complexOf(parts, options, target), target),
};
const FRAMES: Readonly<Record<string, Frame>> = { glb: GLTF_FRAME, '3mf': PRINT_FRAME };
const SINGLE_PRECISION = ['stl', 'glb'];
const WITH_PARTS = ['obj', '3mf', 'glb', 'ts', 'ply', 'vtu', 'vtp', 'smesh', 'geo'];

/** The extensions of the formats. */
export const MESH_EXTENSIONS = Object.keys(MESH_WRITERS);

/** The kinds of the options of `write` that concern meshes. */
export const MESH_WRITE_OPTIONS: OptionTable<MeshWriteOptions> = {
  ascii: FLAG,
  idNames: ANY,
  units: UNITS,
};

/** What the format of one of the extensions can hold. */
export function meshFormat(extension: string, { ascii }: MeshWriteOptions): OutputFormat {
  const precision = SINGLE_PRECISION.includes(extension) ? 'float32' : 'float64';
  const keepsParts = WITH_PARTS.includes(extension) || (extension === 'stl' && Boolean(ascii));
  return { dimension: 3, precision, keepsParts };
}

/** The frame that meshes are converted to for the format of an extension, if it has one. */
export function frameOfFormat(extension: string, { units }: MeshWriteOptions): Frame | undefined {
  return FRAMES[extension] ?? frameOfUnits(units);
}

/** Checks meshes, and gives the bytes of their file. */
export function writeMeshes(
  target: Target,
  meshes: PartInput[],
  options: MeshWriteOptions,
): Uint8Array {
  const parts = inFrameOfFile(target, checkedParts(target, meshes), options);
  warnOfLostAppearance(target, parts);
  if (SINGLE_PRECISION.includes(target.extension)) checkSinglePrecision(target, parts);
  return MESH_WRITERS[target.extension](parts, options, target);
}

/** A mesh with no unit, or a format with none, stays as it is. Only with glTF is that seldom meant. */
function inFrameOfFile(
  { extension, warn }: Target,
  parts: OutputPart[],
  options: MeshWriteOptions,
): OutputPart[] {
  const [frame, assumed] = [frameOfFormat(extension, options), frameOfUnits(options.units)];
  const frames = parts
    .filter(({ indices }) => indices.length > 0)
    .map(({ axes }) => axes?.frame ?? assumed);
  const gltf = describeFrame(GLTF_FRAME);
  if (frame?.up === 'y' && frames.includes(undefined)) {
    warn(
      `has coordinates of no known unit, which viewers take for ${gltf}. To convert them, give their unit with --units`,
    );
  } else if (!frame && frames.some((own) => own?.up === 'y')) {
    warn(
      `has glTF's coordinates as they were, in ${gltf}. To convert them, give a unit with --units`,
    );
  }
  if (!frame) return parts;
  return parts.map((part) =>
    inFrame(assumed && !part.axes?.frame ? inFrame(part, assumed) : part, frame),
  );
}

/** No meshes are written as one empty mesh, which every format can hold. */
function checkedParts({ name: file, warn }: Target, inputs: PartInput[]): OutputPart[] {
  const meshes = inputs.length > 0 ? inputs : [joinParts([], stemOf(file))];
  return meshes.map((input: PartInput, i) => {
    validateMesh(input, `Mesh ${i} of ${file}`);
    const { positions, indices, faceSizes, axes, appearance, faceIds = {} } = input;
    const part: Part = {
      name: input.name ?? (meshes.length > 1 ? `part_${i}` : stemOf(file)),
      positions: positions instanceof Float64Array ? positions : Float64Array.from(positions),
      indices: indices ? Uint32Array.from(indices) : inOrder(positions.length / 3),
      faceSizes: faceSizes && Uint32Array.from(faceSizes),
      axes,
    };
    part.appearance = fittingAppearance(part, appearance, warn);
    const odd = Object.keys(faceIds).find((kind) => faceIds[kind].length !== faceCount(part));
    if (odd === undefined) return { ...part, faceIds };
    const counts = `${faceCount(part)} faces, but ${faceIds[odd].length} ids of ${describeValue(odd)}`;
    throw new CorefineError(
      'BAD_MESH',
      `Mesh ${i} of ${file} has ${counts}. Give one for each face.`,
    );
  });
}

/** A program may spread a part and then a result, whose faces are others, into one mesh. */
function fittingAppearance(
  part: Part,
  appearance: Appearance | undefined,
  warn: Target['warn'],
): Appearance | undefined {
  if (!appearance) return undefined;
  const { materials, faceMaterials, colors } = appearance;
  const fits =
    Array.isArray(materials) &&
    (!faceMaterials || faceMaterials.length === faceCount(part)) &&
    (!colors || colors.length === 4 * part.indices.length);
  if (!fits)
    warn(
      `lacks the colours of ${describeValue(part.name)}, which are for other faces. See transferAppearance`,
    );
  return fits ? appearance : undefined;
}

/** Data round the origin moves by 1e-7 of its size. Ten times that, or a hundredth of a unit, shows. */
function checkSinglePrecision({ name, warn }: Target, parts: Part[]): void {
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
