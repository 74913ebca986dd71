// The colours of 3MF: base materials, and the groups of its materials extension.
import type { Attributes } from '../../support/xml.js';
import { appearanceOf, NO_MATERIAL, Palette } from '../appearance/build.js';
import { fromHex, GREY, toLinear, toSrgb } from '../appearance/color.js';
import type { Color, Material, Part } from '../model.js';

/** A base material, a colour, or nothing for a point of a texture. */
type Property = Material | undefined;

const GROUPS = [
  'basematerials',
  'colorgroup',
  'texture2dgroup',
  'compositematerials',
  'multiproperties',
];

/** The property groups of one model part. */
export class Properties {
  /** What was not read, in words. */
  readonly lost = new Set<string>();
  private readonly groups = new Map<string | undefined, Property[]>();
  private group: Property[] = [];
  private attributes: Attributes = {};

  constructor(private readonly fileName: string) {}

  /** Takes an element, if it is a group or one of its members. */
  visit(name: string, at: Attributes, parent = ''): void {
    if (GROUPS.includes(name)) {
      [this.group, this.attributes] = [[], at];
      this.groups.set(at.id, this.group);
      if (name === 'texture2dgroup') this.lost.add(`the textures of ${this.fileName}`);
    } else if (name === 'base')
      this.group.push({ name: at.name ?? '', color: fromHex(at.displaycolor) });
    else if (name === 'color' && parent === 'colorgroup')
      this.group.push({ color: fromHex(at.color) });
    else if (name === 'composite') this.group.push(this.mixture(at));
    else if (name === 'multi') this.group.push(this.layered(at));
  }

  at(group: string | undefined, index: string | undefined): Property {
    return this.groups.get(group)?.[Number(index)];
  }

  /** Base materials in proportions. */
  private mixture({ values }: Attributes): Property {
    const { matid, matindices } = this.attributes;
    const shares = words(values).map(Number);
    let [color, total] = [GREY, 0];
    for (const [i, index] of words(matindices).entries()) {
      if (!(shares[i] > 0)) continue;
      total += shares[i];
      color = mixed(color, this.at(matid, index)?.color ?? GREY, shares[i] / total);
    }
    return { color };
  }

  /** Each layer is laid over those before it, or multiplies them. */
  private layered({ pindices }: Attributes): Property {
    const { pids, blendmethods } = this.attributes;
    const [first, ...layers] = words(pids).map((group, i) =>
      this.at(group, words(pindices)[i] ?? '0'),
    );
    const color = layers.reduce((below, layer, i) => {
      if (!layer?.color) return below;
      const [r, g, b, opacity] = layer.color;
      if (words(blendmethods)[i] !== 'multiply') return mixed(below, [r, g, b, 1], opacity);
      const tint = toLinear(layer.color);
      return toSrgb(toLinear(below).map((value, k) => value * tint[k]) as Color);
    }, first?.color ?? GREY);
    return { ...first, color };
  }
}

function words(text = ''): string[] {
  return text.match(/\S+/g) ?? [];
}

function mixed(from: Color, to: Color, share: number): Color {
  const target = toLinear(to);
  return toSrgb(toLinear(from).map((value, k) => value + share * (target[k] - value)) as Color);
}

/** Collects the properties of a mesh's triangles. */
export class TriangleProperties {
  /** The group and the three indices of each triangle that has any. */
  private readonly triangles = new Map<number, (string | undefined)[]>();

  constructor(
    private readonly properties: Properties,
    private readonly object: Attributes,
  ) {}

  add(triangle: number, { pid, p1, p2, p3 }: Attributes): void {
    const { object } = this;
    if (p1 !== undefined) this.triangles.set(triangle, [pid ?? object.pid, p1, p2 ?? p1, p3 ?? p1]);
  }

  /** A triangle of one colour gets a material, and one with a gradient gets colours at its corners. */
  appearance(count: number): Pick<Part, 'appearance'> {
    const { properties, object } = this;
    const palette = new Palette();
    const faceMaterials = new Int32Array(count).fill(
      palette.indexOf(properties.at(object.pid, object.pindex)),
    );
    let colors: Float32Array | undefined;
    for (const [triangle, [group, ...indices]] of this.triangles) {
      const corners = indices.map((index) => properties.at(group, index));
      const isFlat = corners[0]?.name !== undefined || corners.every((one) => one === corners[0]);
      faceMaterials[triangle] = isFlat ? palette.indexOf(corners[0]) : NO_MATERIAL;
      if (isFlat) continue;
      colors ??= new Float32Array(12 * count).fill(NaN);
      colors.set(
        corners.flatMap((one) => one?.color ?? GREY),
        12 * triangle,
      );
    }
    return appearanceOf({
      materials: palette.materials,
      faceMaterials,
      colors,
      lost: [...properties.lost],
    });
  }
}
