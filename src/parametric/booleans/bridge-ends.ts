// A mark on a bridge says which true edge follows the bridge, but not at which end of that edge. The
// bridge has moved since, or was drawn by an earlier release, so it cannot be followed itself.
import type { Mark } from '../history.js';
import { sharesOrbit, VERTEX } from '../naming/cells.js';
import type { BooleanResult } from './result.js';

/** The darts on a true edge in the corner where a bridge was. */
export interface BridgeEnd {
  darts: number[];
  isGuess: boolean;
}

/** Chooses among the darts of that edge. `heirs` are what has become of the id's dart before the mark. */
export function findBridgeEnd(
  result: BooleanResult,
  mark: Mark,
  ends: number[],
  heirs: number[],
): BridgeEnd {
  const inherited = ends.filter((dart) => sharesOrbit(result.map.store, dart, heirs, VERTEX));
  // For a vertex that the boolean made, the id has some dart of the face, which may be at the other end.
  const isOld = (dart: number) => result.ancestorOf(dart).sameVertex;
  if (inherited.length === 1 && (!mark.fresh || ends.every(isOld)))
    return { darts: inherited, isGuess: false };
  // Lists of cells give the least dart of a vertex. That ends a side, so the true edge starts there.
  const starts = ends.filter((dart) => dart % 2 === 0);
  return { darts: inherited.length === 1 ? inherited : starts, isGuess: true };
}
