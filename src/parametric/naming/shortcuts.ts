// Resolvers for histories of rules alone in which no name has anything new to learn.
import { grown } from '../../base/arrays.js';
import type { Match } from '../../gmap/kernel.js';
import { typeOf } from '../../gmap/kernel.js';
import type { Id, Name, RuleStep, Step } from '../history.js';
import type { Body } from './body.js';
import type { Order } from './order.js';
import type { Outcome, Resolver } from './resolver.js';
import { appendKey } from './runs.js';

/**
 * After a change of values only. Rules number darts without regard to values, so each step lands
 * where it did in the last replay, as long as the same applications are refused.
 */
export function cachedResolver(last: readonly Outcome[]): Resolver {
  return {
    beginStep: (position) => last[position].matches,
    endStep(position, { applications, problems }) {
      const old = last[position];
      if (applications !== old.applications) return false;
      return (
        applications === 0 || problems.every(({ choice }, k) => choice === old.problems[k].choice)
      );
    },
  };
}

/** Whether each name was recorded after exactly the steps that now come before it. */
export function isUnedited(steps: readonly Step[]): boolean {
  const before: number[] = [];
  const isCurrent = ({ after }: Name) =>
    after.length === before.length && after.every((key, k) => key === before[k]);
  return steps.every((step) => {
    const current = 'rule' in step && step.on.every(isCurrent);
    appendKey(before, step.key);
    return current;
  });
}

/** In place of a dart: the parent of those made from nothing, and the end of a broken line. */
const NOTHING = -1;
const LOST = -2;

/** The rows that were made from each dart of a body, as linked lists, newest first. */
class ChildTable {
  /** By the parent's number plus one: rules with no left side hang from 0. */
  private first = new Int32Array(64);
  /** Threes: the next entry, a step, and the dart that node 0 would have if it were created. */
  private entries = new Int32Array(192);
  private end = 3;

  add(step: number, match: Match): void {
    const { rows, firstCreated } = match;
    const { matched, created } = match.scheme;
    if (firstCreated >= this.first.length) this.first = grown(this.first, 2 * firstCreated);
    if (this.end + 3 * rows > this.entries.length)
      this.entries = grown(this.entries, 2 * (this.end + 3 * rows));
    const { first, entries } = this;
    for (let row = 0; row < rows; row++, this.end += 3) {
      const list = matched > 0 ? match.dart(0, row) + 1 : 0;
      entries[this.end] = first[list];
      entries[this.end + 1] = step;
      entries[this.end + 2] = firstCreated + row * created - matched;
      first[list] = this.end;
    }
  }

  /** The dart that a node of a step made from a parent, or `LOST`. */
  child(parent: number, step: number, node: number): number {
    let entry = parent + 1 < this.first.length ? this.first[parent + 1] : 0;
    while (entry !== 0 && this.entries[entry + 1] !== step) entry = this.entries[entry];
    return entry === 0 ? LOST : this.entries[entry + 2] + node;
  }
}

/** For an unedited history, while no step is skipped: each id leads from dart to dart as it is written. */
export class DirectResolver implements Resolver {
  private readonly order: Order;
  private readonly children = new Map<Body, ChildTable>();

  constructor(order: Order) {
    this.order = order;
  }

  beginStep(position: number, body: Body | undefined): number[][] | undefined {
    const matches: number[][] = [];
    for (const { ids, orbit } of (this.order.steps[position] as RuleStep).on) {
      const children = body && this.children.get(body);
      if (!children) return undefined;
      const { store } = body.map;
      const darts: number[] = [];
      for (const id of ids) {
        const dart = this.dartOf(id, children);
        if (!store.has(dart)) return undefined;
        darts.push(dart);
      }
      matches.push(darts.length > 1 ? store.onePerOrbit(darts, typeOf(orbit)) : darts);
    }
    return matches;
  }

  beforeRewrite(position: number, body: Body, match: Match): void {
    if (match.scheme.created === 0) return;
    if (!this.children.has(body)) this.children.set(body, new ChildTable());
    this.children.get(body)?.add(this.order.steps[position].key, match);
  }

  endStep(_: number, { applications, problems }: Outcome): boolean {
    return applications === 1 && problems.length === 0;
  }

  private dartOf(id: Id, children: ChildTable): number {
    let dart = NOTHING;
    for (const entry of id) {
      if (entry.mark) return LOST;
      if (!entry.made) continue;
      const scheme = this.order.schemes[this.order.positionOf(entry.step)];
      const node = scheme?.shape.names.indexOf(entry.node, scheme.matched) ?? -1;
      dart = node < 0 ? LOST : children.child(dart, entry.step, node);
      if (dart === LOST) break;
    }
    return dart;
  }
}
