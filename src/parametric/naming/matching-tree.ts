import type { IndexList, Match, OrbitType } from '../../gmap/kernel.js';
import type { Body } from './body.js';
import { best } from './cells.js';
import type { HistoryRecord } from './history-record.js';
import type { Query } from './id-trie.js';
import type { Footprint, Found } from './resolver.js';
import { haveSwapped, rankIn } from './runs.js';
import type { Stage } from './stages.js';
import type { Surroundings } from './surroundings.js';

/** Shared by all trees that have none, and never added to. */
const NO_DARTS: number[] = [];

const NO_DOUBTS: readonly string[] = [];

function appended(darts: number[], dart: number): number[] {
  if (darts === NO_DARTS) return [dart];
  darts.push(dart);
  return darts;
}

/**
 * The matching tree of one id, as it grows during a reevaluation. Its leaves are `darts`: one for
 * each orbit that the id has become, the dart that the id itself names first.
 */
export class MatchingTree {
  readonly query: Query;
  /** The position of the step just before which it is needed. */
  readonly deadline: number;
  readonly stages: Stage[];
  notes: readonly string[];
  footprint: Footprint | undefined;
  body: Body | undefined;
  darts = NO_DARTS;
  /** The stage that it waits for. */
  next = -1;
  /** What the present step has made of the darts, and of the other darts of their orbits. */
  private found = NO_DARTS;
  private nearby = NO_DARTS;
  /** The darts of the orbits that the present step may scatter. */
  private loose = NO_DARTS;
  private readonly record: HistoryRecord;
  /** The doubts that arose on its way. */
  private ownDoubts = NO_DOUBTS;

  constructor(query: Query, deadline: number, record: HistoryRecord) {
    this.deadline = deadline;
    this.query = query;
    this.record = record;
    this.stages = record.stages;
    this.notes = record.notes;
  }

  /** Why its darts may not be what the id meant. */
  get doubts(): readonly string[] {
    const doubt = this.record.doubt?.();
    return doubt ? [doubt, ...this.ownDoubts] : this.ownDoubts;
  }

  note(sentence: string): void {
    if (!this.notes.includes(sentence)) this.notes = [...this.notes, sentence];
  }

  doubt(sentence: string): void {
    if (!this.ownDoubts.includes(sentence)) this.ownDoubts = [...this.ownDoubts, sentence];
  }

  /** Keeps only the notes of its history record. */
  forgetNotes(): void {
    this.notes = this.record.notes;
  }

  /** Keeps only the doubt of its history record. */
  forgetDoubts(): void {
    this.ownDoubts = NO_DOUBTS;
  }

  /** Starts midway: on the dart to which so many of its stages have led. */
  resume(body: Body, dart: number, passed: number): void {
    this.next = passed - 1;
    this.body = body;
    this.darts = [dart];
  }

  /** Goes into a body, to one dart for each of the orbits of some darts. */
  enter(body: Body | undefined, darts: number[], type: OrbitType): void {
    this.body = body;
    this.darts = darts;
    this.deduplicate(type);
  }

  /** Moves on to the next stage that can change the darts, and gives its position, or -1. */
  advance(): number {
    while (++this.next < this.stages.length) {
      const { transition, spread, position } = this.stages[this.next];
      const { creates, splits, relabels } = transition;
      if (creates || splits || relabels || spread !== undefined) return position;
    }
    return -1;
  }

  /** The orbit type that the darts stand for, just before a position. */
  typeBefore(position: number): OrbitType {
    return this.stageFrom(position)?.transition.source ?? this.query.type;
  }

  mentions(position: number): boolean {
    return this.stageFrom(position)?.position === position;
  }

  /** Whether a step is new to the name, or has moved to where the id stands for another orbit. */
  isEditedStep(key: number, position: number): boolean {
    const { after } = this.query.name;
    const isCrossed = ({ entry, transition, type, position: other }: Stage) =>
      (transition.creates || transition.source !== type) &&
      haveSwapped(after, entry.step, key, other < position);
    return rankIn(after, key) < 0 || this.stages.some(isCrossed);
  }

  /** The orbit type that the id stood for at a step when it was recorded, if that step is known to it. */
  recalledType(key: number): OrbitType | undefined {
    const rankOf = (step: number) => rankIn(this.query.name.after, step);
    if (rankOf(key) < 0) return undefined;
    const later = this.stages.filter(({ entry }) => rankOf(entry.step) > rankOf(key));
    const [next] = best(later, ({ entry }) => -rankOf(entry.step));
    return next?.transition.source ?? this.query.type;
  }

  /** Its darts that are still in the map. */
  liveDarts(): number[] {
    if (!this.body) return NO_DARTS;
    const { store } = this.body.map;
    const hasLost = store.count < store.limit && this.darts.some((dart) => !store.has(dart));
    return hasLost ? this.darts.filter((dart) => store.has(dart)) : this.darts;
  }

  /** What it matches at present. */
  get match(): Found {
    return { body: this.body, darts: this.liveDarts(), footprint: this.footprint };
  }

  /** Takes every dart of its orbits. Its own stay first. */
  spreadOver(type: OrbitType): void {
    if (!this.body) return;
    const { store } = this.body.map;
    const darts = this.liveDarts();
    const orbits = store.startWalk();
    for (const dart of darts) store.addOrbit(orbits, dart, type);
    this.darts = [...new Set(darts.concat(orbits.toArray()))];
  }

  /** Whether it is between `loosen` and `regroup`. */
  get isLoose(): boolean {
    return this.loose !== NO_DARTS;
  }

  /** Before a step that may scatter its orbits: notes the darts of those that the step touches. */
  loosen(touched: IndexList, type: OrbitType): void {
    const { store } = (this.body as Body).map;
    const orbits = store.startWalk();
    for (const dart of this.darts) if (touched.has(dart)) store.addOrbit(orbits, dart, type);
    this.loose = orbits.toArray();
  }

  /** After that step: keeps a dart for each part of those orbits, its own if it can. Gives the new ones. */
  regroup(touched: IndexList, type: OrbitType): number[] {
    const { store } = (this.body as Body).map;
    const seen = store.startWalk();
    const isFirst = (dart: number) => store.has(dart) && store.addOrbit(seen, dart, type);
    const kept = this.darts.filter((dart) => (touched.has(dart) ? isFirst(dart) : store.has(dart)));
    const added = this.loose.filter(isFirst);
    this.darts = added.length > 0 ? kept.concat(added) : kept;
    this.loose = NO_DARTS;
    return added;
  }

  /** Reads the rows of one application of its stage's step, before the map is rewritten. */
  gather(body: Body, match: Match, surroundings: Surroundings): void {
    const { node, creates, source } = this.stages[this.next].transition;
    const { store } = body.map;
    if (match.scheme.matched === 0) {
      this.body = body;
      this.found = [match.dart(node, 0)];
      return;
    }
    const column = creates ? 0 : node;
    for (const dart of this.body === body ? this.darts : NO_DARTS) {
      const row = match.rowOf(column, dart);
      if (row >= 0) this.found = appended(this.found, match.dart(node, row));
      else if (
        this.found.length < this.darts.length &&
        surroundings.of(store, match, source).has(dart)
      ) {
        const orbit = store.orbit(dart, source);
        for (let other = 0; other < match.rows; other++) {
          if (orbit.has(match.dart(column, other)))
            this.nearby = appended(this.nearby, match.dart(node, other));
        }
      }
    }
  }

  /** Whether the next stage belongs to a later application of the same step, and can start now. */
  isDueAgain(): boolean {
    return (
      this.found.length > 0 &&
      this.stages[this.next + 1]?.position === this.stages[this.next].position
    );
  }

  /** Ends its stage with what was gathered. A step that only rewrote the dart can be done without. */
  arrive(applied: boolean): void {
    const { entry, transition, type } = this.stages[this.next];
    const isVital = transition.creates || transition.relabels;
    const whole = this.found.length >= this.darts.length;
    const reached = whole ? this.found : [...this.found, ...this.nearby];
    if (reached.length === 0 && (this.darts.length > 0 || !applied)) {
      const what = applied ? 'no longer reaches it' : 'was skipped';
      this.note(`step ${entry.step}${isVital ? ', which made it,' : ''} ${what}`);
    }
    if (isVital || (transition.splits && reached.length > 0)) this.darts = reached;
    if (transition.creates) this.footprint = undefined;
    this.found = this.nearby = NO_DARTS;
    if (this.darts.length > 1) this.deduplicate(type);
  }

  /** Keeps one dart of each orbit. */
  private deduplicate(type: OrbitType): void {
    if (!this.body) return;
    const darts = this.liveDarts();
    this.darts = darts.length > 1 ? this.body.map.store.onePerOrbit(darts, type) : darts;
  }

  /** The first stage at the present position or after it. It is never beyond the awaited one. */
  private stageFrom(position: number): Stage | undefined {
    const { stages } = this;
    let k = this.next;
    while (k > 0 && stages[k - 1].position >= position) k--;
    return k < stages.length ? stages[k] : undefined;
  }
}

/** The trees of a query, from those of all ids. An id that is tracked lazily has none. */
export function treesOf(
  trees: readonly (MatchingTree | undefined)[],
  { firstId, idCount }: Query,
): MatchingTree[] {
  return trees.slice(firstId, firstId + idCount).filter((tree) => tree !== undefined);
}

/** Why the matches of a query may not be what its name meant. */
export function doubtsOf(trees: readonly (MatchingTree | undefined)[], query: Query): string[] {
  const matched = treesOf(trees, query).filter(({ darts }) => darts.length > 0);
  return [...new Set(matched.flatMap(({ doubts }) => doubts))];
}
