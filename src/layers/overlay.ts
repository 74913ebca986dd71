import { checkList } from '../base/arguments.js';
import { checkOptions, oneOf } from '../base/options.js';
import { operandName } from '../labels/expression.js';
import { type Operation, selects } from '../labels/operations.js';
import { PLANAR_OPTIONS } from '../planar/load/options.js';
import type { FeatureCollection, Layer, Options, Properties } from '../planar/types.js';
import { collectionFor, featureOf, featuresOf, fieldsOf, fieldValue } from './features.js';
import { partition } from './partition.js';

const HOWS = ['union', 'intersection', 'difference', 'identity', 'xor'];

/** Which parts an overlay keeps. `identity` keeps all that the first layer covers. */
export type How = Operation | 'identity';

/** Options of `overlay`. */
export interface OverlayOptions extends Options {
  how?: How;
}

/** The properties of a feature of an overlay. */
export interface OverlayProperties extends Properties {
  /** For each layer, the indices of its features that cover this one. */
  sources: number[][];
}

/** A field of one layer, and its name in the result. */
interface Column {
  layer: number;
  field: string;
  name: string;
}

/**
 * One feature for each set of input features that cover some place together. It has the properties
 * of the first covering feature of each layer, and `null` for those of a layer that does not cover
 * it.
 */
export function overlay(
  layers: readonly Layer[],
  options: OverlayOptions = {},
): FeatureCollection<OverlayProperties> {
  checkList(layers, 'overlay');
  checkOptions(options, { ...PLANAR_OPTIONS, how: oneOf(HOWS) });
  const { how = 'union' } = options;
  const names = Array.from(layers, (_, layer) => `Layer ${operandName(layer, options.names)}`);
  const result = collectionFor<OverlayProperties>(layers, names);
  const features = names.map((name, layer) => featuresOf(layers[layer], name));
  const layerOf = features.flatMap((list, layer) => Array.from(list, () => layer));
  const indexOf = features.flatMap((list) => Array.from(list, (_, index) => index));
  const describe = (operand: number): string =>
    `${names[layerOf[operand]]}, in feature ${indexOf[operand]},`;
  const operands = features.flatMap((list) => Array.from(list));
  const parts = partition(operands, { describe }, options, (inside) =>
    keeps(how, inside, layerOf, layers.length),
  );
  const columns = nameColumns(how === 'difference' ? features.slice(0, 1) : features);
  const blank = { ...Object.fromEntries(columns.map(({ name }) => [name, null])), sources: [] };
  for (const { inside, polygons } of parts) {
    const sources = layers.map((): number[] => []);
    for (const operand of inside) sources[layerOf[operand]].push(indexOf[operand]);
    const properties: OverlayProperties = { ...blank };
    // The copies have no spare room, which would outweigh their contents.
    properties.sources = sources.map((list) => list.slice());
    for (const { layer, field, name } of columns) {
      if (sources[layer].length > 0)
        properties[name] = fieldValue(features[layer][sources[layer][0]], field);
    }
    result.features.push(featureOf(polygons, properties));
  }
  return result;
}

function keeps(how: How, inside: number[], layerOf: number[], layerCount: number): boolean {
  const isInFirst = layerOf[inside[0]] === 0;
  if (how === 'identity') return isInFirst;
  let covering = 1;
  for (let i = 1; i < inside.length; i++)
    if (layerOf[inside[i]] !== layerOf[inside[i - 1]]) covering++;
  return selects(how, covering, isInFirst, layerCount);
}

/** A field keeps its name unless another layer has it too; it then gets its layer's letter. */
function nameColumns(layers: (readonly unknown[])[]): Column[] {
  const columns = layers.flatMap((features, layer) =>
    fieldsOf(features).map((field) => ({ layer, field, name: field })),
  );
  const uses = new Map([['sources', 1]]);
  for (const { field } of columns) uses.set(field, (uses.get(field) ?? 0) + 1);
  for (const column of columns) {
    if (uses.get(column.field) === 1) continue;
    while (uses.has(column.name)) column.name = `${operandName(column.layer)}_${column.name}`;
    uses.set(column.name, 1);
  }
  return columns;
}
