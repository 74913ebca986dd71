// From a solid to a geometry whose triangles are sorted by material.
import { BufferAttribute, BufferGeometry, type Material, MeshStandardMaterial } from 'three';
import type { Solid } from '../spatial/index.js';
import type { Drawing } from './drawings.js';
import { type DrawnMesh, materialsOf } from './drawn-mesh.js';
import type { Result } from './types.js';
import type { Vertices } from './vertices.js';

/** Numbers the materials of a call, each once. */
export class Materials {
  private readonly numbers = new Map<Material, number>();

  get list(): Material[] {
    return [...this.numbers.keys()];
  }

  /** The number for each material index of a drawing. */
  readonly indicesOf = (drawing: Drawing): number[] =>
    materialsOf(drawing).map((material = new MeshStandardMaterial()) => {
      const number = this.numbers.get(material) ?? this.numbers.size;
      this.numbers.set(material, number);
      return number;
    });
}

/** The geometry of a solid, and where each triangle of the solid is in it. */
export function toGeometry(
  solid: Solid,
  surfaces: readonly DrawnMesh[],
  vertices: Vertices,
  materials: Material[],
): [Result, faceAt: Uint32Array] {
  const geometry: Result = Object.assign(new BufferGeometry(), { materials });
  if (solid.snapped) geometry.snapped = solid.snapped;
  const faceAt = sortIntoGroups(solid, surfaces, geometry);
  geometry.setIndex(new BufferAttribute(indicesOf(vertices, faceAt), 1));
  vertices.writeTo(geometry);
  return [geometry, faceAt];
}

function indicesOf(vertices: Vertices, faceAt: Uint32Array): Uint32Array {
  const indices = new Uint32Array(3 * faceAt.length);
  for (let t = 0; t < faceAt.length; t++) vertices.addTriangle(t, indices, 3 * faceAt[t]);
  return indices;
}

/** A counting sort by material, which adds the geometry's groups. */
function sortIntoGroups(
  { sourceOperand, sourceFace }: Solid,
  surfaces: readonly DrawnMesh[],
  geometry: Result,
): Uint32Array {
  const places = new Uint32Array(sourceFace.length);
  const counts = new Uint32Array(geometry.materials.length);
  for (let t = 0; t < places.length; t++) {
    places[t] = surfaces[sourceOperand[t]].materialOf[sourceFace[t]];
    counts[places[t]]++;
  }
  let end = 0;
  const next = counts.map((count, material) => {
    if (count > 0) geometry.addGroup(3 * end, 3 * count, material);
    end += count;
    return end - count;
  });
  for (let t = 0; t < places.length; t++) places[t] = next[places[t]]++;
  return places;
}
