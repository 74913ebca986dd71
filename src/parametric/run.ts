import { combinations } from '../base/combinations.js';
import { CorefineError } from '../base/errors.js';
import { GMap } from '../gmap/gmap.js';
import type { Rules } from '../gmap/rules.js';
import { fuse } from './booleans/correspondence.js';
import { type Formulas, NO_VALUE } from './formulas.js';
import type { BooleanStep, RuleStep, Step } from './history.js';
import { Body } from './naming/body.js';
import type { Order } from './naming/order.js';
import type { Outcome, Resolver } from './naming/resolver.js';
import { appendKey } from './naming/runs.js';

/** The bodies of a model, as some steps have left them. */
export class Run {
  readonly rules: Rules;
  readonly formulas: Formulas;
  readonly bodies = new Map<string, Body>();
  /** The keys of the steps that were applied. */
  readonly applied: number[] = [];
  private readonly keepsIds: boolean;
  /** While a history is replayed, its resolver and the position reached. */
  private resolver: Resolver | undefined;
  private position = 0;

  constructor(rules: Rules, formulas: Formulas, keepsIds: boolean) {
    this.rules = rules;
    this.formulas = formulas;
    this.keepsIds = keepsIds;
  }

  /** Applies each step where the resolver says. Gives undefined if the resolver gives up. */
  replay({ steps }: Order, resolver: Resolver): Outcome[] | undefined {
    const outcomes: Outcome[] = [];
    this.resolver = resolver;
    for (const step of steps) {
      this.position = outcomes.length;
      const matches = resolver.beginStep(this.position, this.bodies.get(step.body));
      const outcome = matches && this.perform(step, matches);
      if (!outcome || !resolver.endStep(this.position, outcome)) return undefined;
      outcomes.push(outcome);
    }
    this.resolver = undefined;
    return outcomes;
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
      outcome.problems.push({ reason: firstSentence(error.message) });
    }
    if (outcome.applications > 0) appendKey(this.applied, step.key);
    return outcome;
  }

  private applyRule(step: RuleStep, outcome: Outcome): void {
    const scheme = this.rules.scheme(step.rule);
    const known = this.bodies.get(step.body);
    const body = known ?? new Body(new GMap(this.rules));
    const { application, store } = body.map;
    this.formulas.bind(scheme, step.params);
    for (const hooks of combinations(outcome.matches)) {
      const reason = hooks.every((dart) => store.has(dart))
        ? application.prepare(scheme, hooks)
        : 'one of its matches was deleted by its own application to another';
      if (reason) {
        outcome.problems.push({ reason, choice: outcome.applications + outcome.problems.length });
        continue;
      }
      this.resolver?.beforeRewrite?.(this.position, body, application.match);
      if (this.keepsIds) body.idTable.record(step.key, application.match);
      application.commit();
      this.resolver?.afterRewrite?.(this.position);
      outcome.applications++;
    }
    if (!known && outcome.applications > 0) this.bodies.set(step.body, body);
  }

  private applyBoolean(step: BooleanStep, outcome: Outcome): void {
    const names = [step.body, ...step.with];
    const missing = names.find((name) => !this.bodies.has(name));
    if (missing !== undefined) {
      outcome.problems.push({ reason: `there is no body ${JSON.stringify(missing)}` });
      return;
    }
    const correspondence = fuse(
      step,
      names.map((name) => this.bodies.get(name) as Body),
      this.applied,
    );
    this.resolver?.passBoolean?.(this.position, correspondence);
    for (const name of step.with) this.bodies.delete(name);
    this.bodies.set(step.body, correspondence.result);
    outcome.applications++;
  }
}

/** The cause alone: the engine's advice is about options that a step does not have. */
function firstSentence(message: string): string {
  return message.replace(/\.( [A-Z].*)?$/s, '');
}
