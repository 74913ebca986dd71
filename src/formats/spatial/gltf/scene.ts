// The nodes of glTF, as objects to flatten.
import type { JsonObject } from '../../support/json.js';
import type { Part } from '../model.js';
import { compose, IDENTITY, type Transform } from '../parts.js';
import type { ObjectUse, SceneObject } from '../scene.js';
import type { GltfData } from './data.js';
import { MeshReader } from './mesh.js';

const MATRIX = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** The graph of one document. */
export class GltfScene {
  readonly meshes: MeshReader;
  private readonly objects = new Map<JsonObject, SceneObject>();
  private readonly posed = new Map<string, Part>();
  private readonly parents = new Map<unknown, JsonObject>();
  private readonly nodes: JsonObject[];

  constructor(private readonly data: GltfData) {
    this.meshes = new MeshReader(data);
    this.nodes = data.list(data.json, 'nodes').map((_, index) => data.item('nodes', index));
    for (const node of this.nodes) {
      for (const child of data.list(node, 'children'))
        this.parents.set(data.item('nodes', child), node);
    }
  }

  /** The nodes of the default scene; with no scene, those that are no node's child. */
  roots(): ObjectUse[] {
    const { data } = this;
    const { json } = data;
    if (data.list(json, 'scenes').length === 0) {
      return this.nodes
        .filter((node) => !this.parents.has(node))
        .map((node) => this.placement(node));
    }
    return this.placements(data.list(data.item('scenes', json.scene ?? 0), 'nodes'));
  }

  /** Each mesh once, where it is stored. */
  unplacedMeshes(): ObjectUse[] {
    return this.data.list(this.data.json, 'meshes').map((_, mesh) => this.placement({ mesh }));
  }

  private placements(indices: unknown[]): ObjectUse[] {
    return indices.map((index) => this.placement(this.data.item('nodes', index)));
  }

  private placement(node: JsonObject): ObjectUse {
    const object = () => {
      const made = this.objects.get(node) ?? this.readNode(node);
      this.objects.set(node, made);
      return made;
    };
    return { transform: transformOf(this.data, node), object };
  }

  private readNode(node: JsonObject): SceneObject {
    const { data } = this;
    if (data.extension(node, 'KHR_node_visibility')?.visible === false) {
      data.source.warn('has hidden nodes, which were left out');
      return { children: [] };
    }
    const mesh = node.mesh === undefined ? undefined : this.meshOf(node);
    const name = nameOf(node) || mesh?.name;
    const children = this.placements(data.list(node, 'children'));
    const instancing = data.extension(node, 'EXT_mesh_gpu_instancing');
    if (!instancing) return { name, mesh, children, isInWorld: node.skin !== undefined };
    const instance = { mesh, children: [] };
    const instances = this.instances(instancing).map((transform) => ({
      transform,
      object: () => instance,
    }));
    return { name, children: [...instances, ...children] };
  }

  private meshOf(node: JsonObject): Part {
    const { data } = this;
    const mesh = data.item('meshes', node.mesh);
    const weights = data.list(node.weights === undefined ? mesh : node, 'weights') as number[];
    if (!weights.every(Number.isFinite)) data.refuse('the weights of a morph are not numbers');
    const key = JSON.stringify([node.mesh, node.skin, weights]);
    const joints = node.skin === undefined ? undefined : this.joints(data.item('skins', node.skin));
    const part = this.posed.get(key) ?? this.meshes.read(mesh, nameOf(mesh), { weights, joints });
    this.posed.set(key, part);
    return part;
  }

  private joints(skin: JsonObject): Transform[] {
    const { data } = this;
    const { inverseBindMatrices } = skin;
    const inverses =
      inverseBindMatrices === undefined ? undefined : data.values(inverseBindMatrices, 16);
    return data.list(skin, 'joints').map((joint, i) => {
      const inverse = inverses ? [...inverses.subarray(16 * i, 16 * i + 16)] : MATRIX;
      if (inverse.length < 16) data.refuse('a skin has fewer matrices than joints');
      return compose(this.worldTransform(data.item('nodes', joint)), affine(inverse));
    });
  }

  private worldTransform(joint: JsonObject): Transform {
    let [transform, depth] = [IDENTITY, 0];
    for (let node: JsonObject | undefined = joint; node; node = this.parents.get(node)) {
      this.data.source.limit('nesting', ++depth);
      transform = compose(transformOf(this.data, node), transform);
    }
    return transform;
  }

  private instances(instancing: JsonObject): Transform[] {
    const { data } = this;
    const attributes = data.object(instancing.attributes, '"attributes"');
    const columns = Object.entries({ translation: 3, rotation: 4, scale: 3 }).flatMap(
      ([key, width]) => {
        const accessor = attributes[key.toUpperCase()];
        return accessor === undefined ? [] : [{ key, width, values: data.values(accessor, width) }];
      },
    );
    const length = Math.max(0, ...columns.map(({ width, values }) => values.length / width));
    data.source.limit('instances', length);
    return Array.from({ length }, (_, i) => {
      const members = columns.map(({ key, width, values }) => [
        key,
        [...values.subarray(width * i, width * (i + 1))],
      ]);
      return transformOf(data, Object.fromEntries(members));
    });
  }
}

function affine(matrix: number[]): Transform {
  return matrix.filter((_, i) => i % 4 < 3);
}

function nameOf({ name }: JsonObject): string {
  return typeof name === 'string' ? name : '';
}

/** A node's matrix, or its scale, then its rotation by a quaternion, then its translation. */
function transformOf(data: GltfData, node: JsonObject): Transform {
  if (node.matrix !== undefined) return affine(data.numbers(node, 'matrix', MATRIX));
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
