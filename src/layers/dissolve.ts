import { CorefineError, describeValue } from '../base/errors.js';
import { checkOptions, refuseOption } from '../base/options.js';
import { PLANAR_OPTIONS } from '../planar/load/options.js';
import { NONE } from '../planar/map/planar-map.js';
import { withWorkspace } from '../planar/pool.js';
import type {
  FeatureCollection,
  Layer,
  MultiPolygon,
  Options,
  Properties,
} from '../planar/types.js';
import { collectionFor, featureOf, featuresOf, fieldsOf, fieldValue } from './features.js';
import { partition } from './partition.js';

/** Options of `dissolve`. */
export interface DissolveOptions extends Options {
  /** The field, or the fields, whose values make the groups. Absent: all features are one group. */
  by?: string | readonly string[];
}

/**
 * One feature for each group of features with equal values, in order of appearance: their union,
 * with those values as its properties. Groups that overlap in the input overlap in the result.
 */
export function dissolve(layer: Layer, options: DissolveOptions = {}): FeatureCollection {
  checkOptions(options, PLANAR_OPTIONS);
  const name = options.names?.[0] === undefined ? 'The layer' : `Layer ${options.names[0]}`;
  const features = featuresOf(layer, name);
  const { groups, values } = groupFeatures(features, checkFields(options.by, features, name));
  const describe = (index: number): string => `${name}, in feature ${index},`;
  const shares = values.map((): MultiPolygon[] => []);
  for (const { inside, polygons } of partition(
    features,
    { describe, groups },
    options,
    () => true,
  )) {
    for (const group of inside)
      shares[group].push(inside.length > 1 ? structuredClone(polygons) : polygons);
  }
  const result = collectionFor<Properties>([layer], [name]);
  for (const [group, share] of shares.entries()) {
    if (share.length > 0) result.features.push(featureOf(joined(share), values[group]));
  }
  return result;
}

function checkFields(by: unknown, features: readonly unknown[], name: string): string[] {
  const fields = [by ?? []].flat();
  const known = fieldsOf(features);
  for (const field of fields) {
    if (typeof field !== 'string')
      refuseOption('by', field, 'the name of a field, or an array of them');
    if (features.length === 0 || known.includes(field)) continue;
    const remedy = known.length > 0 ? `Use one of ${known.slice(0, 30).join(', ')}` : 'It has none';
    throw new CorefineError(
      'UNKNOWN_FIELD',
      `${name} has no field ${describeValue(field)}. ${remedy}.`,
    );
  }
  return fields as string[];
}

/** The group of each feature, and the values of each group. */
function groupFeatures(
  features: readonly unknown[],
  fields: string[],
): { groups: number[]; values: Properties[] } {
  const values: Properties[] = [];
  const groupOf = new Map<string, number>();
  const groups = Array.from(features, (feature) => {
    const entries = fields.map((field) => [field, fieldValue(feature, field)]);
    const key = JSON.stringify(entries, distinguish);
    const group = groupOf.get(key) ?? values.push(Object.fromEntries(entries)) - 1;
    groupOf.set(key, group);
    return group;
  });
  return { groups, values };
}

/** JSON has no BigInt, and writes NaN and the infinities as null. */
function distinguish(_: string, value: unknown): unknown {
  const isLost =
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
  return isLost ? { [typeof value]: String(value) } : value;
}

/** The union of parts of one partition. Every vertex stays, since a neighbour may have it too. */
function joined(parts: MultiPolygon[]): MultiPolygon {
  if (parts.length === 1) return parts[0];
  return withWorkspace((workspace) => {
    workspace.load(parts, parts.length, {});
    workspace.refine({});
    workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE), true);
    return workspace.writer.write(workspace.outline, 1, true)[0];
  });
}
