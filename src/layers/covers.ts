import { NONE } from '../planar/index.js';

/** Numbers the sets of operands that cover the faces of a map. */
export class Covers {
  /** The operands of each set, in rising order. */
  readonly sets: number[][] = [];
  /** A hash table of the sets' numbers, with linear probing. It is at most half full. */
  private slots = new Int32Array(16).fill(NONE);

  /** The number of a set; `NONE` for the empty one. */
  numberOf(inside: number[]): number {
    if (inside.length === 0) return NONE;
    const slot = this.slotOf(inside);
    if (this.slots[slot] !== NONE) return this.slots[slot];
    this.slots[slot] = this.sets.length;
    if (2 * this.sets.push(inside) > this.slots.length) this.grow();
    return this.sets.length - 1;
  }

  /** The operands of a numbered set. */
  operandsOf(label: number): readonly number[] {
    return label === NONE ? NOBODY : this.sets[label];
  }

  /** The slot that holds a set, or the free one where it belongs. */
  private slotOf(set: number[]): number {
    const { slots, sets } = this;
    let hash = 1;
    for (const operand of set) hash = Math.imul((hash ^ (hash >>> 15)) + operand, 0x9e3779b1);
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    while (slots[slot] !== NONE && compareLists(sets[slots[slot]], set) !== 0)
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length).fill(NONE);
    for (let label = 0; label < this.sets.length; label++)
      this.slots[this.slotOf(this.sets[label])] = label;
  }
}

const NOBODY: readonly number[] = [];

/** The lexical order of lists of numbers. */
export function compareLists(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}
