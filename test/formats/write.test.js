import { SaxesParser } from 'saxes';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { describe, expect, test } from 'vitest';
import { crsNamed, read, write } from '../../src/formats/index.js';
import {
  box,
  collection,
  feature,
  geometriesIn,
  LAYER,
  layerIn,
  meshIn,
  polygon,
  refusal,
  square,
  TETRAHEDRON,
  text,
  volumeOf,
} from './samples.js';

const PARTS = [box([0, 0, 0], [1, 2, 3], 'body'), { ...TETRAHEDRON, name: 'tip' }];
const READABLE = ['stl', 'obj', 'off', 'ply', '3mf', 'glb', 'ts'];
const MARKUP = '</title><script>"&\'\nv 9 9 9\\\x00';

/** The elements of a well-formed document, each with its text. */
function elementsOf(bytes) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, ...attributes, text: '' }));
  parser.on(
    'text',
    (content) =>
      elements.length > 0 &&
      Object.assign(elements.at(-1), { text: elements.at(-1).text || content }),
  );
  parser.write(text(bytes)).close();
  return elements;
}

describe("three's loaders read what is written", () => {
  const volumeIn = ({ attributes, index }) =>
    volumeOf({ positions: attributes.position.array, indices: index?.array });
  const bufferOf = (name, options) => write(name, PARTS, options).bytes.slice().buffer;
  const named = ({ children }) => children.map(({ name, geometry }) => [name, volumeIn(geometry)]);

  test.each([false, true])('STL and PLY, with ascii: %s', (ascii) => {
    expect(volumeIn(new STLLoader().parse(bufferOf('a.stl', { ascii })))).toBe(7);
    expect(volumeIn(new PLYLoader().parse(bufferOf('a.ply', { ascii })))).toBe(7);
  });

  test('OBJ and GLB, with their names', async () => {
    const expected = [
      ['body', 6],
      ['tip', 1],
    ];
    expect(named(new OBJLoader().parse(text(bufferOf('a.obj'))))).toEqual(expected);
    expect(named((await new GLTFLoader().parseAsync(bufferOf('a.glb'), '')).scene)).toEqual(
      expected,
    );
  });
});

describe('meshes', () => {
  const again = (name, data, options) => read(name, write(name, data, options).bytes);

  test.each(READABLE)('.%s gives back its solids, or none', (extension) => {
    const name = `a.${extension}`;
    expect(volumeOf(meshIn(name, write(name, PARTS).bytes))).toBe(7);
    expect(meshIn(name, write(name, []).bytes).indices).toHaveLength(0);
  });

  test.each(['obj', 'off', 'ply', '3mf', 'ts'])('.%s keeps every digit', (extension) => {
    const positions = [0.1 + 0.2, 4100000.123456789, -1e-300, 1e21, 1, 0, 0, 0, 1 / 3];
    expect([...again(`a.${extension}`, { positions }).parts[0].positions]).toEqual(positions);
  });

  test('a concave face becomes triangles that do not overlap', () => {
    const dart = { positions: [0, 0, 6, 2, 1, 6, 4, 0, 6, 2, 3, 6], faceSizes: [4] };
    const { positions } = again('a.stl', dart).parts[0];
    expect([0, 9].map((at) => volumeOf({ positions: positions.slice(at, at + 9) }))).toEqual([
      4, 4,
    ]);
  });

  test.each(['stl', 'obj', '3mf', 'glb', 'ts'])('a name stays a name in .%s', (extension) => {
    const { parts } = again(`a.${extension}`, { ...TETRAHEDRON, name: MARKUP }, { ascii: true });
    expect(parts.map(volumeOf)).toEqual([1]);
    expect(parts[0].name).toMatch(/^<\/title><script>"&'.v 9 9 9/s);
  });

  test('single precision is reported where it shows, and refused where it overflows', () => {
    const surveyed = box([500_000, 4_100_000, 0], [500_100, 4_100_100, 50]);
    expect(write('a.stl', surveyed).warnings).toEqual([expect.stringContaining('steps of 0.25')]);
    expect(write('a.glb', surveyed, { units: 'm' }).warnings).toHaveLength(1);
    expect([...write('a.ply', surveyed).warnings, ...write('a.stl', PARTS).warnings]).toEqual([]);
    expect(refusal(() => write('a.stl', box([0, 0, 0], [1e40, 1, 1])))).toMatch('OUT_OF_RANGE');
  });

  test.each(['vtu', 'vtp'])('.%s has the ids of each face, and their names', (extension) => {
    const parts = [
      { ...PARTS[1], faceIds: { block: [7, 7, 7, 7], surface: [0, 0, 1, 1] } },
      { positions: Array(12).fill(0), faceSizes: [4] },
    ];
    const elements = elementsOf(
      write(`a.${extension}`, parts, { idNames: { surface: ['F1', '<F2>'] } }).bytes,
    );
    const arrays = Object.fromEntries(
      elements.map(({ Name, text }) => [Name, text.trim().replaceAll('\n', ' ')]),
    );
    expect(arrays).toMatchObject({
      connectivity: '0 2 1 0 1 3 0 3 2 1 2 3 4 5 6 7',
      offsets: '3 6 9 12 16',
      block: '7 7 7 7 -1',
      surface: '0 0 1 1 -1',
      'surface 1: <F2>': '1',
    });
  });

  test('PLY has the ids of each face as properties', () => {
    const { bytes } = write('a.ply', { ...TETRAHEDRON, faceIds: { block: [5, 6, 7, 8] } });
    expect(text(bytes)).toMatch(/property int block\nend_header\n.*\n3 1 2 3 8\n$/s);
    expect(volumeOf(meshIn('a.ply', bytes))).toBe(1);
  });

  test('TSurf keeps the axes', () => {
    const axes = { zPositive: 'Depth', units: ['m', 'm', 'ft'] };
    expect(again('a.ts', { ...TETRAHEDRON, axes }).parts[0].axes).toEqual(axes);
  });
});

describe('layers', () => {
  const layer = { ...LAYER, crs: crsNamed('EPSG:27700') };

  test.each(['geojson', 'geojsonl', 'geojsons'])(
    '.%s gives back features and system',
    (extension) => {
      const { features, crs } = layerIn('a', write(`a.${extension}`, layer).bytes);
      expect([features, crs]).toEqual([layer.features, layer.crs]);
    },
  );

  test('WKT gives back the geometries, and says what it drops', () => {
    const [plain, extended] = [write('a.wkt', layer), write('a.ewkt', layer)];
    expect(geometriesIn('a', plain.bytes)).toEqual(layer.features.map(({ geometry }) => geometry));
    expect(layerIn('a', extended.bytes).crs).toEqual(layer.crs);
    expect([plain.warnings.length, extended.warnings.length]).toEqual([2, 1]);
  });

  test('SVG has y upward, and properties stay text', () => {
    const triangle = polygon(square(500_000, 4_100_000, 2).slice(0, 3));
    const elements = elementsOf(
      write('a.svg', collection(feature(triangle, { [MARKUP]: 1 }))).bytes,
    );
    expect(elements.map(({ name }) => name)).toEqual(['svg', 'g', 'g', 'title', 'path']);
    expect(elements[3].text).toBe(`${MARKUP.replace('\0', '\ufffd')}: 1`);
    expect(elements[4].d).toBe('M0 800 800 800 800 0Z');
  });

  test.each(['geojson', 'geojsonl', 'wkt', 'svg'])('.%s can hold nothing', (extension) => {
    expect(text(write(`a.${extension}`, collection()).bytes)).toMatch(
      /"features":\[\s*\]|EMPTY|viewBox="[-\d ]+"/,
    );
  });
});

test.each([
  ['a.stl', LAYER, 'a.stl names no format for layers'],
  ['a.step', PARTS, 'a.step names no format for meshes'],
  ['a.obj', { positions: [0, 0, 0], indices: [0, 0, 1] }, 'BAD_INDEX'],
  ['a.vtu', { ...TETRAHEDRON, faceIds: { block: [1] } }, '4 faces, but 1 ids'],
  ['a.json', collection(feature(polygon([[NaN, 0]]))), 'feature 0 is a Polygon with NaN'],
])('writing %s refuses what it cannot hold', (name, data, cause) => {
  expect(refusal(() => write(name, data))).toMatch(cause);
});
