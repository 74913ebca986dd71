// Brings meshes from different files to the same axes.
import { CorefineError } from '../../base/errors.js';
import { checkPartList } from './checks.js';
import { reconcileFrames } from './frames.js';
import type { Part } from './model.js';
import { placed } from './parts.js';

const UPSIDE_DOWN = [1, 0, 0, 0, 1, 0, 0, 0, -1, 0, 0, 0];

/**
 * The parts in one frame, and with z running the way of the first that declares one: `Depth` and
 * `Elevation` are each other's negatives. Refuses GOCAD surfaces that declare different units.
 */
export function reconcileAxes(
  parts: readonly Part[],
  warn: (sentence: string) => void = () => {},
): Part[] {
  checkPartList(parts, 'reconcileAxes');
  checkGocadUnits(parts);
  return reconcileFrames(reconcileDepth(parts, warn), warn);
}

function checkGocadUnits(parts: readonly Part[]): void {
  const unitsOf = (part: Part) => part.axes?.units?.join(', ');
  const measured = parts.filter(unitsOf);
  const odd = measured.find((part) => unitsOf(part) !== unitsOf(measured[0]));
  if (odd) {
    const [first] = measured;
    throw new CorefineError(
      'UNIT_MISMATCH',
      `${first.name} has its axes in ${unitsOf(first)}, but ${odd.name} in ${unitsOf(odd)}. Convert one of them.`,
    );
  }
}

function reconcileDepth(parts: readonly Part[], warn: (sentence: string) => void): Part[] {
  const leader = parts.find((part) => part.axes?.zPositive);
  const zPositive = leader?.axes?.zPositive;
  return parts.map((part) => {
    const own = part.axes?.zPositive ?? zPositive;
    if (own === zPositive) return part;
    warn(
      `${part.name} has z as ${own}, and ${leader?.name} as ${zPositive}, so its z was negated.`,
    );
    return { ...placed(part, UPSIDE_DOWN), axes: { ...part.axes, zPositive } };
  });
}
