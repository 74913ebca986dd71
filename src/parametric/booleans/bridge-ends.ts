// A mark on a bridge says which edge follows the bridge at each end, but not at which end of that
// edge it is. The bridge has moved since, or was drawn by an earlier release, so it cannot be followed.
import { plus } from '../../base/vectors.js';
import type { Mark } from '../history.js';
import { best, VERTEX } from '../naming/cells.js';
import type { BooleanResult } from './result.js';

/** A dart on a true edge, in the corner where a bridge was. */
export interface BridgeEnd {
  darts: number[];
  isGuess: boolean;
}

/**
 * `own` are the darts of the edge that followed the bridge at the mark's vertex, and `far` those of
 * the edge at its other end. `heirs` are what has become of the dart that the id had before the mark.
 */
export function findBridgeEnd(
  result: BooleanResult,
  mark: Mark,
  { own, far }: { own: number[]; far: number[] },
  heirs: number[],
): BridgeEnd {
  const { store } = result.map;
  const inherited = own.filter((dart) => {
    const vertex = store.orbit(dart, VERTEX);
    return heirs.some((heir) => vertex.has(heir));
  });
  if (inherited.length !== 1) return { darts: likeliestEnd(result, own, far), isGuess: true };
  // For a vertex that the boolean made, the id has some dart of the face, which may be at the other end.
  const isOld = (dart: number) => result.ancestorOf(dart).sameVertex;
  return { darts: inherited, isGuess: mark.fresh !== undefined && !own.every(isOld) };
}

/** A bridge was a side of one of the face's triangles, and most often the shorter of two that fit. */
function likeliestEnd(result: BooleanResult, own: number[], far: number[]): number[] {
  // Along the face's ring, one edge ends where the bridge starts, and the other starts where it ends.
  const bridges = own.flatMap((dart) =>
    far
      .filter((other) => (other & 1) !== (dart & 1))
      .map((other) => ({ dart, from: result.pointOf(dart), to: result.pointOf(other) })),
  );
  const sides = best(bridges, ({ from, to }) => Number(result.hasTriangleSide(from, to)));
  const [shortest] = best(sides, ({ from, to }) => -Math.hypot(...plus(to, from, -1)));
  return shortest ? [shortest.dart] : own.slice(0, 1);
}
