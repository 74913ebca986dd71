/** A hash table from three integers to a non-negative one. */
export class TripleTable {
  /** Four cells a slot: the key, then the value plus one, or zero if the slot is empty. */
  private slots: Int32Array;
  private count = 0;

  constructor(expected = 16) {
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(1.5 * expected + 2)));
  }

  /** The value, or -1. */
  get(a: number, b: number, c: number): number {
    return this.slots[this.find(a, b, c) + 3] - 1;
  }

  set(a: number, b: number, c: number, value: number): void {
    const { slots } = this;
    const at = this.find(a, b, c);
    if (slots[at + 3] === 0) this.count++;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = value + 1;
    if (6 * this.count > slots.length) this.grow();
  }

  private find(a: number, b: number, c: number): number {
    const { slots } = this;
    const mask = slots.length - 4;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    let at = ((hash ^ (hash >>> 15)) << 2) & mask;
    while (slots[at + 3] !== 0 && (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c)) {
      at = (at + 4) & mask;
    }
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array((old.length < 2 ** 16 ? 4 : 2) * old.length);
    this.count = 0;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at + 3] !== 0) this.set(old[at], old[at + 1], old[at + 2], old[at + 3] - 1);
    }
  }
}
