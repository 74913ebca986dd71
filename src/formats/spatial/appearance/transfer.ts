// Carries colours and materials from the operands of an operation to its result.
import { pointAt, type Vector } from '../../../base/vectors.js';
import { type Mesh, nearestWeights } from '../../../mesh/index.js';
import type { MayMerge } from '../../../spatial/index.js';
import { checkPart, checkPartList, checkResult } from '../checks.js';
import type { Appearance, Color, Material, Part } from '../model.js';
import { appearanceOf, areLinear, NO_MATERIAL, Palette } from './build.js';
import { colorAt, toSrgb } from './color.js';

/**
 * Each triangle gets the material of its source face, and colours interpolated on that face.
 * One whose operand has no appearance gets the material `inside`, if given. Undefined if no operand has an appearance.
 */
export function transferAppearance(
  result: Mesh,
  operands: readonly Part[],
  inside?: Material,
): Appearance | undefined {
  checkResult(result, 'transferAppearance');
  checkPartList(operands, 'transferAppearance');
  const appearances = operands.map(({ appearance }) => appearance);
  if (!appearances.some(Boolean)) return undefined;
  const palette = new Palette();
  const sources = operands.map((operand) => new SourceFaces(operand, palette));
  const { positions, indices, sourceOperand, sourceFace } = result;
  const plain = palette.indexOf(inside);
  const faceMaterials = Int32Array.from(sourceFace, (face, t) =>
    appearances[sourceOperand[t]] ? sources[sourceOperand[t]].material(face) : plain,
  );
  const linear = areLinear(appearances);
  const colors = new Float32Array(
    appearances.some((one) => one?.colors) ? 4 * indices.length : 0,
  ).fill(NaN);
  for (let corner = 0; 4 * corner < colors.length; corner++) {
    const t = Math.floor(corner / 3);
    const color = sources[sourceOperand[t]]?.color(
      sourceFace[t],
      pointAt(positions, indices[corner]),
    );
    const isForeign = appearances[sourceOperand[t]]?.linear && !linear;
    if (color) colors.set(isForeign ? toSrgb(color) : color, 4 * corner);
  }
  const lost = appearances.flatMap((one) => one?.lost ?? []);
  return appearanceOf({ materials: palette.materials, faceMaterials, colors, linear, lost })
    .appearance;
}

/** The material of a part, if all its faces have the same. The inside of such a part is of it too. */
export function soleMaterial(part: Part): Material | undefined {
  checkPart(part, 'soleMaterial');
  const { materials = [], faceMaterials } = part.appearance ?? {};
  return materials.length === 1 && !faceMaterials?.includes(NO_MATERIAL) ? materials[0] : undefined;
}

/**
 * For the option `mayMerge`: lets faces merge only if they have one material and one flat colour. Undefined if
 * all do.
 */
export function sameAppearance(operands: readonly Part[]): MayMerge | undefined {
  checkPartList(operands, 'sameAppearance');
  if (!operands.some(({ appearance }) => appearance?.faceMaterials || appearance?.colors))
    return undefined;
  const palette = new Palette();
  const sources = operands.map((operand) => new SourceFaces(operand, palette));
  return (operandA, faceA, operandB, faceB) => {
    if (operandA === operandB && faceA === faceB) return true;
    const [a, b] = [sources[operandA], sources[operandB]];
    if (a?.material(faceA) !== b?.material(faceB)) return false;
    const flat = a?.flatColor(faceA);
    return flat !== undefined && flat === b?.flatColor(faceB);
  };
}

/** The faces of an operand, by number. */
class SourceFaces {
  private readonly materials: number[];
  /** The first corner of each face, unless all are triangles. */
  private readonly starts?: Uint32Array;

  constructor(
    private readonly part: Part,
    palette: Palette,
  ) {
    this.materials = part.appearance?.materials.map((material) => palette.indexOf(material)) ?? [];
    let end = 0;
    this.starts = part.faceSizes?.map((size) => {
      end += size;
      return end - size;
    });
  }

  material(face: number): number {
    return (
      this.materials[this.part.appearance?.faceMaterials?.[face] ?? NO_MATERIAL] ?? NO_MATERIAL
    );
  }

  /** A key for the colour that all the corners of a face have, or lack. */
  flatColor(face: number): string | undefined {
    const { colors, linear = false } = this.part.appearance ?? {};
    const keys = this.corners(face).map((corner) => colorAt(colors, corner)?.join() ?? '');
    return keys.every((key) => key === keys[0]) ? keys[0] && `${linear} ${keys[0]}` : undefined;
  }

  /** Interpolates in the triangle of the face's fan that is nearest to the point. */
  color(face: number, point: Vector): Color | undefined {
    const { positions, indices, appearance } = this.part;
    const corners = this.corners(face);
    const colors = corners.map((corner) => colorAt(appearance?.colors, corner));
    if (!colors.every((color) => color !== undefined)) return undefined;
    const points = corners.map((corner) => pointAt(positions, indices[corner]));
    let [nearest, best] = [Infinity, colors[0]];
    for (let i = 2; i < corners.length; i++) {
      const [[, v, w], distance] = nearestWeights(point, [points[0], points[i - 1], points[i]]);
      if (distance >= nearest) continue;
      nearest = distance;
      best = colors[0].map(
        (a, k) => a + v * (colors[i - 1][k] - a) + w * (colors[i][k] - a),
      ) as Color;
    }
    return best;
  }

  private corners(face: number): number[] {
    const start = this.starts?.[face] ?? 3 * face;
    const { faceSizes } = this.part;
    return Array.from({ length: faceSizes ? (faceSizes[face] ?? 0) : 3 }, (_, k) => start + k);
  }
}
