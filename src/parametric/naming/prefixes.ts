import type { Scheme } from '../../gmap/kernel.js';
import { FEATURES } from '../features/table.js';
import type { Entry } from '../history.js';
import { ROOT } from './id-trie.js';
import type { Order } from './order.js';
import type { Plan } from './plan.js';

/** No position, node or id. */
export const ABSENT = -1;

/** The prefixes of a trie in the present order of steps, and the ids of a plan that are intact in it. */
export class Prefixes {
  readonly size: number;
  /** By prefix: the position of its last entry, unless one of its steps is gone, changed or out of order. */
  readonly positions: Int32Array;
  /** By prefix: the right node of its last entry, if that is a rule's. */
  readonly nodes: Int32Array;
  /** By prefix: how many intact ids begin with it, and the last deadline of those that end with it. */
  readonly counts: Int32Array;
  readonly deadlines: Int32Array;
  /** The intact ids that end with each prefix, as linked lists. */
  readonly firstId: Int32Array;
  readonly nextId: Int32Array;
  /** The prefixes of intact ids that end at each position, as linked lists, and how many they are. */
  readonly firstDue: Int32Array;
  readonly nextDue: Int32Array;
  readonly dueCounts: Int32Array;
  /** By id: whether all its steps are there, in its order, before the one that uses it. */
  readonly isIntact: Uint8Array;

  constructor(plan: Plan) {
    const size = plan.trie.parents.length;
    const column = (length = size) => new Int32Array(length);
    this.size = size;
    this.positions = column().fill(ABSENT);
    this.nodes = column();
    this.counts = column();
    this.deadlines = column();
    this.firstId = column().fill(ABSENT);
    this.nextId = column(plan.pickIds);
    this.firstDue = column(plan.order.steps.length);
    this.nextDue = column();
    this.dueCounts = column(plan.order.steps.length);
    this.isIntact = new Uint8Array(plan.deadlines.length);
    this.place(plan);
    this.listIds(plan);
    this.listDue(plan);
  }

  private place({ order, trie: { parents, entries } }: Plan): void {
    const { positions, nodes } = this;
    for (let prefix = ROOT + 1; prefix < this.size; prefix++) {
      const parent = parents[prefix];
      const entry = entries[prefix];
      const position = order.positionOf(entry.step);
      if (position <= positions[parent] || (parent !== ROOT && positions[parent] === ABSENT))
        continue;
      const scheme = order.schemes[position];
      if (scheme) nodes[prefix] = nodeOf(entry, scheme);
      const fits = scheme
        ? nodes[prefix] !== ABSENT
        : parent === ROOT && isLabel(entry, order, position);
      if (fits) positions[prefix] = position;
    }
  }

  private listIds({ trie: { ends }, deadlines: needs, pickIds }: Plan): void {
    const { positions, deadlines, firstId } = this;
    for (let id = 0; id < pickIds; id++) {
      const end = ends[id];
      const deadline = needs[id];
      if (positions[end] === ABSENT || positions[end] >= deadline) continue;
      this.isIntact[id] = 1;
      this.counts[end]++;
      deadlines[end] = Math.max(deadlines[end], deadline);
      this.nextId[id] = firstId[end];
      firstId[end] = id;
    }
  }

  private listDue({ trie: { parents } }: Plan): void {
    const { positions, counts, firstDue } = this;
    for (let prefix = this.size - 1; prefix > ROOT; prefix--) {
      if (counts[prefix] === 0) continue;
      const position = positions[prefix];
      counts[parents[prefix]] += counts[prefix];
      this.nextDue[prefix] = firstDue[position];
      firstDue[position] = prefix;
      this.dueCounts[position]++;
    }
  }
}

/** The right node that an entry names, if the rule has it, and creates or keeps it as the entry says. */
function nodeOf(entry: Entry, { shape, matched, deleted }: Scheme): number {
  if (entry.mark) return ABSENT;
  if (entry.made) return shape.names.indexOf(entry.node, matched);
  const node = shape.names.indexOf(entry.node);
  return node < matched && !deleted.includes(node) ? node : ABSENT;
}

/** Whether an entry is a label of the solid at a position. */
function isLabel(entry: Entry, { steps }: Order, position: number): boolean {
  const step = steps[position];
  return !entry.mark && entry.made && 'feature' in step && FEATURES[step.feature].kind === 'solid';
}
