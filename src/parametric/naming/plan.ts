import { type OrbitType, typeOf } from '../../gmap/kernel.js';
import { type Id, type Name, namesIn, picksOf } from '../history.js';
import { EDGE, FACE } from './cells.js';
import { type HistoryRecord, historyRecord, type Stage, withLateMarks } from './history-record.js';
import type { Order } from './order.js';
import { boardColumn } from './transition.js';

/** A name that has to be matched just before the step at `deadline`. */
export interface Query {
  name: Name;
  type: OrbitType;
  deadline: number;
  /** The number of its first id. The others follow. */
  firstId: number;
  /** Whether a step is applied to its matches. Otherwise it is a face of a mark. */
  isPick: boolean;
}

/** The entities that a history uses, and how to find each. It holds as long as the steps do. */
export class Plan {
  readonly order: Order;
  /** The ids of all the queries, numbered in turn, and the query of each. */
  readonly ids: Id[] = [];
  readonly queryOf: Query[] = [];
  /** For each step, a query for each pick. */
  readonly hooks: Query[][];
  /** By their deadlines, the queries for the faces that marks name. */
  readonly faces = new Map<number, Map<Name, Query>>();
  /** Whether the step at each position is new to a name, or has moved for one. */
  readonly edited: boolean[];
  private knownTypes: OrbitType[] | undefined;

  constructor(order: Order) {
    this.order = order;
    this.hooks = order.steps.map((step, position) =>
      picksOf(step).map((name) => this.addQuery(name, position, true)),
    );
    if (order.booleans.length > 0) for (let id = 0; id < this.ids.length; id++) this.addFacesOf(id);
    this.edited = this.order.edited();
  }

  /** All the orbit types that an id can stand for at some time, and perhaps more. */
  get types(): OrbitType[] {
    if (this.knownTypes) return this.knownTypes;
    const types = new Set(this.queryOf.map(({ type }) => type));
    if (!this.order.isRulesOnly) for (const type of [FACE, EDGE, 0b1, 0]) types.add(type);
    const schemes = new Set(this.order.schemes.filter((scheme) => scheme !== undefined));
    for (const type of types) {
      for (const scheme of schemes) {
        if (scheme.matched === 0) continue;
        for (const { source } of boardColumn(scheme, type).transitions.values()) types.add(source);
      }
    }
    this.knownTypes = [...types];
    return this.knownTypes;
  }

  recordOf(id: number): HistoryRecord {
    const { order } = this;
    const { name, type, deadline } = this.queryOf[id];
    const record = historyRecord(this.ids[id], type, deadline, order);
    return order.booleans.length > 1 ? withLateMarks(record, name.after, deadline, order) : record;
  }

  /**
   * The faces of a mark are wanted in the operands of its boolean. Those of a late mark are wanted
   * in the result, and so are a feature's, since the step itself makes some of its operands.
   */
  facesDeadline({ position, isLate }: Stage): number {
    return isLate || 'feature' in this.order.steps[position] ? position + 1 : position;
  }

  private addQuery(name: Name, deadline: number, isPick: boolean): Query {
    const query = { name, type: typeOf(name.orbit), deadline, firstId: this.ids.length, isPick };
    for (const id of name.ids) {
      this.ids.push(id);
      this.queryOf.push(query);
    }
    this.order.compare(name.after, deadline);
    return query;
  }

  private addFacesOf(id: number): void {
    for (const stage of this.recordOf(id).stages) {
      if (!stage.entry.mark) continue;
      const deadline = this.facesDeadline(stage);
      const queries = this.faces.get(deadline) ?? new Map<Name, Query>();
      this.faces.set(deadline, queries);
      for (const name of namesIn(stage.entry.mark)) {
        if (!queries.has(name)) queries.set(name, this.addQuery(name, deadline, false));
      }
    }
  }
}
