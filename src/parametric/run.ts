import { combinations } from '../base/combinations.js';
import { CorefineError } from '../base/errors.js';
import type { Rules, Scheme } from '../gmap/kernel.js';
import { GMap } from '../gmap/kernel.js';
import type { BooleanCache } from './booleans/cache.js';
import { bodyMesh, bodyMeshesOf, type Combination } from './booleans/combination.js';
import { BooleanCorrespondence } from './booleans/correspondence.js';
import { BooleanResult } from './booleans/result.js';
import { BENT_BY_BRIDGE, isBentByBridge, LiftedBridges } from './bridges.js';
import { refuse } from './features/feature.js';
import { FEATURES } from './features/table.js';
import { type Formulas, NO_VALUE } from './formulas.js';
import type { BooleanStep, FeatureStep, RuleStep, Step } from './history.js';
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
  private readonly booleans: BooleanCache;
  private readonly keepsIds: boolean;
  /** By the name of a body, the skipped solid that was to take that name: later steps meant that one. */
  private readonly displaced = new Map<string, number>();
  /** While a history is replayed, its resolver and the position reached. */
  private resolver: Resolver | undefined;
  private position = 0;

  constructor(rules: Rules, formulas: Formulas, booleans: BooleanCache, keepsIds: boolean) {
    this.booleans = booleans;
    this.rules = rules;
    this.formulas = formulas;
    this.keepsIds = keepsIds;
  }

  /** Applies each step where the resolver says. Gives undefined if the resolver gives up. */
  replay({ steps, schemes }: Order, resolver: Resolver): Outcome[] | undefined {
    const outcomes: Outcome[] = [];
    this.resolver = resolver;
    for (const step of steps) {
      this.position = outcomes.length;
      const matches = resolver.beginStep(this.position, this.bodies.get(step.body));
      const outcome = matches && this.perform(step, matches, schemes[this.position]);
      if (!outcome || !resolver.endStep(this.position, outcome)) return undefined;
      outcomes.push(outcome);
    }
    this.resolver = undefined;
    return outcomes;
  }

  /** Applies one step: a rule to every choice of a dart for each hook, a feature, or a boolean. */
  perform(step: Step, matches: number[][], scheme?: Scheme): Outcome {
    const outcome: Outcome = { matches, applications: 0, problems: [] };
    try {
      if ('rule' in step) this.applyRule(step, scheme ?? this.rules.scheme(step.rule), outcome);
      else if ('feature' in step) this.applyFeature(step, outcome);
      else this.applyBoolean(step, outcome);
    } catch (error) {
      const isRefusal =
        error instanceof CorefineError && (error.code === NO_VALUE || !('rule' in step));
      if (!isRefusal) throw error;
      const isOfShape = 'feature' in step && FEATURES[step.feature].kind === 'solid';
      const reason = isOfShape ? error.message.replace(/\.$/, '') : firstSentence(error.message);
      outcome.problems.push({ reason });
    }
    if (outcome.applications === 0) return outcome;
    appendKey(this.applied, step.key);
    if (this.displaced.size > 0) this.warnOfOlderBodies(step, outcome);
    return outcome;
  }

  private warnOfOlderBodies(step: Step, outcome: Outcome): void {
    for (const name of [step.body, ...('with' in step ? step.with : [])]) {
      const solid = this.displaced.get(name);
      if (solid === undefined) continue;
      const warning = `step ${solid} was skipped, so it takes an older body ${JSON.stringify(name)}`;
      outcome.warnings = [...(outcome.warnings ?? []), warning];
      if (!this.bodies.has(name)) this.displaced.delete(name);
    }
  }

  private applyRule(step: RuleStep, scheme: Scheme, outcome: Outcome): void {
    const known = this.bodies.get(step.body);
    const body = known ?? new Body(new GMap(this.rules));
    this.formulas.bind(scheme, step.params);
    for (const hooks of combinations(outcome.matches)) {
      const reason = areIn(body, hooks)
        ? this.applyAt(hooks, step.key, scheme, body, outcome)
        : 'one of its matches was deleted by its own application to another';
      if (reason)
        outcome.problems.push({ reason, choice: outcome.applications + outcome.problems.length });
      else outcome.applications++;
    }
    if (!known && outcome.applications > 0) this.bodies.set(step.body, body);
  }

  /** Applies a rule at one dart for each hook, or gives the reason for its refusal. */
  private applyAt(
    hooks: number[],
    key: number,
    scheme: Scheme,
    body: Body,
    outcome: Outcome,
  ): string | undefined {
    const { application } = body.map;
    const { match } = application;
    const lifted = LiftedBridges.at(body, scheme, hooks);
    const reason = application.prepare(scheme, lifted ? [lifted.hook] : hooks);
    if (!reason) {
      if (isBentByBridge(body, match)) outcome.warnings = [BENT_BY_BRIDGE];
      this.resolver?.beforeRewrite?.(this.position, body, match);
      if (this.keepsIds) body.idTable.record(key, match);
      body.bridgeDarts.record(match);
      application.commit();
      this.resolver?.afterRewrite?.(this.position);
    }
    lifted?.lower();
    return reason;
  }

  private applyFeature(step: FeatureStep, outcome: Outcome): void {
    const { rules, formulas } = this;
    const { matches } = outcome;
    const { kind, parameters, apply } = FEATURES[step.feature];
    if (kind === 'solid' && this.bodies.has(step.body)) {
      this.displaced.set(step.body, step.key);
      refuse(`there is a body ${JSON.stringify(step.body)} already, and a solid needs a new one`);
    }
    const body = kind === 'solid' ? new Body(new GMap(rules)) : this.bodyNamed(step.body);
    if (matches.length > 0 && matches.every(({ length }) => length === 0)) return;
    const values = formulas.valuesOf(parameters, step.params);
    const effect = apply({
      ...values,
      step,
      rules,
      formulas,
      body,
      matches,
      before: [...this.applied],
    });
    const result = 'body' in effect ? undefined : this.compute(step, effect.combination, outcome);
    if (effect.find) this.resolver?.passFeature?.(this.position, effect.find);
    if ('body' in effect) this.bodies.set(step.body, effect.body);
    else if (result) {
      outcome.warnings?.push(...(effect.warningsAbout?.(result) ?? []));
      this.adopt(step, effect.combination, result);
    }
    outcome.applications++;
  }

  private applyBoolean(step: BooleanStep, outcome: Outcome): void {
    const names = [step.body, ...step.with];
    const [first, ...tools] = names
      .map((name) => this.bodyNamed(name))
      .map((body, k) => bodyMesh(body, `body ${names[k]}`));
    const combination = { first, operations: [{ operation: step.boolean, with: tools }] };
    const result = this.compute(step, combination, outcome);
    for (const name of step.with) this.bodies.delete(name);
    this.adopt(step, combination, result);
    outcome.applications++;
  }

  /** It may refuse, and changes no body. */
  private compute(
    step: BooleanStep | FeatureStep,
    combination: Combination,
    outcome: Outcome,
  ): BooleanResult {
    const solid = this.booleans.combine(step.key, combination, step.tolerance ?? 'auto');
    outcome.warnings = solid.warnings.map(firstSentence);
    outcome.snapped = structuredClone(solid.snapped);
    return new BooleanResult(bodyMeshesOf(combination), solid, step.key);
  }

  /** Makes the result of a boolean the step's body, and takes the names into it. */
  private adopt({ body }: Step, combination: Combination, result: BooleanResult): void {
    const operands = new Set(bodyMeshesOf(combination).map((operand) => operand.body));
    const correspondence = new BooleanCorrespondence(result, [...operands], this.applied);
    this.resolver?.passBoolean?.(this.position, correspondence);
    this.bodies.set(body, correspondence.result);
  }

  private bodyNamed(name: string): Body {
    return this.bodies.get(name) ?? refuse(`there is no body ${JSON.stringify(name)}`);
  }
}

function areIn({ map }: Body, darts: number[]): boolean {
  for (const dart of darts) if (!map.store.has(dart)) return false;
  return true;
}

/** The cause alone: the engine's advice is about options that a step does not have. */
function firstSentence(message: string): string {
  return message.replace(/\.( [A-Z].*)?$/s, '');
}
