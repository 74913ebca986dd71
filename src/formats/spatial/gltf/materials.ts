// glTF's materials, to and from ours. Its colours are in linear light.
import { isObject, type JsonObject } from '../../support/json.js';
import { clamped, GREY, toLinear, toSrgb, WHITE } from '../appearance/color.js';
import type { Color, Material } from '../model.js';
import type { GltfData } from './data.js';

/** What we write for faces with no colour. glTF's default is metal, which is black without reflections. */
export const PLAIN_MATERIAL = {
  pbrMetallicRoughness: { baseColorFactor: [0.7, 0.7, 0.7, 1], metallicFactor: 0 },
};

/** A material, and whether it had textures. Our own plain one is none. */
export function readMaterial(
  data: GltfData,
  index: unknown,
): [Material | undefined, textured: boolean] {
  const json = index === undefined ? undefined : data.item('materials', index);
  if (!json || JSON.stringify(json) === JSON.stringify(PLAIN_MATERIAL)) return [undefined, false];
  let textured = false;
  const { name, extras, ...gltf } = JSON.parse(
    JSON.stringify(json, (key, value) => {
      const isTexture = key.endsWith('Texture');
      textured ||= isTexture;
      return isTexture ? undefined : value;
    }),
  );
  const glossy = data.extension(gltf, 'KHR_materials_pbrSpecularGlossiness');
  const [owner, key] = glossy
    ? [glossy, 'diffuseFactor']
    : [gltf.pbrMetallicRoughness, 'baseColorFactor'];
  const [r, g, b, a] = isObject(owner) ? data.numbers(owner, key, WHITE).map(clamped) : WHITE;
  const color = toSrgb([r, g, b, isOpaque(gltf) ? 1 : a]);
  return [{ ...(typeof name === 'string' && { name }), color, gltf }, textured];
}

/** In the default mode, opacity counts for nothing. */
export function isOpaque({ alphaMode = 'OPAQUE' }: JsonObject): boolean {
  return alphaMode === 'OPAQUE';
}

/** The JSON for faces of a material, whose vertices may have colours, and may be translucent. */
export function materialJson(
  material: Material | undefined,
  vertices?: { translucent: boolean },
): JsonObject {
  if (!material && !vertices) return PLAIN_MATERIAL;
  const { name, gltf } = material ?? {};
  const color: Color = material?.color ?? (vertices ? WHITE : GREY);
  const baseColorFactor = toLinear(color).map((value) => Number(value.toPrecision(12)));
  const others = gltf ? (gltf.pbrMetallicRoughness as JsonObject) : { metallicFactor: 0 };
  const blends = color[3] < 1 || vertices?.translucent;
  return {
    name,
    ...(blends && { alphaMode: 'BLEND' }),
    ...gltf,
    pbrMetallicRoughness: { ...others, baseColorFactor },
  };
}
