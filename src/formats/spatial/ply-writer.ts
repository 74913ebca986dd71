// Writes Stanford PLY, with coordinates as doubles and each kind of id as a face property.

import { concatenate, encodeLines, plainName } from '../support/output.js';
import type { MeshWriteOptions, Part } from './model.js';
import {
  faceCount,
  facesOf,
  joinFaceIds,
  joinParts,
  type OutputPart,
  vertexLines,
} from './parts.js';

/** All the parts as one mesh. With ids it is text: meshio cannot read them from a binary file. */
export function writePly(
  parts: readonly OutputPart[],
  { ascii, idNames = {} }: MeshWriteOptions,
): Uint8Array {
  const mesh = joinParts(parts);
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
    `element face ${faceCount(mesh)}`,
    `property list ${isWide ? 'int' : 'uchar'} int vertex_indices`,
    ...ids.map(([name]) => `property int ${asciiWord(name)}`),
    'end_header',
  ]);
  const columns = ids.map(([, values]) => values);
  const body = isText ? encodeLines(textLines(mesh, columns)) : binaryBody(mesh, isWide);
  return concatenate([header, body]);
}

/** A header is ASCII, and some readers end it at the first "end_header" anywhere. */
function asciiWord(name: string): string {
  return plainName(name)
    .replace(/[^!-~]/gu, '_')
    .replace(/end_header/gi, 'end-header');
}

function* textLines(mesh: Part, columns: Int32Array[]): Generator<string> {
  yield* vertexLines(mesh);
  let face = 0;
  for (const corners of facesOf(mesh)) {
    yield [corners.length, corners.join(' '), ...columns.map((ids) => ids[face])].join(' ');
    face++;
  }
}

function binaryBody(mesh: Part, isWide: boolean): Uint8Array {
  const { positions, indices } = mesh;
  const faceBytes = isWide ? 4 : 1;
  const bytes = new Uint8Array(
    8 * positions.length + 4 * indices.length + faceBytes * faceCount(mesh),
  );
  const view = new DataView(bytes.buffer);
  let at = 0;
  const putInt = (value: number): void => {
    view.setInt32(at, value, true);
    at += 4;
  };
  for (; at < 8 * positions.length; at += 8) view.setFloat64(at, positions[at / 8], true);
  for (const corners of facesOf(mesh)) {
    if (isWide) putInt(corners.length);
    else bytes[at++] = corners.length;
    for (const vertex of corners) putInt(vertex);
  }
  return bytes;
}
