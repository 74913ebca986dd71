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
    const solve = (point: SketchPoint) =>
      point.map((formula) => formulas.valueOf(formula, 'number')) as PlanePoint;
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

/**
 * Names for the points of some rings. A point that an old sketch has too keeps its name, and so do
 * the points between two such, if they are as many as before. The others get new names.
 */
export function namePoints(rings: SketchPoint[][], old: Sketch = [], taken: string[] = []): Sketch {
  const used = [...taken, ...old.flatMap((ring) => Object.keys(ring))];
  let last = used.reduce(
    (most, name) => Math.max(most, Number(/^p(\d+)$/.exec(name)?.[1] ?? 0)),
    0,
  );
  const kin = kinOf(
    rings,
    old.map((ring) => Object.entries(ring)),
  );
  return rings.map((ring, r) => {
    const names = keptNames(ring, kin[r] ?? []);
    return Object.fromEntries(ring.map((point, k) => [names[k] ?? `p${++last}`, point]));
  });
}

/**
 * The old ring that each ring stands for. Those with the most points in common are paired first.
 * One with none in common has moved only if the old ring at its own index is left over.
 */
function kinOf(rings: SketchPoint[][], old: NamedPoint[][]): (NamedPoint[] | undefined)[] {
  const pairs = rings.flatMap((ring, r) =>
    old.map((entries, index) => {
      const shared = entries.filter(([, point]) => ring.some((other) => isSame(point, other)));
      return { r, entries, shared: shared.length, isInPlace: index === r };
    }),
  );
  pairs.sort((a, b) => b.shared - a.shared || Number(b.isInPlace) - Number(a.isInPlace));
  const kin: (NamedPoint[] | undefined)[] = [];
  for (const { r, entries, shared, isInPlace } of pairs) {
    const isKin = shared > 0 || (isInPlace && (r === 0 || rings.length === old.length));
    if (isKin && !kin[r] && !kin.includes(entries)) kin[r] = entries;
  }
  return kin;
}

type NamedPoint = [name: string, point: SketchPoint];

function keptNames(ring: SketchPoint[], named: NamedPoint[]): (string | undefined)[] {
  const isReversed = signedArea(ring) * signedArea(named.map(([, point]) => point)) < 0;
  const old = isReversed ? named.toReversed() : named;
  const places: number[] = [];
  for (const point of ring)
    places.push(old.findIndex(([, other], k) => isSame(point, other) && !places.includes(k)));
  const kept = [...places.keys()].filter((k) => places[k] >= 0);
  // Where a point has changed into another's old value, the order says more than the values do,
  // unless a whole side is as it was.
  const isShifted = kept.some((k) => old[places[k]] !== named[k]);
  const keepsSide = kept.some(
    (k) => places[(k + 1) % ring.length] === (places[k] + 1) % old.length,
  );
  if (ring.length === old.length && (!isShifted || (2 * kept.length <= ring.length && !keepsSide)))
    return named.map(([name]) => name);
  for (const [i, k] of kept.entries()) {
    const next = kept[(i + 1) % kept.length];
    const gap = (next - k + ring.length) % ring.length;
    if (gap !== (places[next] - places[k] + old.length) % old.length) continue;
    for (let step = 1; step < gap; step++) {
      const place = (places[k] + step) % old.length;
      if (!places.includes(place)) places[(k + step) % ring.length] = place;
    }
  }
  return places.map((place) => old[place]?.[0]);
}

/** Twice the area of a ring, by the shoelace formula. It is NaN if a point is an expression. */
function signedArea(ring: SketchPoint[]): number {
  return ring.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = ring[(k + 1) % ring.length].map(Number);
    return sum + Number(x) * nextY - nextX * Number(y);
  }, 0);
}

function isSame(p: SketchPoint, q: SketchPoint): boolean {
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
  const turns = [...steps.keys()].filter(
    (k) => Math.abs(Math.sin((angles[k] - (angles.at(k - 1) as number)) / 2)) >= IN_LINE,
  );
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
