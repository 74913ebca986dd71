import { grown } from '../../base/arrays.js';

const MAX_BASE = 2 ** 30;

/** Distinct integers in the order of their arrival. Clearing and look-up take constant time. */
export class IndexList {
  items = new Int32Array(16);
  size = 0;
  /** `base` plus an item's place in the list. Older stamps are below `base`. */
  private stamps = new Int32Array(0);
  private base = 1;

  /** Empties the list, and makes it ready for integers below `limit`. */
  reset(limit: number): this {
    this.base += this.size;
    this.size = 0;
    if (this.stamps.length < limit) {
      this.stamps = new Int32Array(limit + (limit >> 1) + 16);
    } else if (this.base > MAX_BASE) {
      this.stamps.fill(0);
      this.base = 1;
    }
    return this;
  }

  /** The place of an item, or a negative number. */
  indexOf(item: number): number {
    return this.stamps[item] - this.base;
  }

  has(item: number): boolean {
    return this.stamps[item] >= this.base;
  }

  /** Adds an item unless it is there already, and says whether it did. */
  add(item: number): boolean {
    if (this.stamps[item] >= this.base) return false;
    if (this.size === this.items.length) this.items = grown(this.items, this.size + 1);
    this.stamps[item] = this.base + this.size;
    this.items[this.size++] = item;
    return true;
  }

  toArray(): number[] {
    const array = new Array<number>(this.size);
    for (let k = 0; k < this.size; k++) array[k] = this.items[k];
    return array;
  }
}
