import TinyQueue from 'tinyqueue';
import { grown } from '../../base/arrays.js';
import type { Points } from '../../exact/planar/points.js';
import { NONE } from '../map/planar-map.js';
import { PointSorter } from '../search/sort-points.js';

/**
 * X: the vertices ahead of the sweep, in the order (x, y). Those of the input are sorted once;
 * those that rules create wait in a heap; the two streams merge.
 */
export class XStructure {
  /** The least vertex, or `NONE` when all have been taken. */
  first = NONE;
  private readonly points: Points;
  private readonly sorter: PointSorter;
  private readonly created: TinyQueue<number>;
  private sorted = new Int32Array(0);
  private sortedCount = 0;
  private taken = 0;

  constructor(points: Points) {
    this.points = points;
    this.sorter = new PointSorter(points);
    this.created = new TinyQueue<number>([], (p, q) => points.compare(p, q));
  }

  /** Starts anew with every point there is. */
  fill(): void {
    while (this.created.length > 0) this.created.pop();
    this.sorted = grown(this.sorted, this.points.count);
    this.sortedCount = this.listPoints();
    this.sorter.sort(this.sorted, this.sortedCount);
    this.taken = 0;
    this.findFirst();
  }

  /** Adds a vertex that a rule has made. */
  insert(vertex: number): void {
    this.created.push(vertex);
    this.findFirst();
  }

  /** Removes the least vertex, and returns it. */
  take(): number {
    const { first } = this;
    if (this.created.length > 0 && first === this.created.peek()) this.created.pop();
    else this.taken++;
    this.findFirst();
    return first;
  }

  /** How many of the input's vertices have been taken, and how many there are. */
  progress(): { done: number; total: number } {
    return { done: this.taken, total: this.sortedCount };
  }

  /** The vertices that wait, in order. */
  list(): number[] {
    const waiting = [...this.sorted.subarray(this.taken, this.sortedCount), ...this.created.data];
    return waiting.sort((p, q) => this.points.compare(p, q));
  }

  /**
   * Lists the points that their doubles can order, and returns their number. Any other is queued.
   */
  private listPoints(): number {
    const { points, sorted, created } = this;
    let count = 0;
    for (let p = 0; p < points.count; p++) {
      if (points.rounding(p) === 0) sorted[count++] = p;
      else created.push(p);
    }
    return count;
  }

  private findFirst(): void {
    const next = this.taken < this.sortedCount ? this.sorted[this.taken] : NONE;
    const rival = this.created.length > 0 ? (this.created.peek() as number) : NONE;
    const rivalWins = rival !== NONE && (next === NONE || this.points.compare(rival, next) < 0);
    this.first = rivalWins ? rival : next;
  }
}
