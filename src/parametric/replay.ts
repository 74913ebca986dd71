import type { Rules } from '../gmap/kernel.js';
import type { Formulas } from './formulas.js';
import type { Step } from './history.js';
import { Matcher } from './naming/matcher.js';
import { Order } from './naming/order.js';
import { Plan } from './naming/plan.js';
import type { Outcome, Resolver } from './naming/resolver.js';
import { cachedResolver, DirectResolver, isUnedited } from './naming/shortcuts.js';
import { Run } from './run.js';

/** One replay of a history. */
export interface Replay {
  run: Run;
  outcomes: Outcome[];
  /** Absent if no name had to be followed through an edit. */
  matcher: Matcher | undefined;
}

/** Replays one list of steps with any values of the parameters, by the cheapest resolver that works. */
export class Replayer {
  readonly rules: Rules;
  readonly order: Order;
  private knownPlan: Plan | undefined;
  private last: Omit<Replay, 'run'> | undefined;

  constructor(steps: readonly Step[], rules: Rules) {
    this.rules = rules;
    this.order = new Order(steps, rules);
  }

  get plan(): Plan {
    this.knownPlan ??= new Plan(this.order);
    return this.knownPlan;
  }

  /** With `keepsIds`, the bodies note the ids of their darts, so that cells can be picked. */
  replay(formulas: Formulas, keepsIds = false): Replay {
    const attempt = (resolver: Resolver, matcher?: Matcher): Replay | undefined => {
      const run = new Run(this.rules, formulas, keepsIds);
      const outcomes = run.replay(this.order, resolver);
      return outcomes && { run, outcomes, matcher };
    };
    const { last, order } = this;
    let replay = last && attempt(cachedResolver(last.outcomes), last.matcher);
    if (!last && isUnedited(order.steps)) replay = attempt(new DirectResolver(order));
    if (!replay) {
      const matcher = new Matcher(this.plan);
      replay = attempt(matcher, matcher) as Replay;
    }
    // What a boolean or a feature makes depends on the values, so the last replay says nothing of the next.
    if (order.isRulesOnly) this.last = { outcomes: replay.outcomes, matcher: replay.matcher };
    return replay;
  }
}
