// A union of polygons is where the sum of their winding numbers is not 0, if no ring winds
// clockwise. In that sum an edge and its reverse cancel, so of a coverage only the outline is left.
import { coincide } from '../../exact/planar/orientation.js';
import { NO_COUNTER } from '../../labels/deltas.js';
import { BOX_SIZE, type Paths } from '../load/paths.js';
import { NONE } from '../map/planar-map.js';
import { WindingSigns } from '../search/winding-sign.js';
import type { Goal, Loaded } from './types.js';

/** The edges that are sampled. If none is shared, too few are for cancelling to pay. */
const SAMPLES = 4;

/** Drops the borders that united polygons share, if a sample finds enough. Says whether it did. */
export function cancelSharedBorders(loaded: Loaded, goal: Goal): boolean {
  if (!sharesBorders(loaded, goal)) return false;
  const sum = new RingSum(loaded, goal);
  const { paths } = loaded;
  for (let path = 0; path < paths.count; path++) sum.add(path);
  sum.replaceRings();
  return true;
}

/** The operand whose union a path is part of, as far as the goal cares. */
function groupOf(paths: Paths, path: number, { framing, unitesRest }: Goal): number {
  return unitesRest ? Math.min(paths.operand(path), framing) : paths.operand(path);
}

function sharesBorders({ points, paths }: Loaded, goal: Goal): boolean {
  for (let sample = 0; sample < SAMPLES; sample++) {
    const point = Math.floor(((sample + 0.5) * points.count) / SAMPLES);
    if (isShared(points.xy, paths, point, goal)) return true;
  }
  return false;
}

/** Whether another path of its group has both ends of the edge that leaves a point. */
function isShared(xy: Float64Array, paths: Paths, p: number, goal: Goal): boolean {
  const path = paths.pathOf(p);
  const q = p + 1 < paths.end(path) ? p + 1 : paths.start(path);
  return pathsAbout(paths, xy[2 * p], xy[2 * p + 1]).some(
    (other) =>
      other !== path &&
      groupOf(paths, other, goal) === groupOf(paths, path, goal) &&
      passes(xy, paths, other, p) &&
      passes(xy, paths, other, q),
  );
}

/** The paths whose boxes hold a place. */
function pathsAbout({ boxes, count }: Paths, x: number, y: number): number[] {
  const found: number[] = [];
  for (let at = 0; at < BOX_SIZE * count; at += BOX_SIZE) {
    if (x >= boxes[at] && x <= boxes[at + 2] && y >= boxes[at + 1] && y <= boxes[at + 3])
      found.push(at / BOX_SIZE);
  }
  return found;
}

function passes(xy: Float64Array, paths: Paths, path: number, point: number): boolean {
  for (let p = paths.start(path), end = paths.end(path); p < end; p++)
    if (coincide(xy, p, point)) return true;
  return false;
}

/** The rings of each group as half-edges. An edge has the number of the point that it leaves. */
class RingSum {
  private readonly loaded: Loaded;
  private readonly goal: Goal;
  private readonly signs = new WindingSigns();
  /** The points of the rings that have been added. */
  private readonly xy: Float64Array;
  private count = 0;
  private readonly next: Int32Array;
  private readonly groups: Int32Array;
  /** The reverse of each edge that has cancelled, or else `NONE`. */
  private readonly twins: Int32Array;
  /** The edges that wait for their reverse, in a hash table with chaining. */
  private readonly buckets: Int32Array;
  private readonly links: Int32Array;
  private readonly words: Int32Array;

  constructor(loaded: Loaded, goal: Goal) {
    const { count } = loaded.points;
    this.loaded = loaded;
    this.goal = goal;
    this.xy = new Float64Array(2 * count + 2);
    this.words = new Int32Array(this.xy.buffer);
    this.next = new Int32Array(count);
    this.groups = new Int32Array(count);
    this.twins = new Int32Array(count).fill(NONE);
    this.links = new Int32Array(count);
    this.buckets = new Int32Array(1 << (30 - Math.clz32(count))).fill(NONE);
  }

  /** Takes over a path, if it is a whole polygon that winds one way. */
  add(path: number): void {
    const { paths, windings } = this.loaded;
    const counter = paths.counter(path);
    if (counter === NO_COUNTER || !windings.isLoneShell(counter)) return;
    const start = this.count;
    const end = this.copy(paths.start(path), paths.end(path));
    const sign = this.signs.ofPoints(this.xy, start, end);
    if (sign === 0) return;
    this.count = end;
    paths.crop(path, 0, 0);
    const group = groupOf(paths, path, this.goal);
    for (let p = end - 1, q = start; q < end; p = q++) {
      if (sign > 0) this.addEdge(p, q, group);
      else this.addEdge(q, p, group);
    }
  }

  /** Gives back the edges that are left, as new rings with one counter for each group. */
  replaceRings(): void {
    const { points, paths, windings } = this.loaded;
    const { groups, twins } = this;
    paths.pack(points);
    for (let edge = 0, group = NONE, counter = NO_COUNTER; edge < this.count; edge++) {
      if (twins[edge] !== NONE || groups[edge] === NONE) continue;
      if (groups[edge] !== group) {
        group = groups[edge];
        counter = windings.addShell(group);
      }
      const start = points.count;
      this.takeRing(edge);
      paths.measure(paths.add(start, points.count, counter, group), points.xy);
    }
  }

  /** Copies a ring after the others, less its repeated points, and returns its end. */
  private copy(start: number, end: number): number {
    const { xy } = this.loaded.points;
    let at = this.count;
    for (let p = end - 1, q = start; q < end; p = q++) {
      if (coincide(xy, p, q)) continue;
      this.xy[2 * at] = xy[2 * q];
      this.xy[2 * at++ + 1] = xy[2 * q + 1];
    }
    return at;
  }

  private addEdge(edge: number, to: number, group: number): void {
    const { xy, next, groups, twins, buckets, links } = this;
    next[edge] = to;
    groups[edge] = group;
    const bucket = this.bucketOf(edge, to, group);
    for (let before = NONE, e = buckets[bucket]; e !== NONE; before = e, e = links[e]) {
      if (groups[e] !== group) continue;
      // Copies of an edge stay out of the table, where they would make one long chain.
      if (coincide(xy, e, edge) && coincide(xy, next[e], to)) return;
      if (!coincide(xy, e, to) || !coincide(xy, next[e], edge)) continue;
      if (before === NONE) buckets[bucket] = links[e];
      else links[before] = links[e];
      twins[e] = edge;
      twins[edge] = e;
      return;
    }
    links[edge] = buckets[bucket];
    buckets[bucket] = edge;
  }

  /** The same for an edge and its reverse: the bits of both ends are added, and then mixed. */
  private bucketOf(p: number, q: number, group: number): number {
    const { words } = this;
    let hash = Math.imul(group, 0x85ebca6b);
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ (words[4 * p + i] + words[4 * q + i]), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash & (this.buckets.length - 1);
  }

  /** Walks round a ring of what is left. At each vertex it turns past the edges that have cancelled. */
  private takeRing(first: number): void {
    const { xy, next, groups, twins } = this;
    let edge = first;
    do {
      this.loaded.points.add(xy[2 * edge], xy[2 * edge + 1]);
      groups[edge] = NONE;
      edge = next[edge];
      while (twins[edge] !== NONE) edge = next[twins[edge]];
    } while (edge !== first);
  }
}
