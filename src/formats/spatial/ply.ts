// Reads Stanford PLY: ASCII, and binary in either byte order.

import { bytesAsText } from '../support/encoding.js';
import { SCALARS, type Scalar } from '../support/scalars.js';
import { Scanner } from '../support/scanner.js';
import type { Source } from '../support/source.js';
import { appearanceOf, cornerColors, Palette } from './appearance/build.js';
import { clamped, colorAt } from './appearance/color.js';
import { Faces, Vertices } from './builder.js';
import type { Appearance, Color, Part } from './model.js';
import { faceCount } from './parts.js';

interface Property {
  name: string;
  type: Scalar;
  /** For a list, the type of its length. */
  lengthType?: Scalar;
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

/** The values after the header, one at a time. */
interface Body {
  read(type: Scalar): number;
  skip(type: Scalar): void;
  endRecord(): void;
  isFinished(): boolean;
}

const { int8, uint8, int16, uint16, int32, uint32, float32, float64 } = SCALARS;
const TYPES = new Map<string, Scalar>(
  Object.entries({
    ...SCALARS,
    ...{ char: int8, uchar: uint8, short: int16, ushort: uint16 },
    ...{ int: int32, uint: uint32, float: float32, double: float64 },
  }),
);
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const CHANNELS = ['red', 'green', 'blue', 'alpha'].map(
  (name) => new RegExp(`^((diffuse_)?${name}|${name[0]})$`),
);
const MAX_HEADER_BYTES = 1 << 20;

/** The one mesh of a file. */
export function readPly(source: Source): Part {
  const head = headerText(source);
  const isText = !/^[ \t]*format\s+binary/im.test(head);
  const scanner = new Scanner(source, isText ? source.text() : head);
  const [format, elements] = readHeader(scanner);
  const body = isText ? textBody(scanner) : binaryBody(source, head.length, format === FORMATS[1]);
  const vertexCount = elements.find(({ name }) => name === 'vertex')?.count ?? 0;
  const [vertices, faces] = [new Vertices(), new Faces()];
  const [vertexColors, faceColors]: number[][] = [[], []];
  for (const element of elements) {
    if (element.name === 'vertex') readVertices(source, element, body, vertices, vertexColors);
    else if (element.name === 'face' || element.name === 'tristrips') {
      readFaces(source, element, body, faces, vertexCount, faceColors);
    } else if (element.properties.length > 0) {
      for (let i = 0; i < element.count; i++) readRecord(element, body, () => false);
    }
  }
  if (!body.isFinished()) source.fail('has more data than its header declares');
  const part = vertices.whole(source.stem, faces);
  const isSingle =
    !isText &&
    elements.some(({ properties }) =>
      properties.some(({ name, type }) => name === 'x' && type === float32),
    );
  const lost = /^comment\s+TextureFile/im.test(head) ? [`the textures of ${source.name}`] : [];
  return {
    ...part,
    ...(isSingle && { precision: 'float32' }),
    ...appearanceOf({ ...colorsOf(part, vertexColors, faceColors), lost }),
  };
}

/** Where a file has both, its faces' colours count only if its vertices all have the same. */
function colorsOf(part: Part, ofVertices: number[], ofFaces: number[]): Partial<Appearance> {
  const isUniform = ofVertices.every((value, at) => value === ofVertices[at % 4]);
  if (ofVertices.length > 0 && !(isUniform && ofFaces.length > 0)) {
    return { colors: cornerColors(ofVertices, part.indices) };
  }
  if (ofFaces.length === 0) return {};
  const palette = new Palette();
  const faceMaterials = new Int32Array(faceCount(part)).map((_, face) => {
    const color = colorAt(ofFaces, face);
    return palette.indexOf(color && { color });
  });
  return { materials: palette.materials, faceMaterials };
}

/** A colour, and the `take` of `readRecord` that reads each record's into it. */
function colorReader(
  { properties }: Element,
  body: Body,
): [Color | undefined, (property: Property) => boolean] {
  const channels = CHANNELS.map((channel) =>
    properties.find(({ name, lengthType }) => channel.test(name) && !lengthType),
  );
  if (channels.slice(0, 3).includes(undefined)) return [undefined, () => false];
  const color: Color = [0, 0, 0, 1];
  const take = (property: Property): boolean => {
    const k = channels.indexOf(property);
    if (k < 0) return false;
    const { type } = property;
    const value = body.read(type);
    const isFraction = (type === float32 || type === float64) && value <= 1;
    color[k] = clamped(isFraction ? value : value / (type === uint16 ? type.one : 255));
    return true;
  };
  return [color, take];
}

/** A character for each byte of the header. A first value of 10 is not the LF of a CR LF. */
function headerText({ bytes }: Source): string {
  for (let size = 4096; ; size *= 16) {
    const text = bytesAsText(bytes.subarray(0, size));
    const last = /^[ \t]*end_header[ \t]*(\r\n|\r|\n)/im.exec(text);
    const onlyCr = last && !text.slice(0, last.index).includes('\n');
    if (last)
      return text.slice(0, last.index + last[0].length - Number(onlyCr && last[1] === '\r\n'));
    if (size >= Math.min(bytes.length, MAX_HEADER_BYTES)) return text;
  }
}

function readHeader(scanner: Scanner): [format: string, elements: Element[]] {
  const typeNamed = (word: string) => TYPES.get(word) ?? scanner.unexpected('a type of number');
  const next = () => scanner.word().toLowerCase();
  const elements: Element[] = [];
  let format = '';
  scanner.expect('ply');
  for (let keyword = scanner.keyword(); keyword !== 'end_header'; keyword = scanner.keyword()) {
    if (keyword === '') scanner.unexpected('"end_header"');
    if (keyword === 'format') {
      format = next();
      if (!FORMATS.includes(format)) scanner.unexpected(FORMATS.join(' or '));
    } else if (keyword === 'element') {
      elements.push({ name: next(), count: scanner.count('a count'), properties: [] });
    } else if (keyword === 'property') {
      const element = elements.at(-1) ?? scanner.fail('has a property before any element');
      const first = next();
      const lengthType = first === 'list' ? typeNamed(next()) : undefined;
      element.properties.push({
        lengthType,
        type: typeNamed(lengthType ? next() : first),
        name: next(),
      });
    }
    scanner.skipLine();
  }
  if (format === '') scanner.source.fail('is malformed: its header has no "format" line');
  return [format, elements];
}

function textBody(scanner: Scanner): Body {
  return {
    read() {
      scanner.more();
      return scanner.number('a number');
    },
    skip() {
      if (scanner.keyword() === '') scanner.unexpected('a number');
    },
    endRecord() {
      if (scanner.word()) scanner.fail('has more values than the header declares');
    },
    isFinished: () => !scanner.more(),
  };
}

function binaryBody(source: Source, start: number, littleEndian: boolean): Body {
  let at = start;
  const skip = ({ bytes }: Scalar): void => {
    at += bytes;
    if (at > source.bytes.length) source.cutOff('it ends before the data that its header declares');
  };
  return {
    read(type) {
      skip(type);
      return type.read(source.view, at - type.bytes, littleEndian);
    },
    skip,
    endRecord() {},
    isFinished: () => source.bytes.subarray(at).every((byte) => byte <= 32),
  };
}

/** `take` reads a property and answers true, or leaves it to be skipped. */
function readRecord(
  { properties }: Element,
  body: Body,
  take: (property: Property) => boolean,
): void {
  for (const property of properties) {
    if (take(property)) continue;
    const length = property.lengthType ? body.read(property.lengthType) : 1;
    for (let i = 0; i < length; i++) body.skip(property.type);
  }
  body.endRecord();
}

function readVertices(
  source: Source,
  element: Element,
  body: Body,
  vertices: Vertices,
  colors: number[],
): void {
  const axes = ['x', 'y', 'z'].map(
    (axis) =>
      element.properties.find(({ name, lengthType }) => name === axis && !lengthType) ??
      source.fail(`is malformed: its vertices have no ${axis}`),
  );
  const xyz = [0, 0, 0];
  const [color, takeColor] = colorReader(element, body);
  const take = (property: Property): boolean => {
    const axis = axes.indexOf(property);
    if (axis >= 0) xyz[axis] = body.read(property.type);
    return axis >= 0 || takeColor(property);
  };
  for (let i = 0; i < element.count; i++) {
    readRecord(element, body, take);
    vertices.add(xyz[0], xyz[1], xyz[2]);
    if (color) colors.push(...color);
  }
}

function readFaces(
  source: Source,
  element: Element,
  body: Body,
  faces: Faces,
  vertexCount: number,
  colors: number[],
): void {
  if (element.count === 0) return;
  const list = element.properties.find(({ name }) => /^vertex_ind(ex|ices)$/.test(name));
  const lengthType =
    list?.lengthType ?? source.fail('is malformed: its faces have no vertex_indices');
  const [color, takeColor] = colorReader(element, body);
  const isStrip = element.name === 'tristrips';
  const take = (property: Property): boolean => {
    if (property !== list) return takeColor(property);
    const strip: number[] = [];
    for (let left = body.read(lengthType); left > 0; left--) {
      const vertex = body.read(property.type);
      if (isStrip && vertex === -1) faces.addStrip(strip.splice(0));
      else if (!Number.isInteger(vertex) || vertex < 0 || vertex >= vertexCount) {
        source.fail(`is malformed: face ${faces.count} uses vertex ${vertex}, of ${vertexCount}`);
      } else if (isStrip) strip.push(vertex);
      else faces.addCorner(vertex);
    }
    if (isStrip) faces.addStrip(strip);
    else faces.close();
    return true;
  };
  for (let i = 0; i < element.count; i++) {
    readRecord(element, body, take);
    while (color && colors.length < 4 * faces.count) colors.push(...color);
  }
}
