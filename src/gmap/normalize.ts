import { CorefineError, describeValue } from '../base/errors.js';
import { ANY, CALLBACK, checkOptions, NUMBER } from '../base/options.js';
import { naiveControl } from '../rewrite/naive.js';
import { type Control, normalize, type RewriteOptions } from '../rewrite/normalize.js';
import type { DartRule, PairRule, RuleSet } from '../rewrite/rule.js';
import { bindParameters, type Params } from './apply/parameters.js';
import { checkedMap, type GMap } from './gmap.js';

/** A rule by its name, or with values for its parameters. */
export type RuleUse = string | { rule: string; params?: Params };

/** How `normalizeMap` is watched and bounded. */
export interface NormalizeOptions extends RewriteOptions {
  /** Tries rules and darts in a random order from this seed, in place of ascending order. */
  seed?: number;
}

/** A scheme need not end, so there is always a limit. */
const DEFAULT_MAX_STEPS = 100_000;

/**
 * Applies rules wherever they match and their conditions hold, until none does, and returns the
 * number of applications. At `maxSteps` it throws `STEP_LIMIT`, and keeps the steps made.
 */
export function normalizeMap(
  map: GMap,
  rules: RuleUse | readonly RuleUse[],
  options: NormalizeOptions = {},
): number {
  const {
    seed,
    onStep,
    maxSteps = DEFAULT_MAX_STEPS,
  } = checkOptions(options, { seed: NUMBER, onStep: CALLBACK, maxSteps: ANY }, true);
  if (!(maxSteps >= 0)) {
    throw new CorefineError(
      'BAD_OPTION',
      `maxSteps must be 0 or more, not ${describeValue(maxSteps)}.`,
    );
  }
  const system = rewriteSystem(checkedMap(map), [rules].flat());
  const control = seed === undefined ? inOrder(system) : naiveControl(system, seed);
  return normalize(map, control, { onStep, maxSteps });
}

/** Schemes as rules of the rewrite core: the condition is that they would not be refused. */
function rewriteSystem({ rules }: GMap, uses: RuleUse[]): RuleSet<GMap> {
  const dartRules: DartRule<GMap>[] = [];
  const pairRules: PairRule<GMap>[] = [];
  for (const use of uses) {
    const { rule: name, params } =
      typeof use === 'string'
        ? { rule: use, params: {} }
        : checkOptions(use, { rule: ANY, params: ANY }, true);
    const scheme = rules.scheme(name);
    bindParameters(scheme, params);
    const hooks = scheme.shape.hooks.length;
    if (hooks < 1 || hooks > 2) {
      const limit = 'Only a rule with one hook or two can be applied everywhere';
      throw new CorefineError('WRONG_HOOKS', `${limit}, and ${name} has ${hooks}.`);
    }
    (hooks === 1 ? dartRules : pairRules).push({
      name,
      when: (map: GMap, ...darts: number[]) => !map.refusal(name, darts, params),
      apply: (map: GMap, ...darts: number[]) => map.apply(name, darts, params),
    });
  }
  return { dartRules, pairRules, darts: (map) => map.darts(), has: (map, dart) => map.has(dart) };
}

/** Passes over the darts in ascending order, until a pass changes nothing. */
function inOrder({ dartRules, pairRules }: RuleSet<GMap>): Control<GMap> {
  return (rewriter) => {
    const { map } = rewriter;
    for (let before = -1; before !== rewriter.steps; ) {
      before = rewriter.steps;
      const darts = map.darts();
      for (const x of darts) {
        for (const rule of dartRules) if (map.has(x)) rewriter.tryDart(rule, x);
        for (const rule of pairRules) {
          for (const z of darts)
            if (x !== z && map.has(x) && map.has(z)) rewriter.tryPair(rule, x, z);
        }
      }
    }
  };
}
