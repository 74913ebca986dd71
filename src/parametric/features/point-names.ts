// Which point of an old sketch each point of a new one stands for.
import type { Sketch, SketchPoint } from '../history.js';
import { isInLine, isSame } from './sketch.js';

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
  const stretched = stretchedFrom(ring, old);
  if (stretched) return stretched.map(([name]) => name);
  const places: number[] = [];
  for (const point of ring)
    places.push(old.findIndex(([, other], k) => isSame(point, other) && !places.includes(k)));
  const kept = [...places.keys()].filter((k) => places[k] >= 0);
  // Where a point has changed into another's old value, the order says more than the values do.
  const isShifted = kept.some((k) => old[places[k]] !== named[k]);
  if (ring.length === old.length && (!isShifted || 2 * kept.length <= ring.length))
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

/** An old ring from the point on at which each of its sides runs the same way as one of a new ring, if there is one. */
function stretchedFrom(ring: SketchPoint[], old: NamedPoint[]): NamedPoint[] | undefined {
  if (ring.length !== old.length) return undefined;
  const [angles, oldAngles] = [ring, old.map(([, point]) => point)].map(anglesOf);
  const start = oldAngles.findIndex((_, shift) =>
    angles.every((angle, k) => isInLine(angle, oldAngles[(k + shift) % old.length])),
  );
  return start < 0 ? undefined : [...old.slice(start), ...old.slice(0, start)];
}

/** The direction of each side of a ring. It is NaN if an end is an expression. */
function anglesOf(ring: readonly SketchPoint[]): number[] {
  return ring.map(([x, y], k) => {
    const [nextX, nextY] = ring[(k + 1) % ring.length].map(Number);
    return Math.atan2(nextY - Number(y), nextX - Number(x));
  });
}

/** Twice the area of a ring, by the shoelace formula. It is NaN if a point is an expression. */
function signedArea(ring: SketchPoint[]): number {
  return ring.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = ring[(k + 1) % ring.length].map(Number);
    return sum + Number(x) * nextY - nextX * Number(y);
  }, 0);
}
