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

/** A field of one layer, or its features' ids, and the name for that in the result. */
interface Column {
  layer: number;
  field: string | undefined;
  name: string;
}

/** Gives a function from the sources of a feature to its properties. */
export function propertyMaker(
  layers: readonly InputLayer[],
  withIds: boolean,
): (sources: number[][]) => OverlayProperties {
  const columns = nameColumns(layers, withIds);
  const blank = { ...Object.fromEntries(columns.map(({ name }) => [name, null])), sources: [] };
  return (sources) => {
    const properties: OverlayProperties = { ...blank };
    // The copies have no spare room, which would outweigh their contents.
    properties.sources = sources.map((list) => list.slice());
    for (const { layer, field, name } of columns) {
      if (sources[layer].length === 0) continue;
      const feature = layers[layer].features[sources[layer][0]];
      properties[name] = field === undefined ? (idOf(feature) ?? null) : fieldValue(feature, field);
    }
    return properties;
  };
}

/** A field keeps its name unless another layer has it too; it then gets its layer's letter, as ids do. */
function nameColumns(layers: readonly InputLayer[], withIds: boolean): Column[] {
  const fields = layers.flatMap(({ features }, layer) =>
    fieldsOf(features).map((field) => ({ layer, field, name: field })),
  );
  const uses = new Map([['sources', 1]]);
  for (const { field } of fields) uses.set(field, (uses.get(field) ?? 0) + 1);
  const ids = layers
    .filter(({ features }) => withIds && features.some((feature) => idOf(feature) !== undefined))
    .map(({ index }) => ({ layer: index, field: undefined, name: `${operandName(index)}_id` }));
  for (const column of [...fields.filter(({ field }) => uses.get(field) !== 1), ...ids]) {
    while (uses.has(column.name)) column.name = `${operandName(column.layer)}_${column.name}`;
    uses.set(column.name, 1);
  }
  return [...fields, ...ids];
}
