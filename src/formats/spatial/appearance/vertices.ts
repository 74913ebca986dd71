// For the formats that keep colours at vertices, or have no materials.
import type { Color, Material, Part } from '../model.js';
import { facesOf } from '../parts.js';
import { NO_MATERIAL } from './build.js';
import { colorAt, toLinear, toSrgb } from './color.js';

/** The material of a face, if it has one. */
export function materialOf({ appearance }: Part, face: number): Material | undefined {
  return appearance?.materials[appearance.faceMaterials?.[face] ?? NO_MATERIAL];
}

/** The colour of a corner in sRGB, without that of its material. */
export function ownColor({ appearance }: Part, corner: number): Color | undefined {
  const color = colorAt(appearance?.colors, corner);
  return color && appearance?.linear ? toSrgb(color) : color;
}

/** The colour that a corner shows: its own, times its material's in linear light. */
export function shownColor(part: Part, face: number, corner: number): Color | undefined {
  const [own, base] = [ownColor(part, corner), materialOf(part, face)?.color];
  if (!own || !base) return own ?? base;
  const tint = toLinear(base);
  return toSrgb(toLinear(own).map((value, k) => value * tint[k]) as Color);
}

/** The mesh with a colour for each vertex. A vertex is repeated for each colour that it has. */
export function withVertexColors(
  part: Part,
  colorOf: (face: number, corner: number) => Color,
): [mesh: Part, colors: Color[]] {
  const copies: number[][] = Array.from({ length: part.positions.length / 3 }, () => []);
  const [colors, originals]: [Color[], number[]] = [[], []];
  const indices = new Uint32Array(part.indices.length);
  let [face, corner] = [0, 0];
  for (const vertices of facesOf(part)) {
    for (const vertex of vertices) {
      const color = colorOf(face, corner);
      let copy = copies[vertex].find((other) => areAlike(colors[other], color));
      if (copy === undefined) {
        copy = colors.push(color) - 1;
        copies[vertex].push(copy);
        originals.push(vertex);
      }
      indices[corner++] = copy;
    }
    face++;
  }
  const positions = new Float64Array(3 * originals.length).map(
    (_, at) => part.positions[3 * originals[Math.floor(at / 3)] + (at % 3)],
  );
  return [{ ...part, positions, indices }, colors];
}

/** Two faces interpolate the same point of their edge alike, but for roundoff. No eye or format tells. */
function areAlike(a: Color, b: Color): boolean {
  return a.every((value, k) => Math.abs(value - b[k]) < 2 ** -14);
}
