import { grown } from '../../base/arrays.js';

const MAX_BASE = 2 ** 30;

/** A table of this many stamps stays in the processor's first cache, and a cell seldom collides in it. */
const SMALL_TABLE = 4096;

/** The mask that keeps an integer whole. */
const WHOLE = -1;

/**
 * Distinct integers in the order of their arrival. Clearing and look-up take constant time. A list
 * starts with a small direct-mapped table, so that a local walk costs the same in a map of any size.
 * At the first collision it moves to a table with an entry for every integer.
 */
export class IndexList {
  items = new Int32Array(16);
  size = 0;
  private small = new Int32Array(0);
  private large = new Int32Array(0);
  /** At `item & mask`, `base` plus the item's place in the list. Older stamps are below `base`. */
  private stamps = this.small;
  private mask = WHOLE;
  private base = 1;
  private limit = 0;

  /** Empties the list, and makes it ready for integers below `limit`. */
  reset(limit: number): this {
    this.base += this.size;
    this.size = 0;
    this.limit = limit;
    if (this.small.length < Math.min(limit, SMALL_TABLE))
      this.small = new Int32Array(Math.min(2 * limit, SMALL_TABLE));
    this.stamps = this.small;
    this.mask = SMALL_TABLE - 1;
    if (this.base > MAX_BASE) {
      this.small.fill(0);
      this.large.fill(0);
      this.base = 1;
    }
    return this;
  }

  /** The place of an item, or a negative number. */
  indexOf(item: number): number {
    const place = this.stamps[item & this.mask] - this.base;
    return place < 0 || this.mask === WHOLE || this.items[place] === item ? place : -1;
  }

  has(item: number): boolean {
    return this.indexOf(item) >= 0;
  }

  /** Adds an item unless it is there already, and says whether it did. */
  add(item: number): boolean {
    const { size } = this;
    return this.placeOf(item) === size;
  }

  /** The place of an item, which is added if it is not there. */
  placeOf(item: number): number {
    const place = this.stamps[item & this.mask] - this.base;
    if (place >= 0) {
      if (this.mask === WHOLE || this.items[place] === item) return place;
      this.moveToLargeTable();
    }
    const { size } = this;
    if (size === this.items.length) this.items = grown(this.items, size + 1);
    this.stamps[item & this.mask] = this.base + size;
    this.items[size] = item;
    this.size = size + 1;
    return size;
  }

  toArray(): number[] {
    const array = new Array<number>(this.size);
    for (let k = 0; k < this.size; k++) array[k] = this.items[k];
    return array;
  }

  private moveToLargeTable(): void {
    if (this.large.length < this.limit) this.large = new Int32Array(2 * this.limit);
    this.stamps = this.large;
    this.mask = WHOLE;
    for (let k = 0; k < this.size; k++) this.large[this.items[k]] = this.base + k;
  }
}
