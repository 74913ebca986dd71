import { expect, test } from 'vitest';
import { read } from '../../../src/formats/index.js';
import { meshIn, refusal, volumeOf } from '../samples.js';

const lines = (words) => `${words.trim().split(/\s+/).join('\r\n')}\r\n`;
const dxf = (entities, blocks = '') =>
  lines(`0 SECTION 2 BLOCKS ${blocks} 0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`);
const point = ([x, y, z], k = 0) => `1${k} ${x} 2${k} ${y} 3${k} ${z}`;
const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 2, 0],
  [0, 0, 3],
];
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [0, 3, 2],
];
const faces = (layer) =>
  FACES.map(
    (face) =>
      `0 3DFACE 8 ${layer} ${[...face, face[2]].map((v, k) => point(CORNERS[v], k)).join(' ')}`,
  ).join(' ');
const POLYFACE = `0 POLYLINE 8 pit 70 64 ${CORNERS.map((p) => `0 VERTEX ${point(p)} 70 192`).join(' ')}
  ${FACES.map(([a, b, c]) => `0 VERTEX 70 128 71 ${a + 1} 72 ${-b - 1} 73 ${c + 1} 74 0`).join(' ')} 0 SEQEND`;
const MESH = `0 MESH 8 ore 91 0 92 4 ${CORNERS.map((p) => point(p)).join(' ')}
  93 16 ${FACES.flatMap((face) => [3, ...face].map((n) => `90 ${n}`)).join(' ')} 94 0 90 0`;

test('faces, polyfaces and meshes make a part for each layer', () => {
  const { parts, warnings } = read(
    'site.dxf',
    dxf(`${faces('0')} ${POLYFACE} 0 LINE ${MESH} 0 3DSOLID`),
  );
  expect(parts.map((part) => [part.name, volumeOf(part), part.indices.length])).toEqual([
    ['site', 1, 12],
    ['pit', 1, 12],
    ['ore', 1, 12],
  ]);
  expect(warnings.join()).toMatch('3DSOLID, which was left out');
});

test('a polygon mesh is a lattice of quadrilaterals', () => {
  const nodes = [0, 1, 2].flatMap((i) => [0, 1].map((j) => `0 VERTEX ${point([i, j, 3])} 70 64`));
  const mesh = meshIn('a.dxf', dxf(`0 POLYLINE 70 16 71 3 72 2 ${nodes.join(' ')} 0 SEQEND`));
  expect([[...mesh.faceSizes], volumeOf(mesh)]).toEqual([[4, 4], 2]);
});

test('a block is scaled about its base, turned and moved, and only where it is inserted', () => {
  const blocks = `0 BLOCK 2 Tet ${point([1, 0, 0])} ${faces('0')} 0 ENDBLK 0 BLOCK 2 idle ${MESH} 0 ENDBLK`;
  const { parts } = read(
    'a.dxf',
    dxf(`0 INSERT 8 rock 2 TET ${point([10, 0, 0])} 41 -2 50 90`, blocks),
  );
  expect(parts.map((part) => [part.name, volumeOf(part)])).toEqual([['rock', 2]]);
  expect([...parts[0].positions.subarray(0, 6)]).toEqual([10, 2, 0, 8, 2, 0]);
});

test.each([
  [dxf('0 LINE'), 'has no 3DFACE'],
  [dxf(faces('a')).slice(0, -20), 'does not end with "EOF"'],
  [dxf('0 3DFACE 10 x'), 'the 3DFACE at line 12 has "x" for a number'],
  [dxf('0 INSERT 2 a', '0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK'), /contains itself|nesting/],
])('a drawing with no sound faces is refused', (text, sentence) => {
  expect(refusal(() => read('a.dxf', text))).toMatch(sentence);
});
