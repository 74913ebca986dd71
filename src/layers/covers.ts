import { NONE } from '../planar/index.js';

/** Numbers the sets of operands that cover the faces of a map. */
export class Covers {
  /** The operands of each set, in rising order. */
  readonly sets: number[][] = [];
  private readonly numbers = new Map<string | number, number>();

  /** The number of a set; `NONE` for the empty one. */
  numberOf(inside: number[]): number {
    if (inside.length === 0) return NONE;
    const key = inside.length === 1 ? inside[0] : inside.join();
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.sets.length);
    return this.sets.push(inside) - 1;
  }

  /** The operands of a numbered set. */
  operandsOf(label: number): number[] {
    return label === NONE ? [] : this.sets[label];
  }
}

/** The lexical order of lists of numbers. */
export function compareLists(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}
