// A shortcut for a rule that is applied to one cell after another. On cells of one shape every
// application writes the same pattern, so it is worked out once and then copied.
import type { Store } from '../map/store.js';
import type { EmbeddingPlan } from '../scheme/embeddings.js';
import type { Scheme } from '../scheme/scheme.js';
import { writeLinks, writeSlots } from './columns.js';
import type { Match } from './match.js';

const UNWRITTEN = -1;

/** Making a stencil costs about what it saves in this many applications, so one is made after so many misses. */
const PATIENCE = 128;

/** The stencils of one rule are searched in turn, and most maps have cells of only a few shapes. */
const MAX_STENCILS = 4;

/** Above this many darts the loops over columns are long, and as fast as a stencil's. */
const MAX_DARTS = 1024;

/** The stencils of a map, for the rules that it applies often. */
export class Stencils {
  private readonly byScheme = new Map<Scheme, { stencils: Stencil[]; misses: number }>();

  /** The stencil that fits a match, if there is one or it is time to make one. */
  for(match: Match): Stencil | undefined {
    const { scheme, rows } = match;
    if (rows * scheme.shape.names.length > MAX_DARTS) return undefined;
    let known = this.byScheme.get(scheme);
    if (!known) {
      known = { stencils: [], misses: 0 };
      this.byScheme.set(scheme, known);
    }
    const { stencils } = known;
    for (const stencil of stencils) if (stencil.fits(match)) return stencil;
    if (stencils.length < MAX_STENCILS && ++known.misses % PATIENCE === 0)
      stencils.push(new Stencil(match));
    return undefined;
  }
}

/**
 * A rule scheme instantiated for one pairing of rows. It is made by writing the right side to a model,
 * whose darts are the places in the match's table and then the created darts.
 */
class Stencil {
  /** For each link of the created darts, in the store's order: where it leads, from the first of them. */
  private readonly createdLinks: Int32Array;
  /** The new links of matched darts, in threes: the dart's place, the link, and the model's target. */
  private readonly matchedLinks: Int32Array;
  private readonly slots: SlotStencil[];
  private readonly rows: number;
  private readonly pairs: Int32Array;
  /** The last `Match.pairing` that was found to fit. */
  private pairing = -1;

  constructor(match: Match) {
    const stride = match.scheme.shape.dimension + 1;
    const matched = match.table.size;
    const columns = modelColumns(match);
    const links = new Int32Array(columns.length * stride).fill(UNWRITTEN);
    writeLinks(match, columns, links);
    this.createdLinks = links.slice(matched * stride).map((target) => target - matched);
    this.matchedLinks = records(links.subarray(0, matched * stride), (target, at) =>
      target === UNWRITTEN ? [] : [Math.floor(at / stride), at % stride, target],
    );
    this.slots = match.scheme.plans.map((plan) => new SlotStencil(match, columns, plan));
    this.rows = match.rows;
    this.pairs = match.pairs.slice(0, match.rows * match.scheme.labels.length);
  }

  /** Whether a match of this stencil's scheme has its rows paired in the same way. */
  fits({ pairing, rows, pairs }: Match): boolean {
    if (pairing === this.pairing) return true;
    if (rows !== this.rows) return false;
    for (let k = 0; k < this.pairs.length; k++) if (pairs[k] !== this.pairs[k]) return false;
    this.pairing = pairing;
    return true;
  }

  /** Does what `writeLinks` and `writeSlots` would. */
  write(match: Match, { links, stride, attributes }: Store): void {
    const { createdLinks, matchedLinks, slots } = this;
    const { firstCreated } = match;
    const { items, size } = match.table;
    copyShifted(createdLinks, firstCreated, links, firstCreated * stride);
    for (let k = 0; k < matchedLinks.length; k += 3) {
      const dart = items[matchedLinks[k]];
      const link = matchedLinks[k + 1];
      const place = matchedLinks[k + 2];
      const target = place < size ? items[place] : firstCreated + place - size;
      links[dart * stride + link] = target;
      links[target * stride + link] = dart;
    }
    for (let e = 0; e < slots.length; e++)
      slots[e].write(match, attributes[e].slotOf, attributes[e].slots);
  }
}

/** The part of a stencil for one embedding. Slots are counted from the first new one. */
class SlotStencil {
  /** The slot of each created dart. It is negative, and so an old one, if the dart gets it otherwise. */
  private readonly created: Int32Array;
  /** In twos: the place of a matched dart, and its new slot. */
  private readonly matched: Int32Array;
  /** In twos: a created dart, from the first of them, and the place of the dart whose slot it takes. */
  private readonly heirs: Int32Array;

  constructor(match: Match, columns: Int32Array, plan: EmbeddingPlan) {
    const { size } = match.table;
    // Each dart of the model starts with an old slot of its own, so that an heir shows whose it took.
    const slotOf = columns.map((_, dart) => ~dart);
    writeSlots(match, columns, plan, slotOf, 0);
    this.created = slotOf.slice(size);
    this.matched = records(slotOf.subarray(0, size), (slot, place) =>
      slot >= 0 ? [place, slot] : [],
    );
    this.heirs = records(this.created, (slot, dart) =>
      slot < 0 && ~slot < size ? [dart, ~slot] : [],
    );
  }

  write({ table, firstCreated }: Match, slotOf: Int32Array, firstFresh: number): void {
    const { matched, heirs } = this;
    const { items } = table;
    copyShifted(this.created, firstFresh, slotOf, firstCreated);
    for (let k = 0; k < heirs.length; k += 2)
      slotOf[firstCreated + heirs[k]] = slotOf[items[heirs[k + 1]]];
    for (let k = 0; k < matched.length; k += 2)
      slotOf[items[matched[k]]] = firstFresh + matched[k + 1];
  }
}

/** The columns of a match, with the darts of the model. */
function modelColumns(match: Match): Int32Array {
  const { table, scheme, rows, firstCreated } = match;
  return match
    .allColumns()
    .slice(0, table.size + scheme.created * rows)
    .map((dart, place) => (place < table.size ? place : table.size + dart - firstCreated));
}

/** A `flatMap` for integers. */
function records(items: Int32Array, record: (item: number, index: number) => number[]): Int32Array {
  return Int32Array.from([...items].flatMap(record));
}

function copyShifted(from: Int32Array, shift: number, to: Int32Array, at: number): void {
  for (let k = 0; k < from.length; k++) to[at + k] = from[k] + shift;
}
