// Small glTF files that need a decoder.
import { MeshoptEncoder } from 'meshoptimizer/encoder';

function gltf(extension, bytes, accessor, primitive, view) {
  const uri = `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;
  return JSON.stringify({
    asset: { version: '2.0' },
    extensionsUsed: [extension],
    extensionsRequired: [extension],
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...primitive }] }],
    accessors: [{ componentType: 5126, count: 12, type: 'VEC3', ...accessor }],
    bufferViews: [view],
    buffers: [{ byteLength: bytes.length, uri }, { byteLength: 144 }],
  });
}

/** Its volume is 36. */
export async function meshoptTetrahedron() {
  await MeshoptEncoder.ready;
  const corner = (vertex) => [1, 2, 3].map((axis) => (axis === vertex ? 6 : 0));
  const xyz = Float32Array.from([0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3].flatMap(corner));
  const bytes = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(xyz.buffer), 12, 12, 'ATTRIBUTES');
  const packing = {
    buffer: 0,
    byteLength: bytes.length,
    byteStride: 12,
    count: 12,
    mode: 'ATTRIBUTES',
  };
  const view = { buffer: 1, byteLength: 144, extensions: { EXT_meshopt_compression: packing } };
  return gltf('EXT_meshopt_compression', bytes, { bufferView: 0 }, {}, view);
}

/** It asks for Draco, and holds nothing that Draco could read. */
export const DRACO_STUB = gltf(
  'KHR_draco_mesh_compression',
  new Uint8Array(8),
  {},
  { extensions: { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0 } } } },
  { buffer: 0, byteLength: 8 },
);
