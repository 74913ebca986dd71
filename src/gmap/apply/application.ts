import { grown } from '../../base/arrays.js';
import { copy, RowFrame } from '../expression/term.js';
import type { Attribute } from '../map/attribute.js';
import type { Store } from '../map/store.js';
import type { Assignment, EmbeddingPlan } from '../scheme/embeddings.js';
import type { Scheme } from '../scheme/scheme.js';
import { EXPLICIT, type NodeClass } from '../scheme/shape.js';
import { Match } from './match.js';

/** With room to grow, the links of a map must fit one typed array. */
const MAX_LINKS = 2 ** 29;

/** How far two rows may differ in the debugging comparison: a mean depends on where it starts. */
const ROW_AGREEMENT = 1e-9;

/** Links are written for this many rows at a time, whose darts then stay in the processor's cache. */
const BLOCK = 64;

/**
 * The one routine that applies every rule. `prepare` only reads the map, so a refusal needs no
 * undoing; `commit` cannot fail.
 */
export class Application {
  readonly match: Match;
  private readonly store: Store;
  private readonly frame: RowFrame;
  /** The values of the sets, one for each group of rows, in the order in which they are written. */
  private pending = new Float64Array(64);
  private cursor = 0;
  /** While the map is rewritten, `Match.allColumns`. */
  private columns: Int32Array = new Int32Array(0);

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
    this.cursor = 0;
    for (const { sets } of scheme.plans) {
      for (const set of sets) {
        const fault = this.evaluate(set) ?? (compareRows ? this.compareRows(set) : undefined);
        if (fault) return `${fault} in "${set.label}"`;
      }
    }
    return undefined;
  }

  /** Rewrites the map as prepared. */
  commit(): void {
    const { match, store } = this;
    const { created, deleted, plans } = match.scheme;
    store.changes++;
    store.addDarts(created * match.rows);
    this.columns = match.allColumns();
    for (let row = 0; row < match.rows; row += BLOCK)
      this.writeLinks(row, Math.min(row + BLOCK, match.rows));
    for (const node of deleted) {
      for (let row = 0; row < match.rows; row++) store.deleteDart(match.dart(node, row));
    }
    this.cursor = 0;
    for (let e = 0; e < plans.length; e++) this.writeValues(plans[e], store.attributes[e]);
  }

  private evaluate({ target, value }: Assignment): string | undefined {
    const { count, firstRow } = this.match.groups(target.positions);
    const width = value.out.length;
    const end = this.cursor + count * width;
    if (end > this.pending.length) this.pending = grown(this.pending, end);
    for (let group = 0; group < count; group++, this.cursor += width) {
      if (this.frame.evaluate(value, firstRow[group])) return this.frame.fault;
      copy(value.out, 0, this.pending, this.cursor, width);
    }
    return undefined;
  }

  private compareRows({ target, value }: Assignment): string | undefined {
    const { count, groupOf } = this.match.groups(target.positions);
    for (let row = 0; row < this.match.rows; row++) {
      if (this.frame.evaluate(value, row)) return this.frame.fault;
      const at = this.cursor - (count - groupOf[row]) * value.out.length;
      const room = ROW_AGREEMENT * Math.max(1, Math.hypot(...value.out));
      if (value.out.some((x, k) => Math.abs(x - this.pending[at + k]) > room)) {
        return 'the darts of one orbit give different values';
      }
    }
    return undefined;
  }

  private writeLinks(from: number, to: number): void {
    const { columns } = this;
    const { rows, pairs, scheme } = this.match;
    const { links, stride } = this.store;
    const { writes } = scheme;
    const width = scheme.labels.length;
    for (let k = 0; k < writes.length; k += 4) {
      const source = writes[k] * rows;
      const link = writes[k + 1];
      const target = writes[k + 2] * rows;
      const position = writes[k + 3];
      for (let row = from; row < to; row++) {
        const paired = position === EXPLICIT ? row : pairs[row * width + position];
        links[columns[source + row] * stride + link] = columns[target + paired];
      }
    }
  }

  private writeValues(
    { heirs, sets, defaults, copies }: EmbeddingPlan,
    attribute: Attribute,
  ): void {
    const { match, store, columns } = this;
    const { rows } = match;
    const { slotOf, width, slots: firstFresh } = attribute;
    for (const { node, from } of heirs) {
      for (let row = 0; row < rows; row++) {
        slotOf[columns[node * rows + row]] = slotOf[columns[from * rows + row]];
      }
    }
    for (const { target } of sets) {
      const { count } = match.groups(target.positions);
      for (let group = 0; group < count; group++, this.cursor += width) {
        attribute.addSlot(this.pending, this.cursor);
      }
      this.pointAtNewSlots(target, attribute, firstFresh);
    }
    for (const target of defaults) {
      const { count } = match.groups(target.positions);
      const initial = attribute.embedding.initial as Float64Array;
      for (let group = 0; group < count; group++) attribute.addSlot(initial, 0);
      this.pointAtNewSlots(target, attribute, firstFresh);
    }
    for (const target of copies) {
      const { count, firstRow } = match.groups(target.positions);
      for (let group = 0; group < count; group++) {
        const preserved = match.dart(target.nodes[0], firstRow[group]);
        attribute.addSlot(attribute.values, attribute.offsetOf(preserved));
      }
      this.pointAtNewSlots(target, attribute, firstFresh);
    }
    if (attribute.slots > 2 * store.limit + 64) attribute.keepSlotsOf(store.darts());
  }

  /** Gives the orbits of a class the slots just added, one for each group of rows. */
  private pointAtNewSlots(target: NodeClass, attribute: Attribute, firstFresh: number): void {
    const { match, columns } = this;
    const { rows } = match;
    const { slotOf } = attribute;
    const { count, groupOf, firstRow } = match.groups(target.positions);
    const first = attribute.slots - count;
    if (target.lacks === 0) {
      for (const node of target.nodes) {
        for (let row = 0; row < rows; row++)
          slotOf[columns[node * rows + row]] = first + groupOf[row];
      }
      return;
    }
    // The orbits reach beyond the match. One that has a fresh slot was claimed by an earlier value.
    for (let group = 0; group < count; group++) {
      const dart = match.dart(target.nodes[0], firstRow[group]);
      if (slotOf[dart] < firstFresh) this.store.assign(attribute, dart, first + group);
    }
  }
}
