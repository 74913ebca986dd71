import { type SnapReport, swallowedWarning } from '../../base/tolerance.js';
import { operandName } from '../../labels/expression.js';
import type { Options } from '../types.js';

/** Gives a result its report, as a member that is not enumerable, so that it stays plain GeoJSON. */
export function withReport<T extends object>(
  result: T,
  snapped: SnapReport | undefined,
): T & { readonly snapped?: SnapReport } {
  return snapped
    ? Object.defineProperty(result, 'snapped', { value: snapped, configurable: true })
    : result;
}

/** Warns of each operand that the tolerance swallowed. */
export function warnOfSwallowed(
  snapped: SnapReport | undefined,
  { names, onWarning }: Options,
): void {
  if (!snapped || !onWarning) return;
  for (const operand of snapped.swallowed) {
    onWarning(swallowedWarning(`Operand ${operandName(operand, names)}`, snapped.tolerance));
  }
}
