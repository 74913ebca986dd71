import { grown } from '../../base/arrays.js';

const MAX_BASE = 2 ** 30;

/**
 * The stamps that a list starts with. They stay in the processor's first cache, and are so few that
 * the first collision comes early in a program. A late one would throw away all the compiled code.
 */
const FIRST_TABLE = 256;

/** The table grows 2² times at a collision, so a walk over a whole map is stamped anew only a few times. */
const WIDENING = 2;

/**
 * Distinct integers in the order of their arrival. Clearing and look-up take constant time. The
 * look-up is a direct-mapped table, which starts small and widens when two items collide. So a local
 * walk costs the same in a map of any size.
 */
export class IndexList {
  items = new Int32Array(32);
  size = 0;
  /** At `item & mask`, `base` plus the item's place in the list. Older stamps are below `base`. */
  private stamps = new Int32Array(FIRST_TABLE);
  private mask = FIRST_TABLE - 1;
  private base = 1;

  /** Empties the list. */
  reset(): this {
    this.base += this.size;
    this.size = 0;
    this.mask = FIRST_TABLE - 1;
    if (this.base > MAX_BASE) {
      this.stamps.fill(0);
      this.base = 1;
    }
    return this;
  }

  /** The place of an item, or a negative number. */
  indexOf(item: number): number {
    const place = this.stamps[item & this.mask] - this.base;
    return place < 0 || this.items[place] === item ? place : -1;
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
      if (this.items[place] === item) return place;
      this.widen(item ^ this.items[place]);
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

  /** Widens the table until it tells apart two items that differ in these bits. */
  private widen(difference: number): void {
    while ((difference & this.mask) === 0) this.mask = ((this.mask + 1) << WIDENING) - 1;
    if (this.stamps.length <= this.mask) this.stamps = new Int32Array(this.mask + 1);
    this.base += this.size;
    for (let k = 0; k < this.size; k++) this.stamps[this.items[k] & this.mask] = this.base + k;
  }
}
