// What only the ids of a name together can show, where it names faces or lumps by marks.
import { componentType, type Store } from '../../gmap/kernel.js';
import type { Id } from '../history.js';
import type { MatchingTree } from './matching-tree.js';

/** The picked dart's id and the oldest. A lump that has more has those of its extremes. */
const PLAIN_IDS = 2;

/** Doubts the trees of one name if need be, and gives its matches. `darts` has one for each orbit that the trees reach. */
export function checkedMatches(trees: MatchingTree[], store: Store, darts: number[]): number[] {
  const { name, type } = trees[0].query;
  const matched = trees.filter((tree) => tree.darts.length > 0);
  if (!name.ids.some(hasMark) || matched.length === 0) return darts;
  const isLump = type === componentType(store.dimension);
  if (isLump && !name.ids.every(hasMark)) return wholeBody(matched, allLumps(store, darts));
  if (isLump && name.ids.length > PLAIN_IDS && allLumps(store, darts).length === 1)
    matched[0].doubt('it was one of several lumps, and is the whole body now');
  // A mark stands for its whole face, so its dart may be on either side of a rule's cut.
  const partial = matched.find((tree) => tree.darts.length < darts.length);
  partial?.doubt('its ids lead to different cells, and each was taken');
  return darts;
}

/** A name that has an id with no marks is of the whole body, so any face would do. */
function wholeBody(trees: MatchingTree[], lumps: number[]): number[] {
  for (const tree of trees) tree.forgetDoubts();
  if (lumps.length > 1)
    trees[0].doubt('it was the whole body, which is several lumps now, and each was taken');
  return lumps;
}

/** A dart of each component, and some given ones first. */
function allLumps(store: Store, first: number[]): number[] {
  const type = componentType(store.dimension);
  const all = [...first];
  store.forEachOrbit(type, (darts, from) => all.push(darts[from]));
  return store.onePerOrbit(all, type);
}

function hasMark(id: Id): boolean {
  return id.some(({ mark }) => mark);
}
