import { NO_COUNTER } from '../../labels/deltas.js';
import { NONE } from '../map/planar-map.js';
import { BORDER, INSIDE, OUTSIDE, type Raster } from './raster.js';
import type { Goal, Loaded } from './types.js';

/**
 * The cells of a grid in which one occluder settles the answer. An occluder is a framing operand that
 * is absent from the cell, or a polygon of the united operands that covers it.
 */
export class Occluders {
  private readonly loaded: Loaded;
  private readonly goal: Goal;
  private readonly raster: Raster;
  /** Up to two occluders of each cell, so that there is one for the rings of either. */
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  /** For each cell, the last polygon that a hole keeps from being present in it, or from covering it. */
  private readonly holed: Int32Array;
  /** For each cell, the last framing operand that may be in it. */
  private readonly present: Int32Array;

  constructor(loaded: Loaded, goal: Goal, raster: Raster) {
    const perCell = (): Int32Array => new Int32Array(raster.width * raster.height).fill(NONE);
    this.loaded = loaded;
    this.goal = goal;
    this.raster = raster;
    this.firsts = perCell();
    this.seconds = perCell();
    this.holed = perCell();
    this.present = goal.framing > 0 ? perCell() : new Int32Array(0);
  }

  /** Finds the occluders of every cell, and says whether the raster's budget was enough. */
  find(): boolean {
    const { raster, goal } = this;
    const { paths } = this.loaded;
    // Backwards, so that a polygon's holes come before its shell.
    for (let path = paths.count - 1; path >= 0 && raster.budget >= 0; path--) {
      const operand = paths.operand(path);
      const isFraming = operand < goal.framing;
      if (isFraming || goal.unitesRest) this.addRing(path, isFraming);
      if (isFraming && (path === 0 || paths.operand(path - 1) !== operand))
        this.addAbsence(operand);
    }
    return raster.budget >= 0;
  }

  /** The occluder that a path is part of; `NONE` for a line. */
  occluderOf(path: number): number {
    const { paths, windings } = this.loaded;
    const { framing } = this.goal;
    const counter = paths.counter(path);
    if (counter === NO_COUNTER) return NONE;
    return paths.operand(path) < framing
      ? paths.operand(path)
      : framing + windings.shellOf(counter);
  }

  /** Lets the rings of an occluder change in a cell, if another one occludes it. Says whether it did. */
  release(cell: number, occluder: number): boolean {
    const { firsts, seconds } = this;
    const first = firsts[cell];
    const second = seconds[cell];
    const other = first === occluder ? second : first;
    if (other === NONE) return false;
    firsts[cell] = other;
    seconds[cell] = first === occluder || second === occluder ? NONE : second;
    return true;
  }

  private addRing(path: number, isFraming: boolean): void {
    const { raster } = this;
    const { paths, windings } = this.loaded;
    const counter = paths.counter(path);
    if (counter === NO_COUNTER || paths.start(path) === paths.end(path)) return;
    raster.draw(paths.start(path), paths.end(path));
    const shell = windings.shellOf(counter);
    const occluder = this.occluderOf(path);
    const { left, bottom, right, top } = raster.box;
    for (let row = bottom; row <= top; row++) {
      const from = row * raster.width + left;
      const to = from + right - left + 1;
      if (shell !== counter) this.noteHole(from, to, shell, isFraming ? INSIDE : BORDER);
      else if (isFraming) this.notePresence(from, to, shell, occluder);
      else this.noteCover(from, to, shell, occluder);
    }
  }

  private noteHole(from: number, to: number, shell: number, leastState: number): void {
    const { states } = this.raster;
    for (let cell = from; cell < to; cell++)
      if (states[cell] >= leastState) this.holed[cell] = shell;
  }

  private notePresence(from: number, to: number, shell: number, operand: number): void {
    const { states } = this.raster;
    for (let cell = from; cell < to; cell++)
      if (states[cell] !== OUTSIDE && this.holed[cell] !== shell) this.present[cell] = operand;
  }

  private noteCover(from: number, to: number, shell: number, occluder: number): void {
    const { states } = this.raster;
    for (let cell = from; cell < to; cell++)
      if (states[cell] === INSIDE && this.holed[cell] !== shell) this.add(cell, occluder);
  }

  private addAbsence(operand: number): void {
    const { present, raster } = this;
    raster.spend(raster.width, raster.height);
    for (let cell = 0; cell < present.length; cell++)
      if (present[cell] !== operand) this.add(cell, operand);
  }

  private add(cell: number, occluder: number): void {
    this.seconds[cell] = this.firsts[cell];
    this.firsts[cell] = occluder;
  }
}
