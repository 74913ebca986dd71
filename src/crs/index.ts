// Declared coordinate systems: naming them, and telling whether two are the same. Nothing here
// transforms a coordinate.
import { CorefineError } from '../base/errors.js';

/** A declared coordinate system, as GeoJSON's `crs` member names one. */
export interface Crs {
  type: 'name';
  properties: {
    /** A URN where the system has a known code, and otherwise the declaration as written. */
    name: string;
    /** The full definition, where the file gave one. */
    wkt?: string;
  };
}

const WGS84 = 'urn:ogc:def:crs:OGC:1.3:CRS84';
const DEFINITION = /^\s*\w+\s*\[\s*"([^"]*)"/;

/** Esri's definitions carry no code. These are the codes of the most used ones, by plain name. */
const CODES = new Map<string, number>(
  Object.entries({
    wgs84: 4326,
    nad83: 4269,
    nad27: 4267,
    etrs89: 4258,
    gda94: 4283,
    wgs84webmercatorauxiliarysphere: 3857,
    wgs84pseudomercator: 3857,
    britishnationalgrid: 27700,
    osgb36britishnationalgrid: 27700,
    rgf93lambert93: 2154,
    etrs89laea: 3035,
    etrs89laeaeurope: 3035,
    nad83conusalbers: 5070,
    nad83contiguoususaalbers: 5070,
    rdnew: 28992,
  }),
);

/** The code of zone 0, and the last zone that follows from it. */
const UTM_SERIES = new Map<string, number[]>(
  Object.entries({
    wgs84n: [32600, 60],
    wgs84s: [32700, 60],
    nad83n: [26900, 23],
    nad27n: [26700, 22],
    etrs89n: [25800, 38],
  }),
);

/** The system that a code such as `EPSG:27700`, a URN, a URL or a WKT definition declares. */
export function crsNamed(declaration: string): Crs {
  const text = declaration.trim();
  const isDefinition = DEFINITION.test(text);
  const code = isDefinition ? codeOfDefinition(text) : codeOfName(text);
  const name = code === 4326 ? WGS84 : code ? `urn:ogc:def:crs:EPSG::${code}` : text;
  return { type: 'name', properties: { name, ...(isDefinition && { wkt: text }) } };
}

/** The system that a `crs` member declares, by name, by code or by link. */
export function crsOfMember(member: unknown): Crs | undefined {
  if (typeof member === 'string') return member ? crsNamed(member) : undefined;
  const properties = (member as { properties?: Record<string, unknown> } | null)?.properties;
  const { name, code, href, urn, wkt } = properties ?? {};
  if (typeof name === 'string' && typeof wkt === 'string') {
    return { type: 'name', properties: { ...crsNamed(name).properties, wkt } };
  }
  const declared = typeof code === 'number' ? String(code) : (name ?? code ?? href ?? urn);
  return typeof declared === 'string' ? crsOfMember(declared) : undefined;
}

/** The EPSG code of a system, where it is known. */
export function epsgCode(crs: Crs): number | undefined {
  return codeOfName(crs.properties.name);
}

/** A short name for people, such as `EPSG:27700`. */
export function describeCrs(crs: Crs): string {
  const { name, wkt = '' } = crs.properties;
  const title = DEFINITION.exec(wkt)?.[1];
  const code = epsgCode(crs);
  if (!code) return title ?? name.slice(0, 100);
  return title ? `EPSG:${code} (${title})` : `EPSG:${code}`;
}

/** The system that the layers declare, if any does. Refuses layers that declare different ones. */
export function commonCrs(layers: readonly { name?: string; crs?: Crs }[]): Crs | undefined {
  const [first, ...others] = layers.flatMap(({ name, crs }) => (crs ? [{ name, crs }] : []));
  const other = others.find(({ crs }) => !sameCrs(first.crs, crs));
  if (!other) return first?.crs;
  const second = other.name === first.name ? 'also' : `${other.name} declares`;
  throw new CorefineError(
    'CRS_MISMATCH',
    `${first.name} declares the coordinate system ${describeCrs(first.crs)}, but ${second} ` +
      `${describeCrs(other.crs)}. Reproject one of them, for example with ogr2ogr -t_srs.`,
  );
}

function sameCrs({ properties: a }: Crs, { properties: b }: Crs): boolean {
  const [codeA, codeB] = [codeOfName(a.name), codeOfName(b.name)];
  if (codeA && codeB) return codeA === codeB;
  return a.wkt && b.wkt ? essenceOf(a.wkt) === essenceOf(b.wkt) : a.name === b.name;
}

function codeOfName(name: string): number | undefined {
  if (DEFINITION.test(name)) return undefined;
  if (/^(.*\bCRS:?84|WGS ?84)$/i.test(name)) return 4326;
  const digits = /(?:^|\bEPSG(?:[:/][\d.]*)?[:/])(\d+)\/?$/i.exec(name)?.[1];
  return digits === '900913' ? 3857 : Number(digits) || undefined;
}

function codeOfDefinition(wkt: string): number | undefined {
  const declared = /(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)?.[1];
  if (declared) return Number(declared);
  const name = plainName(DEFINITION.exec(wkt)?.[1] ?? '');
  const [, datum, zone, side] = /^(.*)utmzone(\d\d?)([ns])$/.exec(name) ?? [];
  const [base, lastZone] = UTM_SERIES.get(datum + side) ?? [0, 0];
  return Number(zone) <= lastZone ? base + Number(zone) : CODES.get(name);
}

/** A name without the differences between Esri's spelling and EPSG's. */
function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(gcs|d)_|[^a-z\d]/g, '')
    .replace(/^northamerican(datum)?/, 'nad')
    .replace('worldgeodeticsystem', 'wgs')
    .replace('europeanterrestrialreferencesystem', 'etrs')
    .replace(/19(\d\d)/, '$1');
}

/** What a definition says of the datum, the projection and the units, however it is spelled. */
function essenceOf(wkt: string): string {
  const nodes =
    /\b(DATUM|PROJECTION|METHOD|PARAMETER|SPHEROID|ELLIPSOID|PRIMEM|\w{0,6}UNIT)\s*\[\s*"([^"]*)"([^[\]A-Z]*)/g;
  const facts = Array.from(wkt.matchAll(nodes), ([, kind, name, rest]) => {
    const values = rest.split(',').filter((value) => value.trim() !== '');
    const numbers = values.map((value) => Number(Number(value).toPrecision(10)));
    if (kind === 'PARAMETER') return `${parameterRole(plainName(name))} ${numbers}`;
    return numbers.length > 0
      ? `${kind} ${numbers}`
      : plainName(name).replace(/[12]sp$|conicequalarea$/, '');
  });
  return facts.length > 0 ? facts.sort().join(';') : wkt;
}

function parameterRole(name: string): string {
  return name
    .replace(/^(centralmeridian|longitudeof(center|origin))$/, 'longitude')
    .replace(/^latitudeof(center|origin)$/, 'latitude');
}
