// When its boolean is gone or skipped, a mark's cell falls back on the id before the mark.
import type { OrbitType } from '../../gmap/kernel.js';
import { type Entry, endsWithinEdge, type Mark, type Name, unsplit } from '../history.js';
import { isFaceOrMore, isVertex } from './cells.js';
import type { Stage } from './stages.js';

/** Whether an orbit of a type at a mark existed before its boolean. */
export function predates({ fresh }: Mark, type: OrbitType): boolean {
  return !fresh || isFaceOrMore(type) || (fresh === 'vertex' && (type & 1) !== 0);
}

/**
 * Why the stages before a mark may not lead to its edge. In a file of an earlier release they lead to
 * any edge between the same two faces: to one at the same vertex, if there was one.
 */
export function doubtWithoutMark(
  { step, mark }: Entry,
  type: OrbitType,
  before: readonly Stage[],
): string | undefined {
  if (!mark || isFaceOrMore(type) || isVertex(type)) return undefined;
  const divider = before.findLast(({ transition }) => transition.splits)?.entry;
  const isDivided = divider && (!divider.mark || mayBeSibling(divider.mark, mark));
  return endsWithinEdge(mark) > 0 || (mark.fresh && isDivided)
    ? `without step ${step}, it may be another part of its edge`
    : undefined;
}

/** Whether a tool had cut the edge of an earlier mark, and that has no end in common with a later one's. */
function mayBeSibling(earlier: Mark, { far = [] }: Mark): boolean {
  const { faces, across = [] } = earlier;
  const solidOf = ({ ids }: Name) => ids[0][0].step;
  const own = [...faces, ...across].map(solidOf);
  const ends = [...(earlier.corner ?? []), ...(earlier.far ?? [])].flatMap(unsplit);
  const isCut = endsWithinEdge(earlier) > 0 || ends.some((name) => !own.includes(solidOf(name)));
  return isCut && !far.flatMap(unsplit).some((name) => ends.includes(name));
}
