import { describe, expect, test } from 'vitest';
import { read } from '../../../src/formats/index.js';
import {
  collection,
  dbf,
  feature,
  geometriesIn,
  layerIn,
  pack,
  polygon,
  readShapefile,
  refusal,
  SHAPEFILE,
  shape,
  shapeFiles,
  square,
  TOPOLOGY,
  zip,
} from '../samples.js';

const unit = polygon(square(0, 0, 1));

describe('GeoJSON', () => {
  test.each([
    ['a geometry', unit],
    ['a feature', feature(unit)],
    ['an array of features', [feature(unit)]],
    ['bare coordinates', unit.coordinates],
  ])('%s is a layer of one feature', (_, value) => {
    expect(layerIn('a.json', JSON.stringify(value)).features).toEqual([feature(unit)]);
  });

  test("Python's NaN is a missing value", () => {
    const json = '{"type":"Feature","geometry":null,"properties":{"a": NaN,"b":"NaN"}}';
    expect(layerIn('a.json', json).features[0].properties).toEqual({ a: null, b: 'NaN' });
  });

  test('a 64-bit id keeps its digits', () => {
    const json =
      '{"type":"Feature","geometry":null,"properties":{"h3":617700169958293503,"n":1e20,"s":":12345678901234567891,"}}';
    const { layers, warnings } = read('a.json', json);
    expect(layers[0].features[0].properties).toEqual({
      h3: '617700169958293503',
      n: 1e20,
      s: ':12345678901234567891,',
    });
    expect(warnings[0]).toMatch('too long for a double');
  });

  test.each([
    [
      collection(feature(unit), feature(polygon([[0, null]]))),
      'feature 1 is a Polygon with null, where a coordinate',
    ],
    [{ type: 'MultiPolygon', coordinates: unit.coordinates }, 'with 0, where a position should be'],
    [{ type: 'Circle' }, 'has the type "Circle"'],
    [{ geometryType: 'esriGeometryPolygon' }, 'Esri JSON'],
    ['{"type":\n"Polygon",\n"coordinates" []}', 'not valid JSON near line 3'],
    ['{"type":"Polygon","coordinates":[[', 'is cut off'],
  ])('%j is refused', (value, cause) => {
    expect(
      refusal(() => read('a.json', typeof value === 'string' ? value : JSON.stringify(value))),
    ).toMatch(cause);
  });
});

test('TopoJSON has a layer for each object, with its arcs decoded, joined and reversed', () => {
  const [plots, well] = read('a.json', JSON.stringify(TOPOLOGY)).layers;
  const [west, east, none] = plots.features;
  expect([plots.name, well.name, west.id, west.properties]).toEqual([
    'plots',
    'well',
    'west',
    { crop: 'rye' },
  ]);
  expect(west.geometry.coordinates.flat(2)).toEqual([11, 20, 11, 22, 10, 22, 10, 20, 11, 20]);
  expect(east.geometry.coordinates.flat(3)).toEqual([11, 20, 12, 20, 12, 22, 11, 22, 11, 20]);
  expect(none.geometry).toBeNull();
  expect(well.features[0].geometry.coordinates).toEqual([11, 22]);
});

describe('WKT', () => {
  test.each([
    ['point z (1 2 3)', '[1,2,3]'],
    ['POINTM(1 2 3)', '[1,2]'],
    ['POINT ZM (1 2 3 4)', '[1,2,3]'],
    ['MULTIPOINT (1 2, (3 4), EMPTY)', '[[1,2],[3,4]]'],
    ['POLYGON EMPTY', '[]'],
    ['"TRIANGLE ((0 0,\n1 0, 0\n1))";', '[[[0,0],[1,0],[0,1]]]'],
  ])('%s has the coordinates %s', (wkt, json) => {
    expect(geometriesIn('a.wkt', wkt).map((geometry) => geometry.coordinates)).toEqual([
      JSON.parse(json),
    ]);
  });

  test.each([
    ['POLYGON ((0 0, 1 0 1 1, 0 0))', 'a position of 4 numbers, among positions of 2'],
    ['POLYGON ((0 0, 1 0', 'is cut off'],
    ['CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 0 0))', 'has a CURVEPOLYGON'],
    ['SRID=4326;POINT(0 0) SRID=3857;POINT(0 0)', 'EPSG:4326, but also EPSG:3857'],
  ])('%s is refused', (wkt, cause) => {
    expect(refusal(() => read('a.wkt', wkt))).toMatch(cause);
  });
});

describe('Shapefile', () => {
  const clockwise = (...args) => square(...args).reverse();
  const nested = (rings) => geometriesIn('a.shp', shapeFiles([shape(5, rings)]).shp)[0].coordinates;
  const point = (x) => pack(['Int32LE', 1], ['DoubleLE', x, 0]);
  const propertiesOf = (fields, cells, { driver, ...files } = {}) =>
    readShapefile({
      ...shapeFiles([point(0)]),
      dbf: dbf(fields, [[' ', ...cells]], driver),
      ...files,
    }).layers[0].features[0].properties;

  test('each hole goes to the smallest shell round it, whichever way the file turns them', () => {
    const [land, lake, island, pond] = [
      clockwise(0, 0, 9),
      square(1, 1, 7),
      clockwise(2, 2, 5),
      square(3, 3, 1),
    ];
    expect(nested([pond, land, island, lake])).toEqual([
      [land, lake],
      [island, pond],
    ]);
    for (const ring of [land, lake, island, pond]) ring.reverse();
    expect(nested([pond, land, island, lake])).toEqual([
      [land, lake],
      [island, pond],
    ]);
  });

  test('a hole may touch its shell, and one that is only in the box of a shell is a shell', () => {
    const shell = JSON.parse('[[0,0],[0,9],[9,0],[0,0]]');
    const touching = JSON.parse('[[0,4],[2,3],[2,4],[0,4]]');
    expect(nested([shell, touching, square(7, 7, 1)])).toEqual([
      [shell, touching],
      [square(7, 7, 1)],
    ]);
  });

  test('dead shapes and deleted records are left out', () => {
    const files = shapeFiles([point(1), point(2), point(3)], [2, 1]);
    const { features } = readShapefile({
      ...files,
      dbf: dbf(
        [['N', 'N', 1]],
        [
          [' ', '7'],
          ['*', '8'],
        ],
      ),
    }).layers[0];
    expect(features).toEqual([feature({ type: 'Point', coordinates: [3, 0] }, { N: 7 })]);
  });

  test('fields have their types, and a repeated name gets a number', () => {
    const fields = ['N', 'N', 'N', 'L', 'D', 'C'].map((type) => ['F', type, 20]);
    const cells = [' -1.50', '****', '12345678901234567891', 'T', '20240229', '007'];
    expect(propertiesOf(fields, cells)).toEqual({
      F: -1.5,
      F_2: null,
      F_3: cells[2],
      F_4: true,
      F_5: '2024-02-29',
      F_6: '007',
    });
  });

  test.each([
    ['\xcc\xe8\xf0', { cpg: pack('ANSI 1251\r\n') }, 'Мир'],
    ['\xcc\xe8\xf0', { driver: 0xc9 }, 'Мир'],
    ['\xb3\xf3d', { cpg: pack('88592'), driver: 0xc9 }, 'łód'],
    ['\xb3\xf3d', { cpg: pack('28592') }, 'łód'],
    ['\xa0\xab\xa7', { cpg: pack('CP720') }, 'بسد'],
    ['\xcc\xe8\xf0', { cpg: pack('System'), driver: 0xc9 }, 'Мир'],
    ['Zo\x89', { driver: 0x02 }, 'Zoë'],
    ['\x93\x8c', { cpg: pack('SJIS') }, '東'],
    ['Z\xc3\xab', {}, 'Zë'],
    ['Zo\xc3', { cpg: pack('UTF-8') }, 'Zo'],
  ])('text %j follows its code page', (cell, files, name) => {
    expect(propertiesOf([['N', 'C', 3]], [cell], files).N).toBe(name);
  });

  test('a table of another length is refused', () => {
    expect(refusal(() => readShapefile({ ...SHAPEFILE, dbf: dbf([], []) }))).toMatch(
      'has 2 shapes, but land.dbf has 0 records',
    );
  });

  test('layers of one name are told apart by their folders', () => {
    const { layers } = read(
      'a.zip',
      zip({ '2010/land.shp': SHAPEFILE.shp, '2020/land.shp': SHAPEFILE.shp }),
    );
    expect(layers.map(({ name }) => name)).toEqual(['2010/land', '2020/land']);
  });

  test('a zip has a layer for each Shapefile, in any folder and any case', () => {
    const { shp, dbf, cpg } = SHAPEFILE;
    const files = {
      'x/A.SHP': shp,
      'x/a.dbf': dbf,
      'x/a.cpg': cpg,
      'b.shp': shp,
      '__MACOSX/._b.shp': 'junk',
    };
    const { layers } = read('a.zip', zip(files));
    expect(layers.map(({ name, features }) => [name, features[0].properties.NAME])).toEqual([
      ['A', 'Zoë'],
      ['b', undefined],
    ]);
  });
});
