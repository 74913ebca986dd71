import { grown } from '../../base/arrays.js';
import type { Match, Scheme } from '../../gmap/kernel.js';
import type { Entry } from '../history.js';
import type { Body } from './body.js';
import type { Order } from './order.js';
import type { Plan } from './plan.js';
import { rankIn } from './runs.js';

/** The end of a list, no dart, or no position. */
const NONE = -1;

/** Takes over an id that has passed its entries before `due`. It has a body if there were any. */
export type Promoter = (id: number, body: Body | undefined, dart: number, due: number) => void;

/**
 * The ids, by their numbers in a plan, to which all has happened as they recall. Such an id is one
 * dart whatever its orbit type, so it needs no history record and no matching tree. It goes from
 * dart to dart as it is written, and is promoted just before anything else could befall it.
 */
export class LazyIds {
  private readonly plan: Plan;
  private readonly order: Order;
  private readonly promoter: Promoter;
  /** The entries of the ids in turn, as pairs of a position and a node. Each id ends with its deadline and `NONE`. */
  private readonly entries: Int32Array;
  private end = 0;
  /** By id: its dart, where its next entry is in `entries`, and the next id on the same dart. */
  private readonly darts: Int32Array;
  private readonly cursors: Int32Array;
  private readonly next: Int32Array;
  /** By id: the position of its next entry, or else its deadline; `NONE` once it is promoted. */
  private readonly due: Int32Array;
  private readonly bodies: (Body | undefined)[];
  /** By position, how many ids have their next entry there. */
  private readonly dueCounts: Int32Array;
  /** For each dart of a body, the first id on it, plus one. */
  private readonly firsts = new Map<Body, Int32Array>();

  constructor(plan: Plan, promoter: Promoter) {
    const { length } = plan.ids;
    this.plan = plan;
    this.order = plan.order;
    this.promoter = promoter;
    this.darts = new Int32Array(length).fill(NONE);
    this.entries = new Int32Array(2 * plan.ids.reduce((sum, id) => sum + id.length + 1, 0));
    this.cursors = new Int32Array(length);
    this.next = new Int32Array(length);
    this.due = new Int32Array(length).fill(NONE);
    this.bodies = new Array(length);
    this.dueCounts = new Int32Array(plan.order.steps.length);
  }

  /** Takes an id if its steps are all there, in its order. Says whether it did. */
  admit(id: number): boolean {
    const { entries, order } = this;
    const { deadline } = this.plan.queryOf[id];
    let [at, previous] = [this.end, NONE];
    for (const entry of this.plan.ids[id]) {
      const position = order.positionOf(entry.step);
      const node = position > previous ? nodeOf(entry, order.schemes[position] as Scheme) : NONE;
      if (node === NONE) return false;
      entries[at++] = previous = position;
      entries[at++] = node;
    }
    if (previous === NONE || previous >= deadline) return false;
    entries[at++] = deadline;
    entries[at++] = NONE;
    this.schedule(id, this.end);
    this.end = at;
    return true;
  }

  /** The dart of an id that has passed all its entries. If it is in another body, the id is promoted. */
  dartIn(body: Body | undefined, id: number): number {
    if (this.bodies[id] === body) return this.darts[id];
    this.promote(id);
    return NONE;
  }

  /** Takes the ids through one application, and promotes those that did not expect it, or missed it. */
  pass(position: number, body: Body, match: Match): void {
    const { matched, created, writes, deleted } = match.scheme;
    const { rows, table, firstCreated } = match;
    const first = this.firstsOf(body, firstCreated + rows * created);
    if (matched === 0) this.start(position, body, match, first);
    if (writes.length + deleted.length > 0) {
      for (let k = 0; k < table.size; k++) {
        if (first[table.items[k]] !== 0) this.passDart(position, match, k, first);
      }
    }
    this.promoteDue(position);
  }

  /** Promotes the ids whose next entry is at a position. */
  promoteDue(position: number): void {
    for (let id = NONE; this.dueCounts[position] > 0; ) {
      id = this.due.indexOf(position, id + 1);
      if (this.awaited(id) !== NONE) this.promote(id);
    }
  }

  /** Promotes the ids on a dart to which the step at a position is new, or has moved. */
  promoteIfEdited(position: number, body: Body, dart: number): void {
    const { key } = this.order.steps[position];
    const first = this.firsts.get(body) as Int32Array;
    for (let id = first[dart] - 1; id !== NONE; id = this.next[id]) {
      if (this.due[id] <= position) continue;
      const { after } = this.plan.queryOf[id].name;
      const rank = rankIn(after, key);
      const isCrossed = ({ step }: Entry) =>
        rankIn(after, step) < rank !== this.order.positionOf(step) < position;
      if (rank < 0 || this.plan.ids[id].some(isCrossed)) this.promote(id);
    }
  }

  /** Gives their first darts to the ids that start at a rule with no left side. */
  private start(position: number, body: Body, match: Match, first: Int32Array): void {
    for (let id = NONE; this.dueCounts[position] > 0; ) {
      id = this.due.indexOf(position, id + 1);
      const node = this.awaited(id);
      if (node === NONE) continue;
      if (this.bodies[id]) this.promote(id);
      else {
        this.bodies[id] = body;
        this.moveTo(id, match.dart(node, 0), first);
      }
    }
  }

  /** Empties the list of a matched dart, and puts each id that goes on where its entry leads. */
  private passDart(position: number, match: Match, place: number, first: Int32Array): void {
    const dart = match.table.items[place];
    const row = place % match.rows;
    const column = (place - row) / match.rows;
    let following = first[dart] - 1;
    first[dart] = 0;
    while (following !== NONE) {
      const id = following;
      following = this.next[id];
      if (this.due[id] < position) continue; // It is promoted, or has been used.
      const isDue = this.due[id] === position;
      const node = this.awaited(id);
      if (isDue && node === NONE) continue; // This is the step that uses it.
      // A created dart descends from the first column's.
      const leadsOn = isDue && column === (node < match.scheme.matched ? node : 0);
      if (leadsOn) this.moveTo(id, match.dart(node, row), first);
      else this.promote(id);
    }
  }

  private moveTo(id: number, dart: number, first: Int32Array): void {
    this.dueCounts[this.due[id]]--;
    this.schedule(id, this.cursors[id] + 2);
    this.darts[id] = dart;
    this.next[id] = first[dart] - 1;
    first[dart] = id + 1;
  }

  private schedule(id: number, cursor: number): void {
    this.cursors[id] = cursor;
    this.due[id] = this.entries[cursor];
    if (this.awaited(id) !== NONE) this.dueCounts[this.due[id]]++;
  }

  /** The node of an id's next entry, or `NONE` if it has passed them all. */
  private awaited(id: number): number {
    return this.entries[this.cursors[id] + 1];
  }

  private promote(id: number): void {
    const due = this.due[id];
    if (this.awaited(id) !== NONE) this.dueCounts[due]--;
    this.due[id] = NONE;
    this.promoter(id, this.bodies[id], this.darts[id], due);
  }

  private firstsOf(body: Body, limit: number): Int32Array {
    const known = this.firsts.get(body) ?? new Int32Array(0);
    if (known.length >= limit) return known;
    const first = grown(known, 2 * limit);
    this.firsts.set(body, first);
    return first;
  }
}

/** The right node that an entry names, if the rule has it, and creates or keeps it as the entry says. */
function nodeOf(entry: Entry, { shape, matched, deleted }: Scheme): number {
  if (entry.mark) return NONE;
  if (entry.made) return shape.names.indexOf(entry.node, matched);
  const node = shape.names.indexOf(entry.node);
  return node < matched && !deleted.includes(node) ? node : NONE;
}
