import type { Outcome, Resolver } from './resolver.js';

/**
 * After a change of values only. Rules number darts without regard to values, so each step lands
 * where it did in the last replay, as long as the same applications are refused.
 */
export function cachedResolver(last: readonly Outcome[]): Resolver {
  return {
    beginStep: (position) => last[position].matches,
    endStep(position, { applications, problems }) {
      const old = last[position];
      if (applications !== old.applications) return false;
      return (
        applications === 0 || problems.every(({ choice }, k) => choice === old.problems[k].choice)
      );
    },
  };
}
