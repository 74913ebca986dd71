// Which point of an old sketch each point of a new one stands for.
import { CorefineError } from '../../base/errors.js';
import type { Formulas } from '../formulas.js';
import type { Sketch, SketchPoint } from '../history.js';
import { isInLine, isSame, type PlanePoint, solvePoint } from './sketch.js';

/** Lengths that differ by this share differ by roundoff. */
const SAME_LENGTH = 1e-9;

/** The values of a point. They are NaN where it has none. */
type Solver = (point: SketchPoint) => PlanePoint;

/** The sketch that a new one replaces. */
export interface OldSketch {
  rings: Sketch;
  /** The names that no new point may get. */
  taken: string[];
  solve: Solver;
}

/** The values of a point. A faulty expression is reported later, with its step. */
export function pointOrNaN(point: SketchPoint, formulas: Formulas): PlanePoint {
  try {
    return solvePoint(point, formulas);
  } catch (error) {
    if (error instanceof CorefineError) return [Number.NaN, Number.NaN];
    throw error;
  }
}

/** Names for the points of some rings: those of the old points that they stand for, or else new ones. */
export function namePoints(
  rings: SketchPoint[][],
  { rings: old, taken, solve }: OldSketch,
): Sketch {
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
    const names = keptNames(ring, kin[r] ?? [], solve);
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

function keptNames(
  ring: SketchPoint[],
  named: NamedPoint[],
  solve: Solver,
): (string | undefined)[] {
  const isUnmoved = (point: SketchPoint) => named.some(([, other]) => isSame(point, other));
  const isMostlyUnmoved = 2 * ring.filter(isUnmoved).length > ring.length;
  const aligned = ring.length === named.length && alignment(ring, named, isMostlyUnmoved, solve);
  if (aligned) return ring.map((_, k) => aligned(k)[0]);
  const areas = [ring, named.map(([, point]) => point)].map((each) => signedArea(each.map(solve)));
  return namesByValue(ring, areas[0] * areas[1] < 0 ? named.toReversed() : named);
}

/** The old point for each index of a new ring of as many. */
type Alignment = (index: number) => NamedPoint;

/**
 * Where in an old ring a new one starts, and which way round it goes. The order as it was stands if it
 * keeps all directions, all lengths, or a side that has not moved. Otherwise another order is sought.
 */
function alignment(
  ring: SketchPoint[],
  old: NamedPoint[],
  isMostlyUnmoved: boolean,
  solve: Solver,
): Alignment | undefined {
  const count = ring.length;
  const all = [1, count - 1].flatMap((stride) =>
    old.map(
      (_, start): Alignment =>
        (k) =>
          old[(start + stride * k) % count],
    ),
  );
  const vectorOf = (from: SketchPoint, to: SketchPoint) => {
    const [[x, y], [nextX, nextY]] = [from, to].map(solve);
    return { angle: Math.atan2(nextY - y, nextX - x), length: Math.hypot(nextX - x, nextY - y) };
  };
  const sides = ring.map((from, k) => [from, ring[(k + 1) % count]]);
  const vectors = sides.map(([from, to]) => vectorOf(from, to));
  const oldVector = (at: Alignment, k: number) => vectorOf(at(k)[1], at(k + 1)[1]);
  const keepsDirections = (at: Alignment) =>
    vectors.every(({ angle }, k) => isInLine(angle, oldVector(at, k).angle));
  const isTurned = vectors.every(
    ({ length }, k) => Math.abs(length - oldVector(all[0], k).length) <= SAME_LENGTH * length,
  );
  const keepsSide = (at: Alignment) =>
    sides.some(([from, to], k) => isSame(from, at(k)[1]) && isSame(to, at(k + 1)[1]));
  const stretched = all.filter(keepsDirections);
  const sure = stretched.find((at) => at === all[0] || keepsSide(at));
  if (sure || isMostlyUnmoved) return sure;
  return isTurned || keepsSide(all[0]) ? all[0] : (stretched[0] ?? all.find(keepsSide) ?? all[0]);
}

/** The names of the points that have not moved, and of those between two such, if they are as many as before. */
function namesByValue(ring: SketchPoint[], old: NamedPoint[]): (string | undefined)[] {
  const places: number[] = [];
  for (const point of ring)
    places.push(old.findIndex(([, other], k) => isSame(point, other) && !places.includes(k)));
  const kept = [...places.keys()].filter((k) => places[k] >= 0);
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

/** Twice the area of a ring, by the shoelace formula. */
function signedArea(ring: PlanePoint[]): number {
  return ring.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = ring[(k + 1) % ring.length];
    return sum + x * nextY - nextX * y;
  }, 0);
}
