// A step says how winding numbers change across an edge. It is one integer: a single counter's
// step, or, when negative, a sum of two others. Its last bit reverses it. Sums are shared, so adding
// and copying are O(1).
import { grown } from '../base/arrays.js';
import type { Windings } from './windings.js';

/** The counter of a line, which has no inside. */
export const NO_COUNTER = -1;

/** The step that adds one to a counter. */
export function stepOf(counter: number): number {
  return 2 * (counter + 1);
}

/** The opposite of a step. */
export function reversedStep(step: number): number {
  return step ^ 1;
}

/** The counter of a step that is not a sum. */
export function counterOf(step: number): number {
  return (step >> 1) - 1;
}

// The record of a sum.
const FIRST = 0;
const SECOND = 1;
const WEIGHT = 2;
const HAS_LINE = 3;
const SUM_SIZE = 4;

const recordOf = (sum: number): number => SUM_SIZE * ~(sum >> 1);

/** The sums of steps that merged edges carry. */
export class Steps {
  private count = 0;
  private sums = new Int32Array(0);
  private readonly waiting: number[] = [];

  /** Forgets every sum. */
  clear(): void {
    this.count = 0;
  }

  /** The step that does both. */
  add(first: number, second: number): number {
    const at = SUM_SIZE * this.count;
    if (at + SUM_SIZE > this.sums.length) this.sums = grown(this.sums, at + SUM_SIZE);
    this.sums[at + FIRST] = first;
    this.sums[at + SECOND] = second;
    this.sums[at + WEIGHT] = this.weight(first) + this.weight(second);
    this.sums[at + HAS_LINE] = this.hasLine(first) || this.hasLine(second) ? 1 : 0;
    return ~this.count++ << 1;
  }

  /** How many single steps a step holds, which is what applying it costs. */
  weight(step: number): number {
    return step >= 0 ? 1 : this.sums[recordOf(step) + WEIGHT];
  }

  /** Whether a line is among the single steps. */
  hasLine(step: number): boolean {
    return step >= 0 ? counterOf(step) === NO_COUNTER : this.sums[recordOf(step) + HAS_LINE] === 1;
  }

  /** Moves a walker across a step: forwards if `direction` is 1, backwards if it is -1. */
  apply(step: number, direction: number, windings: Windings): void {
    if (step < 0) this.applySum(step, direction, windings);
    else if (counterOf(step) !== NO_COUNTER)
      windings.step(counterOf(step), step & 1 ? -direction : direction);
  }

  private applySum(sum: number, direction: number, windings: Windings): void {
    const { sums, waiting } = this;
    for (let step: number | undefined = sum; step !== undefined; step = waiting.pop()) {
      while (step < 0) {
        waiting.push(sums[recordOf(step) + SECOND] ^ (step & 1));
        step = sums[recordOf(step) + FIRST] ^ (step & 1);
      }
      this.apply(step, direction, windings);
    }
  }
}
