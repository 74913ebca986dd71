import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { read } from '../../src/formats/index.js';
import { BINARY_FILES, layerIn, meshIn, pack, refusal, TEXT_FILES, text, zip } from './samples.js';

const utf16 = (source) => Buffer.from(source, 'utf16le');
const SAVINGS = {
  'a byte-order mark': (source) => `\ufeff${source}`,
  'UTF-16 with a mark': (source) => utf16(`\ufeff${source}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16': (source) => utf16(`\ufeff${source}`).swap16(),
  'UTF-32': (source) => pack(['UInt32LE', 0xfeff, ...Array.from(source, (c) => c.codePointAt(0))]),
  'Windows-1252': (source) => Buffer.from(source, 'latin1'),
  'CR LF': (source) => source.replaceAll('\n', '\r\n'),
  'CR alone': (source) => source.replaceAll('\n', '\r'),
  'blank lines': (source) => `\n\n${source.replaceAll('\n', '\n \n')}`,
  'indents and trailing blanks': (source) => source.replaceAll('\n', ' \t\n  '),
  'no last line end': (source) => source.trimEnd(),
  'padding with NUL': (source) => source + '\0'.repeat(100),
  'a DOS end mark': (source) => `${source}\x1a`,
};

const geometryOf = ({ parts, layers }) =>
  parts?.map(({ positions, indices }) => [positions, indices]) ??
  layers.map(({ features }) => features.map(({ geometry }) => geometry));

describe.each(Object.entries(TEXT_FILES))('%s', (name, bytes) => {
  const clean = read(name, bytes);

  test.each(Object.entries(SAVINGS))('reads the same with %s', (_, save) => {
    expect({ ...read(name, save(text(bytes))), warnings: [] }).toEqual(clean);
  });

  test('reads the same with upper-case keywords', () => {
    const words = name.includes('json') ? /(?<="type": ?)"\w+"/g : /.+/g;
    const shouted = text(bytes).replace(words, (word) => word.toUpperCase());
    expect(geometryOf(read(name.toUpperCase(), shouted))).toEqual(geometryOf(clean));
  });
});

test.each([...Object.entries(TEXT_FILES), ...Object.entries(BINARY_FILES)])(
  '%s reads the same under a wrong extension',
  (name, bytes) => {
    for (const other of ['sample.stl', 'sample.geojson', 'sample.obj', 'sample.txt', 'sample']) {
      expect(read(other, bytes)).toEqual(read(name, bytes));
    }
  },
);

test('a guessed encoding is reported, and a given one is obeyed', () => {
  const bytes = pack(
    '{"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"n":"\x80\xe9"}}',
  );
  expect(layerIn('a.json', bytes).features[0].properties.n).toBe('€é');
  expect(read('a.json', bytes).warnings).toEqual([expect.stringContaining('Windows-1252')]);
  expect(layerIn('a.json', bytes, { encoding: 'cp1251' }).features[0].properties.n).toBe('Ђй');
  expect(refusal(() => read('a.json', bytes, { encoding: 'utf-8' }))).toMatch('not valid utf-8');
  expect(refusal(() => read('a.json', bytes, { encoding: 'klingon' }))).toMatch('BAD_OPTION');
});

test('numbers are read to the nearest double, however they are written', () => {
  const words = [
    '0.1',
    '-.5',
    '+3.',
    '123456789.012345',
    '0.30000000000000004',
    '1E-3',
    '2.5D+02',
    '5e-324',
    '-0',
  ];
  const lines = [0, 3, 6].map((i) => `v ${words.slice(i, i + 3).join(' ')}`);
  const { positions } = meshIn('a.obj', `${lines.join('\n')}\nf 1 2 3`);
  expect([...positions]).toEqual(words.map((word) => Number(word.replace('D', 'e'))));
});

test.each([
  ['a.stl', '', 'a.stl is empty'],
  [
    'a.obj',
    'v 0 0 0\nv 1,5 0 0',
    'line 2 has "1,5", where a coordinate should be. Write decimals with a point',
  ],
  ['a.obj', 'v 0x10 0 0', '"0x10"'],
  ['a.obj', 'v 1e999 0 0', '"1e999"'],
  ['a.stl', 'version https://git-lfs.github.com/spec/v1', 'Git LFS pointer'],
  ['a.geojson', '<!DOCTYPE html><html>', 'is a web page'],
  ['a.stl', 'ISO-10303-21;', 'STEP'],
  ['a.json', gzipSync('{}'), 'gzip'],
  ['a.dbf', '\x03\0\0\x01', 'Give the .shp file'],
  ['a.zip', zip({ 'a.txt': 'hello' }), 'no Shapefile or 3MF'],
  ['a.txt', 'Dear reader', 'no format that corefine reads'],
  ['a.obj', 7, 'BAD_ARGUMENT'],
])('%s holding %j is refused by its cause', (name, data, cause) => {
  expect(refusal(() => read(name, data))).toMatch(cause);
});
