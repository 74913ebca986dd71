import type { Rules } from '../gmap/rules.js';
import type { Formulas } from './formulas.js';
import type { Step } from './history.js';
import { Follower } from './naming/follower.js';
import type { Guide, Outcome } from './naming/guide.js';
import { Order } from './naming/order.js';
import { Plan } from './naming/plan.js';
import { isUnedited, Lineage, retrace } from './naming/shortcuts.js';
import { Run } from './run.js';

/** One replay of a history. */
export interface Replay {
  run: Run;
  outcomes: Outcome[];
  /** Absent if no name had to be followed through an edit. */
  follower: Follower | undefined;
}

/** Replays one list of steps with any values of the parameters, by the cheapest guide that works. */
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
    const attempt = (guide: Guide, follower?: Follower): Replay | undefined => {
      const run = new Run(this.rules, formulas, keepsIds);
      const outcomes = run.replay(this.order, guide);
      return outcomes && { run, outcomes, follower };
    };
    const { last, order } = this;
    let replay = last && attempt(retrace(last.outcomes), last.follower);
    if (!last && isUnedited(order.steps)) replay = attempt(new Lineage(order));
    if (!replay) {
      const follower = new Follower(this.plan);
      replay = attempt(follower, follower) as Replay;
    }
    // What a boolean makes depends on the values, so the last replay says nothing of the next.
    if (!order.hasBoolean) this.last = { outcomes: replay.outcomes, follower: replay.follower };
    return replay;
  }
}
