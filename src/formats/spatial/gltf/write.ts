// Writes glTF 2.0 as GLB. With no normals given, viewers shade each triangle flat.

import { concatenate } from '../../support/output.js';
import type { Part } from '../model.js';
import { boundsOfParts } from '../parts.js';
import { CHUNKS } from './read.js';

const MAGIC = 0x46546c67;
const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const VERTEX_BUFFER = 34962;
const INDEX_BUFFER = 34963;
/** The default material is metal, which is black in a scene without reflections. */
const MATERIAL = {
  pbrMetallicRoughness: { baseColorFactor: [0.7, 0.7, 0.7, 1], metallicFactor: 0 },
};

/** A named node for each part. */
export function writeGlb(allParts: readonly Part[]): Uint8Array {
  const parts = allParts.filter(({ indices }) => indices.length > 0);
  const arrays = parts.flatMap(({ positions, indices }) => [Float32Array.from(positions), indices]);
  const binary = concatenate(
    arrays.map((a) => new Uint8Array(a.buffer, a.byteOffset, a.byteLength)),
  );
  const asset = { version: '2.0', generator: 'corefine' };
  // glTF allows no empty list.
  const content = parts.length > 0 ? describe(parts, arrays, binary.length) : { scenes: [{}] };
  const json = new TextEncoder().encode(JSON.stringify({ asset, scene: 0, ...content }));
  const padding = new Uint8Array(-json.length & 3).fill(0x20);
  const body = concatenate([
    ...[words(json.length + padding.length, CHUNKS.json), json, padding],
    ...(binary.length > 0 ? [words(binary.length, CHUNKS.binary), binary] : []),
  ]);
  return concatenate([words(MAGIC, 2, 12 + body.length), body]);
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

function describe(
  parts: Part[],
  arrays: (Float32Array | Uint32Array)[],
  byteLength: number,
): object {
  let end = 0;
  return {
    scenes: [{ nodes: parts.map((_, i) => i) }],
    nodes: parts.map(({ name }, mesh) => ({ name, mesh })),
    meshes: parts.map(({ name }, i) => ({
      name,
      primitives: [{ attributes: { POSITION: 2 * i }, indices: 2 * i + 1, material: 0 }],
    })),
    materials: [MATERIAL],
    accessors: arrays.map((array, bufferView) => ({ bufferView, ...accessorOf(array) })),
    bufferViews: arrays.map(({ byteLength }, i) => {
      end += byteLength;
      const target = i % 2 === 0 ? VERTEX_BUFFER : INDEX_BUFFER;
      return { buffer: 0, byteOffset: end - byteLength, byteLength, target };
    }),
    buffers: [{ byteLength }],
  };
}

function accessorOf(array: Float32Array | Uint32Array): object {
  if (array instanceof Uint32Array)
    return { componentType: UNSIGNED_INT, type: 'SCALAR', count: array.length };
  const box = boundsOfParts([{ positions: array }]);
  return {
    componentType: FLOAT,
    type: 'VEC3',
    count: array.length / 3,
    min: box.slice(0, 3),
    max: box.slice(3),
  };
}
