// What an id keeps of its entries when their steps have been deleted, replaced or moved.
import type { OrbitType } from '../../gmap/kernel.js';
import type { Entry, Id } from '../history.js';
import { predates } from './lost-marks.js';
import type { Order } from './order.js';
import { latePosition, transitionOf, type Wanted } from './stages.js';
import { boardColumn } from './transition.js';

/** From the last entry back, drops those that an id cannot use, as far as its dart can do without. */
export class KeptEntries {
  /** In the order in which they were recorded. */
  readonly entries: Entry[] = [];
  /** A sentence for each that is dropped. */
  readonly notes: string[] = [];
  /** The id's last mark if that is dropped, and the orbit type that was wanted there. */
  lostMark: { entry: Entry; type: OrbitType } | undefined;
  /** A step that rewrote the dart after that, and whose new rule may divide its cell. */
  replacedStep: number | undefined;
  private readonly wanted: Wanted;
  private readonly order: Order;
  /** The orbit type wanted after the entry that is looked at. */
  private type: OrbitType;

  constructor(wanted: Wanted, order: Order) {
    this.wanted = wanted;
    this.order = order;
    this.type = wanted.type;
    for (const entry of wanted.id.toReversed()) if (!this.take(entry)) break;
  }

  /** Keeps or drops an entry, and says whether the earlier ones still count. */
  private take(entry: Entry): boolean {
    const { entries, order, type } = this;
    const position = order.positionOf(entry.step);
    const isPresent = position >= 0 && position < this.wanted.deadline;
    // A mark that a later one has passed would only lead away from it.
    if (isPresent && entry.mark && this.hasMarkBefore(position))
      return predates(entry.mark, type) || this.startAtMark();
    const transition = isPresent ? transitionOf(entry, order, position, type) : undefined;
    if (!transition) return this.drop(entry, position, whyAbsent(position, isPresent));
    const passed = entry.mark ? makersPassed(entry, this.wanted.id, order) : [];
    if (!passed.every((maker) => this.makesLaterTool(maker, position)))
      return this.drop(entry, position, 'has moved');
    entries.unshift(entry);
    this.type = transition.source;
    return passed.length === 0;
  }

  private drop(entry: Entry, position: number, why: string): boolean {
    const { type } = this;
    const scheme = this.order.schemes[position];
    const column = scheme && boardColumn(scheme, type);
    const isVital = entry.mark ? !predates(entry.mark, type) : entry.made || column?.relabels;
    this.notes.push(`step ${entry.step}${isVital ? ', which made it,' : ''} ${why}`);
    if (isVital) return this.startAtMark();
    if (this.entries.some(({ mark }) => mark)) return true;
    if (entry.mark) this.lostMark ??= { entry, type };
    else if (column?.scatters && position < this.wanted.deadline) this.replacedStep ??= entry.step;
    return true;
  }

  /** A mark needs nothing that came before it, since it names its faces itself. */
  private startAtMark(): false {
    const start = this.entries.findIndex(({ mark }) => mark);
    this.entries.splice(0, start < 0 ? this.entries.length : start);
    return false;
  }

  private hasMarkBefore(position: number): boolean {
    return this.entries.some(({ mark, step }) => mark && this.order.positionOf(step) < position);
  }

  /** Whether a step only makes a tool, and has done so by the time that a boolean's mark is read again. */
  private makesLaterTool(maker: number, boolean: number): boolean {
    const { order, wanted } = this;
    const end = Math.min(
      wanted.deadline,
      ...this.entries.map(({ step }) => order.positionOf(step)),
    );
    const late = latePosition(boolean, end, wanted.after, order);
    return boolean < maker && maker < late && order.steps[maker].body !== order.steps[boolean].body;
  }
}

function whyAbsent(position: number, isPresent: boolean): string {
  if (position < 0) return 'is gone';
  return isPresent ? 'has changed' : 'comes later now';
}

/** The positions of the steps that made a dart, and have changed places with the boolean of one of its marks. */
function makersPassed(boolean: Entry, id: Id, order: Order): number[] {
  const [index, position] = [id.indexOf(boolean), order.positionOf(boolean.step)];
  return id.flatMap((entry, k) => {
    const other = order.positionOf(entry.step);
    const [wasBefore, isBefore] = [k < index, other < position];
    const isMaker = !entry.mark && entry.made && other >= 0 && other !== position;
    return isMaker && wasBefore !== isBefore ? [other] : [];
  });
}
