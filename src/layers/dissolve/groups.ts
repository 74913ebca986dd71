// The groups of a dissolve, and the values that they get.

import { CorefineError, describeValue } from '../../base/errors.js';
import { fieldsOf, fieldValue, idOf, propertiesOf } from '../features.js';
import type { InputLayer } from '../input-layer.js';

/** The value of a field. `id` is the feature's own id, unless it has a property of that name. */
export function columnValue(feature: unknown, field: string): unknown {
  return fieldValue(feature, field) ?? (field === 'id' ? (idOf(feature) ?? null) : null);
}

/** Refuses a field that no feature has. */
export function checkField({ features, name }: InputLayer, field: string): void {
  const hasIt = (feature: unknown): boolean =>
    Object.hasOwn(propertiesOf(feature), field) || columnValue(feature, field) !== null;
  if (features.length === 0 || features.some(hasIt)) return;
  const known = fieldsOf(features);
  const remedy = known.length > 0 ? `Use one of ${known.slice(0, 30).join(', ')}` : 'It has none';
  throw new CorefineError(
    'UNKNOWN_FIELD',
    `${name} has no field ${describeValue(field)}. ${remedy}.`,
  );
}

/** The group of each feature, and the features of each group, in order of appearance. */
export function groupFeatures(
  features: readonly unknown[],
  fields: readonly string[],
): { groupOf: Int32Array; members: number[][] } {
  const groupOf = new Int32Array(features.length);
  for (const field of fields) {
    const [values, texts, groups] = [new Numbering(), new Numbering(), new Numbering()];
    for (let i = 0; i < features.length; i++) {
      const value = columnValue(features[i], field);
      const isNested = typeof value === 'object' && value !== null;
      const code = isNested
        ? 2 * texts.of(JSON.stringify(value, distinguish)) + 1
        : 2 * values.of(value);
      groupOf[i] = groups.of(code + 2 * features.length * groupOf[i]);
    }
  }
  const members: number[][] = [];
  for (let i = 0; i < features.length; i++) if (!members[groupOf[i]]?.push(i)) members.push([i]);
  return { groupOf, members };
}

/** Numbers values in order of appearance. */
export class Numbering<T = unknown> {
  private readonly numbers = new Map<T, number>();

  /** The number of a value, which gets the next one if it is new. */
  of(value: T): number {
    const known = this.numbers.get(value);
    return known ?? this.numbers.set(value, this.numbers.size).size - 1;
  }

  /** The values, by number. */
  values(): T[] {
    return [...this.numbers.keys()];
  }
}

/** JSON has no BigInt, and writes NaN and the infinities as null. */
function distinguish(_: string, value: unknown): unknown {
  const isLost =
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
  return isLost ? { [typeof value]: String(value) } : value;
}
