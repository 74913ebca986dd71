// Writes Stanford PLY, with coordinates as doubles, colours as bytes, and each kind of id as a face property.

import { concatenate, encodeLines, plainName } from '../support/output.js';
import { GREY, toBytes } from './appearance/color.js';
import { materialOf, shownColor, withVertexColors } from './appearance/vertices.js';
import type { MeshWriteOptions, Part } from './model.js';
import {
  faceCount,
  facesOf,
  joinFaceIds,
  joinParts,
  type OutputPart,
  vertexLines,
} from './parts.js';

/** The bytes of the colour of each vertex, or else of each face. */
interface Colors {
  ofVertices?: number[][];
  ofFaces?: number[][];
}

const CHANNELS = ['red', 'green', 'blue', 'alpha'].map((name) => `property uchar ${name}`);

/** All the parts as one mesh. With ids it is text: meshio cannot read them from a binary file. */
export function writePly(
  parts: readonly OutputPart[],
  { ascii, idNames = {} }: MeshWriteOptions,
): Uint8Array {
  const [mesh, colors] = withColors(joinParts(parts));
  const ids = joinFaceIds(parts);
  const isText = ascii || ids.length > 0;
  const isWide = mesh.faceSizes?.some((size) => size > 255) ?? false;
  const header = encodeLines([
    'ply',
    `format ${isText ? 'ascii' : 'binary_little_endian'} 1.0`,
    'comment written by corefine',
    ...Object.entries(idNames).flatMap(([kind, names]) =>
      names.map((name, id) => `comment ${asciiWord(kind)} ${id} ${asciiWord(name)}`),
    ),
    `element vertex ${mesh.positions.length / 3}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    ...(colors.ofVertices ? CHANNELS : []),
    `element face ${faceCount(mesh)}`,
    `property list ${isWide ? 'int' : 'uchar'} int vertex_indices`,
    ...(colors.ofFaces ? CHANNELS : []),
    ...ids.map(([name]) => `property int ${asciiWord(name)}`),
    'end_header',
  ]);
  const columns = ids.map(([, values]) => values);
  const body = isText
    ? encodeLines(textLines(mesh, colors, columns))
    : binaryBody(mesh, colors, isWide);
  return concatenate([header, body]);
}

/** Colours stay on faces unless some corner has its own. */
function withColors(part: Part): [Part, Colors] {
  const { appearance } = part;
  if (appearance?.colors) {
    const [mesh, colors] = withVertexColors(
      part,
      (face, corner) => shownColor(part, face, corner) ?? GREY,
    );
    return [mesh, { ofVertices: colors.map(toBytes) }];
  }
  if (!appearance?.materials.some(({ color }) => color)) return [part, {}];
  const colorOf = (_: unknown, face: number) => toBytes(materialOf(part, face)?.color ?? GREY);
  return [part, { ofFaces: Array.from({ length: faceCount(part) }, colorOf) }];
}

/** A header is ASCII, and some readers end it at the first "end_header" anywhere. */
function asciiWord(name: string): string {
  return plainName(name)
    .replace(/[^!-~]/gu, '_')
    .replace(/end_header/gi, 'end-header');
}

function* textLines(
  mesh: Part,
  { ofVertices, ofFaces }: Colors,
  columns: Int32Array[],
): Generator<string> {
  let [vertex, face] = [0, 0];
  for (const line of vertexLines(mesh))
    yield ofVertices ? `${line} ${ofVertices[vertex++].join(' ')}` : line;
  for (const corners of facesOf(mesh)) {
    yield [
      corners.length,
      corners.join(' '),
      ...(ofFaces?.[face] ?? []),
      ...columns.map((ids) => ids[face]),
    ].join(' ');
    face++;
  }
}

function binaryBody(mesh: Part, { ofVertices, ofFaces }: Colors, isWide: boolean): Uint8Array {
  const { positions, indices } = mesh;
  const faceBytes = isWide ? 4 : 1;
  const colorBytes = 4 * ((ofVertices ?? ofFaces)?.length ?? 0);
  const bytes = new Uint8Array(
    colorBytes + 8 * positions.length + 4 * indices.length + faceBytes * faceCount(mesh),
  );
  const view = new DataView(bytes.buffer);
  let at = 0;
  const putInt = (value: number): void => {
    view.setInt32(at, value, true);
    at += 4;
  };
  const putColor = (color: number[] = []): void => {
    for (const byte of color) bytes[at++] = byte;
  };
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    for (let k = 0; k < 3; k++, at += 8) view.setFloat64(at, positions[3 * vertex + k], true);
    if (ofVertices) putColor(ofVertices[vertex]);
  }
  let face = 0;
  for (const corners of facesOf(mesh)) {
    if (isWide) putInt(corners.length);
    else bytes[at++] = corners.length;
    for (const vertex of corners) putInt(vertex);
    if (ofFaces) putColor(ofFaces[face++]);
  }
  return bytes;
}
