import { CorefineError } from '../base/errors.js';
import type { Step } from '../base/options.js';
import type { DartRule, PairRule } from './rule.js';

/** How a run of a rewrite system is watched and bounded. */
export interface RewriteOptions {
  onStep?: (step: Step) => void;
  /** The most rules that may fire, for systems that are not known to end. */
  maxSteps?: number;
}

/** The only way for a control to change the map: by firing a rule whose condition holds. */
export class Rewriter<M> {
  readonly map: M;
  steps = 0;
  private readonly onStep: RewriteOptions['onStep'];
  private readonly maxSteps: number;

  constructor(map: M, options: RewriteOptions) {
    this.map = map;
    this.onStep = options.onStep;
    this.maxSteps = options.maxSteps ?? Number.POSITIVE_INFINITY;
  }

  /** Applies the rule at x if its condition holds, and says whether it did. */
  tryDart(rule: DartRule<M>, x: number): boolean {
    if (!rule.when(this.map, x)) return false;
    this.count(rule.name);
    this.onStep?.({ rule: rule.name, darts: [x] });
    rule.apply(this.map, x);
    return true;
  }

  /** Applies the rule at x and z if its condition holds, and says whether it did. */
  tryPair(rule: PairRule<M>, x: number, z: number): boolean {
    if (!rule.when(this.map, x, z)) return false;
    this.count(rule.name);
    this.onStep?.({ rule: rule.name, darts: [x, z] });
    rule.apply(this.map, x, z);
    return true;
  }

  private count(rule: string): void {
    if (++this.steps <= this.maxSteps) return;
    throw new CorefineError(
      'STEP_LIMIT',
      `Rule ${rule} still applies after ${this.maxSteps} steps. Narrow its condition, or raise maxSteps.`,
    );
  }
}

/** Where to look next: proposes darts to the rewriter until no rule applies. */
export type Control<M> = (rewriter: Rewriter<M>) => void;

/** Rewrites the map to its normal form, and returns the number of rules fired. */
export function normalize<M>(map: M, control: Control<M>, options: RewriteOptions = {}): number {
  const rewriter = new Rewriter(map, options);
  control(rewriter);
  return rewriter.steps;
}
