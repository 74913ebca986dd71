import { CorefineError, describeValue, type ErrorCode } from '../../base/errors.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import { coincide } from '../../exact/planar/orientation.js';
import type { Points } from '../../exact/planar/points.js';
import { NO_COUNTER } from '../../labels/deltas.js';
import { operandName } from '../../labels/expression.js';
import type { FillRule } from '../../labels/fill-rule.js';
import type { Windings } from '../../labels/windings.js';
import type { Options } from '../types.js';
import { FlatRings } from './flat-rings.js';
import { lineageOf } from './lineage.js';
import { countPositions, type PartVisitor, visitParts } from './parts.js';
import { BOX_SIZE, type Paths } from './paths.js';

/** How operands are to be read. */
export interface Reading {
  fillRule?: FillRule;
  names?: readonly string[];
  /** What errors call an operand, if not by its name. */
  describe?: (operand: number) => string;
  /** For each operand, the one that it counts as a part of, if not itself. */
  groups?: ArrayLike<number>;
  /** From this operand on, rings only cut, as lines do. */
  firstCutter?: number;
  /** Whether the call may be a step of a chain under a tolerance. */
  keepsLineage?: boolean;
}

const PLAIN: Reading = {};

/** The reading that a user's options ask for. */
export function readingOf({ fillRule, names, tolerance }: Options): Reading {
  return { fillRule, names, keepsLineage: Boolean(tolerance) };
}

/** Room for some points and the cuts that follow. Running out means copying every array. */
export function withRoomForCuts(count: number): number {
  return count + (count >> 1);
}

/** Checks operands, and copies them into flat points, paths and winding counters. */
export class Reader implements PartVisitor {
  feature = -1;
  private readonly points: Points;
  private readonly paths: Paths;
  private readonly windings: Windings;
  private reading = PLAIN;
  /** The operands, until room has been made for them all. */
  private operands: unknown;
  private operand = 0;
  private group = 0;
  /** Under a fill rule, the one counter of the operand's rings. */
  private sharedCounter = NO_COUNTER;
  /** The place being read, for errors. */
  private part = 0;
  private ring = 0;

  constructor(points: Points, paths: Paths, windings: Windings) {
    this.points = points;
    this.paths = paths;
    this.windings = windings;
  }

  /** Reads the first `count` operands. */
  read(operands: readonly unknown[], count: number, reading: Reading): void {
    this.reading = reading;
    this.paths.clear();
    this.paths.keepsLineage = reading.keepsLineage === true;
    this.paths.hasFillRule = reading.fillRule !== undefined;
    this.operands = operands;
    this.windings.clear(count, reading.fillRule ?? 'nonzero');
    for (let operand = 0; operand < count; operand++) {
      this.operand = operand;
      this.group = reading.groups?.[operand] ?? operand;
      this.part = 0;
      this.sharedCounter = reading.fillRule ? this.windings.addShell(this.group) : NO_COUNTER;
      const value = operands[operand];
      if (value instanceof FlatRings) this.flatRings(value);
      else visitParts(value, this);
    }
    // The reader outlives the call, and must not keep the caller's data alive.
    this.reading = PLAIN;
    this.operands = undefined;
  }

  polygon(rings: readonly unknown[]): void {
    if (this.operand >= (this.reading.firstCutter ?? Number.POSITIVE_INFINITY)) {
      for (const ring of rings)
        this.line(Array.isArray(ring) ? ring.concat(ring.slice(0, 1)) : ring);
      return;
    }
    const { windings, group } = this;
    const isShared = this.sharedCounter !== NO_COUNTER;
    const shell = isShared ? this.sharedCounter : windings.addShell(group);
    for (let ring = 0; ring < rings.length; ring++) {
      this.ring = ring;
      this.path(rings[ring], isShared || ring === 0 ? shell : windings.addHole(group, shell));
    }
    if (this.paths.keepsLineage) this.noteLineage(rings);
    this.part++;
  }

  line(positions: unknown): void {
    this.ring = -1;
    this.path(positions, NO_COUNTER);
    this.part++;
  }

  refuse(fault: string, code: ErrorCode = 'BAD_INPUT'): never {
    const { describe, names } = this.reading;
    const subject = describe?.(this.operand) ?? `Operand ${operandName(this.operand, names)}`;
    const within = this.feature < 0 ? '' : `, in feature ${this.feature},`;
    throw new CorefineError(code, `${subject}${within} ${fault}.`);
  }

  private noteLineage(rings: readonly unknown[]): void {
    const { paths } = this;
    const lineage = lineageOf(rings);
    if (!lineage) return;
    for (let path = paths.count - rings.length; path < paths.count; path++)
      paths.lineages.set(path, lineage);
  }

  private flatRings({ xy, ends }: FlatRings): void {
    const { points, paths } = this;
    const first = points.count;
    const count = ends.length > 0 ? ends[ends.length - 1] : 0;
    if (2 * (first + count) > points.xy.length) this.makeRoom(first + count);
    for (let at = 0; at < 2 * count; at++) points.xy[2 * first + at] = xy[at] + 0;
    const counter = this.windings.addShell(this.group);
    for (let ring = 0; ring < ends.length; ring++) {
      paths.measure(paths.add(points.count, first + ends[ring], counter, this.operand), points.xy);
      points.count = first + ends[ring];
    }
  }

  private path(positions: unknown, counter: number): void {
    if (!Array.isArray(positions)) {
      this.refuse(`has ${describeValue(positions)} as ${this.place()}. Give an array of positions`);
    }
    const { points } = this;
    const start = points.count;
    if (2 * (start + positions.length) > points.xy.length) this.makeRoom(start + positions.length);
    const path = this.paths.add(start, start, counter, this.operand);
    this.copyPositions(positions, start, path);
    if (positions[0] instanceof Float32Array) this.paths.isSingle = true;
    let end = start + positions.length;
    if (counter !== NO_COUNTER && end > start && coincide(points.xy, start, end - 1)) end--;
    points.count = end;
    this.paths.move(path, start, end);
  }

  private makeRoom(needed: number): void {
    this.points.reserve(Math.max(needed, withRoomForCuts(countPositions(this.operands))));
    this.operands = undefined;
  }

  private copyPositions(
    positions: readonly ArrayLike<unknown>[],
    start: number,
    path: number,
  ): void {
    const { xy } = this.points;
    let left = Number.POSITIVE_INFINITY;
    let bottom = Number.POSITIVE_INFINITY;
    let right = Number.NEGATIVE_INFINITY;
    let top = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i];
      if (position === undefined || position === null) this.refusePosition(position, i);
      const givenX = position[0];
      const givenY = position[1];
      if (typeof givenX !== 'number' || typeof givenY !== 'number')
        this.refusePosition(position, i);
      // Adding zero turns -0 into 0, and lets V8 keep the box in registers.
      const x = givenX + 0;
      const y = givenY + 0;
      if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE))
        this.refuseCoordinates(x, y, i);
      xy[2 * (start + i)] = x;
      xy[2 * (start + i) + 1] = y;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    const { boxes } = this.paths;
    boxes[BOX_SIZE * path] = left;
    boxes[BOX_SIZE * path + 1] = bottom;
    boxes[BOX_SIZE * path + 2] = right;
    boxes[BOX_SIZE * path + 3] = top;
  }

  private refusePosition(position: unknown, index: number): never {
    const shown = Array.isArray(position)
      ? `[${position.slice(0, 3).map(describeValue).join(', ')}]`
      : describeValue(position);
    this.refuse(
      `has ${shown} at position ${index} of ${this.place()}. Give two numbers, as [x, y]`,
    );
  }

  private refuseCoordinates(x: number, y: number, index: number): never {
    const found = `has [${x}, ${y}] at position ${index} of ${this.place()}`;
    if (Number.isFinite(x) && Number.isFinite(y)) {
      this.refuse(`${found}. Scale it down to at most ${MAX_COORDINATE}`, 'OUT_OF_RANGE');
    }
    this.refuse(`${found}. Give finite numbers`, 'BAD_COORDINATE');
  }

  private place(): string {
    const part = this.feature < 0 ? ` ${this.part}` : '';
    if (this.ring < 0) return part ? `line${part}` : 'a line';
    return `ring ${this.ring} of ${part ? `polygon${part}` : 'a polygon'}`;
  }
}
