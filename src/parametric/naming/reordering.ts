// Two steps that divide one cell give other parts when they change places.
import { type Entry, splitsFace } from '../history.js';
import { isFaceOrMore } from './cells.js';
import type { Order } from './order.js';
import type { Stage, Wanted } from './stages.js';

/** The stages of an id in the present order of steps, and in the one in which it was recorded. */
interface Readings {
  present: Stage[];
  recalled: Stage[];
}

/**
 * Why the present order of steps may lead an id to another cell. One that ends in a mark which stays
 * after the steps that have moved is safe, since the mark names its own faces.
 */
export function doubtAboutOrder(
  wanted: Wanted,
  readings: Readings,
  order: Order,
): string | undefined {
  const positionOf = ({ step }: Entry) => order.positionOf(step);
  const entries = wanted.id.filter(
    (entry) => positionOf(entry) >= 0 && positionOf(entry) < wanted.deadline,
  );
  for (const later of entries.toReversed()) {
    const earlier = entries.slice(0, entries.indexOf(later));
    const passed = earlier.filter((entry) => positionOf(entry) > positionOf(later));
    const rival = passed.find((entry) => clash(entry, later, wanted, readings, order));
    if (rival)
      return `step ${later.step} now comes before step ${rival.step}, so they may divide its cell otherwise`;
    if (later.mark && passed.length === 0 && readings.present.at(-1)?.entry === later) break;
  }
  return undefined;
}

/** Whether it matters that the step of a later entry now comes before that of an earlier one. */
function clash(
  earlier: Entry,
  later: Entry,
  { type }: Wanted,
  readings: Readings,
  order: Order,
): boolean {
  if (earlier.mark && later.mark) return false; // The later mark is read after both.
  const [first, second] = [earlier, later].map(({ step }) => order.steps[order.positionOf(step)]);
  const isRead = readings.present.some(({ entry }) => entry === later);
  if (later.mark && isRead && first.body !== second.body) return false; // It only makes a tool.
  if (earlier.mark && splits(later, readings.present)) return true;
  const stages = [...readings.present, ...readings.recalled];
  return [earlier, later].every((entry) =>
    isFaceOrMore(type) ? dividesFace(entry, stages) : movesPart(entry, stages),
  );
}

/** What is made from all the parts of an edge or a vertex still covers its face. */
function dividesFace(entry: Entry, stages: Stage[]): boolean {
  if (entry.mark) return splitsFace(entry.mark);
  const ofFaces = stages.filter(({ type }) => isFaceOrMore(type));
  return entry.made || splits(entry, ofFaces);
}

/** A vertex or an edge moves when anything that it comes from is divided. */
function movesPart(entry: Entry, stages: Stage[]): boolean {
  return entry.mark !== undefined || entry.made || splits(entry, stages);
}

function splits(entry: Entry, stages: Stage[]): boolean {
  return stages.some((stage) => stage.entry === entry && stage.transition.splits);
}
