// What a result takes over from the files that it was made of.
import { crsOfCode } from '../crs/index.js';
import { boundsOfFeatures, type Crs, type Layer } from '../formats/index.js';
import { operandName } from '../labels/expression.js';
import type { Input } from './reading.js';
import { withCode } from './systems.js';

/** In these, a layer that declares no system is in none. In GeoJSON it is in WGS 84. */
const SPELL_OUT_WGS84 = ['shp', 'zip', 'gpkg'];
/** These hold the definition of a system, or nothing of it, so its code is not looked for. */
const NEED_NO_CODE = ['shp', 'zip', 'csv', 'wkt', 'svg'];

/** A result with the types of its inputs' columns, and with its system as its format best holds it. */
export function withDeclarations(result: Layer, inputs: Input[], extension: string): Layer {
  const columnTypes = inheritedTypes(result, inputs);
  return { columnTypes, ...result, crs: crsToWrite(result, inputs, extension) };
}

/** The first layer decides. An overlay puts a layer's letter before a name that several layers have. */
function inheritedTypes({ features }: Layer, inputs: Input[]): Layer['columnTypes'] {
  const layers = inputs.flatMap((input) => (input.dimension === 2 ? input.layers : []));
  const sample = features[0]?.properties ?? {};
  const types = layers.flatMap(({ columnTypes = {} }, i) =>
    Object.entries(columnTypes).map(([name, type]) => {
      const lettered = `${operandName(i)}_${name}`;
      const isRenamed = Object.hasOwn(sample, lettered) && !Object.hasOwn(sample, name);
      return [isRenamed ? lettered : name, type] as const;
    }),
  );
  return Object.fromEntries([...types, ...types.toReversed()]);
}

function crsToWrite({ crs, features }: Layer, inputs: Input[], extension: string): Crs | undefined {
  if (crs) return NEED_NO_CODE.includes(extension) ? crs : withCode(crs);
  const isImplied =
    SPELL_OUT_WGS84.includes(extension) &&
    inputs.every(({ format }) => format === 'GeoJSON') &&
    boundsOfFeatures(features).every((bound, i) => Math.abs(bound) <= (i % 2 ? 90 : 180));
  return isImplied ? crsOfCode(4326) : undefined;
}
