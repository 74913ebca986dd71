// The meshes of glTF: primitives, with their morph targets, skins and colours.
import { describeValue } from '../../../base/errors.js';
import type { JsonObject } from '../../support/json.js';
import { appearanceOf, cornerColors } from '../appearance/build.js';
import { clamped } from '../appearance/color.js';
import { Faces, inOrder, Vertices } from '../builder.js';
import type { Part } from '../model.js';
import { joinParts, type Transform } from '../parts.js';
import { DracoMesh } from './compression.js';
import type { GltfData } from './data.js';
import { isOpaque, readMaterial } from './materials.js';

/** How a node deforms its mesh. */
export interface Pose {
  /** One for each morph target. */
  weights: number[];
  /** With a skin, the transform of each joint from the mesh to the world. */
  joints?: Transform[];
}

/** A primitive's corners, if it is indexed, and the values of each attribute that it has. */
interface Geometry {
  corners?: Float64Array | Uint32Array;
  attribute(name: string, width: number): Float64Array | undefined;
}

const POINTS_AND_LINES: readonly unknown[] = [0, 1, 2, 3];
const [TRIANGLES, STRIP, FAN] = [4, 5, 6];
const DRACO = 'KHR_draco_mesh_compression';

/** Reads the meshes of one document. */
export class MeshReader {
  hasPointsOrLines = false;
  private readonly vertices = new WeakMap<Float64Array, Vertices>();

  constructor(private readonly data: GltfData) {}

  /** The primitives that have faces, as one part. */
  read(mesh: JsonObject, name: string, pose: Pose): Part {
    const { data } = this;
    const all = data.list(mesh, 'primitives').map((item) => data.object(item, 'a primitive'));
    const surfaces = all.filter(({ mode }) => !POINTS_AND_LINES.includes(mode));
    this.hasPointsOrLines ||= surfaces.length < all.length;
    return joinParts(
      surfaces.flatMap((primitive) => this.readPrimitive(primitive, pose)),
      name,
    );
  }

  private readPrimitive(primitive: JsonObject, pose: Pose): Part[] {
    const { data } = this;
    const attributes = data.object(primitive.attributes, '"attributes"');
    const plain: Geometry['attribute'] = (name, width) =>
      attributes[name] === undefined ? undefined : data.values(attributes[name], width);
    const packing = data.extension(primitive, DRACO);
    if (!packing || (!data.requires(DRACO) && this.isStored(attributes.POSITION))) {
      const corners =
        primitive.indices === undefined ? undefined : data.values(primitive.indices, 1);
      return this.partOf(primitive, { corners, attribute: plain }, pose);
    }
    const draco = new DracoMesh(data.view(packing.bufferView));
    try {
      if (!draco.isSound) data.refuse('its Draco data cannot be decoded');
      data.spend(draco.cornerCount);
      const ids = data.object(packing.attributes, '"attributes"');
      const attribute: Geometry['attribute'] = (name, width) =>
        ids[name] === undefined
          ? plain(name, width)
          : data.dracoValues(draco, ids[name], attributes[name], width);
      return this.partOf(
        { ...primitive, mode: TRIANGLES },
        { corners: draco.corners(), attribute },
        pose,
      );
    } finally {
      draco.free();
    }
  }

  /** An accessor with no buffer view is all zeros, which is no data to fall back on. */
  private isStored(accessor: unknown): boolean {
    return this.data.item('accessors', accessor).bufferView !== undefined;
  }

  private partOf(primitive: JsonObject, geometry: Geometry, pose: Pose): Part[] {
    const { data } = this;
    const stored = geometry.attribute('POSITION', 3);
    if (!stored) return [];
    const morphed = this.morphed(stored, primitive, pose.weights);
    const vertices = this.verticesAt(
      pose.joints ? this.skinned(morphed, geometry, pose.joints) : morphed,
    );
    data.spend(geometry.corners?.length ?? vertices.count);
    const faces = this.facesOf(
      geometry.corners ?? inOrder(vertices.count),
      primitive.mode ?? TRIANGLES,
      vertices.count,
    );
    const [material, textured] = readMaterial(data, primitive.material);
    const colors = this.vertexColors(primitive, geometry, isOpaque(material?.gltf ?? {}));
    const appearance = appearanceOf({
      ...(material && { materials: [material], faceMaterials: new Int32Array(faces.count) }),
      ...(colors && { colors: cornerColors(colors, faces.arrays().indices), linear: true }),
      lost: textured ? [`the textures of ${data.source.name}`] : [],
    });
    return [{ ...vertices.cutOut('', faces), ...appearance }];
  }

  /** Many primitives may share one accessor. */
  private verticesAt(xyz: Float64Array): Vertices {
    const vertices = this.vertices.get(xyz) ?? Vertices.of(xyz);
    this.vertices.set(xyz, vertices);
    return vertices;
  }

  private facesOf(corners: Float64Array | Uint32Array, mode: unknown, count: number): Faces {
    const stray = corners.find((v) => !Number.isInteger(v) || v < 0 || v >= count);
    if (stray !== undefined) this.data.refuse(`a triangle uses vertex ${stray}, of ${count}`);
    const faces = new Faces();
    if (mode === STRIP) faces.addStrip(corners);
    else if (mode === FAN) {
      for (let i = 2; i < corners.length; i++)
        faces.addTriangle(corners[0], corners[i - 1], corners[i]);
    } else if (mode === TRIANGLES && corners.length % 3 === 0) {
      for (let i = 0; i < corners.length; i += 3)
        faces.addTriangle(corners[i], corners[i + 1], corners[i + 2]);
    } else
      this.data.refuse(`a primitive has ${corners.length} corners in mode ${describeValue(mode)}`);
    return faces;
  }

  /** Each target adds its displacements, times its weight. */
  private morphed(stored: Float64Array, primitive: JsonObject, weights: number[]): Float64Array {
    const { data } = this;
    return data.list(primitive, 'targets').reduce<Float64Array>((xyz, target, i) => {
      const { POSITION } = data.object(target, 'a morph target');
      if (!weights[i] || POSITION === undefined) return xyz;
      data.spend(xyz.length / 3);
      const moves = data.values(POSITION, 3);
      if (moves.length !== xyz.length)
        data.refuse('a morph target differs in length from its mesh');
      return xyz.map((value, at) => value + weights[i] * moves[at]);
    }, stored);
  }

  /** Linear blend skinning. Weights are stored with few digits, so they are scaled to add up to 1. */
  private skinned(xyz: Float64Array, { attribute }: Geometry, joints: Transform[]): Float64Array {
    const [sums, totals] = [new Float64Array(xyz.length), new Float64Array(xyz.length / 3)];
    for (let set = 0; ; set++) {
      const [indices, weights] = [attribute(`JOINTS_${set}`, 4), attribute(`WEIGHTS_${set}`, 4)];
      if (!indices || !weights) break;
      this.data.spend(totals.length);
      for (const [i, weight] of weights.entries()) {
        if (weight === 0) continue;
        const m = joints[indices[i]] ?? this.data.refuse(`a skin has no joint ${indices[i]}`);
        const at = 3 * (i >> 2);
        totals[i >> 2] += weight;
        for (let k = 0; k < 3; k++) {
          sums[at + k] +=
            weight * (m[k] * xyz[at] + m[3 + k] * xyz[at + 1] + m[6 + k] * xyz[at + 2] + m[9 + k]);
        }
      }
    }
    return sums.map((sum, at) => {
      const total = totals[Math.floor(at / 3)];
      return total > 0 ? sum / total : xyz[at];
    });
  }

  private vertexColors(
    primitive: JsonObject,
    { attribute }: Geometry,
    opaque: boolean,
  ): ArrayLike<number> | undefined {
    const { COLOR_0 } = primitive.attributes as JsonObject;
    if (COLOR_0 === undefined) return undefined;
    const width = this.data.item('accessors', COLOR_0).type === 'VEC4' ? 4 : 3;
    const values = attribute('COLOR_0', width) ?? [];
    this.data.spend(values.length / width);
    return new Float32Array((4 * values.length) / width).map((_, at) =>
      at % 4 === 3 && (opaque || width === 3) ? 1 : clamped(values[width * (at >> 2) + (at % 4)]),
    );
  }
}
