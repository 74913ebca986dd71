// Writes Wavefront OBJ, with colours after the coordinates and materials in a file beside it.
import type { Target } from '../support/format.js';
import { encodeLines, plainName } from '../support/output.js';
import { stemOf } from '../support/source.js';
import { Palette } from './appearance/build.js';
import { GREY, WHITE } from './appearance/color.js';
import { materialOf, ownColor, withVertexColors } from './appearance/vertices.js';
import type { Color, Material, Part } from './model.js';
import { materialNames, rgbText, writeMtl } from './mtl.js';
import { faceCount, facesOf, vertexLines } from './parts.js';

/** A `usemtl` holds until the next, so among faces with materials the others need one too. */
const PLAIN: Material = { name: 'default' };

/** A named object for each part. */
export function writeObj(parts: readonly Part[], target: Target): Uint8Array {
  if (!parts.some(({ appearance }) => appearance?.faceMaterials))
    return encodeLines(objLines(parts, []));
  const palette = new Palette();
  const indices = parts.map((part) => {
    const own = new Map(part.appearance?.materials.map((one) => [one, palette.indexOf(one)]));
    return Array.from({ length: faceCount(part) }, (_, face) => {
      const material = materialOf(part, face) ?? PLAIN;
      return own.get(material) ?? palette.indexOf(material);
    });
  });
  const names = materialNames(palette.materials);
  const library = `${plainName(stemOf(target.name)).replace(/\s/g, '_')}.mtl`;
  target.addSibling(library, writeMtl(palette.materials, names));
  return encodeLines(
    objLines(parts, [`mtllib ${library}`], (part, face) => names[indices[part][face]]),
  );
}

function* objLines(
  parts: readonly Part[],
  head: string[],
  materialName?: (part: number, face: number) => string,
): Generator<string> {
  yield* ['# Wavefront OBJ written by corefine', ...head];
  const hasColors = parts.some(({ appearance }) => appearance?.colors);
  let first = 1;
  for (const [i, given] of parts.entries()) {
    const [part, colors] = hasColors ? withColors(given) : [given];
    yield `o ${plainName(part.name)}`;
    let [vertex, face, current]: [number, number, string?] = [0, 0];
    for (const line of vertexLines(part))
      yield colors ? `v ${line} ${rgbText(colors[vertex++])}` : `v ${line}`;
    for (const corners of facesOf(part)) {
      const name = materialName?.(i, face++);
      if (name !== current) yield `usemtl ${name}`;
      current = name;
      yield `f ${corners.map((v) => first + v).join(' ')}`;
    }
    first += part.positions.length / 3;
  }
}

/** Readers want a colour at every vertex or at none. White leaves a material as it is. */
function withColors(part: Part): [Part, Color[]] {
  return withVertexColors(
    part,
    (face, corner) => ownColor(part, corner) ?? (materialOf(part, face) ? WHITE : GREY),
  );
}
