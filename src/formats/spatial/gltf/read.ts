// Reads the default scene of glTF 2.0, as GLB or as JSON. Axes and units stay as they are stored.
import { describeValue } from '../../../base/errors.js';
import { type JsonObject, parseJsonSequence } from '../../support/json.js';
import { Source } from '../../support/source.js';
import { Faces, inOrder, Vertices } from '../builder.js';
import type { Part } from '../model.js';
import { joinParts, type Transform } from '../parts.js';
import { flatten, type Placement, type SceneObject } from '../scene.js';
import { GltfData } from './data.js';

/** The types of a GLB file's chunks. */
export const CHUNKS = { json: 0x4e4f534a, binary: 0x004e4942 };

const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
const MATRIX = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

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
  const { version } = data.object(json.asset, '"asset"');
  if (typeof version !== 'string' || !version.startsWith('2')) {
    source.unsupported(`is glTF version ${describeValue(version)}`, 'Export it as glTF 2.0');
  }
  const needed = data.list(json, 'extensionsRequired').filter((name) => typeof name === 'string');
  const packing = needed.find((name) => /_(draco_mesh|meshopt)_compression$/.test(name));
  if (packing) source.unsupported(`is packed with ${packing}`, 'Export it without compression');
  return flatten(source, new Scene(data).roots());
}

class Scene {
  private readonly node = cached((index) => this.readNode(this.data.item('nodes', index)));
  private readonly mesh = cached((index) => this.readMesh(this.data.item('meshes', index)));
  private readonly vertices = cached((index) => this.readVertices(index));

  constructor(private readonly data: GltfData) {}

  /** The nodes of the default scene; with no scene, those that are no node's child. */
  roots(): Placement[] {
    const { data } = this;
    const { json } = data;
    if (data.list(json, 'scenes').length > 0) {
      return this.placements(data.list(data.item('scenes', json.scene ?? 0), 'nodes'));
    }
    const all = data.list(json, 'nodes').map((_, index) => index);
    const children = new Set(
      all.flatMap((index) => data.list(data.item('nodes', index), 'children')),
    );
    return this.placements(all.filter((index) => !children.has(index)));
  }

  private placements(indices: unknown[]): Placement[] {
    return indices.map((index) => ({
      transform: transformOf(this.data, this.data.item('nodes', index)),
      object: () => this.node(index),
    }));
  }

  private readNode(node: JsonObject): SceneObject {
    const { source } = this.data;
    if ((node.extensions as JsonObject | undefined)?.EXT_mesh_gpu_instancing) {
      source.unsupported('uses EXT_mesh_gpu_instancing', 'Export it without GPU instances');
    }
    if (node.skin !== undefined) source.warn('has a skin, which was not applied');
    const mesh = node.mesh === undefined ? undefined : this.mesh(node.mesh);
    const children = this.placements(this.data.list(node, 'children'));
    return { name: nameOf(node) || mesh?.name, mesh, children };
  }

  private readMesh(mesh: JsonObject): Part {
    const { data } = this;
    if (data.list(mesh, 'weights').some(Boolean)) {
      data.source.warn('has morph targets, which were not applied');
    }
    const primitives = data
      .list(mesh, 'primitives')
      .map((item) => data.object(item, 'a primitive'));
    return joinParts(
      primitives.flatMap((primitive) => this.readPrimitive(primitive)),
      nameOf(mesh),
    );
  }

  /** Points and lines give nothing. */
  private readPrimitive(primitive: JsonObject): Part[] {
    const { data } = this;
    const { mode = TRIANGLES, indices } = primitive;
    const { POSITION } = data.object(primitive.attributes, '"attributes"');
    if (POSITION === undefined || [0, 1, 2, 3].includes(mode as number)) return [];
    const vertices = this.vertices(POSITION);
    if (indices === undefined) data.spend(vertices.count);
    const corners = indices === undefined ? inOrder(vertices.count) : data.values(indices, 1);
    const stray = corners.find((v) => !Number.isInteger(v) || v < 0 || v >= vertices.count);
    if (stray !== undefined) data.refuse(`a triangle uses vertex ${stray}, of ${vertices.count}`);
    const faces = new Faces();
    if (mode === STRIP) faces.addStrip(corners);
    else if (mode === FAN) {
      for (let i = 2; i < corners.length; i++)
        faces.addTriangle(corners[0], corners[i - 1], corners[i]);
    } else if (mode === TRIANGLES && corners.length % 3 === 0) {
      for (let i = 0; i < corners.length; i += 3)
        faces.addTriangle(corners[i], corners[i + 1], corners[i + 2]);
    } else data.refuse(`a primitive has ${corners.length} corners in mode ${describeValue(mode)}`);
    return [vertices.cutOut('', faces)];
  }

  private readVertices(accessor: unknown): Vertices {
    const xyz = this.data.values(accessor, 3);
    const vertices = new Vertices();
    for (let at = 0; at < xyz.length; at += 3) vertices.add(xyz[at], xyz[at + 1], xyz[at + 2]);
    return vertices;
  }
}

function cached<T>(make: (index: unknown) => T): (index: unknown) => T {
  const made = new Map<unknown, T>();
  return (index) => {
    if (!made.has(index)) made.set(index, make(index));
    return made.get(index) as T;
  };
}

function nameOf({ name }: JsonObject): string {
  return typeof name === 'string' ? name : '';
}

/** A node's matrix, or its scale, then its rotation by a quaternion, then its translation. */
function transformOf(data: GltfData, node: JsonObject): Transform {
  if (node.matrix !== undefined)
    return data.numbers(node, 'matrix', MATRIX).filter((_, i) => i % 4 < 3);
  const [x, y, z, w] = data.numbers(node, 'rotation', [0, 0, 0, 1]);
  const scale = data.numbers(node, 'scale', [1, 1, 1]);
  const axes = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
  ];
  const scaled = axes.flatMap((axis, k) => axis.map((value) => value * scale[k]));
  return [...scaled, ...data.numbers(node, 'translation', [0, 0, 0])];
}
