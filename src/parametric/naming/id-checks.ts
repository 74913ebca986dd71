// What only the ids of a name together can show, where it names faces or lumps by marks.
import { componentType, type Store } from '../../gmap/kernel.js';
import type { Id } from '../history.js';
import type { MatchingTree } from './matching-tree.js';

/** The picked dart's id and the oldest. A lump that has more has those of its extremes. */
const PLAIN_IDS = 2;

/** Doubts the trees of one name, if need be. `darts` has one for each orbit that they match. */
export function checkIds(trees: MatchingTree[], store: Store, darts: number[]): void {
  const { name, type } = trees[0].query;
  if (!name.ids.some(hasMark)) return;
  // A mark stands for its whole face, so its dart may be on either side of a rule's cut.
  const matched = trees.filter((tree) => tree.darts.length > 0);
  const partial = matched.find((tree) => tree.darts.length < darts.length);
  partial?.doubt('its ids lead to different cells, and each was taken');
  // The extremes of a whole body have no marks.
  const wasOneOfSeveral =
    type === componentType(store.dimension) &&
    name.ids.length > PLAIN_IDS &&
    name.ids.every(hasMark);
  if (wasOneOfSeveral && store.orbit(darts[0], type).size === store.count)
    matched[0]?.doubt('it was one of several lumps, and is the whole body now');
}

function hasMark(id: Id): boolean {
  return id.some(({ mark }) => mark);
}
