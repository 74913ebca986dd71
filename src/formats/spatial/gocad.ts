// GOCAD ASCII: each TSurf is a part. A Model3d file is a list of names followed by its TSurfs.
import { describeValue } from '../../base/errors.js';
import { encodeLines, plainName } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { reconcileAxes } from './axes.js';
import { Faces, Vertices } from './builder.js';
import type { Axes, Part } from './model.js';
import { facesOf, vertexLines } from './parts.js';
import { ModelTopology, type Surface } from './regions.js';

const UNIT_SPELLINGS: readonly [RegExp, string][] = [
  [/^met(er|re)s?$/, 'm'],
  [/^(feet|foot)$/, 'ft'],
];

/** The surfaces of a file, with z as the first of them has it. */
export function readGocad(source: Source): Part[] {
  // Files that lack a last line end, and were joined, have "ENDGOCAD".
  const scanner = new Scanner(source, source.text().replaceAll('ENDGOCAD', 'END GOCAD'));
  const objects: GocadObject[] = [];
  for (let keyword = scanner.keyword(); keyword; keyword = scanner.keyword()) {
    if (keyword === 'gocad') objects.push(new GocadObject(scanner));
    else if (keyword === 'end_members' || keyword === 'end') continue;
    else scanner.unexpected('"GOCAD"');
  }
  const surfaces = objects.map((object) => (object.type === 'tsurf' ? [object.surface()] : []));
  const parts = surfaces.flat().map(({ part }) => part);
  const announced = objects.reduce((sum, object) => sum + object.announced, 0);
  if (parts.length < announced)
    source.cutOff(`it lists ${announced} surfaces, and has ${parts.length}`);
  const other = objects.find(({ type }) => !/^(tsurf|model3d|\w*group)$/.test(type));
  if (other && parts.length === 0) {
    source.unsupported(`holds a GOCAD ${describeValue(other.type)}`, 'Export surfaces as TSurf');
  }
  if (other) source.warn(`holds a GOCAD ${describeValue(other.type)}, which was left out`);
  for (const [i, { type, topology }] of objects.entries()) {
    if (type === 'model3d')
      topology.label(source, surfaces.slice(i).flat().slice(0, objects[i].announced));
  }
  return reconcileAxes(parts, (remark) => source.context.warnings.add(remark));
}

/** What stands between `GOCAD` and `END`. */
class GocadObject {
  readonly type: string;
  /** How many surfaces a Model3d says will follow it. */
  announced = 0;
  readonly topology = new ModelTopology();
  private readonly patchStarts: number[] = [];
  private name = '';
  private readonly axes: Axes = {};
  private readonly vertices = new Vertices();
  private readonly faces = new Faces();
  private readonly indexOfId = new Map<number, number>();

  constructor(private readonly scanner: Scanner) {
    this.type = scanner.word().toLowerCase();
    scanner.skipLine();
    for (
      let word = scanner.keyword();
      word !== 'end' && word !== 'begin_members';
      word = scanner.keyword()
    ) {
      if (word === '' || word === 'gocad') scanner.unexpected('"END"');
      const isRead =
        (this.type === 'tsurf' && this.readGeometry(word)) ||
        (this.type === 'model3d' && this.topology.read(word, scanner));
      if (!isRead) this.readDescription(word);
      scanner.skipLine();
    }
  }

  surface(): Surface {
    const part = this.vertices.whole(this.name || this.scanner.source.stem, this.faces);
    if (Object.keys(this.axes).length > 0) part.axes = this.axes;
    return { part, patchStarts: this.patchStarts };
  }

  private readGeometry(keyword: string): boolean {
    const { scanner } = this;
    if (keyword === 'trgl') this.faces.addTriangle(this.vertex(), this.vertex(), this.vertex());
    else if (keyword === 'tface') this.patchStarts.push(this.faces.count);
    else if (keyword === 'vrtx' || keyword === 'pvrtx') {
      const id = scanner.count('a vertex id');
      this.indexOfId.set(
        id,
        this.vertices.add(scanner.number(), scanner.number(), scanner.number()),
      );
    } else if (keyword === 'atom' || keyword === 'patom') {
      this.indexOfId.set(scanner.count('a vertex id'), this.vertex());
    } else if (/^(trgl|p?vrtx|p?atom)/.test(keyword)) scanner.unexpected('a keyword and a space');
    else return false;
    return true;
  }

  private vertex(): number {
    const index = this.indexOfId.get(this.scanner.count('a vertex id'));
    return index ?? this.scanner.unexpected('the id of an earlier vertex');
  }

  private readDescription(keyword: string): void {
    const { scanner, axes } = this;
    if (keyword === 'zpositive') {
      const way = scanner.word().toLowerCase().replaceAll('"', '');
      if (way !== 'depth' && way !== 'elevation') scanner.unexpected('Depth or Elevation');
      axes.zPositive = way === 'depth' ? 'Depth' : 'Elevation';
      return;
    }
    const line = `${keyword} ${scanner.restOfLine()}`;
    if (keyword === 'tsurf') this.announced++;
    else if (keyword === 'axis_unit')
      axes.units = line
        .match(/[^\s"]+/g)
        ?.slice(1, 4)
        .map(unitNamed);
    else if (keyword === 'hdr') this.readName(line.slice(4));
    else if (/^\w*header\b/.test(line) && (line.includes('{') || scanner.accept('{'))) {
      const block = this.readBlock(
        line.slice(line.includes('{') ? line.indexOf('{') + 1 : line.length),
      );
      if (line.startsWith('header')) this.readName(block);
    }
  }

  /** The text up to the closing brace. */
  private readBlock(firstLine: string): string {
    const { scanner } = this;
    if (firstLine.endsWith('}')) return firstLine.slice(0, -1);
    const closing = /\}[ \t]*$/gm;
    const from = scanner.at;
    closing.lastIndex = from;
    scanner.at =
      closing.exec(scanner.text)?.index ?? scanner.source.cutOff('a "{" is never closed');
    return firstLine + scanner.text.slice(from, scanner.at);
  }

  private readName(header: string): void {
    this.name = /^[ \t*]*name[ \t]*:(.*)/im.exec(header)?.[1].trim() ?? this.name;
  }
}

function unitNamed(word: string): string {
  const name = word.toLowerCase();
  return UNIT_SPELLINGS.find(([spelling]) => spelling.test(name))?.[1] ?? name;
}

/** A TSurf for each part. */
export function writeTSurf(parts: readonly Part[]): Uint8Array {
  return encodeLines(tsurfLines(parts));
}

function* tsurfLines(parts: readonly Part[]): Generator<string> {
  for (const part of parts) {
    yield `GOCAD TSurf 1\nHEADER {\nname:${plainName(part.name)}\n}`;
    if (part.axes?.units || part.axes?.zPositive) yield* systemLines(part.axes);
    yield 'TFACE';
    let id = 1;
    for (const line of vertexLines(part)) yield `VRTX ${id++} ${line}`;
    for (const [a, b, c] of facesOf(part)) yield `TRGL ${a + 1} ${b + 1} ${c + 1}`;
    yield 'END';
  }
}

function* systemLines({ units, zPositive }: Axes): Generator<string> {
  yield 'GOCAD_ORIGINAL_COORDINATE_SYSTEM\nNAME Default\nAXIS_NAME "X" "Y" "Z"';
  if (units) yield `AXIS_UNIT ${units.map((unit) => `"${plainName(unit)}"`).join(' ')}`;
  if (zPositive) yield `ZPOSITIVE ${plainName(zPositive)}`;
  yield 'END_ORIGINAL_COORDINATE_SYSTEM';
}
