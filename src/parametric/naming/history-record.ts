import type { OrbitType } from '../../gmap/kernel.js';
import { FEATURES } from '../features/table.js';
import { type Entry, type Id, type Runs, splitsFace } from '../history.js';
import { isFaceOrMore } from './cells.js';
import { doubtWithoutMark, predates } from './lost-marks.js';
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

/** What an edited id has to do without. */
interface Losses {
  notes: string[];
  /** Its last mark, and the orbit type that was wanted there. */
  lastMark?: { entry: Entry; type: OrbitType };
  /** A step that rewrote it, and has another rule now, which may divide its cell. */
  divider?: number;
}

const NO_NOTES: readonly string[] = [];

/** What a history record is asked for. */
export interface Wanted {
  id: Id;
  type: OrbitType;
  /** The order of steps that its name recalls. */
  after: Runs;
  /** The position of the step that needs it. */
  deadline: number;
}

/** The history record of an id in the present order of steps. */
export function historyRecord(wanted: Wanted, order: Order): HistoryRecord {
  const { id, type, deadline } = wanted;
  const stages = isIntact(id, deadline, order) ? stagesOf(id, type, order) : undefined;
  const record = stages ? { stages, notes: NO_NOTES } : editedRecord(wanted, order);
  return order.booleans.length > 1 ? withLateMarks(record, wanted, order) : record;
}

/**
 * A mark tells of what all the booleans before it had left. So where some of those now follow it,
 * it is read again after the last of them.
 */
function withLateMarks(
  record: HistoryRecord,
  { after, deadline }: Wanted,
  order: Order,
): HistoryRecord {
  const notes = [...record.notes];
  const stages = record.stages.flatMap((stage, k) => {
    const next = record.stages[k + 1];
    if (!stage.entry.mark || next?.entry.mark) return [stage];
    const position = latePosition(stage.position, next?.position ?? deadline, after, order);
    if (position === stage.position) return [stage];
    notes.push(`step ${stage.entry.step} now comes before step ${order.steps[position].key}`);
    return [stage, { ...stage, position, spread: undefined, isLate: true }];
  });
  return { ...record, stages, notes };
}

/** The last boolean before `end` on the same body that once came before the one at a position; or else that one. */
function latePosition(position: number, end: number, after: Runs, order: Order): number {
  const { steps, booleans } = order;
  const { key, body } = steps[position];
  const late = booleans.findLast((other) => {
    if (other <= position || other >= end) return false;
    const rank = rankIn(after, steps[other].key);
    return steps[other].body === body && rank >= 0 && rank < rankIn(after, key);
  });
  return late ?? position;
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

function editedRecord(wanted: Wanted, order: Order): HistoryRecord {
  const { type, deadline } = wanted;
  const notes: string[] = [];
  const losses: Losses = { notes };
  const kept = keptEntries(wanted, order, losses);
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
    doubt: () =>
      doubtAboutOrder(wanted, { stages, recalled }, order) ??
      doubtAboutLoss(wanted, losses, stages),
  };
}

function doubtAboutLoss(
  { id }: Wanted,
  { lastMark, divider }: Losses,
  stages: Stage[],
): string | undefined {
  if (divider) return `step ${divider} has another rule now, which may divide its cell otherwise`;
  if (!lastMark) return undefined;
  const before = stages.filter(({ entry }) => id.indexOf(entry) < id.indexOf(lastMark.entry));
  return doubtWithoutMark(lastMark.entry, lastMark.type, before);
}

/**
 * Two steps that divide one cell give other parts when they change places. An id that ends in a
 * mark which stays after both is safe from that, since the mark names its own faces. `recalled` are
 * its stages in the order in which it was recorded.
 */
function doubtAboutOrder(
  { id, type, deadline }: Wanted,
  { stages, recalled }: { stages: Stage[]; recalled: Stage[] },
  order: Order,
): string | undefined {
  const positionOf = ({ step }: Entry) => order.positionOf(step);
  const splits = (entry: Entry, among = stages) =>
    among.some(({ entry: other, transition }) => other === entry && transition.splits);
  const ofFaces = [...stages, ...recalled].filter((stage) => isFaceOrMore(stage.type));
  const divides = (entry: Entry) => {
    // What is made from all the parts of a face still covers that face. A vertex or an edge moves.
    if (isFaceOrMore(type) && entry.mark) return splitsFace(entry.mark);
    if (isFaceOrMore(type)) return !entry.mark && (entry.made || splits(entry, ofFaces));
    return entry.mark !== undefined || entry.made || splits(entry, [...stages, ...recalled]);
  };
  const bodyOf = (entry: Entry) => order.steps[positionOf(entry)].body;
  const isKept = (entry: Entry) => stages.some((stage) => stage.entry === entry);
  const clash = (a: Entry, b: Entry) => {
    if (a.mark && b.mark) return false; // The later mark is read after both.
    if (b.mark && isKept(b) && bodyOf(a) !== bodyOf(b)) return false; // It shapes a later boolean's tool.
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
function keptEntries(wanted: Wanted, order: Order, losses: Losses): Entry[] {
  const { id, after, deadline } = wanted;
  const kept: Entry[] = [];
  let { type } = wanted;
  for (const entry of id.toReversed()) {
    const position = order.positionOf(entry.step);
    const present = position >= 0 && position < deadline;
    // A mark that a later one has passed would only lead away from it.
    if (present && entry.mark && hasMarkBefore(kept, position, order)) {
      if (predates(entry.mark, type)) continue;
      return fromFirstMark(kept.reverse());
    }
    const transition = present ? transitionOf(entry, order, position, type) : undefined;
    if (transition && !(entry.mark && overtaking(entry, id, order).length > 0)) {
      kept.push(entry);
      type = transition.source;
      continue;
    }
    if (transition) {
      const end = Math.min(deadline, ...kept.map(({ step }) => order.positionOf(step)));
      const late = latePosition(position, end, after, order);
      if (awaitsTool(entry, id, late, order)) return [entry, ...kept.reverse()];
    }
    const scheme = order.schemes[position];
    const column = scheme && boardColumn(scheme, type);
    const vital = entry.mark ? !predates(entry.mark, type) : entry.made || column?.relabels;
    const subject = vital ? `step ${entry.step}, which made it,` : `step ${entry.step}`;
    losses.notes.push(`${subject} ${transition ? 'has moved' : whyAbsent(position, deadline)}`);
    if (vital) return fromFirstMark(kept.reverse());
    if (kept.some(({ mark }) => mark)) continue;
    if (entry.mark) losses.lastMark ??= { entry, type };
    else if (present && column?.scatters) losses.divider ??= entry.step;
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

/** The steps that made the dart and have changed places with a boolean. They leave its mark void. */
function overtaking(boolean: Entry, id: Id, order: Order): Entry[] {
  const [index, position] = [id.indexOf(boolean), order.positionOf(boolean.step)];
  return id.filter((entry, k) => {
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

/** Whether a boolean has only passed the making of a tool, which is done by the time its mark is read again. */
function awaitsTool(boolean: Entry, id: Id, late: number, order: Order): boolean {
  const position = order.positionOf(boolean.step);
  return overtaking(boolean, id, order)
    .map(({ step }) => order.positionOf(step))
    .every(
      (other) =>
        position < other && other < late && order.steps[other].body !== order.steps[position].body,
    );
}
