import { CorefineError, describeValue } from '../base/errors.js';

const FILL_RULES = ['evenodd', 'nonzero', 'positive', 'negative'] as const;

/** Which winding numbers count as inside. */
export type FillRule = (typeof FILL_RULES)[number];

/** Whether a cell with this winding number is inside. */
export function fills(rule: FillRule, winding: number): boolean {
  if (rule === 'nonzero') return winding !== 0;
  if (rule === 'evenodd') return (winding & 1) !== 0;
  return rule === 'positive' ? winding > 0 : winding < 0;
}

/** The `fillRule` option, which may be absent. Refuses anything else. */
export function checkFillRule(rule: unknown): FillRule | undefined {
  if (rule === undefined || FILL_RULES.includes(rule as FillRule)) return rule as FillRule;
  throw new CorefineError(
    'BAD_OPTION',
    `The fill rule is ${describeValue(rule)}. Use one of ${FILL_RULES.join(', ')}.`,
  );
}
