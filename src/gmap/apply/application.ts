import { RowFrame } from '../expression/term.js';
import type { Attribute } from '../map/attribute.js';
import type { Store } from '../map/store.js';
import type { Assignment, EmbeddingPlan } from '../scheme/embeddings.js';
import type { Scheme } from '../scheme/scheme.js';
import { writeLinks, writeSlots } from './columns.js';
import { Match } from './match.js';
import { Stencils } from './stencil.js';

/** With room to grow, the links of a map must fit one typed array. */
const MAX_LINKS = 2 ** 29;

/** How far two rows may differ in the debugging comparison: a mean depends on where it starts. */
const ROW_AGREEMENT = 1e-9;

/**
 * The one routine that applies every rule. `prepare` only reads the map, so a refusal needs no
 * undoing; `commit` cannot fail.
 */
export class Application {
  readonly match: Match;
  private readonly store: Store;
  private readonly frame: RowFrame;
  private readonly stencils = new Stencils();

  constructor(store: Store) {
    this.store = store;
    this.match = new Match(store);
    this.frame = new RowFrame(store);
  }

  /** Matches, tests and evaluates, with the parameters bound. Gives the reason for a refusal. */
  prepare(scheme: Scheme, hooks: ArrayLike<number>, compareRows = false): string | undefined {
    const { match, frame } = this;
    const misfit = match.find(scheme, hooks);
    if (misfit) return misfit;
    const { limit, stride } = this.store;
    if ((limit + scheme.created * match.rows) * stride > MAX_LINKS) {
      return `the map would have over ${Math.floor(MAX_LINKS / stride)} darts`;
    }
    frame.begin(match.table.items, match.rows);
    for (const { test, label } of scheme.conditions) {
      for (let row = 0; row < match.rows; row++) {
        if (frame.evaluate(test, row)) return `${frame.fault} in ${label}`;
        if (test.out[0] === 0) return `${label} is false`;
      }
    }
    for (let e = 0; e < scheme.plans.length; e++) {
      const fault = this.stageValues(scheme.plans[e], this.store.attributes[e], compareRows);
      if (fault) return fault;
    }
    return undefined;
  }

  /** Rewrites the map as prepared. */
  commit(): void {
    const { match, store } = this;
    const { created, deleted, plans } = match.scheme;
    store.changes++;
    store.addDarts(created * match.rows);
    const stencil = this.stencils.for(match);
    if (stencil) stencil.write(match, store);
    else this.writeColumns();
    for (const node of deleted) {
      for (let row = 0; row < match.rows; row++) store.deleteDart(match.dart(node, row));
    }
    for (let e = 0; e < plans.length; e++) this.adoptValues(plans[e], store.attributes[e]);
  }

  /** Stages a value for each group of rows of each class that gets one, in the order of `filled`. */
  private stageValues(
    { sets, defaults, copies }: EmbeddingPlan,
    attribute: Attribute,
    compareRows: boolean,
  ): string | undefined {
    const { match } = this;
    attribute.staged = 0;
    for (const set of sets) {
      const fault =
        this.evaluate(set, attribute) ??
        (compareRows ? this.compareRows(set, attribute) : undefined);
      if (fault) return `${fault} in "${set.label}"`;
    }
    for (const { positions } of defaults) {
      const initial = attribute.embedding.initial as Float64Array;
      for (let left = match.groups(positions).count; left > 0; left--) attribute.stage(initial, 0);
    }
    for (const { nodes, positions } of copies) {
      const { count, firstRow } = match.groups(positions);
      for (let group = 0; group < count; group++)
        attribute.stage(
          attribute.values,
          attribute.offsetOf(match.dart(nodes[0], firstRow[group])),
        );
    }
    return undefined;
  }

  private evaluate({ target, value }: Assignment, attribute: Attribute): string | undefined {
    const { count, firstRow } = this.match.groups(target.positions);
    for (let group = 0; group < count; group++) {
      if (this.frame.evaluate(value, firstRow[group])) return this.frame.fault;
      attribute.stage(value.out, 0);
    }
    return undefined;
  }

  private compareRows({ target, value }: Assignment, attribute: Attribute): string | undefined {
    const { count, groupOf } = this.match.groups(target.positions);
    const first = attribute.slots + attribute.staged - count;
    for (let row = 0; row < this.match.rows; row++) {
      if (this.frame.evaluate(value, row)) return this.frame.fault;
      const at = (first + groupOf[row]) * attribute.width;
      const room = ROW_AGREEMENT * Math.max(1, Math.hypot(...value.out));
      if (value.out.some((x, k) => Math.abs(x - attribute.values[at + k]) > room)) {
        return 'the darts of one orbit give different values';
      }
    }
    return undefined;
  }

  private writeColumns(): void {
    const { match, store } = this;
    const columns = match.allColumns();
    writeLinks(match, columns, store.links);
    for (let e = 0; e < store.attributes.length; e++) {
      const { slotOf, slots } = store.attributes[e];
      writeSlots(match, columns, match.scheme.plans[e], slotOf, slots);
    }
  }

  private adoptValues(plan: EmbeddingPlan, attribute: Attribute): void {
    if (plan.reachesOut) this.spreadSlots(plan, attribute);
    attribute.slots += attribute.staged;
    if (attribute.slots > 2 * this.store.limit + 64) attribute.keepSlotsOf(this.store.darts());
  }

  /** Points the orbits that reach beyond the match at their new slots. The first value to reach one wins. */
  private spreadSlots({ filled }: EmbeddingPlan, attribute: Attribute): void {
    const { match, store } = this;
    const { slotOf, slots: firstFresh } = attribute;
    let first = firstFresh;
    for (const { nodes, positions, lacks } of filled) {
      const { count, firstRow } = match.groups(positions);
      for (let group = 0; group < count && lacks !== 0; group++) {
        const dart = match.dart(nodes[0], firstRow[group]);
        if (slotOf[dart] < firstFresh) store.assign(attribute, dart, first + group);
      }
      first += count;
    }
  }
}
