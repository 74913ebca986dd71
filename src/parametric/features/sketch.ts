// A sketch is rings of named points. The side from point a to point b is the surface `a-b`, even if
// it passes through other points on its way.
import type { Formulas } from '../formulas.js';
import type { Sketch, SketchPoint } from '../history.js';
import { best } from '../naming/cells.js';
import type { Successors } from './labels.js';

/** Sides whose directions differ by fewer radians than this differ by roundoff. */
const IN_LINE = 1e-9;

/** x and y. */
export type PlanePoint = [x: number, y: number];

interface Side {
  surface: string;
  from: PlanePoint;
  to: PlanePoint;
  /** The sides between neighbouring points that it is made of. */
  parts: string[];
}

/** A sketch with the values of its points. */
export class SolvedSketch {
  /** A polygon for `corefine/shapes`. */
  readonly rings: PlanePoint[][];
  private readonly names: string[][];
  private readonly sides: Side[];

  constructor(sketch: Sketch, formulas: Formulas) {
    const solve = (point: SketchPoint) => solvePoint(point, formulas);
    this.names = sketch.map((ring) => Object.keys(ring));
    this.rings = sketch.map((ring) => Object.values(ring).map(solve));
    this.sides = this.rings.flatMap((ring, r) => straightSides(ring, this.names[r]));
  }

  /** The side nearest a point. */
  sideAt(point: PlanePoint): Side {
    return best(this.sides, (side) => -distanceTo(side, point))[0];
  }

  /** The sides that one has become: its parts if points were put in, or the side that took it in. */
  readonly successors: Successors = (surface) => {
    const parts = this.partsOf(surface);
    const surfaces = this.sides
      .filter((side) => side.parts.some((part) => parts.includes(part)))
      .map((side) => side.surface);
    if (surfaces.length === 0) return { surfaces: [surface] };
    const keepsEnds = surface.split('-').every((end) => this.names.flat().includes(end));
    if (keepsEnds && surfaces.length === 1) return { surfaces };
    return {
      surfaces,
      doubt: `the side ${surface} is gone, and ${surfaces.join(', ')} took its place`,
    };
  };

  private partsOf(surface: string): string[] {
    const [from, to] = surface.split('-');
    const ring = this.names.find((names) => names.includes(from) || names.includes(to));
    if (to === undefined || !ring) return [surface];
    const [start, end] = [ring.indexOf(from), ring.indexOf(to)];
    if (start < 0 || end < 0) return [sideOf(ring, start < 0 ? end - 1 : start)];
    const count = (end - start + ring.length) % ring.length;
    // The ring may run the other way now.
    const reversed = this.sides.find((side) => side.surface === `${to}-${from}`);
    if (reversed) return reversed.parts;
    if (count === ring.length - 1) return [sideOf(ring, end)];
    return Array.from({ length: count }, (_, k) => sideOf(ring, start + k));
  }
}

/** The values of a point of a sketch. */
export function solvePoint(point: SketchPoint, formulas: Formulas): PlanePoint {
  return point.map((formula) => formulas.valueOf(formula, 'number')) as PlanePoint;
}

/** Whether two directions, in radians, differ by roundoff at most. */
export function isInLine(angle: number, other: number): boolean {
  return Math.abs(Math.sin((angle - other) / 2)) < IN_LINE;
}

/** Whether two points are spelled alike. */
export function isSame(p: SketchPoint, q: SketchPoint): boolean {
  return p[0] === q[0] && p[1] === q[1];
}

function sideOf(names: string[], k: number): string {
  return `${names.at(k % names.length)}-${names[(k + 1) % names.length]}`;
}

/** The sides of a ring that have a length. Neighbours in line are one side, as they are one face. */
function straightSides(ring: PlanePoint[], names: string[]): Side[] {
  const steps = ring
    .map((from, k) => ({ part: sideOf(names, k), from, to: ring[(k + 1) % ring.length] }))
    .filter(({ from, to }) => !isSame(from, to));
  const angles = steps.map(({ from, to }) => Math.atan2(to[1] - from[1], to[0] - from[0]));
  const turns = [...steps.keys()].filter((k) => !isInLine(angles[k], angles.at(k - 1) as number));
  return turns.map((start, t) => {
    const end = turns[t + 1];
    const run = end
      ? steps.slice(start, end)
      : [...steps.slice(start), ...steps.slice(0, turns[0])];
    const [first, last] = [run[0], run[run.length - 1]];
    return {
      surface: `${first.part.split('-')[0]}-${last.part.split('-')[1]}`,
      from: first.from,
      to: last.to,
      parts: run.map(({ part }) => part),
    };
  });
}

function distanceTo({ from, to }: Side, point: PlanePoint): number {
  const [x, y, dx, dy] = [point[0] - from[0], point[1] - from[1], to[0] - from[0], to[1] - from[1]];
  const t = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return Math.hypot(x - t * dx, y - t * dy);
}
