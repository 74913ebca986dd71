// Writes glTF 2.0 as GLB. With no normals given, viewers shade each triangle flat.
import type { JsonObject } from '../../support/json.js';
import { concatenate } from '../../support/output.js';
import { NO_MATERIAL } from '../appearance/build.js';
import { colorAt, GREY, toLinear, WHITE } from '../appearance/color.js';
import { materialOf, shownColor, withVertexColors } from '../appearance/vertices.js';
import type { Color, Part } from '../model.js';
import { boundsOfParts } from '../parts.js';
import { materialJson } from './materials.js';
import { CHUNKS, OUR_ASSET } from './read.js';

const MAGIC = 0x46546c67;
const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const VERTEX_BUFFER = 34962;
const INDEX_BUFFER = 34963;
/** Each material costs a viewer a draw call, and a scan may have a colour for every face. */
const MOST_FACE_COLORS = 256;

/** A named node for each part, with a primitive for each of its materials. */
export function writeGlb(allParts: readonly Part[]): Uint8Array {
  const document = new Document();
  const parts = allParts.filter(({ indices }) => indices.length > 0);
  const meshes = parts.map((part) => ({
    name: part.name,
    primitives: document.primitives(withFewMaterials(part)),
  }));
  const binary = concatenate(document.chunks);
  // glTF allows no empty list.
  const content = meshes.length > 0 ? document.describe(meshes) : { scenes: [{}] };
  const json = new TextEncoder().encode(JSON.stringify({ asset: OUR_ASSET, scene: 0, ...content }));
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

/** Too many colours of faces become colours of their corners. */
function withFewMaterials(part: Part): Part {
  const faceColors = part.appearance?.materials.filter(({ name, gltf }) => !name && !gltf) ?? [];
  if (faceColors.length <= MOST_FACE_COLORS) return part;
  const colors = new Float32Array(4 * part.indices.length);
  for (let corner = 0; corner < part.indices.length; corner++) {
    colors.set(shownColor(part, Math.floor(corner / 3), corner) ?? GREY, 4 * corner);
  }
  return { ...part, appearance: { materials: [], colors } };
}

/** The faces, grouped by their material and by whether their corners have colours. */
function faceGroups({ indices, appearance }: Part): number[][] {
  const groups = new Map<number, number[]>();
  for (let face = 0; 3 * face < indices.length; face++) {
    const material = appearance?.faceMaterials?.[face] ?? NO_MATERIAL;
    const key = 2 * material + (colorAt(appearance?.colors, 3 * face) ? 1 : 0);
    if (!groups.get(key)?.push(face)) groups.set(key, [face]);
  }
  return [...groups.values()];
}

function withLinearColors(part: Part): [Part, Color[]?] {
  const { colors, linear } = part.appearance ?? {};
  if (!colors) return [part];
  return withVertexColors(part, (_, corner) => {
    const color = colorAt(colors, corner) ?? WHITE;
    return linear ? color : toLinear(color);
  });
}

/** The lists of a document, as they grow. */
class Document {
  readonly chunks: Uint8Array[] = [];
  private readonly accessors: JsonObject[] = [];
  private readonly bufferViews: JsonObject[] = [];
  private readonly materials = new Map<string, number>();
  private byteLength = 0;

  primitives(part: Part): JsonObject[] {
    const [mesh, colors] = withLinearColors(part);
    const positions = Float32Array.from(mesh.positions);
    const box = boundsOfParts([{ positions }]);
    const POSITION = this.accessor(positions, 3, { min: box.slice(0, 3), max: box.slice(3) });
    const COLOR_0 = colors && this.accessor(Float32Array.from(colors.flat()), 4);
    return faceGroups(part).map((faces) => {
      const indices = new Uint32Array(3 * faces.length).map(
        (_, at) => mesh.indices[3 * faces[Math.floor(at / 3)] + (at % 3)],
      );
      const vertices = colors &&
        colorAt(part.appearance?.colors, 3 * faces[0]) && {
          translucent: indices.some((vertex) => colors[vertex][3] < 1),
        };
      return {
        attributes: vertices ? { POSITION, COLOR_0 } : { POSITION },
        indices: this.accessor(indices, 1),
        material: this.material(materialJson(materialOf(part, faces[0]), vertices)),
      };
    });
  }

  describe(meshes: { name: string }[]): JsonObject {
    const { accessors, bufferViews, byteLength } = this;
    const materials = Array.from(this.materials.keys(), (text) => JSON.parse(text));
    const extensionsUsed = [
      ...new Set(materials.flatMap(({ extensions }) => Object.keys(extensions ?? {}))),
    ];
    return {
      ...(extensionsUsed.length > 0 && { extensionsUsed }),
      scenes: [{ nodes: meshes.map((_, i) => i) }],
      nodes: meshes.map(({ name }, mesh) => ({ name, mesh })),
      meshes,
      materials,
      accessors,
      bufferViews,
      buffers: [{ byteLength }],
    };
  }

  private material(json: JsonObject): number {
    const text = JSON.stringify(json);
    const index = this.materials.get(text) ?? this.materials.size;
    this.materials.set(text, index);
    return index;
  }

  private accessor(array: Float32Array | Uint32Array, width: number, bounds?: JsonObject): number {
    const { byteLength } = array;
    const [componentType, type, target] =
      width === 1 ? [UNSIGNED_INT, 'SCALAR', INDEX_BUFFER] : [FLOAT, `VEC${width}`, VERTEX_BUFFER];
    const bufferView =
      this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target }) - 1;
    this.chunks.push(new Uint8Array(array.buffer));
    this.byteLength += byteLength;
    return (
      this.accessors.push({
        bufferView,
        componentType,
        type,
        count: array.length / width,
        ...bounds,
      }) - 1
    );
  }
}
