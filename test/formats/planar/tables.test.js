// The formats that hold a typed table: GeoPackage, Shapefile and CSV.
import { describe, expect, test } from 'vitest';
import { crsNamed, describeCrs, read, readAsync, writeAsync } from '../../../src/formats/index.js';
import {
  collection,
  editedGeoPackage,
  feature,
  polygon,
  refusal,
  square,
  text,
} from '../samples.js';

const unit = polygon(square(0, 0, 1));
const column = (layer, name) => layer.features.map(({ properties }) => properties[name]);

async function writtenAndRead(name, layer) {
  const { bytes, siblings = [], warnings } = await writeAsync(name, layer);
  const sibling = (wanted) => siblings.find(({ name }) => name === wanted)?.bytes;
  return { ...(await readAsync(name, bytes, { sibling })).layers[0], warnings };
}

describe.each(['gpkg', 'shp', 'zip', 'csv'])('.%s', (extension) => {
  const name = `a.${extension}`;

  test('keeps text, the types of columns and the coordinate system', async () => {
    const rows = [
      {
        text: 'Zürich, "北京"\n😀',
        code: '007',
        n: -3,
        x: 2,
        ok: true,
        day: '2024-02-29',
        long: '617700169958031359',
      },
      { text: '=1+1', code: '12', n: null, x: 1e-12, ok: false, day: null, long: 5 },
    ];
    const layer = await writtenAndRead(name, {
      ...collection(...rows.map((row) => feature(unit, row))),
      crs: crsNamed('EPSG:27700'),
      columnTypes: { long: 'integer' },
    });
    expect(layer.features.map(({ properties }) => properties)).toEqual(rows);
    expect(Object.values(layer.columnTypes).join(' ')).toBe(
      'text text integer real boolean date integer',
    );
    expect(describeCrs(layer.crs)).toMatch('EPSG:27700');
  });

  test('says that a nested value became text', async () => {
    const layer = await writtenAndRead(name, collection(feature(unit, { tags: { a: [1] } })));
    expect(column(layer, 'tags')).toEqual(['{"a":[1]}']);
    expect(layer.warnings).toEqual([
      `${name} holds "tags", which has nested values, as JSON text.`,
    ]);
  });

  test('keeps the reals and long integers of GeoJSON as such', async () => {
    const json = `{"type":"Feature","properties":{"x": 2.0,"n":2,"long":617700169958031359},"geometry":${JSON.stringify(unit)}}`;
    const { columnTypes } = await writtenAndRead(name, read('a.json', json).layers[0]);
    expect(columnTypes).toEqual({ x: 'real', n: 'integer', long: 'integer' });
  });
});

test('GeoJSON writes the whole numbers of a real column with a point', async () => {
  const layer = {
    ...collection(feature(null, { x: 2, n: 2, y: 0.5 })),
    columnTypes: { x: 'real', y: 'real' },
  };
  expect(text((await writeAsync('a.geojsonl', layer)).bytes)).toBe(
    '{"type":"Feature","properties":{"x":2.0,"n":2,"y":0.5},"geometry":null}\n',
  );
});

test('a Shapefile says what it renamed and cut', async () => {
  const row = { population_2020: 1, population_2021: 2, note: 'é'.repeat(200) };
  const { features, warnings } = await writtenAndRead('a.shp', collection(feature(unit, row)));
  expect(features[0].properties).toEqual({ population: 1, populati_2: 2, note: 'é'.repeat(127) });
  expect(warnings.join(' ')).toMatch(
    /"population_2021" is "populati_2".*1 of "note" had to be cut/,
  );
});

describe('GeoPackage', () => {
  const edited = (sql) => editedGeoPackage(collection(feature(unit, { n: 1 })), sql);
  const addView = (columns) => `CREATE VIEW b AS SELECT geom, ${columns} FROM a;
    INSERT INTO gpkg_geometry_columns VALUES ('b', 'geom', 'POLYGON', -1, 0, 0);`;

  test('a view is a layer', async () => {
    const { layers } = read('a.gpkg', await edited(addView('2 * n AS twice')));
    expect(layers[1].features).toEqual([feature(unit, { twice: 2 })]);
  });

  test('a layer that cannot be read is named, and the others can be chosen', async () => {
    const bytes = await edited(addView('ST_Area(geom)'));
    expect(refusal(() => read('a.gpkg', bytes))).toMatch(/^UNSUPPORTED_FORMAT.*ST_Area.*layer "b"/);
    expect(read('a.gpkg', bytes, { layer: 'a' }).layers).toHaveLength(1);
  });

  test('a system may be defined in the second edition of WKT alone', async () => {
    const bytes = await edited(`ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT;
      INSERT INTO gpkg_spatial_ref_sys VALUES ('s', 9, 'NONE', 9, 'undefined', NULL, 'ENGCRS["Site"]');
      UPDATE gpkg_geometry_columns SET srs_id = 9`);
    expect(describeCrs(read('a.gpkg', bytes).layers[0].crs)).toBe('Site');
  });

  test('a file that is cut off is refused', async () => {
    const bytes = await edited('');
    expect(refusal(() => read('a.gpkg', bytes.subarray(0, -100)))).toMatch(/^TRUNCATED_FILE/);
  });
});

describe('CSV', () => {
  const table = (cells, delimiter = ',', csvt = undefined) => {
    const rows = cells.map((cell) => `POINT (1 2)${delimiter}"${cell}"\r\n`);
    const sibling = (name) => (csvt && name === 'a.csvt' ? Buffer.from(csvt) : undefined);
    const { layers, warnings } = read('a.csv', `WKT${delimiter}x\r\n${rows.join('')}`, { sibling });
    return { values: column(layers[0], 'x'), warnings };
  };

  test.each([
    [['1', '-2.5', '', 'NA'], ',', [1, -2.5, null, null]],
    [['01001', '36061', '48201'], ',', ['01001', '36061', '48201']],
    [['NA', 'EU'], '\t', ['NA', 'EU']],
    [['0,5', '1,250', '3'], ';', [0.5, 1.25, 3]],
  ])('the cells %j between %j are %j', (cells, delimiter, values) => {
    expect(table(cells, delimiter)).toEqual({ values, warnings: [] });
  });

  test.each([
    [['1.200', '35.000', '7'], ';', /"1.200" may stand for decimals or for thousands/],
    [['1,200', '7'], ',', /"1,200" is no plain number/],
    [['1', '2', '#DIV/0!'], ',', /"#DIV\/0!" is no plain number/],
  ])('the cells %j between %j stay text, with a word', (cells, delimiter, word) => {
    expect(table(cells, delimiter)).toEqual({
      values: cells,
      warnings: [expect.stringMatching(word)],
    });
  });

  test("GDAL's dates become those of ISO 8601", () => {
    const { values } = table(
      ['2024/02/29 10:11:12+02', '2024/03/01 00:00:00+00'],
      ',',
      'WKT,DateTime',
    );
    expect(values).toEqual(['2024-02-29T10:11:12+02:00', '2024-03-01T00:00:00Z']);
  });

  test('2.0 marks a real column', () => {
    const [layer] = read('a.csv', 'wkt,x,n\nPOINT (1 2),2.0,2').layers;
    expect(layer.columnTypes).toEqual({ x: 'real' });
  });

  test('a row of totals gets a word', () => {
    const { warnings } = read('a.csv', 'name,wkt\na,POINT (1 2)\nTotal,\n');
    expect(warnings).toEqual(['a.csv has no geometry on line 3.']);
  });

  test('formulas are written as text, and numbers as numbers', async () => {
    const layer = collection(feature(null, { '=a': '@SUM(A1)', b: -5, c: '\t=1' }));
    const { bytes, warnings } = await writeAsync('a.csv', layer);
    expect(text(bytes)).toBe(`WKT,'=a,b,c\n,'@SUM(A1),-5,"'\t=1"\n`);
    expect(warnings).toEqual([expect.stringMatching(/"=a", "c" that a spreadsheet would run/)]);
  });
});

test.each(['geojson', 'topojson', 'csv', 'svg'])(
  '.%s takes a BigInt, and refuses a cycle',
  async (extension) => {
    const written = (value) =>
      writeAsync(`a.${extension}`, collection(feature(unit, { a: [value] })));
    expect(text((await written(2n ** 60n)).bytes)).toMatch('1152921504606846976');
    const cycle = [];
    cycle.push(cycle);
    await expect(written(cycle)).rejects.toMatchObject({ code: 'BAD_ARGUMENT' });
  },
);
