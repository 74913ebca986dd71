// Reads the attributes of three.js, however they are stored.
import type { BufferAttribute, InterleavedBufferAttribute } from 'three';

/** An attribute of a geometry. */
export type Attribute = BufferAttribute | InterleavedBufferAttribute;

const READERS = ['getX', 'getY', 'getZ', 'getW'] as const;

/** The most components that an attribute of a shader has. */
export const WIDEST = READERS.length;

/** The components of each item in turn, as a shader sees them. They are not to be written to. */
export function numbersOf(attribute: Attribute): ArrayLike<number> {
  const { itemSize, count, normalized } = attribute;
  const isPacked =
    'isInterleavedBufferAttribute' in attribute || 'isFloat16BufferAttribute' in attribute;
  if (!isPacked && !normalized) return attribute.array;
  const numbers = new Float64Array(itemSize * count);
  for (let k = 0; k < itemSize; k++) {
    const read = attribute[READERS[k]].bind(attribute);
    for (let i = 0; i < count; i++) numbers[itemSize * i + k] = read(i);
  }
  return numbers;
}

/** One item of an attribute. */
export function itemOf(attribute: Attribute, index: number): number[] {
  return READERS.slice(0, attribute.itemSize).map((read) => attribute[read](index));
}

/** How many instances share each item, if the items are those of instances and not of vertices. */
export function instancesPerItem(attribute: Attribute): number | undefined {
  const buffer = 'data' in attribute ? attribute.data : attribute;
  return (buffer as { meshPerAttribute?: number }).meshPerAttribute;
}
