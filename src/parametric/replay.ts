import type { Rules } from '../gmap/kernel.js';
import type { BooleanCache } from './booleans/cache.js';
import type { Formulas } from './formulas.js';
import type { Step } from './history.js';
import { cachedResolver } from './naming/cached-resolver.js';
import type { IdTrie } from './naming/id-trie.js';
import { Matcher } from './naming/matcher.js';
import { Order } from './naming/order.js';
import { Plan } from './naming/plan.js';
import type { Outcome, Resolver } from './naming/resolver.js';
import { Run } from './run.js';

/** One replay of a history. */
export interface Replay {
  run: Run;
  outcomes: Outcome[];
  matcher: Matcher;
}

/** Replays one list of steps with any values of the parameters, by the cheapest resolver that works. */
export class Replayer {
  readonly rules: Rules;
  readonly order: Order;
  readonly plan: Plan;
  private readonly booleans: BooleanCache;
  private last: Omit<Replay, 'run'> | undefined;

  constructor(steps: readonly Step[], rules: Rules, trie: IdTrie, booleans: BooleanCache) {
    this.booleans = booleans;
    this.rules = rules;
    this.order = new Order(steps, rules);
    this.plan = new Plan(this.order, trie);
  }

  /** With `keepsIds`, the bodies note the ids of their darts, so that cells can be picked. */
  replay(formulas: Formulas, keepsIds = false): Replay {
    const attempt = (resolver: Resolver, matcher: Matcher): Replay | undefined => {
      const run = new Run(this.rules, formulas, this.booleans, keepsIds);
      const outcomes = run.replay(this.order, resolver);
      return outcomes && { run, outcomes, matcher };
    };
    const { last, order, plan } = this;
    const matching = (matcher: Matcher) => attempt(matcher, matcher);
    const replay =
      (last && attempt(cachedResolver(last.outcomes), last.matcher)) ??
      matching(new Matcher(plan, true)) ??
      (matching(new Matcher(plan)) as Replay);
    // What a boolean or a feature makes depends on the values, so the last replay says nothing of the next.
    if (order.isRulesOnly) this.last = { outcomes: replay.outcomes, matcher: replay.matcher };
    return replay;
  }
}
