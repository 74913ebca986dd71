import type { OrbitType } from '../../gmap/kernel.js';
import { type Id, type Mark, type Name, namesIn } from '../history.js';
import { EDGE, FACE } from './cells.js';
import { type HistoryRecord, historyRecord } from './history-record.js';
import { addQuery, type IdList, type IdTrie, type Query } from './id-trie.js';
import type { Order } from './order.js';
import { ABSENT, Prefixes } from './prefixes.js';
import type { Stage } from './stages.js';
import { boardColumn } from './transition.js';

/** The entities that a history uses, and how to find each. It holds as long as the steps do. */
export class Plan implements IdList {
  readonly order: Order;
  readonly trie: IdTrie;
  readonly prefixes: Prefixes;
  /** The ids of the trie, and then those of the faces that marks name; and the query of each. */
  readonly ids: Id[];
  readonly queryOf: Query[];
  /** By id, the position of the step just before which it is needed; or `ABSENT` if no step needs it. */
  readonly deadlines: number[];
  /** The ids below this are the trie's: a step is applied to their matches. */
  readonly pickIds: number;
  /** How many of those are needed. */
  readonly usedIds: number;
  /** For each step, a query for each pick. */
  readonly hooks: Query[][];
  /** By their deadlines, the queries for the faces that marks name. */
  readonly faces = new Map<number, Map<Name, Query>>();
  /** Whether the step at each position is new to a name, or has moved for one. */
  readonly edited: boolean[];
  /** By deadline, the marks whose faces have their queries. */
  private readonly marks = new Map<number, Set<Mark>>();
  /** By id. The faces of marks are read from them before the trees are. */
  private readonly records: HistoryRecord[] = [];
  private knownTypes: OrbitType[] | undefined;

  constructor(order: Order, trie: IdTrie) {
    this.order = order;
    this.trie = trie;
    this.hooks = order.steps.map((step) => trie.queriesOf(step));
    this.pickIds = trie.ids.length;
    const hasMarks = order.booleans.length > 0;
    this.ids = hasMarks ? [...trie.ids] : trie.ids;
    this.queryOf = hasMarks ? [...trie.queryOf] : trie.queryOf;
    this.deadlines = new Array<number>(this.pickIds).fill(ABSENT);
    this.usedIds = this.schedulePicks();
    for (let id = 0; hasMarks && id < this.ids.length; id++)
      if (this.deadlines[id] !== ABSENT) this.addFacesOf(id);
    this.edited = this.order.edited();
    this.prefixes = new Prefixes(this);
  }

  /** All the orbit types that an id can stand for at some time, and perhaps more. */
  get types(): OrbitType[] {
    if (this.knownTypes) return this.knownTypes;
    const types = new Set(this.trie.types);
    if (!this.order.isRulesOnly) for (const type of [FACE, EDGE, 0b1, 0]) types.add(type);
    const schemes = new Set(this.order.schemes);
    for (const type of types) {
      for (const scheme of schemes) {
        if (!scheme?.matched) continue;
        for (const { source } of boardColumn(scheme, type).transitions.values()) types.add(source);
      }
    }
    this.knownTypes = [...types];
    return this.knownTypes;
  }

  recordOf(id: number): HistoryRecord {
    return this.records[id] ?? this.newRecord(id);
  }

  private newRecord(id: number): HistoryRecord {
    const { name, type } = this.queryOf[id];
    const wanted = { id: this.ids[id], type, after: name.after, deadline: this.deadlines[id] };
    return historyRecord(wanted, this.order);
  }

  /**
   * The faces of a mark are wanted in the operands of its boolean. Those of a late mark are wanted
   * in the result, and so are a feature's, since the step itself makes some of its operands.
   */
  facesDeadline({ position, isLate }: Stage): number {
    return isLate || 'feature' in this.order.steps[position] ? position + 1 : position;
  }

  /** Gives the picks their deadlines, and counts their ids. */
  private schedulePicks(): number {
    let count = 0;
    for (let position = 0; position < this.hooks.length; position++) {
      for (const query of this.hooks[position]) {
        this.schedule(query, position);
        count += query.idCount;
      }
    }
    return count;
  }

  private schedule({ name, firstId, idCount }: Query, deadline: number): void {
    for (let id = firstId; id < firstId + idCount; id++) this.deadlines[id] = deadline;
    this.order.compare(name.after, deadline);
  }

  private addFacesOf(id: number): void {
    this.records[id] = this.newRecord(id);
    for (const stage of this.records[id].stages) {
      if (!stage.entry.mark) continue;
      const deadline = this.facesDeadline(stage);
      const marks = this.marks.get(deadline) ?? new Set<Mark>();
      if (marks.has(stage.entry.mark)) continue;
      this.marks.set(deadline, marks.add(stage.entry.mark));
      const queries = this.faces.get(deadline) ?? new Map<Name, Query>();
      this.faces.set(deadline, queries);
      for (const name of namesIn(stage.entry.mark)) {
        if (queries.has(name)) continue;
        const query = addQuery(this, name);
        queries.set(name, query);
        this.schedule(query, deadline);
      }
    }
  }
}
