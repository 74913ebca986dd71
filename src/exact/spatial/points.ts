import { grown } from '../../base/arrays.js';
import {
  exactCompare,
  type Homogeneous,
  linePlanePoint,
  plainPoint,
  threePlanePoint,
} from './homogeneous.js';

/** Within this range, and at zero, expansions of degree four neither overflow nor underflow. */
const TAME_LOW = 2 ** -150;
const TAME_HIGH = 2 ** 150;

const FINEST_LATTICE = 1024;

/**
 * The points of one map. Equal points have one number, so equality is a test of integers. A point
 * has its correctly rounded doubles and, if they are not exact, the input points that define it as an implicit
 * point: five for a line and a plane, nine for three planes.
 */
export class Points {
  count = 0;
  /** The rounded coordinates. The place after the last point holds the draft of the next. */
  xyz: Float64Array = new Float64Array(0);
  /** Bit k is set where coordinate k is not exact. */
  inexact = new Uint8Array(0);
  /** Whether every exact coordinate is fit for floating-point expansions. */
  tame = true;
  /**
   * Input coordinates are whole multiples of 1 / `lattice`: a small power of two, or else infinity. Those
   * of a point are multiples of 1 / (`lattice` · w), for some whole w no greater than its denominator.
   * So on voxels and round dimensions, a value that is small enough must be zero.
   */
  lattice = 1;
  denominators = new Float64Array(0);
  /** Recent line and plane constructions, for `meetLinePlane` to find again. */
  readonly recent: Int32Array;
  private words: Int32Array = new Int32Array(0);
  /** Open addressing on the rounded coordinates: a point's number plus one, or zero. */
  private table = new Int32Array(0);
  private definitionAt = new Int32Array(0);
  /** Each definition is its length, then its points. */
  private definitions = new Int32Array(0);
  private definitionsEnd = 0;
  private readonly cache = new Map<number, Homogeneous>();

  constructor(expected: number) {
    this.recent = new Int32Array(expected > 500 ? 8 * 4096 : 8 * 128);
    this.reserve(expected + 256);
  }

  /** The point with exactly these coordinates. */
  add(x: number, y: number, z: number): number {
    this.write(this.count, x, y, z);
    while (this.lattice <= FINEST_LATTICE && !this.isOnLattice(x, y, z)) {
      this.lattice = this.lattice < FINEST_LATTICE ? 2 * this.lattice : Number.POSITIVE_INFINITY;
    }
    return this.addDraft(0, EXPLICIT, 1, undefined);
  }

  /** A point that is never found by its coordinates, and that `write` may move. */
  addSpare(): number {
    this.inexact[this.count] = 0;
    this.denominators[this.count] = Number.POSITIVE_INFINITY;
    return this.accept();
  }

  /** Sets the coordinates of a spare point, or of the draft. */
  write(p: number, x: number, y: number, z: number): void {
    this.xyz[3 * p] = x + 0;
    this.xyz[3 * p + 1] = y + 0;
    this.xyz[3 * p + 2] = z + 0;
    if (p === this.count) return;
    this.cache.delete(p);
    this.noteRange(p);
  }

  /** The point whose rounded coordinates are in the draft: an equal one, or else a new one. */
  addDraft(
    inexact: number,
    definition: number[],
    denominator: number,
    known: Homogeneous | undefined,
  ): number {
    const { table, count: draft } = this;
    const mask = table.length - 1;
    let exact = known;
    let slot = this.hash(draft) & mask;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const p = table[slot] - 1;
      if (!this.roundAlike(p, draft) || this.inexact[p] !== inexact) continue;
      if (inexact === 0 || this.hasDefinition(p, definition) || this.leavesNoGap(p, denominator))
        return p;
      exact ??= evaluate(this.xyz, definition);
      if (areEqual(this.exact(p), exact, inexact)) return p;
    }
    table[slot] = draft + 1;
    this.inexact[draft] = inexact;
    if (this.lattice <= FINEST_LATTICE) this.denominators[draft] = denominator;
    if (inexact === 0) this.noteRange(draft);
    else this.keepDefinition(draft, definition);
    if (exact) this.cache.set(draft, exact);
    return this.accept();
  }

  /** The exact coordinates. */
  exact(p: number): Homogeneous {
    let point = this.cache.get(p);
    if (point) return point;
    point =
      this.inexact[p] === 0 ? plainPoint(this.xyz, p) : evaluate(this.xyz, this.definition(p));
    this.cache.set(p, point);
    return point;
  }

  /** The input points that define an implicit point. */
  definition(p: number): number[] {
    const at = this.definitionAt[p];
    const definition: number[] = [];
    for (let i = 1; i <= this.definitions[at]; i++) definition.push(this.definitions[at + i]);
    return definition;
  }

  /** The sign of p - q on one axis. Rounding is monotone, so unequal doubles settle it. */
  compareOn(axis: number, p: number, q: number): number {
    const a = this.xyz[3 * p + axis];
    const b = this.xyz[3 * q + axis];
    if (a !== b) return a < b ? -1 : 1;
    if (p === q || ((this.inexact[p] | this.inexact[q]) & (1 << axis)) === 0) return 0;
    return exactCompare(this.exact(p), this.exact(q), axis);
  }

  /** The order by x, then y, then z. Along any line, it is the order of the line. */
  compare(p: number, q: number): number {
    return this.compareOn(0, p, q) || this.compareOn(1, p, q) || this.compareOn(2, p, q);
  }

  /** The rounded coordinates. */
  at(p: number): [number, number, number] {
    return [this.xyz[3 * p], this.xyz[3 * p + 1], this.xyz[3 * p + 2]];
  }

  private accept(): number {
    this.reserve(this.count + 2);
    return this.count++;
  }

  private reserve(count: number): void {
    if (count <= this.inexact.length) return;
    const room = Math.max(count, 2 * this.count);
    this.inexact = grown(this.inexact, room);
    this.xyz = grown(this.xyz, 3 * this.inexact.length);
    this.words = new Int32Array(this.xyz.buffer);
    this.denominators = grown(this.denominators, this.inexact.length);
    this.rehash(1 << (32 - Math.clz32(1.5 * this.inexact.length)));
  }

  private rehash(size: number): void {
    const table = new Int32Array(size);
    const mask = table.length - 1;
    for (let i = 0; i < this.table.length; i++) {
      const entry = this.table[i];
      if (entry === 0) continue;
      let slot = this.hash(entry - 1) & mask;
      while (table[slot] !== 0) slot = (slot + 1) & mask;
      table[slot] = entry;
    }
    this.table = table;
  }

  private hash(p: number): number {
    const { words } = this;
    let hash = 0;
    for (let i = 6 * p; i < 6 * p + 6; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private roundAlike(p: number, q: number): boolean {
    const { xyz } = this;
    return (
      xyz[3 * p] === xyz[3 * q] &&
      xyz[3 * p + 1] === xyz[3 * q + 1] &&
      xyz[3 * p + 2] === xyz[3 * q + 2]
    );
  }

  private isOnLattice(x: number, y: number, z: number): boolean {
    const { lattice } = this;
    return (
      Number.isInteger(x * lattice) &&
      Number.isInteger(y * lattice) &&
      Number.isInteger(z * lattice)
    );
  }

  /** Whether any other point with this denominator would be too far from p to round alike. */
  private leavesNoGap(p: number, denominator: number): boolean {
    const { xyz } = this;
    const size = Math.abs(xyz[3 * p]) + Math.abs(xyz[3 * p + 1]) + Math.abs(xyz[3 * p + 2]);
    return this.lattice * this.denominators[p] * denominator * size < 2 ** 51;
  }

  private noteRange(p: number): void {
    for (let i = 3 * p; i < 3 * p + 3; i++) {
      const size = Math.abs(this.xyz[i]);
      if (size > TAME_HIGH || (size < TAME_LOW && size !== 0)) this.tame = false;
    }
  }

  private keepDefinition(p: number, definition: number[]): void {
    const at = this.definitionsEnd;
    this.definitionsEnd += definition.length + 1;
    this.definitionAt = grown(this.definitionAt, this.inexact.length);
    if (this.definitionsEnd > this.definitions.length)
      this.definitions = grown(this.definitions, 4 * at + 1536);
    this.definitionAt[p] = at;
    this.definitions[at] = definition.length;
    for (let i = 0; i < definition.length; i++) this.definitions[at + 1 + i] = definition[i];
  }

  private hasDefinition(p: number, definition: number[]): boolean {
    const at = this.definitionAt[p];
    if (this.definitions[at] !== definition.length) return false;
    for (let i = 0; i < definition.length; i++)
      if (this.definitions[at + 1 + i] !== definition[i]) return false;
    return true;
  }
}

const EXPLICIT: number[] = [];

/** The exact point that a definition describes. */
export function evaluate(xyz: Float64Array, definition: number[]): Homogeneous {
  return definition.length === 5
    ? linePlanePoint(xyz, definition)
    : threePlanePoint(xyz, definition);
}

function areEqual(a: Homogeneous, b: Homogeneous, axes: number): boolean {
  for (let k = 0; k < 3; k++) if (axes & (1 << k) && exactCompare(a, b, k) !== 0) return false;
  return true;
}
