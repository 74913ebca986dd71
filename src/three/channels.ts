// The vertex attributes of a result: which there are, and their values at a point of a source face.
import { type BufferAttribute, type InterleavedBufferAttribute, Vector3 } from 'three';
import type { Placed } from './operand.js';

/** One attribute, as a range of the numbers that each vertex has. */
export interface Channel {
  name: string;
  offset: number;
  size: number;
}

/** A point of a source triangle. */
export interface Sample {
  operand: Placed;
  corners: Uint32Array;
  weights: Vector3;
  /** The unit normal of the triangle's front. */
  faceNormal: Vector3;
  /** Whether the result shows the triangle's back. */
  isReversed: boolean;
}

/** A result has no skeleton, and the numbers of bones cannot be mixed. */
const LEFT_OUT = ['position', 'skinIndex', 'skinWeight'];

const READERS = ['getX', 'getY', 'getZ', 'getW'] as const;

const direction = new Vector3();

/** Every attribute that some operand has, with room for its widest form. */
export function channelsOf(operands: Placed[]): Channel[] {
  const sizes = new Map<string, number>();
  for (const { geometry } of operands) {
    for (const [name, { itemSize }] of Object.entries(geometry.attributes)) {
      if (LEFT_OUT.includes(name) || itemSize > READERS.length) continue;
      sizes.set(name, Math.max(itemSize, sizes.get(name) ?? 0));
    }
  }
  let end = 0;
  return Array.from(sizes, ([name, size]) => {
    end += size;
    return { name, offset: end - size, size };
  });
}

/** Writes a channel's value. What an operand lacks is a flat normal, white, or zero. */
export function interpolate(
  { name, offset, size }: Channel,
  sample: Sample,
  out: Float32Array,
): void {
  const { operand, isReversed } = sample;
  const attribute = operand.geometry.getAttribute(name);
  for (let k = 0; k < size; k++) {
    out[offset + k] = k < attribute?.itemSize ? mix(attribute, k, sample) : +(name === 'color');
  }
  if (name === 'normal') {
    if (attribute) direction.fromArray(out, offset).applyNormalMatrix(operand.normalMatrix);
    if (!attribute || direction.lengthSq() === 0) direction.copy(sample.faceNormal);
    direction.multiplyScalar(isReversed ? -1 : 1).toArray(out, offset);
  } else if (name === 'tangent' && size === 4) {
    direction.fromArray(out, offset).transformDirection(operand.matrix).toArray(out, offset);
    if (isReversed !== operand.isMirrored) out[offset + 3] *= -1;
  }
}

function mix(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  k: number,
  { corners, weights }: Sample,
): number {
  const read = READERS[k];
  return (
    weights.x * attribute[read](corners[0]) +
    weights.y * attribute[read](corners[1]) +
    weights.z * attribute[read](corners[2])
  );
}
