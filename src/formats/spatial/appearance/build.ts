// Making and joining appearances.
import type { Appearance, Material } from '../model.js';
import { colorAt, toSrgb } from './color.js';

/** The index of a face's material, if it has none. */
export const NO_MATERIAL = -1;

/** Numbers materials, of which equal ones are one. */
export class Palette {
  readonly materials: Material[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(material: Material | undefined): number {
    if (!material) return NO_MATERIAL;
    const key = JSON.stringify(material);
    const index = this.indices.get(key) ?? this.materials.push(material) - 1;
    this.indices.set(key, index);
    return index;
  }
}

/** The member `appearance` of a part, with only the materials that are used; or none, if it is plain. */
export function appearanceOf(given: Partial<Appearance>): { appearance?: Appearance } {
  const { materials = [], colors, linear, lost = [] } = given;
  const used = new Map<number, number>();
  const faceMaterials = given.faceMaterials?.map((index) => {
    if (index !== NO_MATERIAL && !used.has(index)) used.set(index, used.size);
    return used.get(index) ?? NO_MATERIAL;
  });
  const hasColors = colors?.some((value) => value >= 0);
  if (used.size === 0 && !hasColors && lost.length === 0) return {};
  const appearance = {
    materials: Array.from(used.keys(), (index) => materials[index]),
    ...(used.size > 0 && { faceMaterials }),
    ...(hasColors && { colors, ...(linear && { linear }) }),
    ...(lost.length > 0 && { lost: [...new Set(lost)] }),
  };
  return { appearance };
}

/** The colours of corners, from those of their vertices. */
export function cornerColors(vertexColors: ArrayLike<number>, indices: Uint32Array): Float32Array {
  const colors = new Float32Array(4 * indices.length);
  for (let i = 0; i < colors.length; i++) colors[i] = vertexColors[4 * indices[i >> 2] + (i & 3)];
  return colors;
}

/** A mesh's appearance, and how many faces and corners it has. */
export interface Stretch {
  appearance?: Appearance;
  faces: number;
  corners: number;
}

/** The appearance of several meshes in turn. */
export function joinAppearances(stretches: readonly Stretch[]): { appearance?: Appearance } {
  const all = stretches.flatMap(({ appearance }) => appearance ?? []);
  if (all.length === 0) return {};
  const total = (key: 'faces' | 'corners') => stretches.reduce((sum, one) => sum + one[key], 0);
  const palette = new Palette();
  const faceMaterials = new Int32Array(total('faces')).fill(NO_MATERIAL);
  const colors = new Float32Array(all.some((one) => one.colors) ? 4 * total('corners') : 0).fill(
    NaN,
  );
  const linear = areLinear(all);
  let [face, corner] = [0, 0];
  for (const { appearance, faces, corners } of stretches) {
    const renumbered = appearance?.materials.map((material) => palette.indexOf(material)) ?? [];
    faceMaterials.set(
      appearance?.faceMaterials?.map((i) => renumbered[i] ?? NO_MATERIAL) ?? [],
      face,
    );
    if (appearance?.colors) {
      colors.set(
        appearance.linear && !linear ? inSrgb(appearance.colors) : appearance.colors,
        4 * corner,
      );
    }
    face += faces;
    corner += corners;
  }
  const lost = all.flatMap((one) => one.lost ?? []);
  return appearanceOf({ materials: palette.materials, faceMaterials, colors, linear, lost });
}

/** Whether all the corner colours of some appearances are in linear light. */
export function areLinear(appearances: readonly (Appearance | undefined)[]): boolean {
  return appearances.every((one) => !one?.colors || one.linear);
}

function inSrgb(linear: Float32Array): Float32Array {
  const colors = linear.slice();
  for (let corner = 0; 4 * corner < linear.length; corner++) {
    const color = colorAt(linear, corner);
    if (color) colors.set(toSrgb(color), 4 * corner);
  }
  return colors;
}
