import { grown } from '../base/arrays.js';
import { type FillRule, fills } from './fill-rule.js';

// The record of a counter.
const WINDING = 0;
/** The counter of its polygon's shell: itself, unless it is a hole. */
const SHELL = 1;
/**
 * For a shell, the reasons for being outside its polygon: the shell unfilled, and each filled hole.
 */
const VETOES = 2;
const OPERAND = 3;
const COUNTER_SIZE = 4;

// The record of an operand.
/** How many of its polygons hold the walker. */
const COVER = 0;
/** Its place in the list of the operands that hold the walker. */
const PLACE = 1;
const OPERAND_SIZE = 2;

/**
 * Which operands a walker is inside of, as it steps from cell to cell. A counter keeps the winding
 * number of one ring, or of all the rings that count together. A step takes constant time.
 */
export class Windings {
  /** How many operands hold the walker. */
  insideCount = 0;
  /** If set, it receives each operand that the walker enters. */
  entered: number[] | undefined = undefined;
  private rule: FillRule = 'nonzero';
  private counterCount = 0;
  private counters = new Int32Array(0);
  private operands = new Int32Array(0);
  private members = new Int32Array(0);

  /** Starts anew, with no counters and the walker outside everything. */
  clear(operandCount: number, rule: FillRule): void {
    this.rule = rule;
    this.counterCount = 0;
    this.insideCount = 0;
    this.operands = grown(this.operands, OPERAND_SIZE * operandCount);
    this.members = grown(this.members, operandCount);
    for (let operand = 0; operand < operandCount; operand++) {
      this.operands[OPERAND_SIZE * operand + COVER] = 0;
    }
  }

  /** A second walker, with the same counters and at the same place. */
  copy(): Windings {
    return Object.assign(new Windings(), this, {
      counters: this.counters.slice(),
      operands: this.operands.slice(),
      members: this.members.slice(),
    });
  }

  /** Adds a counter whose filled cells belong to an operand, unless a hole takes them away. */
  addShell(operand: number): number {
    return this.addHole(operand, this.counterCount);
  }

  /** Adds a counter whose filled cells are taken away from a shell. */
  addHole(operand: number, shell: number): number {
    const at = COUNTER_SIZE * this.counterCount;
    if (at + COUNTER_SIZE > this.counters.length) {
      this.counters = grown(this.counters, at + COUNTER_SIZE);
    }
    this.counters[at + WINDING] = 0;
    this.counters[at + SHELL] = shell;
    this.counters[at + VETOES] = 1;
    this.counters[at + OPERAND] = operand;
    return this.counterCount++;
  }

  /** Adds to a counter's winding number. */
  step(counter: number, change: number): void {
    const { counters, rule } = this;
    const before = counters[COUNTER_SIZE * counter + WINDING];
    counters[COUNTER_SIZE * counter + WINDING] = before + change;
    const isFilled = fills(rule, before + change);
    if (isFilled === fills(rule, before)) return;
    const shell = counters[COUNTER_SIZE * counter + SHELL];
    const at = COUNTER_SIZE * shell;
    if (isFilled === (shell === counter)) {
      if (--counters[at + VETOES] === 0) this.enter(counters[at + OPERAND]);
    } else if (counters[at + VETOES]++ === 0) {
      this.leave(counters[at + OPERAND]);
    }
  }

  /** The operand that a counter belongs to. */
  operandOf(counter: number): number {
    return this.counters[COUNTER_SIZE * counter + OPERAND];
  }

  /** The shell that a counter is a hole of, or else the counter itself. */
  shellOf(counter: number): number {
    return this.counters[COUNTER_SIZE * counter + SHELL];
  }

  /** Whether a counter is a shell with no holes, given that holes are added just after their shell. */
  isLoneShell(counter: number): boolean {
    const hasHole = counter + 1 < this.counterCount && this.shellOf(counter + 1) === counter;
    return this.shellOf(counter) === counter && !hasHole;
  }

  /** Whether an operand holds the walker. */
  isInside(operand: number): boolean {
    return this.operands[OPERAND_SIZE * operand + COVER] > 0;
  }

  /** The operands that hold the walker, in rising order. */
  inside(): number[] {
    const list = new Array<number>(this.insideCount);
    for (let place = 0; place < this.insideCount; place++) list[place] = this.members[place];
    return list.length > 1 ? list.sort((a, b) => a - b) : list;
  }

  private enter(operand: number): void {
    if (this.operands[OPERAND_SIZE * operand + COVER]++ > 0) return;
    this.operands[OPERAND_SIZE * operand + PLACE] = this.insideCount;
    this.members[this.insideCount++] = operand;
    this.entered?.push(operand);
  }

  private leave(operand: number): void {
    if (--this.operands[OPERAND_SIZE * operand + COVER] > 0) return;
    const place = this.operands[OPERAND_SIZE * operand + PLACE];
    const last = this.members[--this.insideCount];
    this.members[place] = last;
    this.operands[OPERAND_SIZE * last + PLACE] = place;
  }
}
