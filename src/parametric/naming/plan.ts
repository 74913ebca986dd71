import { type OrbitType, typeOf } from '../../gmap/map/orbit-type.js';
import { type Name, namesIn } from '../history.js';
import { type HistoryRecord, historyRecord } from './history-record.js';
import type { Order } from './order.js';

/** A name that has to be matched just before the step at `deadline`. */
export interface Quest {
  /** Its place in the plan's list. */
  index: number;
  name: Name;
  type: OrbitType;
  deadline: number;
  /** One for each id. */
  records: HistoryRecord[];
}

/** The entities that a history uses, and how to find each. It holds as long as the steps do. */
export class Plan {
  readonly order: Order;
  readonly quests: Quest[] = [];
  /** For each rule step, a quest for each hook. */
  readonly hooks: Quest[][];
  /** For each boolean, the quests for the faces that marks name. */
  readonly faces = new Map<number, Map<Name, Quest>>();
  /** Whether the step at each position is news to a name, or has moved for one. */
  readonly suspects: boolean[];

  constructor(order: Order) {
    this.order = order;
    this.hooks = order.steps.map((step, position) =>
      'rule' in step ? step.on.map((name) => this.addQuest(name, position)) : [],
    );
    if (order.hasBoolean) for (const quest of this.quests) this.addFacesOf(quest);
    this.suspects = this.order.suspects();
  }

  private addQuest(name: Name, deadline: number): Quest {
    const type = typeOf(name.orbit);
    const records = name.ids.map((id) => historyRecord(id, type, deadline, this.order));
    const quest = { index: this.quests.length, name, type, deadline, records };
    this.order.compare(name.after, deadline);
    this.quests.push(quest);
    return quest;
  }

  private addFacesOf({ records }: Quest): void {
    for (const { entry, position } of records.flatMap(({ legs }) => legs)) {
      if (!entry.mark) continue;
      const quests = this.faces.get(position) ?? new Map<Name, Quest>();
      this.faces.set(position, quests);
      for (const name of namesIn(entry.mark)) {
        if (!quests.has(name)) quests.set(name, this.addQuest(name, position));
      }
    }
  }
}
