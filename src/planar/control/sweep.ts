import { Rewriter } from '../../rewrite/normalize.js';
import type { FaceStructure } from '../map/face-structure.js';
import { hasFewDarts, hasOneDart, isBend, isFork, rightEnd, sideOfEdge } from '../map/geometry.js';
import {
  alpha0,
  edgeOf,
  isLeftDart,
  leftDart,
  NONE,
  type PlanarMap,
  rightDart,
} from '../map/planar-map.js';
import { cutCrossingEdges, cutEdgeAtVertex } from '../rules/edges.js';
import { dropCopy, fuseOverlaps, mergeAll, mergePair, tidyVertex } from './junction.js';
import { CrossingLimit } from './limit.js';
import { XStructure } from './x-structure.js';
import { YStructure } from './y-structure.js';

/**
 * The Bentley–Ottmann plane sweep, in O((n + i) log n). Its events are the places that have a vertex,
 * in the order (x, y), and it proposes rules there. Behind it the map is well embedded, and two edges
 * that are neighbours in Y meet at most at their ends. So an edge that reaches an event ends there,
 * unless the event has no edge on its left.
 */
export class Sweep {
  readonly x: XStructure;
  readonly y: YStructure;
  /** V: the vertex at the current event, which the others at its place are merged into. */
  vertex = NONE;
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  private readonly limit: CrossingLimit;
  private readonly idle: Rewriter<PlanarMap>;
  private rewriter: Rewriter<PlanarMap>;
  /** The points of the map when the sweep began, and those that X has been told of. */
  private inputCount = 0;
  private knownCount = 0;
  /** Scratch: the vertices at the event, and the darts that leave it, from the lowest up. */
  private readonly here: number[] = [];
  private readonly leaving: number[] = [];

  constructor(map: PlanarMap, structure: FaceStructure) {
    this.map = map;
    this.structure = structure;
    this.limit = new CrossingLimit(map);
    this.idle = new Rewriter(map, {});
    this.rewriter = this.idle;
    this.x = new XStructure(map.points);
    this.y = new YStructure(map);
  }

  /** Makes room for a map of this size. */
  reserve(edges: number, vertices: number): void {
    this.y.reserve(edges);
    this.structure.reserve(edges, vertices);
  }

  /** Puts the sweep line to the left of the map. */
  start(rewriter: Rewriter<PlanarMap>): void {
    this.rewriter = rewriter;
    this.vertex = NONE;
    this.inputCount = this.map.points.count;
    this.limit.start();
    this.x.fill();
    this.y.clear();
    this.structure.clear();
    this.noteGrowth();
  }

  /** Makes this many events, or as many as are left. */
  advance(events: number): void {
    const { x } = this;
    for (let i = 0; i < events && x.first !== NONE; i++) {
      this.vertex = x.take();
      if (this.hasMoreHere()) this.passCopies();
      else this.passLoneVertex();
    }
  }

  /** Lets go of the rewriter, and so of the caller's callbacks. */
  finish(): void {
    this.rewriter = this.idle;
  }

  private hasMoreHere(): boolean {
    return this.x.first !== NONE && this.map.points.equal(this.x.first, this.vertex);
  }

  /**
   * Several vertices at one place. Along a border that two rings share, they are a bend and the loose
   * end of a copy of its next edge. R2 takes the copy away at once, which leaves none to merge.
   */
  private passCopies(): void {
    const { x, vertex } = this;
    const other = x.first;
    const isKept = hasOneDart(this.map, other);
    if (dropCopy(this.rewriter, isKept ? vertex : other, isKept ? other : vertex)) {
      x.take();
      if (!isKept) this.vertex = other;
    }
    if (this.hasMoreHere()) this.passJunction();
    else this.passLoneVertex();
  }

  /** `passJunction` would serve for all. The textbook cases spare it the sorting and the merging. */
  private passLoneVertex(): void {
    const { map, vertex } = this;
    const x = map.dartAt(vertex);
    if (x === NONE) return;
    const z = map.alpha1(x);
    if (isBend(map, x)) this.passBend(isLeftDart(x) ? x : z);
    else if (isFork(map, x) && !isLeftDart(x)) this.passEnd(x, z);
    else if (isFork(map, x)) this.passStart(x, z);
    else if (vertex >= this.inputCount && !hasFewDarts(map, x)) this.passCrossing(x);
    else this.passJunction();
  }

  /** The usual event: one edge ends, and the edge of a left dart takes its slot. */
  private passBend(dart: number): void {
    const { y } = this;
    const ending = edgeOf(this.map.alpha1(dart));
    const slot = y.slotOf(ending);
    const lower = y.below(slot);
    const upper = y.above(slot);
    y.put(slot, edgeOf(dart));
    this.structure.continueChain(edgeOf(dart), ending);
    this.structure.addEvent(this.vertex, y.edgeIn(lower), y.edgeIn(upper));
    if (!y.areApart(lower, slot)) this.separate(lower, slot);
    if (!y.areApart(slot, upper)) this.separate(slot, upper);
  }

  /** Two edges start, and enter Y side by side. */
  private passStart(x: number, z: number): void {
    const { y, vertex } = this;
    const order = this.map.compareSlopes(edgeOf(x), edgeOf(z));
    const lower = y.slotUnder(vertex);
    if (order === 0 || y.passesThrough(y.above(lower), vertex)) {
      this.passJunction();
      return;
    }
    y.addAbove(y.addAbove(lower));
    this.openWedge(lower, order < 0 ? x : z, order < 0 ? z : x);
  }

  /** Two edges end, and leave Y. */
  private passEnd(x: number, z: number): void {
    const { y, structure } = this;
    const first = y.slotOf(edgeOf(x));
    const second = y.slotOf(edgeOf(z));
    const lower = y.below(y.above(first) === second ? first : second);
    y.remove(first);
    y.remove(second);
    const upper = y.above(lower);
    structure.addEvent(this.vertex, y.edgeIn(lower), y.edgeIn(upper));
    structure.joinRegions(
      structure.regionAbove(y.edgeIn(lower)),
      structure.regionBelow(y.edgeIn(upper)),
    );
    if (!y.areApart(lower, upper)) this.separate(lower, upper);
  }

  /** The two edges that R4 has cut change places in Y. */
  private passCrossing(dart: number): void {
    const { map, y } = this;
    let x = dart;
    while (!isLeftDart(x) || isLeftDart(map.alpha1Inverse(x))) x = map.alpha1(x);
    this.openWedge(y.below(y.slotOf(edgeOf(map.alpha1Inverse(x)))), x, map.alpha1(x));
  }

  /** Puts the edges of x and z, of which x is the lower, in the two slots above another. */
  private openWedge(lower: number, x: number, z: number): void {
    const { y, structure } = this;
    const low = y.above(lower);
    const high = y.above(low);
    const upper = y.above(high);
    y.put(low, edgeOf(x));
    y.put(high, edgeOf(z));
    const wedge = structure.addRegion(this.weightOf(x) <= this.weightOf(z) ? x : alpha0(z));
    structure.addEvent(this.vertex, y.edgeIn(lower), y.edgeIn(upper));
    structure.startChain(edgeOf(x), structure.regionAbove(y.edgeIn(lower)), wedge);
    structure.startChain(edgeOf(z), wedge, structure.regionBelow(y.edgeIn(upper)));
    if (!y.areApart(lower, low)) this.separate(lower, low);
    if (!y.areApart(high, upper)) this.separate(high, upper);
  }

  /** Any other event: the edges that end leave Y, and those that start enter it. */
  private passJunction(): void {
    const { map, y } = this;
    this.gatherVertices();
    if (map.dartAt(this.vertex) === NONE) return;
    const least = map.leastDart(map.dartAt(this.vertex));
    const last = map.alpha1Inverse(least);
    const lower = isLeftDart(last) ? this.search(least) : y.below(y.slotOf(edgeOf(last)));
    const hasGained = map.alpha1Inverse(least) !== last;
    const count = this.gatherLeaving(hasGained ? map.leastDart(least) : least);
    this.closeEvent(lower, this.replaceSlots(lower, count), count);
  }

  /** Notes an event that has put `count` edges between two slots, and tests the new neighbours. */
  private closeEvent(lower: number, upper: number, count: number): void {
    const { y } = this;
    this.structure.addEvent(this.vertex, y.edgeIn(lower), y.edgeIn(upper));
    this.noteRegions(y.edgeIn(lower), y.edgeIn(upper), count);
    if (!y.areApart(lower, y.above(lower))) this.separate(lower, y.above(lower));
    if (count > 0 && !y.areApart(y.below(upper), upper)) this.separate(y.below(upper), upper);
  }

  /** Takes from X every vertex at the event, and makes them one sorted vertex. */
  private gatherVertices(): void {
    const { here, rewriter } = this;
    let count = 0;
    for (let vertex = this.vertex; ; vertex = this.x.take()) {
      here[count++] = vertex;
      if (vertex < this.inputCount) tidyVertex(rewriter, vertex);
      this.queueNewVertices();
      if (!this.hasMoreHere()) break;
    }
    this.vertex = mergeAll(rewriter, here, count);
  }

  /** The slot just under an event with no edge on its left. An edge that passes through it is cut. */
  private search(dart: number): number {
    const { map, y, vertex } = this;
    const under = y.slotUnder(vertex);
    const passing = y.edgeIn(y.above(under));
    if (y.passesThrough(y.above(under), vertex)) {
      this.rewriter.tryPair(cutEdgeAtVertex, leftDart(passing), dart);
      mergePair(this.rewriter, vertex, rightEnd(map, passing));
      this.noteGrowth();
    }
    return under;
  }

  /** Lists the left darts of the event, one in each direction, and returns their number. */
  private gatherLeaving(least: number): number {
    const { map, leaving } = this;
    let found = 0;
    for (let dart = least; isLeftDart(dart) && (found === 0 || dart !== least); ) {
      leaving[found++] = dart;
      dart = map.alpha1(dart);
    }
    let count = 0;
    for (let from = 0, to = 1; from < found; from = to++) {
      while (to < found && map.compareAngles(leaving[from], leaving[to]) === 0) to++;
      leaving[count++] =
        to - from > 1 ? fuseOverlaps(this.rewriter, leaving, from, to) : leaving[from];
    }
    this.queueNewVertices();
    return count;
  }

  /** Gives the slots of the ending edges to the starting ones, and returns the slot above them. */
  private replaceSlots(lower: number, count: number): number {
    const { y } = this;
    let slot = lower;
    for (let i = 0; i < count; i++) {
      slot = this.endsHere(y.above(slot)) ? y.above(slot) : y.addAbove(slot);
      y.put(slot, edgeOf(this.leaving[i]));
    }
    while (this.endsHere(y.above(slot))) y.remove(y.above(slot));
    return y.above(slot);
  }

  private endsHere(slot: number): boolean {
    const edge = this.y.edgeIn(slot);
    return edge !== NONE && rightEnd(this.map, edge) === this.vertex;
  }

  /**
   * Notes the regions between the starting edges. Each is entered from below or from above, so that
   * the edge with the most deltas, which is the dearest to cross, is never crossed.
   */
  private noteRegions(edgeBelow: number, edgeAbove: number, count: number): void {
    const { structure, leaving } = this;
    const top = structure.regionBelow(edgeAbove);
    let below = structure.regionAbove(edgeBelow);
    if (count === 0) structure.joinRegions(below, top);
    const heaviest = this.heaviestLeaving(count);
    for (let i = 0; i < count; i++) {
      const entry = i < heaviest ? leaving[i] : alpha0(leaving[Math.min(i + 1, count - 1)]);
      const above = i + 1 < count ? structure.addRegion(entry) : top;
      structure.startChain(edgeOf(leaving[i]), below, above);
      below = above;
    }
  }

  private heaviestLeaving(count: number): number {
    const { leaving } = this;
    let heaviest = 0;
    for (let i = 1; i < count; i++)
      if (this.weightOf(leaving[i]) >= this.weightOf(leaving[heaviest])) heaviest = i;
    return heaviest;
  }

  private weightOf(x: number): number {
    return this.map.deltas.weight(this.map.delta(edgeOf(x)));
  }

  /**
   * R3 or R4 on two edges that have become neighbours. They are in order at the sweep line, so they
   * meet if and only if the one that ends first has not kept to its side of the other.
   */
  private separate(lowerSlot: number, upperSlot: number): void {
    const { map } = this;
    const lower = this.y.edgeIn(lowerSlot);
    const upper = this.y.edgeIn(upperSlot);
    const order = map.points.compare(rightEnd(map, lower), rightEnd(map, upper));
    if (order === 0) return;
    const shorter = order < 0 ? lower : upper;
    const longer = order < 0 ? upper : lower;
    const side = sideOfEdge(map, longer, rightEnd(map, shorter));
    if (side === 0) this.cutAtEnd(longer, shorter);
    else if (side !== order) this.cutAtCrossing(lower, upper);
  }

  private cutAtEnd(longer: number, shorter: number): void {
    this.rewriter.tryPair(cutEdgeAtVertex, leftDart(longer), rightDart(shorter));
    this.queueNewVertices();
  }

  private cutAtCrossing(lower: number, upper: number): void {
    const { map, rewriter } = this;
    this.limit.add();
    rewriter.tryPair(cutCrossingEdges, leftDart(lower), leftDart(upper));
    this.x.insert(rightEnd(map, lower));
    this.noteGrowth();
  }

  private queueNewVertices(): void {
    const { count } = this.map.points;
    if (count === this.knownCount) return;
    for (let vertex = this.knownCount; vertex < count; vertex++) this.x.insert(vertex);
    this.noteGrowth();
  }

  private noteGrowth(): void {
    const { edgeCount, points } = this.map;
    this.knownCount = points.count;
    this.reserve(edgeCount, points.count);
  }
}
