import { describe, expect, test } from 'vitest';
import { read } from '../../../src/formats/index.js';
import { meshIn, pack, refusal } from '../samples.js';

const pointsOf = ({ positions }) =>
  Array.from({ length: positions.length / 3 }, (_, i) => [...positions.subarray(3 * i, 3 * i + 3)]);
/** Each triangle as its corners, from the least. */
function trianglesOf(mesh) {
  const points = pointsOf(mesh).map(String);
  return Array.from({ length: mesh.indices.length / 3 }, (_, t) => {
    const corners = [0, 1, 2].map((k) => points[mesh.indices[3 * t + k]]);
    const first = corners.indexOf(corners.toSorted()[0]);
    return [0, 1, 2].map((k) => corners[(first + k) % 3]).join(' ');
  }).sort();
}
/** The signed area in plan. */
function planArea(mesh) {
  const points = pointsOf(mesh);
  let area = 0;
  for (let at = 0; at < mesh.indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points[mesh.indices[at + k]]);
    area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  }
  return area;
}
const record = (...groups) => {
  const body = pack(...groups);
  return pack(['Int32BE', body.length], body, ['Int32BE', body.length]);
};

// Three columns and two rows, of which the node in the north-east is undefined.
const FILES = {
  'IRAP text':
    '-996 2 10 20\n100 120 200 220\n3 0 100 200\n0 0 0 0 0 0 0\n1 2 3 4\n5 9999900.0000\n',
  'IRAP binary': pack(
    record(['Int32BE', -996, 2], ['FloatBE', 100, 120, 200, 220, 10, 20]),
    record(['Int32BE', 3], ['FloatBE', 0, 100, 200]),
    record(Buffer.alloc(28)),
    record(['FloatBE', 1, 2, 3, 4]),
    record(['FloatBE', 5, 1e30]),
  ),
  Esri: 'NCOLS 3\nNROWS 2\nXLLCORNER 95\nYLLCORNER 190\nDX 10\nDY 20\nNODATA_VALUE -1\n4 5 -1\n1 2 3\n',
  'Esri by centres': 'ncols 3\nnrows 2\nxllcenter 100\nyllcenter 200\ndx 10\ndy 20\n4 5 nan 1 2 3',
  'ZMAP+':
    '! made up\n@top HEADER, GRID, 4\n 6, 1E+30, , 1, 1\n 2, 3, 100, 120, 200, 220\n 0, 0, 0\n@\n4.00001.0000\n   5.0   2.0\n 1E+30    30\n',
  XYZ: '100 200 1\n110 200 2\n120 200 3\n100 220 4\n110 220 5\n',
  'XYZ with a marker': '120 220 -999.25\n100 200 1\n110 200 2\n120 200 3\n100 220 4\n110 220 5\n',
  'XYZ from a spreadsheet':
    'Top Chalk\r\nid;Depth;Easting;Northing\r\n1;1,0;100;200\r\n2;2;110;200\r\n3;3;120;200\r\n4;4;100;220\r\n5;5;110;220\r\n6;;120;220\r\n;;;\r\n',
};

test.each(Object.entries(FILES))('%s gives the same triangles, facing up', (_, data) => {
  expect(trianglesOf(meshIn('top.dat', data))).toEqual([
    '100,200,1 110,200,2 110,220,5',
    '100,200,1 110,220,5 100,220,4',
    '110,200,2 120,200,3 110,220,5',
  ]);
});

test.each([
  ['IRAP text', (text) => `${text} 7`, 'needs 6 values, but has 7'],
  ['Esri', (text) => text.slice(0, -3), 'needs 6 values, but has 5'],
  ['Esri', (text) => text.replace('3', '3000000000'), 'needs 6000000000 values, but has 6'],
  ['ZMAP+', (text) => text.replace(/.*\n$/, ''), 'needs 6 values, but has 4'],
  ['IRAP binary', (bytes) => bytes.subarray(0, -16), 'needs 6 values, but has 4'],
])('%s of the wrong length is refused', (name, change, sentence) => {
  expect(refusal(() => read('top.dat', change(FILES[name])))).toMatch(sentence);
});

test('an IRAP grid turns about its origin, and faces up with a negative step', () => {
  const mesh = meshIn('a.irap', '-996 2 10 -20\n5 15 7 27\n2 90 5 7\n0 0 0 0 0 0 0\n1 2 3 4');
  expect(pointsOf(mesh).map(String).sort()).toEqual(['25,17,4', '25,7,3', '5,17,2', '5,7,1']);
  expect(planArea(mesh)).toBe(200);
});

describe('XYZ', () => {
  test('scattered points cover their hull, with a word', () => {
    const { parts, warnings } = read('a.xyz', '0 0 1\n9 0 2\n0 8 3\n1 2 4\n3 1 5\n');
    expect([planArea(parts[0]), parts[0].indices.length / 3]).toEqual([36, 5]);
    expect(warnings.join()).toMatch('scattered');
  });

  test('a turned lattice keeps its notch', () => {
    const nodes = Array.from({ length: 49 }, (_, k) => [k % 7, Math.floor(k / 7)]);
    const lines = nodes
      .filter(([i, j]) => i < 4 || j < 4)
      .map(([i, j]) => `${4 * i - 3 * j} ${3 * i + 4 * j} 1`);
    expect(planArea(meshIn('a.xyz', lines.join('\n')))).toBe(27.5 * 25);
  });

  test('two heights at one place are refused', () => {
    expect(refusal(() => read('a.xyz', '0 0 1\n1 0 1\n0 1 1\n0 0 2'))).toMatch(
      'heights 1 and 2 at (0, 0)',
    );
  });
});

test("a Model3d's triangles know their regions, whichever way the key triangle runs", () => {
  const model = (
    key,
    sides,
  ) => `GOCAD Model3d 1\nTSURF wall\nTFACE 1 boundary wall\n0 0 0\n0 1 0\n1 0 0
TFACE 2 boundary wall\n${key}\nREGION 3 Universe\n-1 0\nREGION 4 Upper sand\n${sides} 0\nEND
GOCAD TSurf 1\nHEADER {\nname: wall\n}\nTFACE\nVRTX 1 0 0 0\nVRTX 2 1 0 0\nVRTX 3 0 1 0\nVRTX 4 0 0 1
TRGL 1 3 2\nTRGL 1 2 4\nTRGL 1 4 3\nTFACE\nTRGL 2 4 3\nEND`;
  for (const text of [
    model('1 0 0\n0 0 1\n0 1 0', '+1 -2'),
    model('1 0 0\n0 1 0\n0 0 1', '-1 -2'),
  ]) {
    const { names, front, back } = read('a.ml', text).parts[0].regions;
    expect([names, [...front], [...back]]).toEqual([
      ['Upper sand'],
      [-1, -1, -1, 0],
      [0, 0, 0, -1],
    ]);
  }
});
