import { zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { read, write } from '../../../src/formats/index.js';
import { box, meshIn, pack, refusal, volumeOf } from '../samples.js';

const POINTS = [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3];
const CORNERS = [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2];
const SIZED = CORNERS.flatMap((v, i) => (i % 3 === 0 ? [3, v] : [v]));
const legacy = (kind, mode = 'ASCII') => `# vtk DataFile Version 3.0\n\n${mode}\nDATASET ${kind}\n`;
const points = `POINTS 4 float\n${POINTS.join(' ')}\n`;

/** The tetrahedron as XML, with each array stored by `store`. */
function vtp(root, store, tail = () => '') {
  const array = (name, type, bytes) =>
    `<DataArray Name="${name}" type="${type}" ${store(bytes)}</DataArray>`;
  const head = `<VTKFile type="PolyData" ${root}><PolyData><Piece NumberOfPoints="4" NumberOfPolys="4">
<Points>${array('xyz', 'Float32', pack(['FloatLE', ...POINTS]))}</Points><Polys>
${array('connectivity', 'Int32', pack(['Int32LE', ...CORNERS]))}${array('offsets', 'UInt8', Buffer.of(3, 6, 9, 12))}
</Polys></Piece></PolyData>`;
  return pack(head, tail(), '</VTKFile>');
}
const plain = (bytes) => [pack(['Int32LE', bytes.length], bytes)];
const zipped = (bytes) => {
  const blocks = [bytes.subarray(0, 32), bytes.subarray(32)]
    .filter((b) => b.length)
    .map((b) => zlibSync(b));
  return [
    pack(['Int32LE', blocks.length, 32, bytes.length % 32, ...blocks.map((b) => b.length)]),
    pack(...blocks),
  ];
};
const base64 = (runs) => runs.map((run) => Buffer.from(run).toString('base64')).join('');
function appended(root, encoding, encode) {
  let data = Buffer.alloc(0);
  const store = (bytes) => {
    const offset = data.length;
    data = pack(data, encode(bytes));
    return `format="appended" offset="${offset}">`;
  };
  return vtp(root, store, () =>
    pack(`<AppendedData encoding="${encoding}">\n _`, data, '\n</AppendedData>'),
  );
}
const ZLIB = 'compressor="vtkZLibDataCompressor"';

test.each(
  Object.entries({
    polygons: `${legacy('POLYDATA')}FIELD f 1\nname 1 1 string\nx%20y\n${points}METADATA\nINFORMATION 0\n\nLINES 1 3\n2 0 1\nPOLYGONS 4 16\n${SIZED.join(' ')}\nCELL_DATA 5`,
    'version 5': `${legacy('POLYDATA')}${points}POLYGONS 5 12\nOFFSETS vtktypeint64\n0 3 6 9 12\nCONNECTIVITY vtktypeint64\n${CORNERS.join(' ')}`,
    'a strip': `${legacy('POLYDATA')}${points}TRIANGLE_STRIPS 1 7\n6 0 2 1 3 0 2`,
    'a solid cell': `${legacy('UNSTRUCTURED_GRID')}${points}CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10`,
    binary: pack(
      legacy('POLYDATA', 'BINARY'),
      'POINTS 4 float\n',
      ['FloatBE', ...POINTS],
      '\nPOLYGONS 4 16\n',
      ['Int32BE', ...SIZED],
    ),
    base64: vtp('', (bytes) => `format="binary">\n${base64(plain(bytes))}\n`),
    zlib: vtp(ZLIB, (bytes) => `format="binary">${base64(zipped(bytes))}`),
    'appended raw': appended('', 'raw', (bytes) => pack(...plain(bytes))),
    'appended zlib': appended(ZLIB, 'base64', (bytes) => base64(zipped(bytes))),
  }),
)('a tetrahedron as %s', (_, data) => {
  expect(volumeOf(meshIn('a', data))).toBe(1);
});

test.each(['vtu', 'vtp'])('our own .%s comes back by block, or else by surface', (extension) => {
  const ids = (id) => Array(6).fill(id);
  const back = (faceIds) => {
    const parts = [1, 2].map((size, id) => ({
      ...box([0, 0, 0], [size, 1, 1]),
      faceIds: faceIds(id),
    }));
    const { bytes } = write(`a.${extension}`, parts, { idNames: { surface: ['A <1>', 'B'] } });
    return read('a', bytes).parts.map((part) => [part.name, volumeOf(part)]);
  };
  expect(back((id) => ({ surface: ids(id) }))).toEqual([
    ['A <1>', 1],
    ['B', 2],
  ]);
  expect(back((id) => ({ block: ids(id), surface: ids(0) }))).toEqual([
    ['block_0', 1],
    ['block_1', 2],
  ]);
});

test.each([
  [`${legacy('POLYDATA')}${points}POLYGONS 1 4\n3 0 1 4`, 'cell 0 uses point 4, of 4'],
  [`${legacy('POLYDATA')}${points}POLYGONS 2 4\n3 0 1 2`, 'does not hold its 2 cells'],
  [`${legacy('POLYDATA')}${points}`, 'has vertices but no faces'],
  [legacy('STRUCTURED_POINTS'), 'holds a VTK "STRUCTURED_POINTS"'],
  [vtp('compressor="vtkLZMADataCompressor"', () => 'format="binary">'), 'vtkLZMADataCompressor'],
])('a file with no sound faces is refused', (data, sentence) => {
  expect(refusal(() => read('a.vtk', data))).toMatch(sentence);
});
