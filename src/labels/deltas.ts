// A winding delta says how winding numbers change across an edge. It is one integer: a single counter's
// delta, or, when negative, a sum of two others. Its last bit reverses it. Sums are shared, so adding
// and copying are O(1).
import { grown } from '../base/arrays.js';
import type { Windings } from './windings.js';

/** The counter of a line, which has no inside. */
export const NO_COUNTER = -1;

/** The delta that adds one to a counter. */
export function deltaOf(counter: number): number {
  return 2 * (counter + 1);
}

/** The opposite of a delta. */
export function reversedDelta(delta: number): number {
  return delta ^ 1;
}

/** The counter of a delta that is not a sum. */
export function counterOf(delta: number): number {
  return (delta >> 1) - 1;
}

// The record of a sum.
const FIRST = 0;
const SECOND = 1;
const WEIGHT = 2;
const HAS_LINE = 3;
const SUM_SIZE = 4;

const recordOf = (sum: number): number => SUM_SIZE * ~(sum >> 1);

/** The sums of deltas that merged edges carry. */
export class Deltas {
  private count = 0;
  private sums = new Int32Array(0);
  private readonly waiting: number[] = [];

  /** Forgets every sum. */
  clear(): void {
    this.count = 0;
  }

  /** The delta that does both. */
  add(first: number, second: number): number {
    const at = SUM_SIZE * this.count;
    if (at + SUM_SIZE > this.sums.length) this.sums = grown(this.sums, at + SUM_SIZE);
    this.sums[at + FIRST] = first;
    this.sums[at + SECOND] = second;
    this.sums[at + WEIGHT] = this.weight(first) + this.weight(second);
    this.sums[at + HAS_LINE] = this.hasLine(first) || this.hasLine(second) ? 1 : 0;
    return ~this.count++ << 1;
  }

  /** How many single deltas a delta holds, which is what applying it costs. */
  weight(delta: number): number {
    return delta >= 0 ? 1 : this.sums[recordOf(delta) + WEIGHT];
  }

  /** Whether a line is among the single deltas. */
  hasLine(delta: number): boolean {
    return delta >= 0
      ? counterOf(delta) === NO_COUNTER
      : this.sums[recordOf(delta) + HAS_LINE] === 1;
  }

  /** Moves a walker across a delta: forwards if `direction` is 1, backwards if it is -1. */
  apply(delta: number, direction: number, windings: Windings): void {
    if (delta < 0) this.applySum(delta, direction, windings);
    else if (counterOf(delta) !== NO_COUNTER)
      windings.step(counterOf(delta), delta & 1 ? -direction : direction);
  }

  private applySum(sum: number, direction: number, windings: Windings): void {
    const { sums, waiting } = this;
    for (let delta: number | undefined = sum; delta !== undefined; delta = waiting.pop()) {
      while (delta < 0) {
        waiting.push(sums[recordOf(delta) + SECOND] ^ (delta & 1));
        delta = sums[recordOf(delta) + FIRST] ^ (delta & 1);
      }
      this.apply(delta, direction, windings);
    }
  }
}
