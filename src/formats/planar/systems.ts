// The coordinate systems of layers, with Esri's registry of codes for the cases that need it.
import { CorefineError, describeValue } from '../../base/errors.js';
import {
  type Crs,
  commonCrs as commonBy,
  crsOfMember,
  type Declarer,
  definitionOf,
  describeCrs,
  type Registry,
  registeredDefinition,
  sameCrs,
} from '../../crs/index.js';
import type { Target } from '../support/format.js';
import { isObject } from '../support/json.js';
import { lazy, withPackages } from '../support/lazy.js';

const esriCodes = lazy(
  'Looking up a coordinate system',
  async () => (await import('@esri/proj-codes')).default,
);

/** Asks for its package at its first use: see `withPackages`. */
export const registry: Registry = (code) => esriCodes().lookup(code)?.wkt;

/**
 * The system that the layers declare, if any does. Refuses layers that declare different ones. A
 * definition with no code agrees with a code only if it is of a common system, such as a UTM zone.
 */
export function commonCrs(layers: readonly Declarer[]): Crs | undefined {
  return commonCrsIn(() => undefined, layers);
}

/** `commonCrs`, with the definition of every EPSG and Esri code at hand. */
export function commonCrsAsync(layers: readonly Declarer[]): Promise<Crs | undefined> {
  return withPackages(() => commonCrsIn(registry, layers));
}

/** `commonCrs`, by a registry. */
export function commonCrsIn(codes: Registry, layers: readonly Declarer[]): Crs | undefined {
  if (!Array.isArray(layers) || !layers.every(isObject)) {
    const sentence = `commonCrs was given ${describeValue(layers)}. Give an array of layers.`;
    throw new CorefineError('BAD_ARGUMENT', sentence);
  }
  const declarers = layers.map(({ name, crs }: Declarer, i) => ({
    name: name ?? `Layer ${i}`,
    crs: crsOfMember(crs),
  }));
  return commonBy(declarers, (a, b) => sameCrs(a, b, codes));
}

/** The WKT to write for a system, in its first edition where there is a choice: ArcGIS reads no other. */
export function definitionToWrite(crs: Crs): string | undefined {
  const wkt = definitionOf(crs, registry);
  return wkt && /^\w+CRS\b/.test(wkt) ? (registeredDefinition(crs, registry) ?? wkt) : wkt;
}

/** Puts a .prj file beside the target, or else has an old one removed, which would now be wrong. */
export function addPrj(target: Target, crs: Crs | undefined): void {
  const wkt = crs && definitionToWrite(crs);
  if (wkt) target.addSibling(`${target.stem}.prj`, new TextEncoder().encode(wkt));
  else target.outdate(`${target.stem}.prj`);
  if (crs && !wkt)
    target.warn(`has no .prj file, as no definition of ${describeCrs(crs)} is known`);
}
