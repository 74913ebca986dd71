import { describe, expect, test } from 'vitest';
import { read } from '../../src/formats/index.js';
import {
  as3mf,
  BINARY_FILES,
  gltf,
  MESH_XML,
  meshIn,
  modelXml,
  pack,
  refusal,
  TETRAHEDRON,
  volumeOf,
} from './samples.js';

const summary = (name, data) => read(name, data).parts.map((part) => [part.name, volumeOf(part)]);
const CORNERS = '0 0 0\n1 0 0\n0 2 0\n0 0 3\n';

describe('STL', () => {
  const stl = BINARY_FILES['sample.stl'];

  test.each([
    ['a header that says "solid"', pack('solid x\n', stl.subarray(8))],
    ['that header and padding', pack('solid x\n', stl.subarray(8), Buffer.alloc(100))],
    ['a count left at zero', pack(stl.subarray(0, 80), ['Int32LE', 0], stl.subarray(84))],
  ])('a binary file may have %s', (_, bytes) => {
    expect(volumeOf(meshIn('a.stl', bytes))).toBe(8);
  });

  test('a count that leaves triangles out is refused', () => {
    const bytes = pack(stl.subarray(0, 80), ['Int32LE', 12], stl.subarray(84));
    expect(refusal(() => read('a.stl', bytes))).toMatch(
      'declares 12 triangles, but has 600 bytes after them',
    );
  });

  test('text may be on one line, with a normal that is no number', () => {
    const facet =
      'facet normal nan -1.#IND 0\nouter loop vertex 1 0 0 vertex 0 2 0 vertex 0 0 3 end loop endfacet';
    expect(summary('a.stl', `solid my part ${facet} endsolid`)).toEqual([['my part', 1]]);
    const twice = `solid ${facet} endsolid `.repeat(2);
    expect(refusal(() => read('a.stl', twice))).toMatch('where "solid" should be');
    expect(refusal(() => read('a.stl', `solid ${facet}`))).toMatch(
      'cut off: it ends where "endsolid"',
    );
  });
});

describe('OBJ', () => {
  const vertices = CORNERS.replace(/^(?=.)/gm, 'v ');

  test('indices may be negative, carry others, continue on the next line, or come first', () => {
    expect(summary('a.obj', `${vertices}f -3/1/1 -2//2 \\\r\n -1/3 # top`)).toEqual([['a', 1]]);
    expect(summary('a.obj', `# C:\\models\\\nf 2 3 4\n${vertices}`)).toEqual([['a', 1]]);
  });

  test('NULs after a name do not make it a binary file', () => {
    expect(meshIn('a.obj', `o a\0\0\0\0\n${vertices}f 2 3 4`).indices).toHaveLength(3);
  });

  test('objects make parts, and groups do where there are no objects', () => {
    const faces = (word) =>
      `${word} left wing\nf 2 3 4\n${word} b\nf 4 3 2\n${word} left wing\nf 2 3 4\n`;
    for (const body of [faces('g'), `g all\n${faces('o')}`]) {
      expect(summary('a.obj', vertices + body)).toEqual([
        ['left wing', 2],
        ['b', -1],
      ]);
    }
  });

  test.each([
    ['f 0 1 2', 'line 5 has "0", where a vertex number from 1 to 4'],
    ['f 1 2 5', 'uses vertex 5, but there are 4'],
    ['f 1 2', 'fewer than three'],
    ['surf 0 1 0 1 1 2 3 4', 'free-form surfaces'],
    ['l 1 2', 'has vertices but no faces'],
  ])('%s is refused', (line, cause) => {
    expect(refusal(() => read('a.obj', vertices + line))).toMatch(cause);
  });
});

test.each([
  `OFF4 1 0\n${CORNERS}3 1 2 3 0.5 0.5 0.5`,
  `# no keyword\n4 2\n${CORNERS}2 0 1\n3 1 2 3`,
  '4OFF\n3 1 0\n2 0 0 2\n0 4 0 2\n0 0 3 1\n3 0 1 2',
  `CnOFF 3\n4 1 0\n${CORNERS.replaceAll('\n', ' 9 9 9 9\n')}3 1 2 3`,
])('OFF may be written as %j', (off) => {
  expect(volumeOf(meshIn('a.off', off))).toBe(1);
});

describe('PLY', () => {
  const header = (format, faces) =>
    `ply\r\nformat ${format} 1.0\r\nelement vertex 4\r\nproperty uchar z\r\nproperty list uchar short extra\r\n` +
    `property float x\r\nproperty int16 y\r\nelement ${faces} 1\r\nproperty list uchar int vertex_indices\r\nend_header\r\n`;

  test('big-endian properties come in any order, among others', () => {
    const vertex = (x, y, z) =>
      pack(['UInt8', z, 1], ['Int16BE', 7], ['FloatBE', x], ['Int16BE', y]);
    const body = pack(
      vertex(0, 0, 10),
      vertex(1, 0, 0),
      vertex(0, 2, 0),
      vertex(0, 0, 3),
      ['UInt8', 3],
      ['Int32BE', 1, 2, 3],
    );
    expect(volumeOf(meshIn('a.ply', pack(header('binary_big_endian', 'face'), body)))).toBe(1);
  });

  test('strips are read, and values that the header lacks are refused', () => {
    const ply = `${header('ascii', 'tristrips')}0 0 0 0\n0 0 1 0\n0 0 0 2\n3 0 0 0\n8 0 2 1 3 -1 0 1 3`;
    expect([...meshIn('a.ply', ply).indices]).toEqual([0, 2, 1, 1, 2, 3, 0, 1, 3]);
    expect(refusal(() => read('a.ply', ply.replace('0 0 1 0', '0 0 1 0 0')))).toMatch(
      'line 12 has more values',
    );
  });
});

describe('3MF', () => {
  test('components are placed in millimetres, and a mirrored one still faces outward', () => {
    const holder =
      '<object id="2" name="pair"><components><component objectid="1"/><component objectid="1" transform="-2 0 0 0 1 0 0 0 1 1 0 0"/></components></object>';
    const xml = modelXml(
      `<object id="1">${MESH_XML}</object>${holder}`,
      '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 5"/>',
      'centimeter',
    );
    expect(summary('a.3mf', as3mf(xml))).toEqual([
      ['pair', 1000],
      ['pair', 2000],
    ]);
    expect([...read('a.3mf', as3mf(xml)).parts[1].positions.slice(3, 6)]).toEqual([0, -10, 50]);
  });

  test('an item may be in another part of the archive', () => {
    const other = {
      '3D/my part.model': modelXml(`<object id="1" name="far">${MESH_XML}</object>`, ''),
    };
    const xml = modelXml('', '<item objectid="1" p:path="/3D/my%20part.model"/>');
    expect(summary('a.3mf', as3mf(xml, other))).toEqual([['far', 1]]);
  });
});

describe('glTF', () => {
  const reading = (members, options) => read('a.gltf', JSON.stringify(gltf(members)), options);

  test('nodes scale, then turn, then move, inside their parents', () => {
    const child = {
      mesh: 0,
      scale: [-2, 1, 1],
      rotation: [0.5, 0.5, 0.5, 0.5],
      translation: [1, 0, 0],
    };
    const parent = {
      name: 'arm',
      children: [0],
      matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1],
    };
    const [part] = reading({ nodes: [child, parent] }).parts;
    expect([part.name, volumeOf(part)]).toEqual(['arm', 2]);
    expect([...part.positions]).toEqual([1, 0, 7, 1, 0, 9, 1, -2, 7, 4, 0, 7]);
  });

  test('a sparse accessor replaces elements', () => {
    const { accessors } = gltf();
    const [indices, values] = [
      { bufferView: 0, byteOffset: 50, componentType: 5121 },
      { bufferView: 0, byteOffset: 8 },
    ];
    accessors[0].sparse = { count: 1, indices, values };
    expect([...reading({ accessors }).parts[0].positions.slice(6, 9)]).toEqual([0, 1, 0]);
  });

  test('a buffer may be in the same folder, and nowhere else', () => {
    const sibling = () =>
      pack(['FloatLE', ...TETRAHEDRON.positions], ['UInt8', ...TETRAHEDRON.indices]);
    expect(volumeOf(reading({ buffers: [{ uri: 'a.bin' }] }, { sibling }).parts[0])).toBe(1);
    expect(refusal(() => reading({ buffers: [{ uri: '..%2Fa.bin' }] }, { sibling }))).toMatch(
      'in its own folder',
    );
  });

  test('a required extension that is not known is refused by name', () => {
    expect(refusal(() => reading({ extensionsRequired: ['ACME_mesh_packer'] }))).toMatch(
      'ACME_mesh_packer',
    );
  });
});

describe('GOCAD', () => {
  const surface = (name, way = 'Elevation', unit = 'm') => `GOCAD TSurf 1
HEADER {
name: ${name}
end:on
}
GOCAD_ORIGINAL_COORDINATE_SYSTEM
NAME Default
AXIS_UNIT "m" "m" "${unit}"
ZPOSITIVE ${way}
END_ORIGINAL_COORDINATE_SYSTEM
PROPERTY_CLASS_HEADER Z {name:other}
TFACE
VRTX 10 1 0 0 CNXYZ
PVRTX 0 0 2 0 99
VRTX 5 0 0 3
TFACE
ATOM 6 5
TRGL 10 0 6
END`;

  test('Depth after Elevation is turned over, with a warning', () => {
    const { parts, warnings } = read('a.ts', surface('Top Chalk') + surface('F1', 'Depth'));
    expect(parts.map((part) => [part.name, part.positions[8], volumeOf(part)])).toEqual([
      ['Top Chalk', 3, 1],
      ['F1', -3, 1],
    ]);
    expect(warnings).toEqual([
      'F1 has z as Depth, and Top Chalk as Elevation, so its z was negated.',
    ]);
    expect(meshIn('a.ts', surface('F1', 'Depth')).positions[8]).toBe(3);
  });

  test('headers may be on one line', () => {
    expect(
      summary('a.ts', surface('').replace(/HEADER \{[^}]*\}/, 'HEADER {name:Top Chalk}')),
    ).toEqual([['Top Chalk', 1]]);
    expect(summary('a.ts', surface('').replace(/HEADER \{[^}]*\}/, 'HDR name:F1'))).toEqual([
      ['F1', 1],
    ]);
  });

  test.each([
    [surface('a').slice(0, -3), 'cut off: it ends where "END"'],
    [`GOCAD Model3d 1\nTSURF a\nTSURF b\nEND\n${surface('a')}`, 'lists 2 surfaces, and has 1'],
    [
      surface('a').replace('ATOM 6', 'ATOM 7'),
      'line 18 has "6", where the id of an earlier vertex',
    ],
    [
      surface('a') + surface('b', 'Elevation', 'ms'),
      'a has its axes in m, m, m, but b in m, m, ms',
    ],
    ['GOCAD PLine 1\nVRTX 1 0 0 0\nEND', 'holds a GOCAD "pline"'],
  ])('case %# is refused', (gocad, cause) => {
    expect(refusal(() => read('a.ts', gocad))).toMatch(cause);
  });
});
