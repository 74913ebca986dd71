import { describe, expect, test } from 'vitest';
import { commonCrs, commonCrsAsync, crsNamed, describeCrs } from '../../src/formats/index.js';
import { LONG_ISLAND, refusal } from '../formats/samples.js';

describe('without the registry', () => {
  const lambert = (name, datum, meridian) =>
    `PROJCS["${name}",GEOGCS["G",DATUM["${datum}",SPHEROID["GRS",6378137.0,298.257222101]]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["Central_Meridian",${meridian}],UNIT["Meter",1]]`;
  const common = (...names) =>
    commonCrs(names.map((name, i) => ({ name: `layer ${i}`, crs: name && crsNamed(name) })));

  test.each([
    ['EPSG:4326', 'urn:ogc:def:crs:OGC:1.3:CRS84'],
    ['epsg:4326', 'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984"]]'],
    ['http://www.opengis.net/def/crs/EPSG/0/32611', 'PROJCS["WGS_1984_UTM_Zone_11N"]'],
    [
      'urn:ogc:def:crs:EPSG:6.6:2263',
      'PROJCS["x",UNIT["f",0.3,AUTHORITY["EPSG","9003"]],AUTHORITY["EPSG","2263"]]',
    ],
    [
      lambert('Mine', 'D_North_American_1983', '-79.0'),
      lambert('Yours', 'North_American_Datum_1983', -79),
    ],
    ['EPSG:27700', undefined],
  ])('%s goes with %s', (a, b) => {
    expect(describeCrs(common(a, b))).toBe(describeCrs(crsNamed(a)));
  });

  test.each([
    ['EPSG:4326', 'GEOGCS["GCS_North_American_1983"]', 'EPSG:4326, but layer 1 declares EPSG:4269'],
    [lambert('East', 'D', -79), lambert('West', 'D', -81), 'East, but layer 1 declares West'],
    [lambert('Old', 'D_A', -79), lambert('New', 'D_B', -79), 'Old, but layer 1 declares New'],
  ])('%s is refused with %s', (a, b, both) => {
    expect(refusal(() => common(a, b))).toMatch(both);
  });
});

describe('with the registry', () => {
  const common = (...names) => commonCrsAsync(names.map((name) => ({ crs: crsNamed(name) })));
  const coded = (wkt) => wkt.replace(/\]$/, ',AUTHORITY["EPSG","2263"]]');
  const inMetres = LONG_ISLAND.replace('"Foot_US",0.3048006096012192', '"Meter",1.0');

  test.each([
    ['as Esri writes it', LONG_ISLAND],
    ['under another title', LONG_ISLAND.replace(/"NAD_1983_State\w+"/, '"Mine"')],
    ['with its origin rounded', LONG_ISLAND.replace('984250.0', '984250.003')],
  ])('a definition agrees with its code %s', async (_, wkt) => {
    expect(describeCrs(await common('EPSG:2263', wkt))).toBe('EPSG:2263');
  });

  test.each([
    ['unit', inMetres],
    ['unit, though it keeps the code', coded(inMetres)],
    ['foot', LONG_ISLAND.replace('0.3048006096012192', '0.3048')],
    ['origin, though it keeps the code', coded(LONG_ISLAND.replace('984250.0', '984251.0'))],
    ['parallel', LONG_ISLAND.replace('41.03333333333333', '41.5')],
  ])('a definition with another %s does not', async (_, wkt) => {
    await expect(common('EPSG:2263', wkt)).rejects.toMatchObject({ code: 'CRS_MISMATCH' });
  });
});
