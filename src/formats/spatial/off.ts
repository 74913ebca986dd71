// Geomview's OFF, with its prefixes: colours, normals and texture coordinates are passed over.

import { encodeLines } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { appearanceOf } from './appearance/build.js';
import { Faces, Vertices } from './builder.js';
import type { Part } from './model.js';
import { faceCount, facesOf, joinParts, vertexLines } from './parts.js';

/** The keyword is optional, and the counts may follow it without a space. `N` is not `n`. */
const KEYWORD = /(?:ST|st)?([Cc]?)N?(4?)(n?)[Oo][Ff]{2}/y;

/** The one mesh of a file. Faces of one or two corners are points and lines, and are dropped. */
export function readOff(source: Source): Part {
  const scanner = new Scanner(source);
  let [homogeneous, hasColors] = readKeyword(scanner);
  const vertexCount = nextCount(scanner, 'the number of vertices');
  const count = nextCount(scanner, 'the number of faces');
  if (scanner.moreOnLine()) scanner.count('the number of edges');
  const [vertices, faces] = [new Vertices(), new Faces()];
  for (let i = 0; i < vertexCount; i++) {
    scanner.more();
    const [x, y, z] = [scanner.number(), scanner.number(), scanner.number()];
    const w = homogeneous ? scanner.number() : 1;
    vertices.add(x / w, y / w, z / w);
    scanner.skipLine();
  }
  const aFace = `one of its ${count} faces`;
  for (let i = 0; i < count; i++) {
    for (let left = nextCount(scanner, aFace); left > 0; left--) {
      const vertex = nextCount(scanner, 'a vertex number');
      if (vertex >= vertexCount) scanner.unexpected(`a vertex number below ${vertexCount}`);
      faces.addCorner(vertex);
    }
    faces.close();
    hasColors ||= scanner.moreOnLine();
    scanner.skipLine();
  }
  if (scanner.keyword()) scanner.fail(`comes after the ${count} faces that the header declares`);
  const lost = hasColors ? [`the colours of ${source.name}`] : [];
  return { ...vertices.whole(source.stem, faces), ...appearanceOf({ lost }) };
}

/** Says whether the vertices have a fourth, homogeneous coordinate, and whether they have colours. */
function readKeyword(scanner: Scanner): [boolean, boolean] {
  scanner.more();
  KEYWORD.lastIndex = scanner.at;
  const [keyword = '', color, four, dimension] = KEYWORD.exec(scanner.text) ?? [];
  scanner.at += keyword.length;
  const { source } = scanner;
  if (scanner.accept('binary')) source.unsupported('is binary OFF', 'Save it as text');
  if (dimension && nextCount(scanner, 'the dimension') !== 3) scanner.unexpected('the dimension 3');
  return [Boolean(four), Boolean(color)];
}

function nextCount(scanner: Scanner, what: string): number {
  scanner.more();
  return scanner.count(what);
}

/** The faces of all the parts, as one mesh. */
export function writeOff(parts: readonly Part[]): Uint8Array {
  return encodeLines(offLines(joinParts(parts)));
}

function* offLines(mesh: Part): Generator<string> {
  yield `OFF\n${mesh.positions.length / 3} ${faceCount(mesh)} 0`;
  yield* vertexLines(mesh);
  for (const corners of facesOf(mesh)) yield `${corners.length} ${corners.join(' ')}`;
}
