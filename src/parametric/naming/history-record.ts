import type { Id } from '../history.js';
import { KeptEntries } from './kept-entries.js';
import { doubtWithoutMark } from './lost-marks.js';
import type { Order } from './order.js';
import { doubtAboutOrder } from './reordering.js';
import { latePosition, type Stage, stagesOf, type Wanted } from './stages.js';

/** How to find an id again: its entries in the present order, each with an orbit type. */
export interface HistoryRecord {
  /** Empty if the id cannot match. */
  stages: Stage[];
  /** What has changed for it. */
  notes: readonly string[];
  /** Why the edits may lead it to another cell. Only a report or a boolean asks. */
  doubt?: () => string | undefined;
}

const NO_NOTES: readonly string[] = [];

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

function isIntact(id: Id, deadline: number, order: Order): boolean {
  let previous = 0;
  for (const { step } of id) {
    const position = order.positionOf(step);
    if (position < previous || position >= deadline) return false;
    previous = position;
  }
  return true;
}

function editedRecord(wanted: Wanted, order: Order): HistoryRecord {
  const { type, deadline } = wanted;
  const losses = new KeptEntries(wanted, order);
  const { entries: kept, notes } = losses;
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
      doubtAboutOrder(wanted, { present: stages, recalled }, order) ??
      doubtAboutLoss(wanted, losses, stages),
  };
}

function doubtAboutLoss(
  { id }: Wanted,
  { lostMark, replacedStep }: KeptEntries,
  stages: Stage[],
): string | undefined {
  if (replacedStep)
    return `step ${replacedStep} has another rule now, which may divide its cell otherwise`;
  if (!lostMark) return undefined;
  const before = stages.filter(({ entry }) => id.indexOf(entry) < id.indexOf(lostMark.entry));
  return doubtWithoutMark(lostMark.entry, lostMark.type, before);
}
