// Telling systems apart by what they define, and going between codes and definitions.
import { CorefineError, describeValue } from '../base/errors.js';
import { commonSystemTitled, contradicts } from './common.js';
import { type Crs, crsOfCode, declaredAlike, declaredCrs, epsgCode, titleOf } from './declared.js';
import { parseDefinition, sameDefinition, sameOrigin, sameUnit } from './definition.js';

/** Gives Esri's WKT for an EPSG or Esri code. It may be slow, so it is asked only when nothing else can decide. */
export type Registry = (code: number) => string | undefined;

const WGS84_DEFINITION =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** The system that a code such as `EPSG:27700`, a URN, a URL or a WKT definition declares. */
export function crsNamed(declaration: string): Crs {
  if (typeof declaration === 'string') return checkedAgainstTitle(declaredCrs(declaration));
  const sentence = `crsNamed was given ${describeValue(declaration)}. Give a name such as "EPSG:27700".`;
  throw new CorefineError('BAD_ARGUMENT', sentence);
}

/** A definition with the title of a common system gets its code, or loses it if it defines another. */
export function checkedAgainstTitle(crs: Crs): Crs {
  const { wkt } = crs.properties;
  const common = wkt && commonSystemTitled(titleOf(wkt) ?? '');
  if (!common || (epsgCode(crs) ?? common.code) !== common.code) return crs;
  const definition = parseDefinition(wkt);
  const isOther = definition && contradicts(definition, common);
  return isOther ? { type: 'name', properties: { name: wkt, wkt } } : crsOfCode(common.code, wkt);
}

/** The WKT of a system: its own, or else the registry's for its code. */
export function definitionOf(crs: Crs, registry: Registry): string | undefined {
  return crs.properties.wkt ?? registeredDefinition(crs, registry);
}

/** Esri's WKT for the code of a system. */
export function registeredDefinition(crs: Crs, registry: Registry): string | undefined {
  const code = epsgCode(crs) ?? Number(/\bESRI:+(\d+)$/i.exec(crs.properties.name)?.[1]);
  if (!code) return undefined;
  return code === 4326 ? WGS84_DEFINITION : registry(code);
}

/** Whether a coordinate means the same place in two systems. */
export function sameCrs(a: Crs, b: Crs, registry: Registry): boolean {
  if (declaredAlike(a, b)) return !isEdited(a, b, registry);
  const define = (wkt?: string) => (wkt ? parseDefinition(wkt) : undefined);
  const match = (...texts: (string | undefined)[]) => {
    const [first, second] = texts.map(define);
    return Boolean(first && second && sameDefinition(first, second));
  };
  if (match(a.properties.wkt, b.properties.wkt)) return true;
  // The registry spells datums as Esri does, and a definition with no code is most often Esri's.
  return match(...[a, b].map((crs) => registeredDefinition(crs, registry) ?? crs.properties.wkt));
}

/** A definition whose unit or origin was edited often keeps the code that it had. */
function isEdited(a: Crs, b: Crs, registry: Registry): boolean {
  const texts = [a, b].map(({ properties }) => properties.wkt);
  const isSettled = (wkt?: string) => !wkt || commonSystemTitled(titleOf(wkt) ?? '');
  if (texts[0] === texts[1] || texts.every(isSettled)) return false;
  const [first, second] = [a, b].map((crs) => parseDefinition(definitionOf(crs, registry) ?? ''));
  if (!first || !second) return false;
  return !sameUnit(first, second) || (first.method === second.method && !sameOrigin(first, second));
}
