import type { Rules, Scheme } from '../../gmap/kernel.js';
import { FEATURES } from '../features/table.js';
import type { Runs, Step } from '../history.js';

/** The steps of a history in their present order, and how that differs from what names recall. */
export class Order {
  readonly steps: readonly Step[];
  /** The rule at each position; undefined for a boolean or a feature. */
  readonly schemes: (Scheme | undefined)[];
  /** The positions of the booleans, with the features that end in one. */
  readonly booleans: number[] = [];
  /** Whether every step is a rule. */
  readonly isRulesOnly: boolean;
  private readonly positions: Int32Array;
  /** For each position, how many steps follow it with consecutive keys. */
  private readonly runLength: Int32Array;
  /** Summed from the start, the number of names to which each step is news or has moved. */
  private readonly editCounts: Int32Array;

  constructor(steps: readonly Step[], rules: Rules) {
    this.steps = steps;
    this.schemes = steps.map((step) => schemeOf(step, rules));
    this.isRulesOnly = !this.schemes.includes(undefined);
    for (let position = 0; !this.isRulesOnly && position < steps.length; position++)
      if (endsInBoolean(steps[position])) this.booleans.push(position);
    this.positions = new Int32Array(
      steps.reduce((most, { key }) => Math.max(most, key), 0) + 1,
    ).fill(-1);
    this.runLength = new Int32Array(steps.length);
    this.editCounts = new Int32Array(steps.length + 1);
    for (let position = steps.length - 1; position >= 0; position--) {
      const { key } = steps[position];
      this.positions[key] = position;
      if (steps[position + 1]?.key === key + 1)
        this.runLength[position] = this.runLength[position + 1] + 1;
    }
  }

  /** The position of a step, or -1 if it is gone. */
  positionOf(key: number): number {
    return key < this.positions.length ? this.positions[key] : -1;
  }

  /** Notes the steps before `deadline` that a name did not see, or saw in another order. */
  compare(after: Runs, deadline: number): void {
    let reached = -1;
    for (let k = 0; k < after.length; k += 2) {
      const last = Math.min(after[k + 1], this.positions.length - 1);
      for (let key = after[k]; key <= last; key++) {
        const start = this.positions[key];
        if (start < 0 || start >= deadline) continue;
        const more = Math.min(last - key, this.runLength[start], deadline - 1 - start);
        if (start > reached) this.countEdit(reached + 1, start);
        else this.countEdit(start, reached + 1);
        reached = Math.max(reached, start + more);
        key += more;
      }
    }
    this.countEdit(reached + 1, deadline);
  }

  /** For each position, whether its step is new to a name, or has moved for one. */
  edited(): boolean[] {
    let sum = 0;
    return this.steps.map((_, position) => {
      sum += this.editCounts[position];
      return sum > 0;
    });
  }

  private countEdit(from: number, to: number): void {
    this.editCounts[from]++;
    this.editCounts[to]--;
  }
}

/** The rule of a step; undefined for a boolean or a feature. */
export function schemeOf(step: Step, rules: Rules): Scheme | undefined {
  return 'rule' in step ? rules.scheme(step.rule) : undefined;
}

function endsInBoolean(step: Step): boolean {
  if (!('feature' in step)) return 'boolean' in step;
  const { kind } = FEATURES[step.feature];
  return kind === 'pattern' || kind === 'chamfer';
}
