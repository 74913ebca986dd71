import type { OrbitType } from '../../gmap/kernel.js';
import { FEATURES } from '../features/table.js';
import { type Entry, type Id, type Mark, type Runs, splitsFace } from '../history.js';
import { isFaceOrMore } from './cells.js';
import type { Order } from './order.js';
import { rankIn } from './runs.js';
import { boardColumn, type Transition } from './transition.js';

/** One entry of an id, placed in the present history. */
export interface Stage {
  entry: Entry;
  position: number;
  transition: Transition;
  /** The orbit type wanted after the step. */
  type: OrbitType;
  /** Where the order has changed: the type of the orbit that the id stood for before the change. */
  spread: OrbitType | undefined;
  /** Whether this reads a mark again, after another boolean that used to come before its own. */
  isLate: boolean;
}

/** How to find an id again: its entries in the present order, each with an orbit type. */
export interface HistoryRecord {
  /** Empty if the id cannot match. */
  stages: Stage[];
  /** What has changed for it. */
  notes: readonly string[];
  /** Why the present order of steps may lead it to another cell. Only a report or a boolean asks. */
  doubt?: () => string | undefined;
}

const NO_NOTES: readonly string[] = [];

/** The history record of an id that is needed, as an orbit of a type, by the step at `deadline`. */
export function historyRecord(
  id: Id,
  type: OrbitType,
  deadline: number,
  order: Order,
): HistoryRecord {
  const stages = isIntact(id, deadline, order) ? stagesOf(id, type, order) : undefined;
  return stages ? { stages, notes: NO_NOTES } : editedRecord(id, type, deadline, order);
}

/**
 * A mark tells of what all the booleans before it had left. So where some of those now follow it,
 * it is read again after the last of them. `after` is the order that its name recalls.
 */
export function withLateMarks(
  record: HistoryRecord,
  after: Runs,
  deadline: number,
  order: Order,
): HistoryRecord {
  const { steps, booleans } = order;
  const notes = [...record.notes];
  const stages = record.stages.flatMap((stage, k) => {
    const next = record.stages[k + 1];
    if (!stage.entry.mark || next?.entry.mark) return [stage];
    const { key, body } = steps[stage.position];
    const position = booleans.findLast((other) => {
      if (other <= stage.position || other >= (next?.position ?? deadline)) return false;
      const rank = rankIn(after, steps[other].key);
      return steps[other].body === body && rank >= 0 && rank < rankIn(after, key);
    });
    if (position === undefined) return [stage];
    notes.push(`step ${key} now comes before step ${steps[position].key}`);
    return [stage, { ...stage, position, spread: undefined, isLate: true }];
  });
  return { ...record, stages, notes };
}

/** Whether an orbit of a type at a mark existed before its boolean. */
export function predates({ fresh }: Mark, type: OrbitType): boolean {
  return !fresh || isFaceOrMore(type) || (fresh === 'vertex' && (type & 1) !== 0);
}

function isIntact(id: Id, deadline: number, order: Order): boolean {
  let previous = 0;
  for (const { step } of id) {
    const position = order.positionOf(step);
    if (position < previous || position >= deadline) return false;
    previous = position;
  }
  return true;
}

/** How an orbit of a type comes to be at an entry, or undefined if the step there cannot make it. */
function transitionOf(
  entry: Entry,
  order: Order,
  position: number,
  type: OrbitType,
): Transition | undefined {
  const scheme = order.schemes[position];
  if (entry.mark) {
    // A mark needs nothing of the orbit before it, which only stands in if the boolean is skipped.
    const transition = { node: -1, source: type, creates: false, splits: true };
    return order.booleans.includes(position) ? transition : undefined;
  }
  if (scheme) {
    const transition = boardColumn(scheme, type).transitions.get(entry.node);
    return transition?.creates === entry.made ? transition : undefined;
  }
  const step = order.steps[position];
  const source =
    'feature' in step ? FEATURES[step.feature].sourceType?.(entry.node, type) : undefined;
  return source === undefined || !entry.made
    ? undefined
    : { node: -1, source, creates: true, splits: false };
}

/** From the last entry back, turns the type into the one wanted after each step. */
function stagesOf(entries: Id, lastType: OrbitType, order: Order): Stage[] | undefined {
  const stages = new Array<Stage>(entries.length);
  for (let k = entries.length - 1, type = lastType; k >= 0; k--) {
    const entry = entries[k];
    const position = order.positionOf(entry.step);
    const transition = transitionOf(entry, order, position, type);
    if (!transition) return undefined;
    stages[k] = { entry, position, transition, type, spread: undefined, isLate: false };
    type = transition.source;
  }
  return stages;
}

function editedRecord(id: Id, type: OrbitType, deadline: number, order: Order): HistoryRecord {
  const notes: string[] = [];
  const kept = keptEntries(id, type, deadline, order, notes);
  const sorted = isIntact(kept, deadline, order)
    ? kept
    : kept.toSorted((a, b) => order.positionOf(a.step) - order.positionOf(b.step));
  const stages = stagesOf(sorted, type, order) as Stage[];
  const moved = sorted.findIndex((entry, k) => entry !== kept[k]);
  const recalled = moved < 0 ? [] : (stagesOf(kept, type, order) as Stage[]);
  if (moved >= 0) {
    const { source } = recalled[moved].transition;
    if ((source & ~stages[moved].transition.source) !== 0) stages[moved].spread = source;
    notes.push(`step ${sorted[moved].step} now comes before step ${kept[moved].step}`);
  }
  return {
    stages,
    notes,
    doubt: () => doubtAboutOrder(id, type, { stages, recalled }, deadline, order),
  };
}

/**
 * Two steps that divide one cell give other parts when they change places. An id that ends in a
 * mark which stays after both is safe from that, since the mark names its own faces. `recalled` are
 * its stages in the order in which it was recorded.
 */
function doubtAboutOrder(
  id: Id,
  type: OrbitType,
  { stages, recalled }: { stages: Stage[]; recalled: Stage[] },
  deadline: number,
  order: Order,
): string | undefined {
  const positionOf = ({ step }: Entry) => order.positionOf(step);
  const splits = (entry: Entry, among = stages) =>
    among.some(({ entry: other, transition }) => other === entry && transition.splits);
  const divides = (entry: Entry) => {
    // What is made from all the parts of a face still covers that face. A vertex or an edge moves.
    if (isFaceOrMore(type)) return entry.mark ? splitsFace(entry.mark) : entry.made;
    return entry.mark !== undefined || entry.made || splits(entry, [...stages, ...recalled]);
  };
  const clash = (a: Entry, b: Entry) => {
    if (a.mark && b.mark) return false; // The later mark is read after both.
    return (a.mark && splits(b)) || (divides(a) && divides(b));
  };
  const present = id.filter((entry) => positionOf(entry) >= 0 && positionOf(entry) < deadline);
  for (const later of present.toReversed()) {
    const earlier = present.slice(0, present.indexOf(later));
    const passed = earlier.filter((entry) => positionOf(entry) > positionOf(later));
    const rival = passed.find((entry) => clash(entry, later));
    if (rival)
      return `step ${later.step} now comes before step ${rival.step}, so they may divide its cell otherwise`;
    if (later.mark && passed.length === 0 && stages.at(-1)?.entry === later) return undefined;
  }
  return undefined;
}

/** From the last entry back, drops those of steps that are gone, as far as the dart can do without. */
function keptEntries(
  id: Id,
  lastType: OrbitType,
  deadline: number,
  order: Order,
  notes: string[],
): Entry[] {
  const kept: Entry[] = [];
  let type = lastType;
  for (const entry of id.toReversed()) {
    const position = order.positionOf(entry.step);
    const present = position >= 0 && position < deadline;
    // A mark that a later one has passed would only lead away from it.
    if (present && entry.mark && hasMarkBefore(kept, position, order)) {
      if (predates(entry.mark, type)) continue;
      return fromFirstMark(kept.reverse());
    }
    const transition = present ? transitionOf(entry, order, position, type) : undefined;
    if (transition && !(entry.mark && isOvertaken(entry, id, order))) {
      kept.push(entry);
      type = transition.source;
      continue;
    }
    const vital = entry.mark ? !predates(entry.mark, type) : entry.made;
    const subject = vital ? `step ${entry.step}, which made it,` : `step ${entry.step}`;
    notes.push(`${subject} ${transition ? 'has moved' : whyAbsent(position, deadline)}`);
    if (vital) return fromFirstMark(kept.reverse());
  }
  return kept.reverse();
}

function hasMarkBefore(entries: Entry[], position: number, order: Order): boolean {
  return entries.some(({ mark, step }) => mark && order.positionOf(step) < position);
}

function whyAbsent(position: number, deadline: number): string {
  if (position < 0) return 'is gone';
  return position < deadline ? 'has changed' : 'comes later now';
}

/** A mark needs nothing that came before it, since it names its faces itself. */
function fromFirstMark(entries: Entry[]): Entry[] {
  const start = entries.findIndex(({ mark }) => mark);
  return start < 0 ? [] : entries.slice(start);
}

/** Whether a boolean has changed places with a step that made the dart, so that its mark is void. */
function isOvertaken(boolean: Entry, id: Id, order: Order): boolean {
  const [index, position] = [id.indexOf(boolean), order.positionOf(boolean.step)];
  return id.some((entry, k) => {
    const other = order.positionOf(entry.step);
    return (
      !entry.mark &&
      entry.made &&
      other >= 0 &&
      other !== position &&
      k < index !== other < position
    );
  });
}
