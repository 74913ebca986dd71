// Reads the default scene of glTF 2.0, as GLB or as JSON. It is in metres, with y up.
import { describeValue } from '../../../base/errors.js';
import { type JsonObject, parseJsonSequence } from '../../support/json.js';
import { Source } from '../../support/source.js';
import { GLTF_FRAME } from '../frames.js';
import type { Part } from '../model.js';
import { flatten } from '../scene.js';
import { GltfData } from './data.js';
import { GltfScene } from './scene.js';

/** The types of a GLB file's chunks. */
export const CHUNKS = { json: 0x4e4f534a, binary: 0x004e4942 };

/** What we write. Version 0.1 wrote no `extras`, and converted nothing: its files have no unit. */
export const OUR_ASSET = { version: '2.0', generator: 'corefine', extras: { corefine: 2 } };

/** Those that are read, and then those that say nothing of shape. */
const KNOWN_EXTENSIONS = new RegExp(
  [
    '^(KHR_(draco_mesh_compression|mesh_quantization|node_visibility)|EXT_mesh_gpu_instancing)$',
    '^(EXT|KHR)_meshopt_compression$',
    '^[A-Z]+_(materials?|textures?|lights?|techniques?|animation|audio|xmp|packing)(_|$)',
  ].join('|'),
);

/** The parts of a GLB file. */
export function readGlb(source: Source): Part[] {
  const { view, bytes } = source;
  source.need(20, 'its header');
  const version = view.getUint32(4, true);
  if (version !== 2) source.unsupported(`is glTF version ${version}`, 'Export it as glTF 2.0');
  const length = view.getUint32(8, true);
  source.need(length, 'the length that its header declares');
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12, end = 0; at + 8 <= length; at = end) {
    end = at + 8 + view.getUint32(at, true);
    source.need(end, 'a chunk');
    const type = view.getUint32(at + 4, true);
    if (Object.values(CHUNKS).includes(type)) chunks.set(type, bytes.subarray(at + 8, end));
  }
  const text = chunks.get(CHUNKS.json) ?? source.fail('is not valid glTF: it has no JSON chunk');
  const [json] = parseJsonSequence(new Source(source.name, text, source.context));
  return readGltf(source, (json ?? {}) as JsonObject, chunks.get(CHUNKS.binary));
}

/** A part for each node that has a mesh. */
export function readGltf(source: Source, json: JsonObject, chunk?: Uint8Array): Part[] {
  const data = new GltfData(source, json, chunk);
  const { version, generator, extras } = data.object(json.asset, '"asset"');
  if (typeof version !== 'string' || !version.startsWith('2')) {
    source.unsupported(`is glTF version ${describeValue(version)}`, 'Export it as glTF 2.0');
  }
  const unknown = data
    .list(json, 'extensionsRequired')
    .find((name) => typeof name !== 'string' || !KNOWN_EXTENSIONS.test(name));
  if (unknown !== undefined) {
    source.unsupported(
      `requires the extension ${describeValue(unknown)}`,
      'Export it without that',
    );
  }
  const hasFrame = generator !== OUR_ASSET.generator || extras !== undefined;
  const axes = hasFrame && { axes: { frame: GLTF_FRAME } };
  return placedMeshes(source, new GltfScene(data)).map((part) => ({
    ...part,
    ...axes,
    precision: 'float32',
  }));
}

function placedMeshes(source: Source, scene: GltfScene): Part[] {
  const placed = flatten(source, scene.roots());
  const all = placed.length > 0 ? placed : flatten(source, scene.unplacedMeshes());
  const parts = all.filter(({ indices }) => indices.length > 0);
  if (scene.meshes.hasPointsOrLines) {
    if (parts.length === 0)
      source.fail('has no faces: it holds only points or lines', 'NO_GEOMETRY');
    source.warn('has points or lines, which were left out');
  }
  if (placed.length < all.length)
    source.warn(
      'has no node in its scene that places a mesh, so its meshes were read as they are stored',
    );
  return parts;
}
