import { grown } from '../../base/arrays.js';
import { Attribute, type Embedding, roomAfter } from './attribute.js';
import { IndexList } from './index-list.js';
import { lowestLink, type OrbitType } from './orbit-type.js';

const DELETED = -1;

/**
 * The darts of a generalized map, with their links and values. It checks nothing. A deleted dart's
 * number is never used again, so a stale dart is always noticed.
 */
export class Store {
  readonly dimension: number;
  /** Links per dart. */
  readonly stride: number;
  readonly attributes: Attribute[];
  links = new Int32Array(0);
  /** The darts in the map. */
  count = 0;
  /** Every dart there has ever been is below this. */
  limit = 0;
  /** How often the map has been changed, so that one who lends it out can tell. */
  changes = 0;
  /** For the darts that came from a mesh, which way their face was turned: see `Facing`. */
  facing = new Uint8Array(0);
  private readonly scratch = new IndexList();

  constructor(dimension: number, embeddings: readonly Embedding[]) {
    this.dimension = dimension;
    this.stride = dimension + 1;
    this.attributes = embeddings.map((embedding) => new Attribute(embedding));
  }

  alpha(i: number, dart: number): number {
    return this.links[dart * this.stride + i];
  }

  isFree(i: number, dart: number): boolean {
    return this.alpha(i, dart) === dart;
  }

  link(i: number, dart: number, other: number): void {
    this.links[dart * this.stride + i] = other;
    this.links[other * this.stride + i] = dart;
  }

  has(dart: number): boolean {
    return dart >= 0 && dart < this.limit && this.links[dart * this.stride] !== DELETED;
  }

  /** Adds consecutive darts, whose links and slots are yet to be written, and gives the first. */
  addDarts(amount: number): number {
    const first = this.limit;
    this.limit += amount;
    this.count += amount;
    if (this.limit * this.stride > this.links.length) {
      const room = Math.max(this.limit, roomAfter(first));
      this.links = grown(this.links, room * this.stride);
      const capacity = Math.ceil(this.links.length / this.stride);
      for (const each of this.attributes) each.slotOf = grown(each.slotOf, capacity);
    }
    return first;
  }

  deleteDart(dart: number): void {
    this.links[dart * this.stride] = DELETED;
    this.count--;
  }

  darts(): number[] {
    const darts = new Array<number>(this.count);
    for (let dart = 0, k = 0; dart < this.limit; dart++) if (this.has(dart)) darts[k++] = dart;
    return darts;
  }

  /** An empty list of darts. There is only one: the next walk takes it over. */
  startWalk(): IndexList {
    return this.scratch.reset();
  }

  /** Adds an orbit to a list of whole orbits, breadth first, and says whether it was new. */
  addOrbit(list: IndexList, dart: number, type: OrbitType): boolean {
    const { links, stride } = this;
    let next = list.size;
    if (!list.add(dart)) return false;
    for (; next < list.size; next++) {
      const at = list.items[next] * stride;
      for (let rest = type; rest !== 0; rest &= rest - 1) list.add(links[at + lowestLink(rest)]);
    }
    return true;
  }

  /** The darts of an orbit, good until the next walk. */
  orbit(dart: number, type: OrbitType): IndexList {
    const list = this.startWalk();
    this.addOrbit(list, dart, type);
    return list;
  }

  /** The first of these darts in each orbit that they meet. */
  onePerOrbit(darts: ArrayLike<number>, type: OrbitType): number[] {
    const seen = this.startWalk();
    const firsts: number[] = [];
    for (let k = 0; k < darts.length; k++) {
      if (this.addOrbit(seen, darts[k], type)) firsts.push(darts[k]);
    }
    return firsts;
  }

  /** Visits each orbit as `darts[from]` up to `darts[to]`, least dart first. `visit` cannot walk. */
  forEachOrbit(
    type: OrbitType,
    visit: (darts: Int32Array, from: number, to: number) => void,
  ): void {
    const seen = this.startWalk();
    for (let dart = 0; dart < this.limit; dart++) {
      if (seen.has(dart) || !this.has(dart)) continue;
      const from = seen.size;
      this.addOrbit(seen, dart, type);
      visit(seen.items, from, seen.size);
    }
  }

  /** The least dart of each orbit. */
  orbits(type: OrbitType): number[] {
    const least: number[] = [];
    const seen = new Uint8Array(this.limit);
    const stack: number[] = [];
    for (let dart = 0; dart < this.limit; dart++) {
      if (seen[dart] || !this.has(dart)) continue;
      least.push(dart);
      this.markOrbit(seen, stack, dart, type);
    }
    return least;
  }

  /** Points a whole orbit of an embedding at one slot. */
  assign(attribute: Attribute, dart: number, slot: number): void {
    const { items, size } = this.orbit(dart, attribute.embedding.orbit);
    for (let k = 0; k < size; k++) attribute.slotOf[items[k]] = slot;
  }

  /** A store with the same darts under the same numbers. */
  clone(): Store {
    const embeddings = this.attributes.map((attribute) => attribute.embedding);
    const copy = new Store(this.dimension, embeddings);
    copy.addDarts(this.limit);
    copy.links.set(this.links.subarray(0, this.limit * this.stride));
    copy.count = this.count;
    copy.facing = this.facing;
    for (const [e, { slotOf, values, slots }] of this.attributes.entries()) {
      copy.attributes[e].slotOf.set(slotOf.subarray(0, this.limit));
      Object.assign(copy.attributes[e], { values: values.slice(), slots });
    }
    return copy;
  }

  /** Numbers the darts from 0 without gaps, and gives each old number's new one, or -1. */
  compact(): Int32Array {
    const darts = this.darts();
    const renamed = new Int32Array(this.limit).fill(DELETED);
    for (const [k, dart] of darts.entries()) renamed[dart] = k;
    const links = new Int32Array(darts.length * this.stride);
    for (const [k, dart] of darts.entries()) {
      for (let i = 0; i < this.stride; i++)
        links[k * this.stride + i] = renamed[this.alpha(i, dart)];
    }
    for (const attribute of this.attributes) {
      attribute.keepSlotsOf(darts);
      attribute.slotOf = Int32Array.from(darts, (dart) => attribute.slotOf[dart]);
    }
    this.facing = this.facing.filter((_, dart) => renamed[dart] !== DELETED);
    this.changes++;
    this.links = links;
    this.limit = darts.length;
    return renamed;
  }

  /** Flags an orbit, depth first. Over a whole map, a byte a dart costs less than a list. */
  private markOrbit(seen: Uint8Array, stack: number[], dart: number, type: OrbitType): void {
    const { links, stride } = this;
    seen[dart] = 1;
    stack[0] = dart;
    for (let height = 1; height > 0; ) {
      const at = stack[--height] * stride;
      for (let rest = type; rest !== 0; rest &= rest - 1) {
        const other = links[at + lowestLink(rest)];
        if (seen[other]) continue;
        seen[other] = 1;
        stack[height++] = other;
      }
    }
  }
}
