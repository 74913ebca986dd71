import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { test } from 'vitest';

/** One seeded batch of cases, or under COREFINE_LONG, 150 fresh ones. The runner must get a turn between batches. */
export function property(name, numRuns, ...rest) {
  const batches = process.env.COREFINE_LONG ? Array(150).fill({}) : [{ seed: 1 }];
  test(name, { timeout: Number.POSITIVE_INFINITY }, async () => {
    for (const batch of batches) {
      fc.assert(fc.property(...rest), { ...batch, numRuns });
      await setImmediate();
    }
  });
}
