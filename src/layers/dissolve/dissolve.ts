import { checkOptions, type OptionTable, TEXT, TEXTS } from '../../base/options.js';
import type { Layer, MultiPolygon, Properties } from '../../planar/index.js';
import { featureOf, idOf } from '../features.js';
import { addHeights, Heights } from '../heights.js';
import type { InputLayer } from '../input-layer.js';
import { Job } from '../job.js';
import {
  LAYER_OPTIONS,
  type LayerOptions,
  type ResultFeature,
  type ResultLayer,
} from '../types.js';
import { AGGREGATES, type Aggregate, aggregate } from './aggregate.js';
import { checkField, columnValue, groupFeatures } from './groups.js';
import { uniteGroups } from './unite.js';

/** Options of `dissolve`. */
export interface DissolveOptions extends LayerOptions {
  /** The field, or the fields, whose values make the groups. Absent: all features are one group. */
  by?: string | readonly string[];
  /** How to sum up fields, as in `{ pop: 'sum' }`. Several ways give `pop_min`, `pop_max`, … */
  aggregate?: Readonly<Record<string, Aggregate | readonly Aggregate[]>>;
}

const DISSOLVE_OPTIONS: OptionTable<DissolveOptions> = {
  ...LAYER_OPTIONS,
  by: [
    (value) => value === null || TEXT[0](value) || TEXTS[0](value),
    'the name of a field, or an array of them',
  ],
  aggregate: [
    (value) =>
      typeof value === 'object' &&
      value !== null &&
      !Array.isArray(value) &&
      Object.values(value).every((ways) => [ways].flat().every((way) => AGGREGATES.includes(way))),
    `an object such as { pop: 'sum' }, with ${AGGREGATES.join(', ')} as its values`,
  ],
};

/**
 * One feature for each group of features with equal values, in order of appearance: their union,
 * with those values as its properties. Groups that overlap in the input overlap in the result.
 */
export function dissolve(layer: Layer, options: DissolveOptions = {}): ResultLayer {
  checkOptions(options, DISSOLVE_OPTIONS);
  const job = new Job([layer], options, ['The layer']);
  const [input] = job.layers;
  const fields = [options.by ?? []].flat();
  const summed = options.aggregate ?? {};
  for (const field of [...fields, ...Object.keys(summed)]) checkField(input, field);
  const { groupOf, members } = groupFeatures(input.features, fields);
  const values = members.map((group) => valuesOf(input, group, fields, summed));
  const features: ResultFeature[] = [];
  for (const { group, polygons, hasFace } of uniteGroups(job, groupOf)) {
    if (polygons.length > 0)
      features.push(groupFeature(job, members[group], polygons, values[group]));
    else if (hasFace) for (const i of members[group]) job.losses.addRounded(input, i);
    else for (const i of members[group]) job.losses.addFaceless(input, i);
  }
  job.warnOfThinShapes();
  job.warnOfHeights();
  return job.finishLayer(features);
}

function valuesOf(
  input: InputLayer,
  members: number[],
  fields: string[],
  summed: NonNullable<DissolveOptions['aggregate']>,
): Properties {
  const entries = fields.map((field) => [field, columnValue(input.features[members[0]], field)]);
  for (const [field, ways] of Object.entries(summed)) {
    const keepsName = typeof ways === 'string' && !fields.includes(field);
    for (const way of [ways].flat())
      entries.push([keepsName ? field : `${field}_${way}`, aggregate(input, members, field, way)]);
  }
  return Object.fromEntries(entries);
}

/** A group has the id of its features, or if they have several, the list of those as `ids`. */
function groupFeature(
  { layers: [input], options }: Job,
  members: number[],
  polygons: MultiPolygon,
  values: Properties,
): ResultFeature {
  if (options.keepZ && input.hasHeights)
    addHeights(polygons, [new Heights(members.flatMap((i) => input.shapesOf(i).polygons))]);
  const ids = [...new Set(members.map((feature) => idOf(input.features[feature])))];
  if (ids.length === 1) return featureOf(polygons, values, ids[0]);
  if (!Object.hasOwn(values, 'ids')) values.ids = ids.filter((id) => id !== undefined);
  return featureOf(polygons, values);
}
