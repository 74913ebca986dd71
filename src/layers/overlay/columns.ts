// The properties of the features of an overlay.

import { operandName } from '../../labels/expression.js';
import type { Properties } from '../../planar/index.js';
import { fieldsOf, fieldValue, idOf } from '../features.js';
import type { InputLayer } from '../input-layer.js';

/** The properties of a feature of an overlay. */
export interface OverlayProperties extends Properties {
  /** For each layer, the indices of its features that cover this one. */
  sources: number[][];
}

/** A property of the result, and how it is read off the features of one layer that cover a row. */
interface Column {
  layer: number;
  name: string;
  read: (features: readonly unknown[], covering: number[]) => unknown;
}

/**
 * Gives a function from the sources of a feature to its properties. `stacked` layers overlap
 * themselves.
 */
export function propertyMaker(
  layers: readonly InputLayer[],
  stacked: ReadonlySet<number>,
): (sources: number[][]) => OverlayProperties {
  const ids = layers.flatMap((layer) => idColumns(layer, layers.length, stacked));
  const columns = withDistinctNames(layers.flatMap(fieldColumns), ids);
  const blank = { ...Object.fromEntries(columns.map(({ name }) => [name, null])), sources: [] };
  return (sources) => {
    const properties: OverlayProperties = { ...blank };
    properties.sources = sources;
    for (const { layer, name, read } of columns)
      if (sources[layer].length > 0)
        properties[name] = read(layers[layer].features, sources[layer]);
    return properties;
  };
}

function fieldColumns({ features, index: layer }: InputLayer): Column[] {
  return fieldsOf(features).map((name) => ({
    layer,
    name,
    read: (all, [first]) => fieldValue(all[first], name),
  }));
}

/**
 * The first id, where a row may have several sources; and all the ids, if the layer overlaps
 * itself.
 */
function idColumns(
  { features, index: layer }: InputLayer,
  layerCount: number,
  stacked: ReadonlySet<number>,
): Column[] {
  if (features.every((feature) => idOf(feature) === undefined)) return [];
  const name = `${operandName(layer)}_id`;
  const first: Column = { layer, name, read: (all, [i]) => idOf(all[i]) ?? null };
  const every: Column = {
    layer,
    name: `${name}s`,
    read: (all, list) => list.map((i) => idOf(all[i]) ?? null),
  };
  if (stacked.has(layer)) return [first, every];
  return layerCount > 1 ? [first] : [];
}

/**
 * A field keeps its name unless another layer has it too; it then gets its layer's letter, as ids
 * do.
 */
function withDistinctNames(fields: Column[], ids: Column[]): Column[] {
  const uses = new Map([['sources', 1]]);
  for (const { name } of fields) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const column of [...fields.filter(({ name }) => uses.get(name) !== 1), ...ids]) {
    while (uses.has(column.name)) column.name = `${operandName(column.layer)}_${column.name}`;
    uses.set(column.name, 1);
  }
  return [...fields, ...ids];
}
