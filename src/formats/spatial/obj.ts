// Wavefront OBJ: vertices, faces and materials. A part is an object (`o`), or a group (`g`) if there is none.
import { describeValue } from '../../base/errors.js';
import { parseDecimal, Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { appearanceOf, cornerColors, NO_MATERIAL, Palette } from './appearance/build.js';
import { clamped } from './appearance/color.js';
import { Faces, Vertices } from './builder.js';
import type { Part } from './model.js';
import { MaterialLibrary } from './mtl.js';

/** The statements that say nothing about a surface's shape. */
const IGNORED = new Set(
  `vt vn vp vc p l s mg maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj
  ctech stech cstype deg bmat step curv curv2 parm trim hole scrv sp end con`.split(/\s+/),
);

/** The faces of one name, and the material of each. */
interface Group {
  faces: Faces;
  materials: number[];
}

/** The parts that have faces. Statements of the same name make one part. */
export function readObj(source: Source): Part[] {
  const text = source.text();
  const scanner = new Scanner(source, text.includes('\\') ? joinContinuedLines(text) : text, '/');
  const file = new ObjFile(scanner, /^[ \t]*o[ \t]+\S/im.test(text) ? 'o' : 'g');
  for (let keyword = scanner.keyword(); keyword; keyword = scanner.keyword()) {
    file.readStatement(keyword);
    scanner.skipLine();
  }
  return file.parts();
}

class ObjFile {
  private readonly vertices = new Vertices();
  /** Four numbers for each vertex up to the last that has a colour. */
  private readonly colors: number[] = [];
  private readonly groups = new Map<string, Group>();
  private readonly library: MaterialLibrary;
  /** The materials by name: they may be defined after they are used. */
  private readonly used = new Palette();
  private group: Group;
  private material = NO_MATERIAL;
  private highestVertex = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly divider: string,
  ) {
    this.library = new MaterialLibrary(scanner.source);
    this.group = this.groupNamed('');
  }

  readStatement(keyword: string): void {
    const { scanner } = this;
    if (keyword === 'v') this.readVertex();
    else if (keyword === 'f' || keyword === 'fo') {
      const highest = readFace(scanner, this.group.faces, this.vertices.count);
      this.highestVertex = Math.max(this.highestVertex, highest);
      this.group.materials.push(this.material);
    } else if (keyword === this.divider) this.group = this.groupNamed(scanner.restOfLine());
    else if (keyword === 'mtllib') this.library.load(uncommented(scanner.restOfLine()));
    else if (keyword === 'usemtl') {
      const name = uncommented(scanner.restOfLine());
      this.material = this.used.indexOf(/^(\(null\))?$/.test(name) ? undefined : { name });
    } else if (keyword !== 'o' && keyword !== 'g') passStatement(scanner, keyword);
  }

  parts(): Part[] {
    const { vertices, library, highestVertex } = this;
    const { source } = this.scanner;
    if (highestVertex > vertices.count) {
      source.fail(
        `is malformed: a face uses vertex ${highestVertex}, but there are ${vertices.count}`,
      );
    }
    const groups = [...this.groups].filter(([, { faces }]) => faces.count > 0);
    if (groups.length === 0) return [vertices.whole(source.stem, new Faces())];
    const materials = this.used.materials.map(({ name = '' }) => library.named(name));
    const colors = this.vertexColors();
    return groups.map(([name, group]) => ({
      ...vertices.cutOut(name, group.faces),
      ...appearanceOf({
        materials,
        faceMaterials: Int32Array.from(group.materials),
        colors: colors && cornerColors(colors, group.faces.arrays().indices),
        lost: library.lost,
      }),
    }));
  }

  private groupNamed(given: string): Group {
    const name = given || this.scanner.source.stem;
    const group = this.groups.get(name) ?? { faces: new Faces(), materials: [] };
    this.groups.set(name, group);
    return group;
  }

  /** Three more numbers are a colour, and one is a weight. */
  private readVertex(): void {
    const { scanner, colors } = this;
    const vertex = this.vertices.add(scanner.number(), scanner.number(), scanner.number());
    if (!scanner.moreOnLine()) return;
    const rgb = [scanner.word(), scanner.word(), scanner.word()].map(parseDecimal);
    if (!rgb.every((value) => value >= 0)) return;
    while (colors.length < 4 * vertex) colors.push(NaN);
    colors.push(...rgb, 0);
  }

  /** Some programs write colours from 0 to 255. */
  private vertexColors(): number[] | undefined {
    const one = this.colors.some((value) => value >= 2) ? 255 : 1;
    const colors = this.colors.map((value, at) => (at % 4 === 3 ? 1 : clamped(value / one)));
    return colors.length > 0 ? colors : undefined;
  }
}

function uncommented(text: string): string {
  return text.replace(/\s+#.*/, '');
}

/** A backslash continues a face or a vertex. The line ends move behind it, to keep line numbers. */
function joinContinuedLines(text: string): string {
  return text.replace(/^[ \t]*[vfpl][tnp]?[ \t](?:.*\\[ \t]*(?:\r\n|\r|\n))+.*/gim, (statement) => {
    const pieces = statement.split(/\\[ \t]*(?:\r\n|\r|\n)/);
    return pieces.join(' ') + '\n'.repeat(pieces.length - 1);
  });
}

/** Gives the highest vertex number that the face uses, which may be yet to come. */
function readFace(scanner: Scanner, faces: Faces, vertexCount: number): number {
  let highest = 0;
  while (scanner.moreOnLine()) {
    const written = scanner.number('a vertex number');
    const number = written < 0 ? vertexCount + 1 + written : written;
    if (!Number.isInteger(number) || number < 1) {
      scanner.unexpected(`a vertex number from 1 to ${vertexCount}`);
    }
    highest = Math.max(highest, number);
    faces.addCorner(number - 1);
    while (scanner.text[scanner.at] === '/') {
      scanner.at++;
      if (/[-\d]/.test(scanner.text.charAt(scanner.at))) scanner.word();
    }
  }
  if (!faces.close()) scanner.fail('has a face of fewer than three vertices');
  return highest;
}

function passStatement(scanner: Scanner, keyword: string): void {
  if (IGNORED.has(keyword)) return;
  const { source } = scanner;
  if (keyword === 'surf')
    source.unsupported('has free-form surfaces', 'Export it as a polygon mesh');
  if (!/^[a-z_]+$/.test(keyword)) scanner.unexpected('a statement such as "v" or "f"');
  if (source.context.warnings.size < 10) {
    source.warn(`has the unknown statement ${describeValue(keyword)}, which was skipped`);
  }
}
