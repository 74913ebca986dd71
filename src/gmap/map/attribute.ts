import { grown } from '../../base/arrays.js';
import type { ValueType } from '../language/syntax.js';
import type { OrbitType } from './orbit-type.js';
import { widthOf } from './values.js';

/** The declaration of an embedding. */
export interface Embedding {
  name: string;
  orbit: OrbitType;
  type: ValueType;
  /** The value of a new orbit that no `set` reaches. */
  initial?: Float64Array;
}

/**
 * The room to make when so many darts or slots have filled theirs. Refinement multiplies a map, and
 * pages that are not yet written cost nothing while each copy writes new ones. So it grows eightfold
 * until it nears the largest array.
 */
export function roomAfter(count: number): number {
  return Math.max(32, count + Math.min(7 * count, 2 ** 24));
}

/**
 * The values of one embedding. Each dart points at a slot, and two darts share a slot exactly when
 * they share the embedding's orbit. So a collect tells orbits apart without walking them.
 */
export class Attribute {
  readonly embedding: Embedding;
  readonly width: number;
  slotOf = new Int32Array(0);
  values = new Float64Array(0);
  /** The slots handed out so far, some of which may have lost their darts. */
  slots = 0;
  /** The values that wait after those slots, for a rule that is prepared and may yet be refused. */
  staged = 0;

  constructor(embedding: Embedding) {
    this.embedding = embedding;
    this.width = widthOf(embedding.type);
  }

  /** Where a dart's value starts in `values`. */
  offsetOf(dart: number): number {
    return this.slotOf[dart] * this.width;
  }

  /** A new slot that holds a copy of the value at `data[at]`. */
  addSlot(data: ArrayLike<number>, at: number): number {
    this.writeSlot(this.slots, data, at);
    return this.slots++;
  }

  /** Puts a copy of the value at `data[at]` after the staged ones. */
  stage(data: Float64Array, at: number): void {
    this.writeSlot(this.slots + this.staged++, data, at);
  }

  /** Drops the slots that none of these darts points at. */
  keepSlotsOf(darts: readonly number[]): void {
    const { values, slotOf, width } = this;
    const renamed = new Int32Array(this.slots).fill(-1);
    this.values = new Float64Array(0);
    this.slots = 0;
    for (const dart of darts) {
      const slot = slotOf[dart];
      if (renamed[slot] < 0) renamed[slot] = this.addSlot(values, slot * width);
      slotOf[dart] = renamed[slot];
    }
  }

  private writeSlot(slot: number, data: ArrayLike<number>, at: number): void {
    const { width } = this;
    const start = slot * width;
    if (start + width > this.values.length)
      this.values = grown(this.values, roomAfter(slot) * width);
    const { values } = this;
    for (let k = 0; k < width; k++) values[start + k] = data[at + k];
  }
}
