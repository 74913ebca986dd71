// Writes 3MF, in millimetres. Named materials are base materials, and other colours a colour group.
import { zipSync } from 'fflate';
import { encodeLines, escapeXml } from '../../support/output.js';
import { GREY, toHex } from '../appearance/color.js';
import { materialOf, ownColor, shownColor } from '../appearance/vertices.js';
import type { Part } from '../model.js';
import { NAMESPACES, ROOT } from './model.js';

const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const CONTENT_TYPES = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;
const RELATIONS = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${ROOT}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

/** A named object for each part, in millimetres. The date is fixed: equal input, equal bytes. */
export function write3mf(parts: readonly Part[]): Uint8Array {
  const files = {
    '[Content_Types].xml': encodeLines([XML, CONTENT_TYPES]),
    '_rels/.rels': encodeLines([XML, RELATIONS]),
    [ROOT]: encodeLines(modelLines(parts.filter(({ indices }) => indices.length > 0))),
  };
  return zipSync(files, { level: 3, mtime: new Date(2000, 0) });
}

function* modelLines(parts: readonly Part[]): Generator<string> {
  const groups = new Groups(parts.length + 1);
  const properties = parts.map((part) => groups.propertiesOf(part));
  const extension = groups.colors.size > 0 ? ` xmlns:m="${NAMESPACES.material}"` : '';
  yield XML;
  yield `<model unit="millimeter" xmlns="${NAMESPACES.core}"${extension}>`;
  yield '<metadata name="Application">corefine</metadata>\n<resources>';
  yield* groups.lines();
  for (const [i, part] of parts.entries()) yield* objectLines(i + 1, part, properties[i]);
  yield '</resources>\n<build>';
  yield* parts.map((_, i) => `<item objectid="${i + 1}"/>`);
  yield '</build>\n</model>';
}

/** A triangle's group, and its index in it for all corners or for each. */
type Property = [group: number, ...indices: number[]];

/** An object whose triangles have properties must have one itself. */
function* objectLines(
  id: number,
  { name, positions: xyz, indices }: Part,
  properties: Property[],
): Generator<string> {
  const own =
    properties.length > 0 ? ` pid="${properties[0][0]}" pindex="${properties[0][1]}"` : '';
  yield `<object id="${id}" type="model" name="${escapeXml(name)}"${own}><mesh><vertices>`;
  for (let at = 0; at < xyz.length; at += 3) {
    yield `<vertex x="${xyz[at]}" y="${xyz[at + 1]}" z="${xyz[at + 2]}"/>`;
  }
  yield '</vertices><triangles>';
  for (let at = 0; at < indices.length; at += 3) {
    const property =
      properties[at / 3]?.map((value, k) => ` p${k || 'id'}="${value}"`).join('') ?? '';
    yield `<triangle v1="${indices[at]}" v2="${indices[at + 1]}" v3="${indices[at + 2]}"${property}/>`;
  }
  yield '</triangles></mesh></object>';
}

/** The elements of the two groups, each with its index. Their ids follow those of the objects. */
class Groups {
  readonly colors = new Map<string, number>();
  private readonly bases = new Map<string, number>();

  constructor(private readonly firstId: number) {}

  /** One for each triangle, or none if the part is plain. */
  propertiesOf(part: Part): Property[] {
    if (!part.appearance?.faceMaterials && !part.appearance?.colors) return [];
    return Array.from({ length: part.indices.length / 3 }, (_, face): Property => {
      const { name, color = GREY } = materialOf(part, face) ?? {};
      if (name && !ownColor(part, 3 * face)) {
        return [
          this.firstId,
          indexIn(this.bases, `<base name="${escapeXml(name)}" displaycolor="${toHex(color)}"/>`),
        ];
      }
      const indices = [0, 1, 2].map((k) =>
        indexIn(
          this.colors,
          `<m:color color="${toHex(shownColor(part, face, 3 * face + k) ?? GREY)}"/>`,
        ),
      );
      return [this.firstId + 1, ...(new Set(indices).size > 1 ? indices : [indices[0]])];
    });
  }

  *lines(): Generator<string> {
    const { bases, colors, firstId } = this;
    if (bases.size > 0)
      yield* [`<basematerials id="${firstId}">`, ...bases.keys(), '</basematerials>'];
    if (colors.size > 0)
      yield* [`<m:colorgroup id="${firstId + 1}">`, ...colors.keys(), '</m:colorgroup>'];
  }
}

function indexIn(group: Map<string, number>, element: string): number {
  const index = group.get(element) ?? group.size;
  group.set(element, index);
  return index;
}
