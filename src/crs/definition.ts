// What a WKT definition defines, whether Esri, OGC or ISO 19162 spelled it.
import parseWkt from 'wkt-parser';

/** The facts that fix what a coordinate means. The order of the axes is none: files store x first. */
export interface Definition {
  /** The plain names of the datum and of its geographic system: writers agree on one or the other. */
  datums: string[];
  /** The plain name of the projection's family, or `longlat`. */
  method: string;
  /** Metres in a unit of a projected system. */
  unit?: number;
  /** In radians from Greenwich. */
  primeMeridian: number;
  /** The false easting and northing in metres, and the central meridian in radians. */
  falseOrigin: number[];
  /** The ellipsoid, and the scale, azimuth and latitudes of the projection. */
  numbers: number[];
  /** The parameters of rarer projections, by plain name. */
  others: Map<string, number>;
}

/** Writers round to ten digits or more. The international and the US foot differ in the sixth. */
const DIGITS_KEPT = 1e-9;

/** EPSG rounds a false origin in feet to two or three decimals, where Esri converts it from metres. */
const ORIGIN_METRES = 0.002;

/** The names that writers give to one projection. */
const FAMILIES: readonly [RegExp, family: string][] = [
  [/^gausskruger$/, 'transversemercator'],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, 'lambertconformalconic'],
  [/^albers/, 'albers'],
  [/^doublestereographic$/, 'obliquestereographic'],
  [/^(polarstereographic|stereographic(north|south)pole)/, 'polarstereographic'],
  [/^(mercatorauxiliarysphere|popularvisualisation)/, 'webmercator'],
  [/^mercator([12]sp|variant[ab])$/, 'mercator'],
  [/^hotineobliquemercator(azimuthcenter|variantb)$/, 'hotinecentre'],
  [/^hotineobliquemercator(azimuthnaturalorigin|varianta)$/, 'hotineobliquemercator'],
  [/^cassini/, 'cassini'],
  [/^(behrmann|lambertcylindricalequalarea)$/, 'cylindricalequalarea'],
  [/^(equirectangular|equidistantcylindricalellipsoidal)$/, 'equidistantcylindrical'],
];

/** What the parser derives from the parameters, or what a `Definition` holds in any spelling. */
const COVERED =
  /^(a|rf|[xyk]0|lat[012]|latts|long[0c]|alpha|azimuth|false(east|north)ing|tometer|fromgreenwich|standardparallel[12])$/;

/** What a definition defines. Undefined if it cannot be parsed. */
export function parseDefinition(wkt: string): Definition | undefined {
  const parsed = tryParsing(wkt);
  if (typeof parsed?.projName !== 'string') return undefined;
  const name = plainName(parsed.projName);
  const method = FAMILIES.find(([pattern]) => pattern.test(name))?.[1] ?? name;
  const values = new Map(
    Object.entries(parsed).flatMap(([key, value]) =>
      typeof value === 'number' && Number.isFinite(value) ? [[plainName(key), value] as const] : [],
    ),
  );
  return {
    datums: datumsIn(wkt),
    method,
    unit: method === 'longlat' ? undefined : values.get('tometer'),
    primeMeridian: values.get('fromgreenwich') ?? 0,
    falseOrigin: ['x0', 'y0', 'long0'].map((key) => values.get(key) ?? 0),
    numbers: numbersOf(method, values),
    others: new Map([...values].filter(([key]) => !COVERED.test(key))),
  };
}

/** Whether a coordinate means the same place under two definitions. */
export function sameDefinition(a: Definition, b: Definition): boolean {
  return (
    a.method === b.method &&
    a.datums.some((datum) => b.datums.includes(datum)) &&
    sameUnit(a, b) &&
    agree(a.primeMeridian, b.primeMeridian) &&
    sameOrigin(a, b) &&
    a.numbers.every((value, i) => agree(value, b.numbers[i])) &&
    [...a.others].every(([key, value]) => agree(value, b.others.get(key) ?? value))
  );
}

/** Whether two definitions measure in one unit, as far as they say. */
export function sameUnit(a: Pick<Definition, 'unit'>, b: Pick<Definition, 'unit'>): boolean {
  return a.unit === undefined || b.unit === undefined || agree(a.unit, b.unit);
}

/** Whether two definitions have one false easting, false northing and central meridian. */
export function sameOrigin(
  { falseOrigin: a }: Pick<Definition, 'falseOrigin'>,
  { falseOrigin: b }: Pick<Definition, 'falseOrigin'>,
): boolean {
  const isNear = (axis: number) =>
    agree(a[axis], b[axis]) || Math.abs(a[axis] - b[axis]) <= ORIGIN_METRES;
  return isNear(0) && isNear(1) && agree(a[2], b[2]);
}

/** Whether two numbers differ by no more than writers round. */
function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= DIGITS_KEPT * Math.max(1, Math.abs(a));
}

/** A name without the differences between Esri's spelling and EPSG's. */
export function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(gcs|d)_|[ _](v1|ensemble)\b|[^a-z\d+]/g, '')
    .replace(/^northamerican(datum)?/, 'nad')
    .replace(/^european(datum)?(?=\d)/, 'ed')
    .replace('worldgeodeticsystem', 'wgs')
    .replace('europeanterrestrialreferencesystem', 'etrs')
    .replace('eureffin', 'etrs89')
    .replace('korea2000', 'kgd2002')
    .replace(/19(\d\d)/, '$1');
}

function tryParsing(wkt: string): Record<string, unknown> | undefined {
  try {
    return parseWkt(wkt);
  } catch {
    return undefined;
  }
}

/** A geographic system with a name such as "unknown" says nothing of its datum. */
function datumsIn(wkt: string): string[] {
  const nameOf = (node: string) =>
    plainName(RegExp(`\\b(?:${node})\\s*\\[\\s*"([^"]*)"`).exec(wkt)?.[1] ?? '');
  const system = nameOf('GEOGCS|(?:BASE)?GEO[GD]CRS');
  const isTelling = system.length > 2 && !/unknown|unnamed|custom|user/.test(system);
  return [nameOf('DATUM|ENSEMBLE'), ...(isTelling ? [system] : [])];
}

/** The standard parallels come in either order, and a missing one is the latitude of origin. */
function numbersOf(method: string, values: Map<string, number>): number[] {
  const first = (...keys: string[]) =>
    keys.map((key) => values.get(key)).find((value) => value !== undefined) ?? 0;
  const origin = method === 'polarstereographic' ? first('latts', 'lat1', 'lat0') : first('lat0');
  const parallels = [values.get('lat1'), values.get('lat2') ?? values.get('lat1')].map(
    (at) => at ?? origin,
  );
  return [
    first('a'),
    first('rf'),
    (first('alpha') + 2 * Math.PI) % (2 * Math.PI),
    values.get('k0') ?? 1,
    origin,
    Math.min(...parallels),
    Math.max(...parallels),
  ];
}
