import { type Operation, selects } from '../../labels/operations.js';
import { type MultiPolygon, NONE } from '../../planar/index.js';
import { compareLists } from '../covers.js';

/** Which parts an overlay keeps. `identity` keeps all that the first layer covers. */
export type How = Operation | 'identity';

/** The values of the option `how`. */
export const HOWS = ['union', 'intersection', 'difference', 'identity', 'xor'] as const;

/** A feature of an overlay, before it has properties. */
export interface Row {
  /** For each layer, the indices of its features that cover the polygons. */
  sources: number[][];
  polygons: MultiPolygon;
}

/** One feature of each layer, or `NONE` for a layer that takes no part. */
export type Tuple = number[];

/** Whether an overlay keeps a place that some of its layers cover. */
export function keeps(how: How, covering: number, isInFirst: boolean, layerCount: number): boolean {
  return how === 'identity' ? isInFirst : selects(how, covering, isInFirst, layerCount);
}

/** GeoPandas' order: the pairs, the rest of one layer, the rest of the other. */
export function compareTuples(a: Tuple, b: Tuple): number {
  const layer = a.findIndex((feature, i) => (feature === NONE) !== (b[i] === NONE));
  return layer < 0 ? compareLists(a, b) : b[layer] - a[layer];
}

/** The row of a tuple. */
export function rowOfTuple(tuple: Tuple, polygons: MultiPolygon): Row {
  return { sources: tuple.map((feature) => (feature === NONE ? [] : [feature])), polygons };
}
