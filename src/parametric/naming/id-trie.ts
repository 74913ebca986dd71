import { type OrbitType, typeOf } from '../../gmap/kernel.js';
import { type Entry, type Id, type Name, picksOf, type Step } from '../history.js';

/** The empty id. It is no one's child, so it also ends a list of children. */
export const ROOT = 0;

/** Ids that no step has any more may stay up to this number, or to that of the others. */
const SPARE_IDS = 1000;

/** A name that has to be matched. */
export interface Query {
  name: Name;
  type: OrbitType;
  /** The number of its first id. The others follow. */
  firstId: number;
  idCount: number;
}

/** Ids, numbered in turn, and the query of each. */
export interface IdList {
  ids: Id[];
  queryOf: Query[];
}

/** Adds the ids of a name to a list. */
export function addQuery({ ids, queryOf }: IdList, name: Name): Query {
  const query = { name, type: typeOf(name.orbit), firstId: ids.length, idCount: name.ids.length };
  for (const id of name.ids) {
    ids.push(id);
    queryOf.push(query);
  }
  return query;
}

/**
 * The ids of a model's picks, as a trie of their prefixes. Ids begin alike, so a replay that follows
 * prefixes does a fraction of the work. No edit changes a name, so one trie serves all the replays.
 */
export class IdTrie implements IdList {
  readonly ids: Id[] = [];
  readonly queryOf: Query[] = [];
  /** By id: the prefix that is all of it; or `ROOT` for an id with a mark, which has no prefixes. */
  readonly ends: number[] = [];
  /** The orbit types of the picks. */
  readonly types = new Set<OrbitType>();
  /** By prefix: the one that it extends, which has a lower number, and by which entry. */
  readonly parents = [ROOT];
  readonly entries: Entry[] = [{ step: 0, node: '', made: false }];
  /** By prefix: the first that extends it, and the next that extends its parent. */
  readonly children = [ROOT];
  readonly siblings = [ROOT];
  private readonly queries = new Map<readonly Name[], Query[]>();

  /** A query for each pick of a step. Its ids are added if they are new. */
  queriesOf(step: Step): Query[] {
    const picks = picksOf(step);
    return this.queries.get(picks) ?? this.add(picks);
  }

  /** Whether it is mostly of picks that are gone, given how many ids are in use. */
  isStale(used: number): boolean {
    return this.ids.length > 2 * used + SPARE_IDS;
  }

  private add(picks: readonly Name[]): Query[] {
    const queries = picks.map((name) => addQuery(this, name));
    for (const id of this.ids.slice(this.ends.length)) this.ends.push(this.endOf(id));
    for (const { type } of queries) this.types.add(type);
    if (picks.length > 0) this.queries.set(picks, queries);
    return queries;
  }

  private endOf(id: Id): number {
    if (id.some(({ mark }) => mark)) return ROOT;
    return id.reduce((prefix, entry) => this.extended(prefix, entry), ROOT);
  }

  private extended(prefix: number, entry: Entry): number {
    const { parents, entries, children, siblings } = this;
    let child = children[prefix];
    while (child !== ROOT && !isSame(entries[child], entry)) child = siblings[child];
    if (child !== ROOT) return child;
    parents.push(prefix);
    entries.push(entry);
    children.push(ROOT);
    children[prefix] = siblings.push(children[prefix]) - 1;
    return children[prefix];
  }
}

function isSame(a: Entry, b: Entry): boolean {
  return a.step === b.step && !a.mark && !b.mark && a.node === b.node && a.made === b.made;
}
