// GeoJSON as a stream, and JSON-FG.
import { describe, expect, test } from 'vitest';
import { describeCrs, read, readStream, writeStream } from '../../../src/formats/index.js';
import { collection, feature, layerIn, polygon, refusal, square } from '../samples.js';

const unit = polygon(square(0, 0, 1));

describe('a stream', () => {
  const features = [
    { ...feature(unit, { text: 'é "}]\\ 北', nested: { features: [{}] } }), id: 'a' },
    feature({
      type: 'LineString',
      coordinates: [
        [0.1, -1e-7, 5],
        [1 / 3, 2e21, 6],
      ],
    }),
    feature({
      type: 'MultiPoint',
      coordinates: [
        [1, 2],
        [1, 2, 3],
      ],
    }),
    feature({ type: 'GeometryCollection', geometries: [unit] }),
    feature({ type: 'MultiPolygon', coordinates: [] }),
    feature(null),
  ];
  const lines = features.map((one) => JSON.stringify(one));
  const HEAD = 1 << 16;

  /** The first chunk is padded to the length of a head, and the others cut the text at every few bytes. */
  function streamed(text, size) {
    const bytes = Buffer.from(text.replace(/^\ufeff?/, `$&${' '.repeat(HEAD - 150)}`));
    const chunks = [bytes.subarray(0, HEAD)];
    for (let at = HEAD; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
    return readStream('a.json', chunks);
  }

  test.each([
    ['a collection', JSON.stringify({ ...collection(...features), name: 'b', crs: 'EPSG:2056' })],
    ['indented text', `\ufeff${JSON.stringify(collection(...features), null, 2)}`],
    ['an array', `[${lines}]`],
    ['lines', lines.join('\r\n')],
    ['records', lines.map((line) => `\x1e${line}\n`).join('')],
    ['bare geometries', `${JSON.stringify(unit)}\n`.repeat(5)],
    [
      'awkward numbers',
      `[${lines},{"type":"Feature","geometry":null,"properties":{"a":[617700169958031359],"b":NaN,"c":1.0}}]`,
    ],
  ])('of %s gives what the whole text gives', (_, text) => {
    for (const size of [1, 7, 1000])
      expect(JSON.parse(JSON.stringify(streamed(text, size)))).toEqual(read('a.json', text));
  });

  test.each([
    [`{"type":"FeatureCollection","features":[${lines}`, /^TRUNCATED_FILE/],
    [`${lines.join('\n')}\n{"type":`, /^TRUNCATED_FILE.*line 7/],
    [`[${lines.join(',\n')},\n{"type" 1}]`, /^BAD_FILE.*line 7/],
    [`[${lines},{"type":"Polygon","coordinates":[[1,2]]}]`, /^BAD_FILE.*feature 6/],
  ])('that is malformed is refused, with the place (%#)', (text, sentence) => {
    expect(refusal(() => streamed(text, 50))).toMatch(sentence);
  });

  test('is written as it is asked for', () => {
    let built = 0;
    const counted = {
      type: 'Feature',
      get geometry() {
        built++;
        return unit;
      },
    };
    const { chunks } = writeStream('a.geojson', collection(...Array(5000).fill(counted)));
    chunks[Symbol.iterator]().next();
    expect(built).toBeLessThan(1000);
  });
});

describe('JSON-FG', () => {
  const place = { type: 'Point', coordinates: [50, 7] };
  const layerOf = (coordRefSys, member) =>
    layerIn(
      'a.json',
      JSON.stringify({ ...collection({ ...feature(unit), place: member }), coordRefSys }),
    );

  test.each([
    ['[EPSG:25832]', 'EPSG:25832', [50, 7]],
    ['http://www.opengis.net/def/crs/EPSG/0/4258', 'EPSG:4258', [7, 50]],
    [['[EPSG:31467]', '[EPSG:5783]'], 'EPSG:31467', [7, 50]],
  ])('a place in %j has x first', (system, name, coordinates) => {
    const { crs, features } = layerOf(system, place);
    expect([describeCrs(crs), features[0].geometry.coordinates]).toEqual([name, coordinates]);
  });

  test('a solid is refused by name', () => {
    expect(refusal(() => layerOf('[EPSG:7415]', { type: 'Prism' }))).toMatch(/^UNSUPPORTED.*Prism/);
  });
});
