/** The values of the `fillRule` option. */
export const FILL_RULES = ['evenodd', 'nonzero', 'positive', 'negative'] as const;

/** Which winding numbers count as inside. */
export type FillRule = (typeof FILL_RULES)[number];

/** Whether a cell with this winding number is inside. */
export function fills(rule: FillRule, winding: number): boolean {
  if (rule === 'nonzero') return winding !== 0;
  if (rule === 'evenodd') return (winding & 1) !== 0;
  return rule === 'positive' ? winding > 0 : winding < 0;
}
