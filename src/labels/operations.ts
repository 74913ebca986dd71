/** The four boolean operations. */
export type Operation = 'union' | 'intersection' | 'difference' | 'xor';

/**
 * Whether an operation keeps a cell that is inside `insideCount` of the operands. A count is all
 * that is needed, so a cell costs the same with two operands as with thousands.
 */
export function selects(
  operation: Operation,
  insideCount: number,
  insideFirst: boolean,
  operandCount: number,
): boolean {
  if (operation === 'union') return insideCount > 0;
  if (operation === 'intersection') return insideCount > 0 && insideCount === operandCount;
  return operation === 'difference' ? insideFirst && insideCount === 1 : (insideCount & 1) === 1;
}
