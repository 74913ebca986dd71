import { grown } from '../../base/arrays.js';
import { leftEnd, rightEnd, sideOfEdge } from '../map/geometry.js';
import { NONE, type PlanarMap } from '../map/planar-map.js';

/** The slot under all others, which holds no edge. It also stands above the root of the tree. */
const FLOOR = 0;
/** The slot over all others, which holds no edge and is not in the tree. */
const CEILING = 1;

// The record of a slot.
const EDGE = 0;
const BELOW = 1;
const ABOVE = 2;
const PARENT = 3;
const LOWER_CHILD = 4;
const UPPER_CHILD = 5;
const SLOT_SIZE = 6;

/** A treap's priority: a fixed scramble of the slot's number. The floor's, 0, beats all others. */
function priority(slot: number): number {
  const bits = Math.imul(slot, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) >>> 1;
}

/**
 * Y: the edges that the sweep line meets, from the lowest up. Each has a slot, in a linked list and
 * in a treap. An edge takes over the slot of the one that it continues, and a slot is added or
 * removed beside a known one, so only a vertex with no edge on its left has to search.
 */
export class YStructure {
  private readonly map: PlanarMap;
  private slots = new Int32Array(2 * SLOT_SIZE);
  /** The least and the greatest y of each slot's edge, which settle most questions about it. */
  private spans = Float64Array.of(-Infinity, -Infinity, Infinity, Infinity);
  private edgeSlots = new Int32Array(0);
  private slotCount = 0;
  /** The first unused slot. Unused slots are linked by `ABOVE`. */
  private unused = NONE;

  constructor(map: PlanarMap) {
    this.map = map;
  }

  /** Removes every edge. */
  clear(): void {
    this.slotCount = 2;
    this.unused = NONE;
    this.set(FLOOR, EDGE, NONE);
    this.set(CEILING, EDGE, NONE);
    this.set(FLOOR, UPPER_CHILD, NONE);
    this.link(FLOOR, CEILING);
  }

  /** Makes room for a map of this many edges. */
  reserve(edges: number): void {
    if (edges > this.edgeSlots.length) this.edgeSlots = grown(this.edgeSlots, edges);
  }

  /** The edge in a slot; `NONE` below the lowest edge and above the highest. */
  edgeIn(slot: number): number {
    return this.get(slot, EDGE);
  }

  /** The slot of an edge that the sweep line meets. */
  slotOf(edge: number): number {
    return this.edgeSlots[edge];
  }

  /** The next slot down. */
  below(slot: number): number {
    return this.get(slot, BELOW);
  }

  /** The next slot up. */
  above(slot: number): number {
    return this.get(slot, ABOVE);
  }

  /** Whether every point in the lower slot is below every point in the upper one. */
  areApart(lower: number, upper: number): boolean {
    return (
      this.spans[2 * lower + 1] < this.spans[2 * upper] || lower === FLOOR || upper === CEILING
    );
  }

  /** 1 if a point on the sweep line is above the edge in a slot, -1 if below it, 0 if on it. */
  sideOf(slot: number, point: number): number {
    const y = this.map.points.xy[2 * point + 1];
    if (y > this.spans[2 * slot + 1]) return 1;
    return y < this.spans[2 * slot] ? -1 : sideOfEdge(this.map, this.edgeIn(slot), point);
  }

  /** Whether a slot holds an edge that a point on the sweep line is on. */
  passesThrough(slot: number, point: number): boolean {
    return slot !== CEILING && this.sideOf(slot, point) === 0;
  }

  /** The highest slot that a point on the sweep line is strictly above. */
  slotUnder(point: number): number {
    let under = FLOOR;
    for (let slot = this.get(FLOOR, UPPER_CHILD); slot !== NONE; ) {
      const isAbove = this.sideOf(slot, point) > 0;
      if (isAbove) under = slot;
      slot = this.get(slot, isAbove ? UPPER_CHILD : LOWER_CHILD);
    }
    return under;
  }

  /** Puts an edge in a slot, in place of the one there. */
  put(slot: number, edge: number): void {
    const { xy } = this.map.points;
    const start = xy[2 * leftEnd(this.map, edge) + 1];
    const end = xy[2 * rightEnd(this.map, edge) + 1];
    this.spans[2 * slot] = Math.min(start, end);
    this.spans[2 * slot + 1] = Math.max(start, end);
    this.set(slot, EDGE, edge);
    this.edgeSlots[edge] = slot;
  }

  /** Adds an empty slot just above another. */
  addAbove(lower: number): number {
    const slot = this.newSlot();
    const upper = this.above(lower);
    this.link(lower, slot);
    this.link(slot, upper);
    this.set(slot, LOWER_CHILD, NONE);
    this.set(slot, UPPER_CHILD, NONE);
    if (this.get(lower, UPPER_CHILD) === NONE) this.adopt(lower, UPPER_CHILD, slot);
    else this.adopt(upper, LOWER_CHILD, slot);
    while (priority(slot) < priority(this.get(slot, PARENT))) this.rotateUp(slot);
    return slot;
  }

  /** Removes a slot. */
  remove(slot: number): void {
    let lower = this.get(slot, LOWER_CHILD);
    let upper = this.get(slot, UPPER_CHILD);
    while (lower !== NONE && upper !== NONE) {
      this.rotateUp(priority(lower) < priority(upper) ? lower : upper);
      lower = this.get(slot, LOWER_CHILD);
      upper = this.get(slot, UPPER_CHILD);
    }
    this.adopt(this.get(slot, PARENT), this.branchOf(slot), lower === NONE ? upper : lower);
    this.link(this.below(slot), this.above(slot));
    this.set(slot, ABOVE, this.unused);
    this.unused = slot;
  }

  /** The edges, from the lowest up. */
  list(): number[] {
    const edges: number[] = [];
    for (let slot = this.above(FLOOR); slot !== CEILING; slot = this.above(slot)) {
      edges.push(this.edgeIn(slot));
    }
    return edges;
  }

  private newSlot(): number {
    const slot = this.unused;
    if (slot !== NONE) {
      this.unused = this.above(slot);
      return slot;
    }
    if (2 * this.slotCount + 2 > this.spans.length) {
      this.spans = grown(this.spans, 2 * this.slotCount + 2);
      this.slots = grown(this.slots, SLOT_SIZE * (this.spans.length >> 1));
    }
    return this.slotCount++;
  }

  private rotateUp(slot: number): void {
    const parent = this.get(slot, PARENT);
    const branch = this.branchOf(slot);
    const opposite = LOWER_CHILD + UPPER_CHILD - branch;
    this.adopt(this.get(parent, PARENT), this.branchOf(parent), slot);
    this.adopt(parent, branch, this.get(slot, opposite));
    this.adopt(slot, opposite, parent);
  }

  private branchOf(slot: number): number {
    return this.get(this.get(slot, PARENT), UPPER_CHILD) === slot ? UPPER_CHILD : LOWER_CHILD;
  }

  private adopt(parent: number, branch: number, child: number): void {
    this.set(parent, branch, child);
    if (child !== NONE) this.set(child, PARENT, parent);
  }

  private link(lower: number, upper: number): void {
    this.set(lower, ABOVE, upper);
    this.set(upper, BELOW, lower);
  }

  private get(slot: number, field: number): number {
    return this.slots[SLOT_SIZE * slot + field];
  }

  private set(slot: number, field: number, value: number): void {
    this.slots[SLOT_SIZE * slot + field] = value;
  }
}
