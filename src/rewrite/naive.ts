import { seededRandom, shuffle } from '../base/random.js';
import type { Control, Rewriter } from './normalize.js';
import type { DartRule, PairRule, RuleSet } from './rule.js';

/**
 * Tries every rule on every dart and pair of darts, in a seeded random order, until a whole round
 * changes nothing. It knows nothing of the map, so it is the reference for the fast controls.
 */
export function naiveControl<M>(system: RuleSet<M>, seed = 0): Control<M> {
  return (rewriter) => {
    const random = seededRandom(seed);
    const passes = [
      ...system.dartRules.map(
        (rule) => (darts: number[]) => tryDarts(rewriter, system, rule, darts),
      ),
      ...system.pairRules.map(
        (rule) => (darts: number[]) => tryPairs(rewriter, system, rule, darts),
      ),
    ];
    for (let before = -1; before !== rewriter.steps; ) {
      before = rewriter.steps;
      for (const pass of shuffle(passes, random)) pass(shuffle(system.darts(rewriter.map), random));
    }
  };
}

function tryDarts<M>(
  rewriter: Rewriter<M>,
  system: RuleSet<M>,
  rule: DartRule<M>,
  darts: number[],
): void {
  for (const x of darts) if (system.has(rewriter.map, x)) rewriter.tryDart(rule, x);
}

function tryPairs<M>(
  rewriter: Rewriter<M>,
  system: RuleSet<M>,
  rule: PairRule<M>,
  darts: number[],
): void {
  const { map } = rewriter;
  for (const x of darts) {
    for (const z of darts) {
      if (x !== z && system.has(map, x) && system.has(map, z)) rewriter.tryPair(rule, x, z);
    }
  }
}
