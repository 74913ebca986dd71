// The entries of an id, placed in the present history.
import type { OrbitType } from '../../gmap/kernel.js';
import { FEATURES } from '../features/table.js';
import type { Entry, Id, Runs } from '../history.js';
import type { Order } from './order.js';
import { rankIn } from './runs.js';
import { boardColumn, type Transition } from './transition.js';

/** An id that has to be found again. */
export interface Wanted {
  id: Id;
  type: OrbitType;
  /** The order of steps that its name recalls. */
  after: Runs;
  /** The position of the step that needs it. */
  deadline: number;
}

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

/** How an orbit of a type comes to be at an entry, or undefined if the step there cannot make it. */
export function transitionOf(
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
export function stagesOf(entries: Id, lastType: OrbitType, order: Order): Stage[] | undefined {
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

/** The last boolean before `end` on the same body that once came before the one at a position; or else that one. */
export function latePosition(position: number, end: number, after: Runs, order: Order): number {
  const { steps, booleans } = order;
  const { key, body } = steps[position];
  const late = booleans.findLast((other) => {
    if (other <= position || other >= end) return false;
    const rank = rankIn(after, steps[other].key);
    return steps[other].body === body && rank >= 0 && rank < rankIn(after, key);
  });
  return late ?? position;
}
