import { type OrbitType, typeOf } from '../../gmap/map/orbit-type.js';
import { type Id, type Name, namesIn } from '../history.js';
import { FACE } from './body.js';
import { type HistoryRecord, historyRecord, type Leg, withLateMarks } from './history-record.js';
import type { Order } from './order.js';
import { readingOf } from './transit.js';

/** A name that has to be matched just before the step at `deadline`. */
export interface Quest {
  name: Name;
  type: OrbitType;
  deadline: number;
  /** The number of its first id. The others follow. */
  firstId: number;
}

/** The entities that a history uses, and how to find each. It holds as long as the steps do. */
export class Plan {
  readonly order: Order;
  /** The ids of all the quests, numbered in turn, and the quest of each. */
  readonly ids: Id[] = [];
  readonly questOf: Quest[] = [];
  /** For each rule step, a quest for each hook. */
  readonly hooks: Quest[][];
  /** By their deadlines, the quests for the faces that marks name. */
  readonly faces = new Map<number, Map<Name, Quest>>();
  /** Whether the step at each position is news to a name, or has moved for one. */
  readonly suspects: boolean[];
  private knownTypes: OrbitType[] | undefined;

  constructor(order: Order) {
    this.order = order;
    this.hooks = order.steps.map((step, position) =>
      'rule' in step ? step.on.map((name) => this.addQuest(name, position)) : [],
    );
    if (order.hasBoolean) for (let id = 0; id < this.ids.length; id++) this.addFacesOf(id);
    this.suspects = this.order.suspects();
  }

  /** All the orbit types that an id can stand for at some time, and perhaps more. */
  get types(): OrbitType[] {
    if (this.knownTypes) return this.knownTypes;
    const types = new Set(this.questOf.map(({ type }) => type));
    if (this.order.hasBoolean) types.add(FACE);
    const schemes = new Set(this.order.schemes.filter((scheme) => scheme !== undefined));
    for (const type of types) {
      for (const scheme of schemes) {
        if (scheme.matched === 0) continue;
        for (const { source } of readingOf(scheme, type).transits.values()) types.add(source);
      }
    }
    this.knownTypes = [...types];
    return this.knownTypes;
  }

  recordOf(id: number): HistoryRecord {
    const { order } = this;
    const { name, type, deadline } = this.questOf[id];
    const record = historyRecord(this.ids[id], type, deadline, order);
    return order.booleans.length > 1 ? withLateMarks(record, name.after, deadline, order) : record;
  }

  private addQuest(name: Name, deadline: number): Quest {
    const quest = { name, type: typeOf(name.orbit), deadline, firstId: this.ids.length };
    for (const id of name.ids) {
      this.ids.push(id);
      this.questOf.push(quest);
    }
    this.order.compare(name.after, deadline);
    return quest;
  }

  private addFacesOf(id: number): void {
    for (const leg of this.recordOf(id).legs) {
      if (!leg.entry.mark) continue;
      const deadline = facesDeadline(leg);
      const quests = this.faces.get(deadline) ?? new Map<Name, Quest>();
      this.faces.set(deadline, quests);
      for (const name of namesIn(leg.entry.mark)) {
        if (!quests.has(name)) quests.set(name, this.addQuest(name, deadline));
      }
    }
  }
}

/** The faces of a mark are wanted in the operands of its boolean; those of a late one, in the result. */
export function facesDeadline({ position, isLate }: Leg): number {
  return isLate ? position + 1 : position;
}
