// Coordinate systems as files declare them: by a code, or by a definition that is taken as text.
import { CorefineError, describeValue } from '../base/errors.js';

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

/** Something that may declare a system, and what errors call it. */
export interface Declarer {
  name?: string;
  crs?: Crs;
}

const WGS84 = 'urn:ogc:def:crs:OGC:1.3:CRS84';
const DEFINITION = /^\s*\w+\s*\[\s*"([^"]*)"/;

/** The system with an EPSG code, and perhaps a definition. */
export function crsOfCode(code: number, wkt?: string): Crs {
  const name = code === 4326 ? WGS84 : `urn:ogc:def:crs:EPSG::${code}`;
  return { type: 'name', properties: { name, ...(wkt && { wkt }) } };
}

/** The system that a code, a URN, a URL or a WKT definition declares, taken at its word. */
export function declaredCrs(declaration: string): Crs {
  const text = declaration.trim();
  const wkt = DEFINITION.test(text) ? text : undefined;
  const code = wkt ? codeInDefinition(wkt) : codeOfName(text);
  if (code) return crsOfCode(code, wkt);
  return { type: 'name', properties: { name: text, ...(wkt && { wkt }) } };
}

/** The system that a `crs` member declares, by name, by code or by link. */
export function crsOfMember(member: unknown): Crs | undefined {
  if (typeof member === 'string') return member ? declaredCrs(member) : undefined;
  const properties = (member as { properties?: Record<string, unknown> } | null)?.properties;
  const { name, code, href, urn, wkt } = properties ?? {};
  if (typeof name === 'string' && typeof wkt === 'string') {
    return { type: 'name', properties: { ...declaredCrs(name).properties, wkt } };
  }
  const declared = typeof code === 'number' ? String(code) : (name ?? code ?? href ?? urn);
  return typeof declared === 'string' ? crsOfMember(declared) : undefined;
}

/** The EPSG code of a system, where it is known. */
export function epsgCode(crs: Crs): number | undefined {
  return codeOfName(crs.properties.name);
}

/** The name that a WKT definition gives itself. */
export function titleOf(wkt = ''): string | undefined {
  return DEFINITION.exec(wkt)?.[1];
}

/** A short name for people, such as `EPSG:27700`. */
export function describeCrs(crs: Crs): string {
  if (typeof crs?.properties?.name !== 'string') {
    const sentence = `describeCrs was given ${describeValue(crs)}. Give the crs of a layer.`;
    throw new CorefineError('BAD_ARGUMENT', sentence);
  }
  const [code, title] = [epsgCode(crs), titleOf(crs.properties.wkt)];
  if (!code) return title ?? crs.properties.name.slice(0, 100);
  return title ? `EPSG:${code} (${title})` : `EPSG:${code}`;
}

/** The system that the layers declare, if any does. Refuses layers that declare different ones. */
export function commonCrs(layers: readonly Declarer[], same = declaredAlike): Crs | undefined {
  const [first, ...others] = layers.flatMap(({ name, crs }) => (crs ? [{ name, crs }] : []));
  const other = others.find(({ crs }) => !same(first.crs, crs));
  if (!other) return first?.crs;
  const second = other.name === first.name ? 'also' : `${other.name} declares`;
  const [a, b] = [describeCrs(first.crs), describeCrs(other.crs)];
  const isNamesake = a === b || a.endsWith(`(${b})`) || b.endsWith(`(${a})`);
  throw new CorefineError(
    'CRS_MISMATCH',
    `${first.name} declares the coordinate system ${a}, but ${second} ${b}` +
      `${isNamesake ? ', with other units or parameters' : ''}. ` +
      'Reproject one of them, for example with ogr2ogr -t_srs.',
  );
}

/** Whether two systems have one code, or else one text, but for its title and its last digits. */
export function declaredAlike({ properties: a }: Crs, { properties: b }: Crs): boolean {
  const [codeA, codeB] = [codeOfName(a.name), codeOfName(b.name)];
  if (codeA && codeB) return codeA === codeB;
  return a.wkt && b.wkt ? plainText(a.wkt) === plainText(b.wkt) : a.name === b.name;
}

function plainText(wkt: string): string {
  return wkt
    .replace(/"[^"]*"(?=\s*,\s*[A-Z])/, '')
    .replace(/\s+/g, '')
    .replace(/(?<=,)-?[\d.]+/g, (number) => Number(number).toPrecision(10))
    .toLowerCase();
}

function codeOfName(name: string): number | undefined {
  if (DEFINITION.test(name)) return undefined;
  if (/^(.*\bCRS:?84|WGS ?84)$/i.test(name)) return 4326;
  const digits = /(?:^|\bEPSG(?:[:/][\d.]*)?[:/])(\d+)\/?$/i.exec(name)?.[1];
  return digits === '900913' ? 3857 : Number(digits) || undefined;
}

function codeInDefinition(wkt: string): number | undefined {
  return (
    Number(/(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)?.[1]) || undefined
  );
}

/** Whether a system is in degrees. Undefined if that cannot be told without a registry. */
export function isGeographic(crs: Crs): boolean | undefined {
  const { wkt } = crs.properties;
  if (wkt) return !/\bPROJ(ECTED)?CR?S\b/.test(wkt) && /\bGEO[GD]\w*CR?S\b/.test(wkt);
  const code = epsgCode(crs);
  if (!code) return undefined;
  if ((code >= 4120 && code <= 4326) || [4617, 4674, 4979, 6318, 6668, 7844].includes(code))
    return true;
  // EPSG gives the older projected systems these codes, and mixes both kinds among the others.
  return (code >= 2000 && code < 3800) || code === 3857 || code >= 21000 ? false : undefined;
}
