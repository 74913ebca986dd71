// STL, binary and ASCII. Normals are not read: the order of the corners gives a facet's front.

import { encodeLines, plainName } from '../support/output.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { Faces, inOrder, Vertices } from './builder.js';
import type { Part } from './model.js';
import { areaNormal, facesOf, joinParts } from './parts.js';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

/** Whether a file is exactly as long as its count of facets says. Its header may say anything. */
export function hasBinaryStlLength({ bytes, view }: Source): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  return bytes.length === HEADER_BYTES + FACET_BYTES * view.getUint32(80, true);
}

/** The triangle soup of a binary file. */
export function readBinaryStl(source: Source): Part {
  const count = facetCount(source);
  const { view } = source;
  const positions = new Float64Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const at = HEADER_BYTES + FACET_BYTES * facet + 12;
    for (let k = 0; k < 9; k++) positions[9 * facet + k] = view.getFloat32(at + 4 * k, true);
  }
  return { name: source.stem, positions, indices: inOrder(3 * count), precision: 'float32' };
}

/** A writer that streams may leave the count at zero, and some pad the file. */
function facetCount(source: Source): number {
  source.need(HEADER_BYTES, 'the header of a binary STL file');
  const declared = source.view.getUint32(80, true);
  source.need(HEADER_BYTES + FACET_BYTES * declared, `the ${declared} triangles that it declares`);
  const rest = source.bytes.subarray(HEADER_BYTES + FACET_BYTES * declared);
  if (rest.length < FACET_BYTES || rest.every((byte) => byte === rest[0])) return declared;
  const held = declared + rest.length / FACET_BYTES;
  if (declared > 0 || !Number.isInteger(held)) {
    source.fail(`declares ${declared} triangles, but has ${rest.length} bytes after them`);
  }
  source.warn(`declares no triangles; the ${held} that it holds were read`);
  return held;
}

/** A part for each `solid` of an ASCII file. */
export function readAsciiStl(source: Source): Part[] {
  const scanner = new Scanner(source);
  const parts: Part[] = [];
  do {
    scanner.expect('solid');
    const name = readName(scanner) || source.stem;
    const [vertices, faces] = [new Vertices(), new Faces()];
    while (scanner.accept('facet')) readFacet(scanner, vertices, faces);
    expectEnd(scanner, 'solid');
    readName(scanner);
    const part = vertices.whole(name, faces);
    parts.push(hasSingleDigits(part) ? { ...part, precision: 'float32' } : part);
  } while (scanner.more());
  return parts;
}

/** STL is single, but text may hold doubles. The first thousand vertices show which. */
function hasSingleDigits({ positions }: Part): boolean {
  const isSingle = (value: number) =>
    Math.fround(value) === value || Number(value.toPrecision(9)) === value;
  return positions.subarray(0, 3000).every(isSingle);
}

/** The rest of the line, unless the whole file is on it. */
function readName(scanner: Scanner): string {
  const from = scanner.at;
  scanner.skipLine();
  const length = scanner.text.slice(from, scanner.at).search(/(?<=\s)(facet\s+normal|endsolid)\b/i);
  if (length >= 0) scanner.at = from + length;
  const name = scanner.text.slice(from, scanner.at).trim();
  if (scanner.accept('color')) scanner.skipLine();
  return name;
}

function readFacet(scanner: Scanner, vertices: Vertices, faces: Faces): void {
  if (scanner.accept('normal')) {
    // A degenerate facet's normal may be "nan" or "-1.#IND00".
    for (let k = 0; k < 3; k++) scanner.word();
    if (!scanner.moreOnLine()) scanner.skipLine();
  }
  scanner.expect('outer');
  scanner.expect('loop');
  while (scanner.accept('vertex')) {
    faces.addCorner(vertices.add(scanner.number(), scanner.number(), scanner.number()));
  }
  expectEnd(scanner, 'loop');
  if (!faces.close()) scanner.fail('ends a facet of fewer than three vertices');
  expectEnd(scanner, 'facet');
}

function expectEnd(scanner: Scanner, what: string): void {
  scanner.expect(scanner.accept('end') ? what : `end${what}`);
}

function unitNormal(xyz: Float64Array, a: number, b: number, c: number): number[] {
  const normal = areaNormal(xyz, a, b, c);
  const length = Math.hypot(normal[0], normal[1], normal[2]) || 1;
  return normal.map((value) => value / length);
}

/** The triangles of all the parts, as one solid. */
export function writeBinaryStl(parts: readonly Part[]): Uint8Array {
  const { positions, indices } = joinParts(parts);
  const bytes = new Uint8Array(HEADER_BYTES + (FACET_BYTES * indices.length) / 3);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('Binary STL written by corefine'.padEnd(80), bytes);
  view.setUint32(80, indices.length / 3, true);
  for (let i = 0, at = HEADER_BYTES; i < indices.length; i += 3, at += FACET_BYTES) {
    const normal = unitNormal(positions, indices[i], indices[i + 1], indices[i + 2]);
    for (let k = 0; k < 3; k++) {
      view.setFloat32(at + 4 * k, normal[k], true);
      for (let corner = 0; corner < 3; corner++) {
        view.setFloat32(
          at + 12 * (corner + 1) + 4 * k,
          positions[3 * indices[i + corner] + k],
          true,
        );
      }
    }
  }
  return bytes;
}

/** A named solid for each part. */
export function writeAsciiStl(parts: readonly Part[]): Uint8Array {
  return encodeLines(asciiLines(parts.length > 0 ? parts : [joinParts([])]));
}

function* asciiLines(parts: readonly Part[]): Generator<string> {
  for (const part of parts) {
    // Readers look for these words anywhere.
    const name = plainName(part.name).replace(
      /facet|endsolid/gi,
      (word) => `${word[0]}_${word.slice(1)}`,
    );
    yield `solid ${name}`;
    for (const [a, b, c] of facesOf(part)) {
      const normal = unitNormal(part.positions, a, b, c).map((value) => Number(value.toFixed(7)));
      yield `facet normal ${normal.join(' ')}\n outer loop`;
      for (const v of [a, b, c])
        yield `  vertex ${part.positions.subarray(3 * v, 3 * v + 3).join(' ')}`;
      yield ' endloop\nendfacet';
    }
    yield `endsolid ${name}`;
  }
}
