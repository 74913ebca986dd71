// One value from those of a group's features.

import { CorefineError, describeValue } from '../../base/errors.js';
import type { InputLayer } from '../input-layer.js';
import { columnValue } from './groups.js';

/** The ways to sum up a field. */
export const AGGREGATES = ['sum', 'mean', 'min', 'max', 'count', 'first', 'last'] as const;

/** A way to sum up a field. */
export type Aggregate = (typeof AGGREGATES)[number];

/** Sums up a field over some features. As in SQL, missing values are passed over. */
export function aggregate(
  layer: InputLayer,
  members: readonly number[],
  field: string,
  way: Aggregate,
): unknown {
  const valueAt = (feature: number): unknown => columnValue(layer.features[feature], field);
  const holders = members.filter((feature) => valueAt(feature) !== null);
  const values = holders.map(valueAt);
  if (way === 'count') return values.length;
  if (values.length === 0) return null;
  if (way === 'first' || way === 'last') return values.at(way === 'first' ? 0 : -1);
  const isOrder = way === 'min' || way === 'max';
  const isText = (value: unknown): boolean => typeof value === 'string';
  const stranger = values.findIndex(
    isOrder && isText(values[0]) ? (value) => !isText(value) : (value) => !isNumber(value),
  );
  if (stranger >= 0) {
    throw new CorefineError(
      'BAD_INPUT',
      `${layer.describe(holders[stranger])} has ${describeValue(values[stranger])} in the field ` +
        `${describeValue(field)}. For its ${way}, give ${isOrder ? 'all numbers or all text' : 'numbers'}.`,
    );
  }
  const numbers = values as number[];
  if (isOrder)
    return numbers.reduce((best, value) =>
      (way === 'min' ? value < best : value > best) ? value : best,
    );
  return way === 'sum' ? sumOf(numbers) : Number(sumOf(numbers)) / numbers.length;
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Big integers are summed as they are, and all else with Neumaier's compensation. */
function sumOf(values: (number | bigint)[]): number | bigint {
  if (values.every((value) => typeof value === 'bigint')) return values.reduce((a, b) => a + b);
  let [sum, rest] = [0, 0];
  for (const value of values.map(Number)) {
    const next = sum + value;
    rest += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + rest : sum;
}
