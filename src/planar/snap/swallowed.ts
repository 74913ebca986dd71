import { NO_COUNTER } from '../../labels/deltas.js';
import type { Windings } from '../../labels/windings.js';
import type { Paths } from '../load/paths.js';
import { NONE } from '../map/planar-map.js';
import type { Labeller } from '../select/labeller.js';

/**
 * The operands that snapping changed and left nothing of: no face, and no line of any length. One
 * that has been cropped cannot be judged. Operands that count as one vanish only together.
 */
export function findSwallowed(
  changed: ReadonlySet<number>,
  paths: Paths,
  windings: Windings,
  labeller: Labeller,
): number[] {
  if (changed.size === 0) return [];
  const hasFace = operandsWithFaces(windings, labeller);
  const swallowed = new Set(changed);
  for (let path = 0; path < paths.count; path++) {
    const counter = paths.counter(path);
    const isLeft =
      counter === NO_COUNTER
        ? paths.end(path) - paths.start(path) > 1
        : hasFace.has(windings.operandOf(counter));
    if (isLeft || paths.isCropped(path)) swallowed.delete(paths.operand(path));
  }
  return [...swallowed];
}

/** Looks only at the operands that the walker has just entered, so deep nesting costs no more. */
function operandsWithFaces(windings: Windings, labeller: Labeller): Set<number> {
  const found = new Set<number>();
  const entered: number[] = [];
  windings.entered = entered;
  labeller.label(() => {
    for (const operand of entered) if (windings.isInside(operand)) found.add(operand);
    entered.length = 0;
    return NONE;
  });
  windings.entered = undefined;
  return found;
}
