import { grown } from '../../base/arrays.js';
import type { IndexList, Match, OrbitType, Scheme } from '../../gmap/kernel.js';
import type { Entry } from '../history.js';
import type { Body } from './body.js';
import { EDGE, FACE } from './cells.js';
import { ROOT } from './id-trie.js';
import type { Plan } from './plan.js';
import { ABSENT, type Prefixes } from './prefixes.js';
import type { LabelFinder } from './resolver.js';
import { haveSwapped, rankIn } from './runs.js';
import { boardColumn } from './transition.js';

/** No dart, or the end of a list of ids. */
const NONE = -1;

/** A label is read in one of three ways: for a face, for an edge, or for anything with an end. */
const LABEL_TYPES = [FACE, EDGE, 0];

/** Takes over an id that has passed so many of its entries. It has a body if there were any. */
export type Promoter = (id: number, body: Body | undefined, dart: number, passed: number) => void;

/**
 * The ids, by their numbers in a plan, that no edit has scattered. Such an id is one dart whatever
 * its orbit type, so it needs no history record and no matching tree. Their prefixes go from dart
 * to dart as they are written, and an id is promoted just before anything else could befall it.
 */
export class LazyIds {
  private readonly plan: Plan;
  private readonly prefixes: Prefixes;
  private readonly promoter: Promoter;
  /** By prefix: how many lazy ids begin with it, its dart once it is reached, and the next prefix there. */
  private readonly counts: Int32Array;
  private readonly darts: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly bodies: (Body | undefined)[];
  /** By position, the prefixes that end there and have not been reached. */
  private readonly dueCounts: Int32Array;
  /** By id. */
  private readonly isLazy: Uint8Array;
  /** For each dart of a body, the first prefix on it. */
  private readonly firsts = new Map<Body, Int32Array>();
  private readonly stack: number[] = [];
  /** The last position whose step has several matches, which the ids there were left to wait for. */
  private repeated = NONE;

  constructor(plan: Plan, promoter: Promoter) {
    const { prefixes } = plan;
    this.plan = plan;
    this.prefixes = prefixes;
    this.promoter = promoter;
    this.counts = prefixes.counts.slice();
    this.darts = new Int32Array(prefixes.size).fill(NONE);
    this.neighbours = new Int32Array(prefixes.size);
    this.bodies = new Array(prefixes.size);
    this.dueCounts = prefixes.dueCounts.slice();
    this.isLazy = prefixes.isIntact.slice();
  }

  /** The dart of an id that has passed all its entries. If it is in another body, the id is promoted. */
  dartIn(body: Body | undefined, id: number): number {
    const end = this.plan.trie.ends[id];
    if (this.bodies[end] === body) return this.darts[end];
    this.promote(id, end);
    return NONE;
  }

  /** Takes the ids through one application, and promotes those that it scatters, or that miss it. */
  pass(position: number, body: Body, match: Match): void {
    const { matched, created, writes, deleted } = match.scheme;
    if (writes.length + deleted.length > 0) {
      const { rows, table, firstCreated } = match;
      const first = this.firstsOf(body, firstCreated + rows * created);
      if (matched === 0) this.start(position, body, match, first);
      for (let k = 0; k < table.size; k++) {
        if (first[table.items[k]] !== ROOT) this.passDart(position, match, k, first);
      }
    }
    if (position !== this.repeated) this.promoteDue(position);
  }

  /** Before a step that takes each of some darts once, in several applications: promotes the ids that it misses. */
  awaitAll(position: number, body: Body, taken: IndexList): void {
    const { parents } = this.plan.trie;
    this.repeated = position;
    this.forEachDue(position, (prefix) => {
      const parent = parents[prefix];
      if (this.bodies[parent] !== body || !taken.has(this.darts[parent]))
        this.forEachId(prefix, (id) => this.promote(id, parent));
    });
  }

  /** Whether some ids have waited in vain for an application. Their trees would have read the others. */
  hasMissed(position: number): boolean {
    return position === this.repeated && this.dueCounts[position] > 0;
  }

  /** Starts the ids that have a label at a solid, where that is surely one dart. */
  passSolid(position: number, find: LabelFinder): void {
    const { entries } = this.plan.trie;
    this.forEachDue(position, (prefix) => {
      const { node } = entries[prefix] as Entry & { node: string };
      const found = LABEL_TYPES.map((type) => find(node, type, { body: undefined, darts: [] }));
      const { body } = found[0];
      const [dart] = found[0].darts;
      const isSure = found.every(
        ({ darts, doubt }) => darts.length === 1 && darts[0] === dart && !doubt,
      );
      if (body && isSure) this.reach(prefix, body, dart, this.firstsOf(body, body.map.store.limit));
    });
    this.promoteDue(position);
  }

  /** Promotes the ids whose next entry is at a position. */
  promoteDue(position: number): void {
    if (this.dueCounts[position] > 0) this.promoteMissing(position);
  }

  /** Promotes the ids in some bodies that are still to be used after a position. */
  promoteIn(bodies: readonly Body[], position: number): void {
    for (let prefix = ROOT + 1; prefix < this.prefixes.size; prefix++) {
      if (this.counts[prefix] > 0 && bodies.includes(this.bodies[prefix] as Body))
        this.forEachResting(prefix, position, (id) => this.promote(id, prefix));
    }
  }

  /** Promotes the ids on a dart that stand for a type, if the step at a position is new to them, or has moved. */
  promoteIfEdited(position: number, body: Body, dart: number, type: OrbitType): void {
    const first = this.firsts.get(body) as Int32Array;
    for (let prefix = first[dart]; prefix !== ROOT; prefix = this.neighbours[prefix])
      this.promoteEdited(prefix, position, type);
  }

  private promoteEdited(prefix: number, position: number, type: OrbitType): void {
    const { order, ids, queryOf } = this.plan;
    const { key } = order.steps[position];
    this.forEachResting(prefix, position, (id) => {
      const { after } = queryOf[id].name;
      const isCrossed = ({ step }: Entry) =>
        haveSwapped(after, step, key, order.positionOf(step) < position);
      const isEdited = rankIn(after, key) < 0 || ids[id].some(isCrossed);
      if (isEdited && this.typeAt(id, prefix) === type) this.promote(id, prefix);
    });
  }

  private promoteMissing(position: number): void {
    this.forEachDue(position, (prefix) => {
      const parent = this.plan.trie.parents[prefix];
      this.forEachId(prefix, (id) => this.promote(id, parent));
    });
    this.dueCounts[position] = 0;
  }

  /** Gives their first darts to the ids that start at a rule with no left side. */
  private start(position: number, body: Body, match: Match, first: Int32Array): void {
    this.forEachDue(position, (prefix) => {
      if (this.plan.trie.parents[prefix] === ROOT)
        this.reach(prefix, body, match.dart(this.prefixes.nodes[prefix], 0), first);
    });
  }

  /** Empties the list of a matched dart, and puts back the prefixes whose ids wait for a later step. */
  private passDart(position: number, match: Match, place: number, first: Int32Array): void {
    const dart = match.table.items[place];
    let following = first[dart];
    first[dart] = ROOT;
    while (following !== ROOT) {
      const prefix = following;
      following = this.neighbours[prefix];
      if (!this.extend(prefix, position, match, place, first)) continue;
      this.neighbours[prefix] = first[dart];
      first[dart] = prefix;
      this.promoteScattered(prefix, position, match.scheme);
    }
  }

  /** Reaches what an application makes of a prefix. Says whether some ids there did not expect it. */
  private extend(
    prefix: number,
    position: number,
    match: Match,
    place: number,
    first: Int32Array,
  ): boolean {
    const { children, siblings } = this.plan.trie;
    const { positions, nodes, deadlines } = this.prefixes;
    const { rows, scheme } = match;
    let isUnexpected = deadlines[prefix] > position;
    for (let child = children[prefix]; child !== ROOT; child = siblings[child]) {
      if (!(this.counts[child] > 0) || positions[child] < position) continue;
      if (positions[child] > position) isUnexpected = true;
      else {
        // A created dart descends from the first column's.
        const row = place - (nodes[child] < scheme.matched ? nodes[child] : 0) * rows;
        if (row >= 0 && row < rows && this.darts[child] === NONE)
          this.reach(child, this.bodies[prefix] as Body, match.dart(nodes[child], row), first);
      }
    }
    return isUnexpected;
  }

  private reach(prefix: number, body: Body, dart: number, first: Int32Array): void {
    this.dueCounts[this.prefixes.positions[prefix]]--;
    this.darts[prefix] = dart;
    this.bodies[prefix] = body;
    this.neighbours[prefix] = first[dart];
    first[dart] = prefix;
  }

  /** A step that an id did not expect leaves it one dart, unless it may split or relabel its orbit, or disturb a hook. */
  private promoteScattered(prefix: number, position: number, scheme: Scheme): void {
    this.forEachResting(prefix, position, (id) => {
      const { scatters, relabels } = boardColumn(scheme, this.typeAt(id, prefix));
      if (scatters || relabels || this.plan.queryOf[id].type === 0) this.promote(id, prefix);
    });
  }

  /** The orbit type that an id stands for at one of its prefixes. */
  private typeAt(id: number, prefix: number): OrbitType {
    const { queryOf, trie, order } = this.plan;
    const { positions, nodes } = this.prefixes;
    let { type } = queryOf[id];
    for (let later = trie.ends[id]; later !== prefix; later = trie.parents[later])
      type = boardColumn(order.schemes[positions[later]] as Scheme, type).sources[nodes[later]];
    return type;
  }

  /** Visits the prefixes of lazy ids that end at a position, and have not been reached. */
  private forEachDue(position: number, visit: (prefix: number) => void): void {
    const { firstDue, nextDue } = this.prefixes;
    for (let prefix = firstDue[position]; prefix !== ROOT; prefix = nextDue[prefix])
      if (this.counts[prefix] > 0 && this.darts[prefix] === NONE) visit(prefix);
  }

  /** Visits the lazy ids that stay at a prefix until after a position. */
  private forEachResting(prefix: number, position: number, visit: (id: number) => void): void {
    const { deadlines, trie } = this.plan;
    const { firstId, nextId, positions } = this.prefixes;
    for (let id = firstId[prefix]; id !== ABSENT; id = nextId[id])
      if (this.isLazy[id] && deadlines[id] > position) visit(id);
    for (let child = trie.children[prefix]; child !== ROOT; child = trie.siblings[child])
      if (positions[child] > position) this.forEachId(child, visit);
  }

  /** Visits the lazy ids that begin with a prefix. */
  private forEachId(start: number, visit: (id: number) => void): void {
    const { children, siblings } = this.plan.trie;
    const { firstId, nextId } = this.prefixes;
    const { stack } = this;
    for (let prefix: number | undefined = start; prefix !== undefined; prefix = stack.pop()) {
      if (!(this.counts[prefix] > 0)) continue;
      for (let id = firstId[prefix]; id !== ABSENT; id = nextId[id]) if (this.isLazy[id]) visit(id);
      for (let child = children[prefix]; child !== ROOT; child = siblings[child]) stack.push(child);
    }
  }

  /** Hands over an id that has come as far as a prefix. */
  private promote(id: number, reached: number): void {
    const { ids, trie } = this.plan;
    let passed = ids[id].length;
    for (let prefix = trie.ends[id]; prefix !== reached; prefix = trie.parents[prefix], passed--) {
      if (--this.counts[prefix] === 0) this.dueCounts[this.prefixes.positions[prefix]]--;
    }
    this.isLazy[id] = 0;
    this.promoter(id, this.bodies[reached], this.darts[reached], passed);
  }

  private firstsOf(body: Body, limit: number): Int32Array {
    const known = this.firsts.get(body);
    if (known && known.length >= limit) return known;
    const first = grown(known ?? new Int32Array(0), 2 * limit);
    this.firsts.set(body, first);
    return first;
  }
}
