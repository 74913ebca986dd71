import { CorefineError } from '../base/errors.js';
import { bindParameters } from '../gmap/apply/parameters.js';
import { GMap } from '../gmap/gmap.js';
import type { Value } from '../gmap/map/values.js';
import type { Rules } from '../gmap/rules.js';
import type { Scheme } from '../gmap/scheme/scheme.js';
import { fuse } from './booleans/passage.js';
import { type Formulas, NO_VALUE } from './formulas.js';
import type { BooleanStep, RuleStep, Step } from './history.js';
import { Body } from './naming/body.js';
import { Follower } from './naming/follower.js';
import type { Plan } from './naming/plan.js';
import { appendKey } from './naming/runs.js';

/** What became of a step. */
export interface Outcome {
  /** For each hook, a dart of each orbit that its name matched. */
  matches: number[][];
  applications: number;
  /** Why it was not applied, or not to all its matches. */
  problems: string[];
}

/** The values of a step's parameters. */
export function paramsOf(
  { params }: RuleStep,
  scheme: Scheme,
  formulas: Formulas,
): Record<string, Value> | undefined {
  let values: Record<string, Value> | undefined;
  for (const { name, type } of scheme.parameters) {
    if (!Object.hasOwn(params, name)) continue;
    values ??= {};
    values[name] = formulas.valueOf(params[name], type);
  }
  return values;
}

/** The bodies of a model, as some steps have left them. */
export class Run {
  readonly rules: Rules;
  readonly formulas: Formulas;
  readonly bodies = new Map<string, Body>();
  /** The keys of the steps that were applied. */
  readonly applied: number[] = [];
  /** While a history is replayed, what follows its names; and the position reached. */
  private follower: Follower | undefined;
  private position = 0;

  constructor(rules: Rules, formulas: Formulas) {
    this.rules = rules;
    this.formulas = formulas;
  }

  /** Replays a history, with each step applied wherever its names now lead. */
  replay(plan: Plan): { outcomes: Outcome[]; follower: Follower } {
    const follower = new Follower(plan);
    this.follower = follower;
    const outcomes = plan.order.steps.map((step, position) => {
      const body = this.bodies.get(step.body);
      const matches = plan.hooks[position].map((quest) =>
        body ? follower.matches(quest, body) : [],
      );
      this.position = position;
      follower.beginStep(position);
      const outcome = this.perform(step, matches);
      const applied = outcome.applications > 0;
      if ('rule' in step || !applied) follower.endStep(position, applied);
      return outcome;
    });
    this.follower = undefined;
    return { outcomes, follower };
  }

  /** Applies one step: a rule to every choice of a dart for each hook, or a boolean. */
  perform(step: Step, matches: number[][]): Outcome {
    const outcome: Outcome = { matches, applications: 0, problems: [] };
    try {
      if ('rule' in step) this.applyRule(step, outcome);
      else this.applyBoolean(step, outcome);
    } catch (error) {
      const isRefusal =
        error instanceof CorefineError && (error.code === NO_VALUE || 'boolean' in step);
      if (!isRefusal) throw error;
      outcome.problems.push(error.message.replace(/\.$/, ''));
    }
    if (outcome.applications > 0) appendKey(this.applied, step.key);
    return outcome;
  }

  private applyRule(step: RuleStep, outcome: Outcome): void {
    const scheme = this.rules.scheme(step.rule);
    const body = this.bodies.get(step.body) ?? new Body(new GMap(this.rules));
    const { application, store } = body.map;
    bindParameters(scheme, paramsOf(step, scheme, this.formulas));
    for (const hooks of combinations(outcome.matches)) {
      const reason = hooks.every((dart) => store.has(dart))
        ? application.prepare(scheme, hooks)
        : 'one of its matches was deleted by its own application to another';
      if (reason) {
        outcome.problems.push(reason);
        continue;
      }
      this.follower?.beforeRewrite(this.position, body, application.match);
      body.ledger.record(step.key, application.match);
      application.commit();
      this.follower?.afterRewrite(this.position);
      outcome.applications++;
    }
    if (outcome.applications > 0) this.bodies.set(step.body, body);
  }

  private applyBoolean(step: BooleanStep, outcome: Outcome): void {
    const names = [step.body, ...step.with];
    const missing = names.find((name) => !this.bodies.has(name));
    if (missing !== undefined) {
      outcome.problems.push(`there is no body ${JSON.stringify(missing)}`);
      return;
    }
    const passage = fuse(
      step,
      names.map((name) => this.bodies.get(name) as Body),
      this.applied,
    );
    this.follower?.passBoolean(this.position, passage);
    for (const name of step.with) this.bodies.delete(name);
    this.bodies.set(step.body, passage.result);
    outcome.applications++;
  }
}

/** Every way of taking one item from each list. */
function combinations(lists: number[][]): number[][] {
  if (lists.length === 1 && lists[0].length === 1) return lists;
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}
