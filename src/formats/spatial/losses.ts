// Says what a mesh format cannot hold.
import type { Target } from '../support/format.js';
import type { Material, Part } from './model.js';

const WITH_COLORS = ['3mf', 'glb', 'obj', 'ply'];

/** Warns of the colours, materials and textures of some parts that a file will lack. */
export function warnOfLostAppearance({ extension, warn }: Target, parts: readonly Part[]): void {
  const appearances = parts.flatMap(({ appearance }) => appearance ?? []);
  const materials = appearances.flatMap((appearance) => appearance.materials);
  const colors = appearances.flatMap((appearance) =>
    appearance.colors ? [appearance.colors] : [],
  );
  if (!WITH_COLORS.includes(extension)) {
    if (colors.length > 0 || materials.some(({ color }) => color)) {
      warn('cannot hold colours or materials. 3MF, GLB, OBJ and PLY keep them');
    }
    return;
  }
  for (const what of new Set(appearances.flatMap(({ lost = [] }) => lost))) warn(`lacks ${what}`);
  if (extension === 'ply' && materials.some(({ name }) => name)) {
    warn('has the colours of the materials, but cannot hold their names');
  }
  if (materials.some((material) => losesFinish(material, extension))) {
    warn('has the colours of the materials, but not their finish, such as gloss');
  }
  if (
    extension === 'obj' &&
    colors.some((all) => all.some((value, at) => at % 4 === 3 && value < 1))
  ) {
    warn("cannot hold the opacity of a vertex's colour");
  }
}

/** We write a plain colour to glTF with no metal, and that is no finish. */
function losesFinish({ gltf, mtl }: Material, extension: string): boolean {
  if (mtl) return extension !== 'obj';
  if (!gltf || extension === 'glb') return false;
  const { metallicFactor = 1, roughnessFactor = 1 } = (gltf.pbrMetallicRoughness ?? {}) as Record<
    string,
    unknown
  >;
  return (
    metallicFactor !== 0 || roughnessFactor !== 1 || Boolean(gltf.extensions ?? gltf.emissiveFactor)
  );
}
