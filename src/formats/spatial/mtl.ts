// Wavefront MTL: the materials of an OBJ file.
import { describeValue } from '../../base/errors.js';
import { encodeLines, plainName } from '../support/output.js';
import { parseDecimal } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { clamped, GREY } from './appearance/color.js';
import { fileBelow } from './files.js';
import type { Color, Material } from './model.js';

/** The statements, beside the diffuse colour and the opacity, that are passed on as they are. */
const KEPT = /^(K[ase]|N[si]|Tf|illum|sharpness|P[rmsc]|Pcr|anisor?)([ \t]+[-+.\de]+)+$/i;
const TEXTURE = /^(map_\w+|bump|disp|decal|refl|norm)$/i;

/** The materials of the files that `mtllib` statements name. */
export class MaterialLibrary {
  /** What was not read, in words. */
  readonly lost: string[] = [];
  private readonly materials = new Map<string, Material>();
  private hasFile = false;

  constructor(private readonly source: Source) {}

  /** The statement names one file that has spaces in its name, or several. */
  load(statement: string): void {
    const find = (path: string) =>
      fileBelow(this.source, path) ?? fileBelow(this.source, path.replace(/.*[/\\]/, ''));
    const whole = find(statement.replace(/^"(.*)"$/, '$1'));
    const files = whole ? [whole] : statement.split(/\s+/).map(find);
    for (const file of files) if (file) this.read(file);
    if (files.includes(undefined))
      this.lost.push(`the colours in ${describeValue(statement)}, which was not found`);
  }

  /** A material that no file defines still has its name. Blender's `None` is meant so. */
  named(name: string): Material {
    if (this.hasFile && !this.materials.has(name) && name !== 'None')
      this.lost.push(`the colour of ${describeValue(name)}, which no .mtl file defines`);
    return this.materials.get(name) ?? { name };
  }

  private read(file: Source): void {
    let material: Material = {};
    this.hasFile = true;
    for (const line of file.text().split(/[\r\n]+/)) {
      const statement = line.replace(/(^|\s)#.*/, '').trim();
      const [, keyword, rest] = /^(\S*)\s*(.*)/s.exec(statement) ?? [];
      if (/^newmtl$/i.test(keyword)) {
        material = { name: rest };
        this.materials.set(rest, material);
      } else if (/^(Kd|d|Tr)$/i.test(keyword))
        setColor(file, material, keyword.toLowerCase(), rest);
      else if (KEPT.test(statement)) material.mtl = [...(material.mtl ?? []), statement];
      else if (TEXTURE.test(keyword)) this.lost.push(`the textures of ${this.source.name}`);
    }
  }
}

function setColor(file: Source, material: Material, keyword: string, text: string): void {
  const values = text.split(/\s+/).map((word) => clamped(parseDecimal(word)));
  const color: Color = [...(material.color ?? GREY)];
  const [r, g = r, b = r] = values;
  if (values.some(Number.isNaN))
    file.warn(`has the colour ${describeValue(text)}, which was left out`);
  else if (keyword === 'kd') material.color = [r, g, b, color[3]];
  else material.color = [color[0], color[1], color[2], keyword === 'd' ? r : 1 - r];
}

/** A name for each material, no two alike. */
export function materialNames(materials: readonly Material[]): string[] {
  const taken = new Set<string>();
  return materials.map(({ name }, i) => {
    let unique = plainName(name || `material_${i}`);
    while (taken.has(unique)) unique += `_${i}`;
    taken.add(unique);
    return unique;
  });
}

/** A colour's red, green and blue, with all the digits that single precision has. */
export function rgbText(color: Color): string {
  return color
    .slice(0, 3)
    .map((value) => Number(value.toFixed(6)))
    .join(' ');
}

/** The file that defines some materials. */
export function writeMtl(materials: readonly Material[], names: readonly string[]): Uint8Array {
  const lines = materials.flatMap(({ color, mtl = [] }, i) => [
    `newmtl ${names[i]}`,
    ...(color ? [`Kd ${rgbText(color)}`, `d ${Number(color[3].toFixed(6))}`] : []),
    ...mtl.filter((statement) => KEPT.test(statement)),
  ]);
  return encodeLines(['# Wavefront MTL written by corefine', ...lines]);
}
