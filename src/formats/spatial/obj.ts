// Wavefront OBJ: vertices and faces. A part is an object (`o`), or a group (`g`) if there is none.
import { describeValue } from '../../base/errors.js';
import { encodeLines, plainName } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { Faces, Vertices } from './builder.js';
import type { Part } from './model.js';
import { facesOf, vertexLines } from './parts.js';

/** The statements that say nothing about a surface's shape. */
const IGNORED = new Set(
  `vt vn vp vc p l s mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj
  ctech stech cstype deg bmat step curv curv2 parm trim hole scrv sp end con`.split(/\s+/),
);

/** The parts that have faces. Statements of the same name make one part. */
export function readObj(source: Source): Part[] {
  const text = source.text();
  const scanner = new Scanner(source, text.includes('\\') ? joinContinuedLines(text) : text, '/');
  const divider = /^[ \t]*o[ \t]+\S/im.test(text) ? 'o' : 'g';
  const vertices = new Vertices();
  let faces = new Faces();
  const named = new Map([[source.stem, faces]]);
  let needed = 0;
  for (let keyword = scanner.keyword(); keyword; keyword = scanner.keyword()) {
    if (keyword === 'v') vertices.add(scanner.number(), scanner.number(), scanner.number());
    else if (keyword === 'f' || keyword === 'fo')
      needed = Math.max(needed, readFace(scanner, faces, vertices.count));
    else if (keyword === divider) {
      const name = scanner.restOfLine() || source.stem;
      faces = named.get(name) ?? new Faces();
      named.set(name, faces);
    } else if (keyword !== 'o' && keyword !== 'g') passStatement(scanner, keyword);
    scanner.skipLine();
  }
  if (needed > vertices.count) {
    source.fail(`is malformed: a face uses vertex ${needed}, but there are ${vertices.count}`);
  }
  const used = [...named].filter(([, { count }]) => count > 0);
  if (used.length === 0) return [vertices.whole(source.stem, faces)];
  return used.map(([name, own]) => vertices.cutOut(name, own));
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

/** A named object for each part. */
export function writeObj(parts: readonly Part[]): Uint8Array {
  return encodeLines(objLines(parts));
}

function* objLines(parts: readonly Part[]): Generator<string> {
  yield '# Wavefront OBJ written by corefine';
  let first = 1;
  for (const part of parts) {
    yield `o ${plainName(part.name)}`;
    for (const line of vertexLines(part)) yield `v ${line}`;
    for (const corners of facesOf(part)) yield `f ${corners.map((v) => first + v).join(' ')}`;
    first += part.positions.length / 3;
  }
}
