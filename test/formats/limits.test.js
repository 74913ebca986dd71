import { expect, test } from 'vitest';
import { read } from '../../src/formats/index.js';
import { as3mf, gltf, MESH_XML, modelXml, pack, refusal, SHAPEFILE, zip } from './samples.js';

const range = (length) => Array.from({ length }, (_, i) => i);

/** Each object holds `copies` of the one before it. */
function nested3mf(levels, copies) {
  const holder = (i) =>
    `<object id="${i + 1}"><components>${`<component objectid="${i}"/>`.repeat(copies)}</components></object>`;
  const objects = `<object id="0">${MESH_XML}</object>${range(levels).map(holder).join('')}`;
  return as3mf(modelXml(objects, `<item objectid="${levels}"/>`));
}

const nodes = (count, childrenOf) =>
  JSON.stringify(
    gltf({
      scenes: [{ nodes: [0] }],
      nodes: [...range(count).map((i) => ({ children: childrenOf(i) })), { mesh: 0 }],
    }),
  );

const longArc = {
  type: 'Topology',
  arcs: [range(20_000).map((i) => [i, 0])],
  objects: { a: { type: 'LineString', arcs: Array(20_000).fill(0) } },
};
const plyOf = (format) =>
  `ply\nformat ${format} 1.0\nelement vertex 4000000000\nproperty float x\nproperty float y\nproperty float z\nend_header\n1 2 3\n`;

test.each([
  ['JSON brackets', 'a.json', '['.repeat(1e6), '200 levels of nesting'],
  ['WKT collections', 'a.wkt', 'GEOMETRYCOLLECTION('.repeat(1e5), '200 levels of nesting'],
  ['XML elements', 'a.3mf', as3mf(`<model>${'<a>'.repeat(1e5)}`), '200 levels of nesting'],
  ['a chain of components', 'a.3mf', nested3mf(5000, 1), '200 levels of nesting'],
  ['a chain of nodes', 'a.gltf', nodes(5000, (i) => [i + 1]), '200 levels of nesting'],
  ['components that double', 'a.3mf', nested3mf(60, 2), '1,000,000 placed objects'],
  ['nodes that double', 'a.gltf', nodes(60, (i) => [i + 1, i + 1]), '1,000,000 placed objects'],
  ['a long arc used many times', 'a.json', JSON.stringify(longArc), '100,000,000 points'],
  [
    'an accessor without bytes',
    'a.gltf',
    JSON.stringify(
      gltf({
        accessors: gltf().accessors.with(0, { componentType: 5126, count: 4e9, type: 'VEC3' }),
      }),
    ),
    '100,000,000 points',
  ],
])('%s cannot pass the limit', (_, name, data, limit) => {
  expect(refusal(() => read(name, data))).toMatch(`LIMIT_EXCEEDED: ${name}`);
  expect(refusal(() => read(name, data))).toMatch(limit);
});

test.each([
  ['a.stl', pack(Buffer.alloc(80), ['UInt32LE', 4e9], Buffer.alloc(50, 1))],
  ['a.off', 'OFF\n4000000000 4000000000 0\n0 0 0\n'],
  ['a.ply', plyOf('ascii')],
  ['a.ply', plyOf('binary_big_endian')],
  ['a.shp', pack(SHAPEFILE.shp.subarray(0, 104), ['UInt32BE', 4e9], SHAPEFILE.shp.subarray(108))],
])('a count that %s cannot hold is refused', (name, data) => {
  expect(refusal(() => read(name, data))).toMatch('TRUNCATED_FILE');
});

test('an object that contains itself is refused', () => {
  expect(
    refusal(() =>
      read(
        'a.gltf',
        nodes(2, (i) => [1 - i]),
      ),
    ),
  ).toMatch('contains itself');
});

test('a zip entry is held to the limit, to its declared size and to its checksum', () => {
  const bomb = Buffer.from(zip({ 'a.shp': new Uint8Array(1e6) }));
  const sizeAt = bomb.lastIndexOf('PK\x01\x02') + 24;
  expect(refusal(() => read('a.zip', bomb, { limits: { inflatedBytes: 1e5 } }))).toMatch(
    '100,000 bytes once inflated',
  );
  bomb.writeUInt32LE(4e9, sizeAt);
  expect(refusal(() => read('a.zip', bomb))).toMatch('1,000,000,000 bytes once inflated');
  bomb.writeUInt32LE(1000, sizeAt);
  expect(refusal(() => read('a.zip', bomb))).toMatch('is damaged');
  const stored = zip({ 'a.shp': SHAPEFILE.shp }, 0);
  stored[220] ^= 1;
  expect(refusal(() => read('a.zip', stored))).toMatch('is damaged');
});

test('XML entities are never expanded', () => {
  const xml = `<!DOCTYPE model [<!ENTITY a "aaaa">]>${modelXml('<object id="1" name="&a;"/>', '')}`;
  expect(refusal(() => read('a.3mf', as3mf(xml)))).toMatch('undefined entity');
});

test('text is held to its limit', () => {
  expect(refusal(() => read('a.wkt', 'POINT (1 2)', { limits: { textBytes: 5 } }))).toMatch(
    '5 bytes of text',
  );
});
